/** Replaces `_x000D_`, which is how a workbook spells a character that XML cannot hold. */
export function resolveEscapes(text: string): string {
  if (!text.includes('_x')) return text;
  return text.replace(/_x([\da-fA-F]{4})_/g, (_, hex: string) => String.fromCharCode(Number.parseInt(hex, 16)));
}

/** The inverse, for the characters that UTF-8 cannot hold. */
export const addEscapes = (text: string): string =>
  text.replace(
    /_(?=x[\da-fA-F]{4})|[\ud800-\udfff]/gu,
    (char) => `_x${char.charCodeAt(0).toString(16).padStart(4, '0')}_`,
  );
