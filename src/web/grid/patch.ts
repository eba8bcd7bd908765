// Brings elements up to date with a description of them. Using an element again costs a browser far less than a new one.
import { uncrossed } from '../../sorted.js';
import type { Plan } from '../sheet/plan.js';

/** A node, and the plan that it follows now. */
interface Drawn {
  readonly node: HTMLElement | Text;
  plan: Plan | string;
  children: Drawn[];
}

const BLANK: Plan = {};

const kindOf = (plan: Plan | string): string => (typeof plan === 'string' ? 'text' : (plan.tag ?? 'div'));
const keyOf = (plan: Plan | string | undefined): number | undefined =>
  typeof plan === 'object' ? plan.key : undefined;

function update(drawn: Drawn, plan: Plan | string): void {
  const old = drawn.plan as Plan;
  const element = drawn.node as HTMLElement;
  if (old === plan) return;
  drawn.plan = plan;
  if (typeof plan === 'string') {
    drawn.node.nodeValue = plan;
    return;
  }
  for (const name in old.attributes)
    if (old.attributes[name] !== undefined && plan.attributes?.[name] === undefined) element.removeAttribute(name);
  for (const name in plan.attributes) {
    const value = plan.attributes[name];
    if (value !== undefined && value !== old.attributes?.[name]) element.setAttribute(name, value);
  }
  // The object model may set styles where a content security policy forbids the attribute.
  if (old.css !== plan.css) element.style.cssText = plan.css ?? '';
  if (old.children !== plan.children) drawn.children = updateChildren(element, drawn.children, plan.children ?? []);
}

/** Gives each plan the old node with its key, or else one that no plan wants. */
function matched(olds: readonly Drawn[], plans: readonly (Plan | string)[]): readonly (Drawn | undefined)[] {
  if (keyOf(plans.at(-1)) === undefined) return olds;
  const byKey = new Map(olds.map((old) => [keyOf(old.plan), old]));
  const own = plans.map((plan) => byKey.get(keyOf(plan)));
  const taken = new Set(own);
  const spare = olds.filter((old) => !taken.has(old)).reverse();
  return own.map((old) => old ?? spare.pop());
}

function updateChildren(parent: HTMLElement, olds: Drawn[], plans: readonly (Plan | string)[]): Drawn[] {
  const candidates = matched(olds, plans);
  const children = plans.map((plan, at): Drawn => {
    const old = candidates[at];
    const kind = kindOf(plan);
    const page = parent.ownerDocument;
    const drawn =
      old && kindOf(old.plan) === kind
        ? old
        : { node: kind === 'text' ? page.createTextNode('') : page.createElement(kind), plan: BLANK, children: [] };
    update(drawn, plan);
    return drawn;
  });
  if (children.length === olds.length && children.every((child, at) => child === olds[at])) return olds;
  // A node that is used for another key moves, and those that kept theirs stay where they are.
  const staying = new Set(
    uncrossed(children.map((child, at) => [at, olds.indexOf(child)] as const).filter(([, from]) => from >= 0)).map(
      ([at]) => at,
    ),
  );
  for (const old of olds) if (!children.includes(old)) old.node.remove();
  for (let at = children.length - 1; at >= 0; at--)
    if (!staying.has(at)) parent.insertBefore((children[at] as Drawn).node, children[at + 1]?.node ?? null);
  return children;
}

/** Returns a function that makes an empty element follow each plan that it is given. */
export function patcherOf(element: HTMLElement): (plan: Plan) => void {
  const drawn: Drawn = { node: element, plan: BLANK, children: [] };
  return (plan) => update(drawn, plan);
}
