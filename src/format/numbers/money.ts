// The built-in formats that follow the system's currency: ids 5 to 8, 37 to 40, and 41 to 44 for accounting.

/** How a region writes a negative amount, with `$` for its symbol and `n` for the number. */
const PATTERNS: Readonly<Record<string, Readonly<Record<string, string>>>> = {
  '($n)': { $: 'en-US', HK$: 'zh-HK' },
  '(n $)': { $: 'fr-CA' },
  '-$n': {
    $: 'en-AU en-CA en-NZ es-MX',
    '£': 'en-GB',
    '€': 'en-IE',
    R: 'en-ZA',
    NT$: 'zh-TW',
    '₩': 'ko-KR',
    '฿': 'th-TH',
    '₺': 'tr-TR',
    Rp: 'id-ID',
  },
  '-$ n': { $: 'es-AR es-CO', '€': 'de-AT nl-BE', R$: 'pt-BR', kr: 'nb-NO' },
  '$-n': { $: 'es-CL', '¥': 'ja-JP zh-CN' },
  '$ -n': { '€': 'nl-NL', CHF: 'de-CH', '₹': 'en-IN hi-IN', '₪': 'he-IL' },
  '-n $': {
    '€': 'de-DE el-GR es-ES fi-FI fr-BE fr-FR it-IT pt-PT sk-SK',
    CHF: 'fr-CH',
    Ft: 'hu-HU',
    Kč: 'cs-CZ',
    kr: 'sv-SE',
    'kr.': 'da-DK',
    lei: 'ro-RO',
    zł: 'pl-PL',
    '₫': 'vi-VN',
    '₴': 'uk-UA',
    '₽': 'ru-RU',
  },
};

/** A region that is not listed gets that of the United States. */
function currencyOf(language: string): { pattern: string; symbol: string } {
  for (const [pattern, symbols] of Object.entries(PATTERNS)) {
    const symbol = Object.keys(symbols).find((key) => symbols[key]?.split(' ').includes(language));
    if (symbol) return { pattern, symbol };
  }
  return { pattern: '($n)', symbol: '$' };
}

/** Spells a pattern as one section of a code. */
function section(pattern: string, symbol: string, number: string): string {
  return pattern.replace(/./g, (char) => (char === '$' ? `"${symbol}"` : char === 'n' ? number : `\\${char}`));
}

/** Accounting keeps a gap for the sign on both sides, and fills the cell before the number. */
function accounting(negative: string, symbol: string, number: string): string {
  const positive = negative.replace(/[-()]/g, '');
  const zero = number.includes('.') ? '"-"??' : '"-"';
  let [left, right] = ['_-', '_-'];
  let minus = section(negative, symbol, `* ${number}`) + right;
  if (negative.includes('(')) {
    [left, right] = ['_(', '_)'];
    const [before = '', after = ''] = positive.split('n');
    minus = `${left}${section(before, symbol, '')}* ${section(`(n${after})`, symbol, number)}`;
  } else if (negative[0] !== '-') {
    [left, right] = ['_ ', '_ '];
    minus = left + section(positive, symbol, `* \\-${number}`) + right;
  }
  const padded = (shown: string): string => left + section(positive, symbol, `* ${shown}`) + right;
  return [padded(number), minus, padded(zero), `${left}@${right}`].join(';');
}

/** The code of one of these ids in a region, or undefined for any other id. */
export function moneyFormat(id: number, language: string): string | undefined {
  const isAccounting = id >= 41 && id <= 44;
  if (!(id >= 5 && id <= 8) && !(id >= 37 && id <= 44)) return undefined;
  const { pattern, symbol } = currencyOf(language);
  // Each run of four has two ids without decimals and two with. Every second id is red, or in accounting has the symbol.
  const [hasDecimals, isSecond] = [(id - 1) % 4 >= 2, id % 2 === 0];
  const number = hasDecimals ? '#,##0.00' : '#,##0';
  const hasSymbol = isAccounting ? isSecond : id <= 8;
  // Without its symbol, an accounting format still shows where the sign goes.
  if (isAccounting) return accounting(pattern, hasSymbol ? symbol : '', number).replace(/(\\ )?""(\\ )?/g, '');
  const negative = hasSymbol ? pattern : pattern.replace(/ ?\$ ?/, '');
  const gap = negative.includes('(') ? '_)' : '';
  const positive = section(negative.replace(/[-()]/g, ''), symbol, number) + gap;
  const minus = hasSymbol ? section(negative, symbol, number) : negative.replace('n', number);
  return `${positive};${isSecond ? '[Red]' : ''}${minus}`;
}
