// How a currency is written: beside an amount, in a header, and in a number format.

/** Only these letters may lead a sign, because `5 T€` is thousands. A cent is left out for the same reason. */
const SIGN = String.raw`(?:US|CA|AU|NZ|HK|SG|MX|NT|[ACRS])\$|(?:CN|JP)¥|[$£](?:US|CA|AU|GB)\b|(?!¢)\p{Sc}`;
const ABBREVIATION = String.raw`(?:[Kk]r|S?Fr|Rs|Rp|KSh|руб|грн|лв)\.?|zł|Kč|Ft|lei|TL|RM|บาท`;
const BESIDE_AMOUNT = /* @__PURE__ */ new RegExp(`${SIGN}|[A-Z]{3}|${ABBREVIATION}|[円元원]`, 'u');

/** The codes that seldom mean anything else. Many of ISO 4217 do, as in `TOP 10`, `SDG 7` and `COP 26`. */
const FAMILIAR_CODES =
  'USD|EUR|GBP|CHF|JPY|CNY|RMB|CAD|AUD|NZD|HKD|SGD|SEK|NOK|DKK|ISK|PLN|CZK|HUF|RON|BGN|RUB|UAH|TRY|' +
  'INR|PKR|BDT|LKR|IDR|MYR|PHP|THB|KRW|TWD|VND|BRL|MXN|ARS|CLP|ZAR|NGN|KES|EGP|AED|SAR|QAR|ILS';
const FAMILIAR_CODE = /* @__PURE__ */ new RegExp(`^(?:${FAMILIAR_CODES})$`);
/** Pounds are left out, because they are also a weight. So are `Ft`, `Fr` and `Rp`, which shorten other words too. */
const NAMES =
  'usd|eur|gbp|chf|euros?(?! ?(?:area|zone))|dollars?|d[oó]lares|sterling|francs|franken|kron(?:or|er)|kr|złotych|zł|kč|' +
  'forint|lei|pesos|reais|rupees|rupiah|ringgit|baht|yen|yuan|ro?ubles|руб(?:л[а-я]+)?|грн|лв|евро|ευρώ';
const NAME_AS_WORD = /* @__PURE__ */ new RegExp(String.raw`(?<!\p{L})(?:${NAMES})(?!\p{L})`, 'iu');
/** A code may have a multiple before it, as in `TEUR`. 元 and 원 are parts of many words, so they need one, or brackets. */
const MARK_IN_NAME = /* @__PURE__ */ new RegExp(
  String.raw`\p{Sc}|(?<!\p{Lu})(?:[KMT](?:EUR|USD|CHF|SEK|NOK|DKK)|${FAMILIAR_CODES})(?!\p{L})|\bRs\b|บาท|[\d(（:：/千万萬億亿美欧천만억] ?[円元원]|^[円元원]$`,
  'u',
);

let isoCodes: readonly string[] | undefined;

/** What may be the currency of an amount in plain characters, or the empty string. `isCurrency` settles it. */
export const currencyOf = (text: string): string => BESIDE_AMOUNT.exec(text)?.[0] ?? '';

/** Whether what `currencyOf` found is a currency even with nothing but digits beside it. */
export const isFamiliarCurrency = (mark: string): boolean => !/^[A-Z]{3}$/.test(mark) || FAMILIAR_CODE.test(mark);

export function isCurrency(mark: string): boolean {
  if (isFamiliarCurrency(mark)) return true;
  isoCodes ??= Intl.supportedValuesOf('currency');
  return isoCodes.includes(mark);
}

/** Whether a header or a unit names a currency, as `Umsatz (TEUR)`, `£m` and `金額（千円）` do. */
export const namesCurrency = (text: string): boolean => MARK_IN_NAME.test(text) || NAME_AS_WORD.test(text);

/** A gap or a fill, the symbol of a locale tag, any other bracket, or a run of literal text. */
const FORMAT_PIECE = /[_*].|\[\$([^\]-]+)[^\]]*\]|\[[^\]]*\]|((?:"[^"]*"|\\.|\p{Sc}|[円元원])+)/gu;
const CACHE_SIZE = 500;
const currenciesByFormat = new Map<string, string>();

function findFormatCurrency(code: string): string {
  for (const [, symbol, literal = ''] of code.matchAll(FORMAT_PIECE)) {
    if (symbol) return symbol.trim();
    const text = literal.replace(/["\\()-]/g, '').trim();
    if (namesCurrency(text) || (text !== '' && text === currencyOf(text) && isCurrency(text))) return text;
  }
  return '';
}

/** The currency that a number format shows, as it is written there, or the empty string. */
export function formatCurrency(code: string): string {
  const currency = currenciesByFormat.get(code) ?? findFormatCurrency(code);
  if (currenciesByFormat.size < CACHE_SIZE) currenciesByFormat.set(code, currency);
  return currency;
}
