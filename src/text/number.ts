// A number that was typed as text, with every digit. Nothing is guessed.
import { type Locale, resolveLocale } from '../format/locale.js';
import { type Digits, textDigits } from '../number/digits.js';
import { plainText } from '../number/layout.js';
import { ambiguity, Misfit, unsettled, WRONG_TYPE } from './misfit.js';
import { digitsOf, hasNegativeSign, isTwofold, mayEndInDash, type Spelling, spellingOf } from './spelling.js';

const LONGEST = 400;

/** Austria groups with spaces, and with points as the rest of its language does. */
const groupsWith = ({ group, language }: Locale, mark: string): boolean =>
  group === mark || resolveLocale(language.split('-')[0]).group === mark;

function readingAlone(spelling: Spelling): string | Misfit {
  const { figures, byPoint, byComma, exponent } = spelling;
  // A mantissa has no grouping.
  if (exponent !== '' && /^\d*[.,]?\d*$/.test(figures)) return figures.replace(',', '.');
  const spell = (reading = ''): string => plainText(textDigits(reading));
  return isTwofold(spelling) ? ambiguity(`${spell(byPoint)} or ${spell(byComma)}`) : (byPoint ?? byComma ?? WRONG_TYPE);
}

function readingIn(spelling: Spelling, locale: Locale): string | Misfit {
  const reading = locale.decimal === ',' ? spelling.byComma : spelling.byPoint;
  const otherMark = locale.decimal === ',' ? '.' : ',';
  const hasOtherGroups = isTwofold(spelling) && spelling.figures.includes(otherMark) && !groupsWith(locale, otherMark);
  if (reading === undefined || hasOtherGroups)
    return new Misfit(`a number is not written so in ${locale.language}, which the \`textLocale\` option names`);
  return reading;
}

function isNegative(spelling: Spelling, locale: Locale | undefined): boolean | Misfit {
  const { sign, ending, currency, figures, shift } = spelling;
  const isJapanese = locale?.language.startsWith('ja-') ?? false;
  const doubt = locale ? unsettled : ambiguity;
  // In much of Europe, `12,-` is a price with no cents.
  if (ending === 'dash' && !locale) return doubt('a whole amount or a negative one');
  if (ending === 'dash' && locale?.language.startsWith('en-')) return WRONG_TYPE;
  // Japanese accounts mark a loss with a triangle. Elsewhere it may mark a rise.
  if (sign === '△#') return isJapanese || doubt('a negative number or a rise');
  if (mayEndInDash(spelling) && isJapanese && currency.endsWith('¥')) return false;
  // Accounting systems put the minus last in Japan too, so without the yen sign either may be meant.
  const mayBePrice = isJapanese && sign === '#-' && shift === 0 && (currency !== '' || !figures.includes('.'));
  return mayEndInDash(spelling) || mayBePrice
    ? doubt('a price that ends in a dash or a negative number')
    : hasNegativeSign(spelling);
}

/** With no locale, it reads only what can be read in one way. */
export function readTypedNumber(text: string, locale: Locale | undefined): Digits | Misfit {
  const spelling = text.length <= LONGEST && spellingOf(text);
  if (!spelling) return WRONG_TYPE;
  const reading = locale ? readingIn(spelling, locale) : readingAlone(spelling);
  if (reading instanceof Misfit) return reading;
  const negative = isNegative(spelling, locale);
  return negative instanceof Misfit ? negative : digitsOf(spelling, reading, negative);
}
