// Date and time sections.

import { type FormatKind, type Layout, type LayoutContext, literalText } from '../layout.js';
import type { LocaleTag } from '../locale-tag.js';
import { EPOCH_1904, LAST_DAY, SECONDS_PER_DAY, toTicks } from '../serial.js';
import { codeError, type Token } from '../tokenize.js';
import { DEFAULT_CALENDAR, dateReader } from './calendars.js';
import { calendarField, clockField, type DateField, type Moment, meridiemField, rewritten } from './date-fields.js';

const MOST_SECOND_DECIMALS = 3;
/** Up to here the milliseconds are exact in a double. */
const MOST_COUNTED_DAYS = 1e8;

const isField = ({ type }: Token): boolean => type === 'date' || type === 'elapsed';

/** `m` and `mm` are minutes after an hour, before a second, or after a second that has no minute yet. */
function findMinutes(tokens: readonly Token[]): Set<Token> {
  const fields = tokens.filter(isField);
  const minutes = new Set<Token>();
  for (const [index, token] of fields.entries()) {
    if (token.text[0] !== 'm') continue;
    const [previous, next] = [fields[index - 1]?.text[0], fields[index + 1]?.text[0]];
    const isBeside = previous === 'h' || next === 's' || (previous === 's' && !minutes.has(fields[index - 2] as Token));
    if (token.type === 'elapsed' || (token.text.length <= 2 && isBeside)) minutes.add(token);
  }
  return minutes;
}

/** Turns each `.` with its following zeros into one token, such as `.00`. Any other placeholder is a fault. */
function joinSecondDecimals(section: readonly Token[]): Token[] {
  const tokens: Token[] = [];
  for (const token of section) {
    const last = tokens.at(-1);
    if (token.type !== 'placeholder') tokens.push(token);
    else if (token.text === '0' && last?.type === '.') tokens[tokens.length - 1] = { ...last, text: `${last.text}0` };
    else throw codeError(`a date or time cannot have the placeholder ${token.text}`, token.position);
  }
  return tokens;
}

/** `m/d/yyyy h:mm`, `[h]:mm:ss.0` and their kin. */
export function dateLayout(section: readonly Token[], tag: LocaleTag, context: LayoutContext): Layout {
  const { locale, date1904 } = context;
  const tokens = joinSecondDecimals(section);
  const minutes = findMinutes(tokens);
  const isClock = (token: Token): boolean => minutes.has(token) || /^[hs]/.test(token.text);
  const elapsedUnits = tokens.filter(({ type }) => type === 'elapsed').map(({ text }) => text[0]);
  const twelveHours = tokens.some(({ type }) => type === 'meridiem');
  const longestDecimals = tokens.reduce(
    (most, { type, text }) => (type === '.' ? Math.max(most, text.length - 1) : most),
    0,
  );
  const decimals = Math.min(longestDecimals, MOST_SECOND_DECIMALS);
  const namesEra = tokens.some(({ type, text }) => type === 'date' && text.startsWith('gg'));

  const fields = tokens.map((token, index): DateField | string => {
    const { type, text, position } = token;
    if (type === 'meridiem') return meridiemField(token, tag, context);
    if (type === '/') return locale.dateSeparator;
    if (type === ',' && tokens[index - 1]?.type === ',') return '';
    if (type === '.' && text.length > 1) {
      if (text.length - 1 > decimals) context.unsupported('more than three decimals of a second', position);
      const field: DateField = ({ ticks }) =>
        locale.decimal + `${ticks}`.padStart(decimals, '0').slice(0, text.length - 1);
      return rewritten(field, context.numerals?.digits);
    }
    if (!isField(token)) return literalText(token, context.spacing);
    if (isClock(token)) return clockField(text, elapsedUnits.includes(text[0]), twelveHours, context);
    return calendarField(token, tag, context, namesEra);
  });

  const hasDate = tokens.some((token) => isField(token) && !isClock(token));
  const hasTime = twelveHours || tokens.some((token) => isField(token) && isClock(token));
  let kind: FormatKind = elapsedUnits.length > 0 ? 'duration' : 'time';
  if (hasDate) kind = hasTime ? 'datetime' : 'date';
  // In the 1900 system `[h]` can be negative, but `[h]:mm` cannot. Nor does `[h]` end with the year 9999.
  const isCount = kind === 'duration' && tokens.every(({ type }) => type !== 'date');
  const showsNegative = date1904 || isCount;
  const lastDay = isCount ? MOST_COUNTED_DAYS : LAST_DAY;
  const ticksPerSecond = 10 ** decimals;
  const toDate = dateReader(hasDate ? tag.calendar : DEFAULT_CALENDAR);
  const epoch = date1904 ? EPOCH_1904 : 0;
  return {
    kind,
    render(x, signed) {
      if (Math.abs(x) > lastDay + 1 || (x < 0 && !showsNegative)) return undefined;
      const total = toTicks(Math.abs(x), SECONDS_PER_DAY * ticksPerSecond);
      const elapsed = Math.floor(total / ticksPerSecond);
      const days = Math.floor(elapsed / SECONDS_PER_DAY);
      const serial = days + epoch;
      const date = serial > lastDay ? undefined : toDate(serial);
      if (!date) return undefined;
      const clock = (elapsed - days * SECONDS_PER_DAY) | 0;
      const moment: Moment = { serial, date, clock, elapsed, ticks: total - elapsed * ticksPerSecond };
      let text = signed && x < 0 && total > 0 ? '-' : '';
      for (const field of fields) text += typeof field === 'string' ? field : field(moment);
      return text;
    },
  };
}
