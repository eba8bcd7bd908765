// The unit that a number format or a header names. It is part of what a cell says, and an import of the number alone loses it.
import { type Token, tokenize } from '../format/tokenize.js';
import { formatCurrency } from './currency.js';

export interface Unit {
  /** As the format writes it, or empty. */
  readonly currency: string;
  /** The side of an account that a number above zero is on. */
  readonly side: 'Dr' | 'Cr' | '';
}

/** The codes that a sign may stand for. */
const CODES: Readonly<Record<string, string | undefined>> = {
  $: 'USD CAD AUD NZD HKD SGD MXN ARS CLP COP TWD',
  US$: 'USD',
  $US: 'USD',
  CA$: 'CAD',
  C$: 'CAD',
  AU$: 'AUD',
  A$: 'AUD',
  NZ$: 'NZD',
  HK$: 'HKD',
  S$: 'SGD',
  R$: 'BRL',
  '€': 'EUR',
  EURO: 'EUR',
  '£': 'GBP EGP',
  '¥': 'JPY CNY',
  円: 'JPY',
  元: 'CNY TWD',
  RMB: 'CNY',
  '₩': 'KRW',
  원: 'KRW',
  '₹': 'INR',
  RS: 'INR PKR LKR NPR',
  '₽': 'RUB',
  РУБ: 'RUB',
  '₴': 'UAH',
  ГРН: 'UAH',
  '₺': 'TRY',
  TL: 'TRY',
  '฿': 'THB',
  FR: 'CHF',
  SFR: 'CHF',
  KR: 'SEK NOK DKK ISK',
  ZŁ: 'PLN',
  KČ: 'CZK',
  FT: 'HUF',
};

const SIDE = /(?<!\p{L})(?:(dr|db)|cr)(?!\p{L})/iu;

function sideOf(code: string): Unit['side'] {
  let section: readonly Token[];
  try {
    section = tokenize(code)[0] ?? [];
  } catch {
    // An invalid code shows no unit.
    return '';
  }
  const match = SIDE.exec(section.map(({ type, text }) => (type === 'literal' ? text : ' ')).join(''));
  return match ? (match[1] ? 'Dr' : 'Cr') : '';
}

export const formatUnit = (code: string): Unit => ({ currency: formatCurrency(code), side: sideOf(code) });

const MULTIPLE =
  /thousand|tausend|mill?i[oóa]|billion|\b(?:mio|mrd|mn|bn|tsd)\b|000|[千万萬億亿천만억]|тыс|млн|\b[kmt](?:eur|usd|chf|gbp|\p{Sc})|\p{Sc} ?(?:[km]|mm)\b/iu;

/** Whether a header or a unit is in thousands or more, as `£m` is. Its two decimals are then no cents. */
export const namesMultiple = (text: string): boolean => MULTIPLE.test(text);

/** What is said per piece, as in `€/kg`, is the same money. */
function codesOf(currency: string): string[] {
  const mark = (currency.normalize('NFKC').split('/')[0] as string).replace(/[\s.]/g, '').toUpperCase();
  return (CODES[mark] ?? mark).split(' ');
}

/** The two names by which units cannot be the same, as `€` and `¥`. `$` may be `USD`, and no unit may be any. */
export function clashOf(a: Unit, b: Unit): [string, string] | undefined {
  if (a.side && b.side && a.side !== b.side) return [a.side, b.side];
  if (!a.currency || !b.currency) return undefined;
  const codes = codesOf(a.currency);
  return codesOf(b.currency).some((code) => codes.includes(code)) ? undefined : [a.currency, b.currency];
}
