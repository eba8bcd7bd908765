/** Makes an element with children. Strings become text nodes, so workbook text is never parsed. */
export type Make = <Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties?: Partial<HTMLElementTagNameMap[Tag]>,
  ...children: (Node | string)[]
) => HTMLElementTagNameMap[Tag];

export function makerFor(page: Document): Make {
  return (tag, properties, ...children) => {
    const element = Object.assign(page.createElement(tag), properties);
    element.append(...children);
    return element;
  };
}
