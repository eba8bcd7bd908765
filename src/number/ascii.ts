/** Character codes for loops over bytes. The compiler inlines an enum, where a bundle would load a constant. */
export enum Ascii {
  Tab = 9,
  LineFeed = 10,
  Return = 13,
  Space = 32,
  Bang = 33,
  Quote = 34,
  Ampersand = 38,
  Apostrophe = 39,
  Plus = 43,
  Minus = 45,
  Point = 46,
  Slash = 47,
  Zero = 48,
  Nine = 57,
  Semicolon = 59,
  Less = 60,
  Equals = 61,
  Greater = 62,
  Question = 63,
  UpperA = 65,
  UpperE = 69,
  UpperZ = 90,
  Underscore = 95,
  LowerE = 101,
  LowerX = 120,
  Last = 127,
  /** `0000`, read as one word. */
  FourZeros = 0x30303030,
}

/** An array of each short length, to fill with codes and hand to `String.fromCharCode` at once. */
export const CODE_LISTS: readonly number[][] = /* @__PURE__ */ Array.from({ length: 33 }, (_, length) => [
  ...new Uint8Array(length),
]);
