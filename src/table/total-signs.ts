// What a row says of itself that makes it a likely total: its formulas and its label.
import { columnNumber } from '../cell/address.js';
import type { Profile } from './profile.js';
import { firstCell, isNumeric, type SketchRow } from './sketch.js';

const SUMMARY = /^(?:SUM|SUBTOTAL|AGGREGATE|AVERAGE|MEDIAN|MIN|MAX|COUNTA?|STDEV(?:\.?[SP])?)\((?:\d+,){0,2}/;
/** Most formulas are ruled out by this alone. */
const MAY_SUM = /[:+,]|SU[MB]/;
const WRAPPER = /^(?:ROUND|IFERROR)\((.*),[^,()]*\)$/;
const REFERENCE = /^([A-Z]{1,3})(\d+)(?::\1(\d+))?$/;
const TABLE_COLUMN = /^[^[\]()]*\[[^[\]@#]+\]$/;

/** A formula's terms, if it does nothing but add or summarise them. */
function termsOf(formula: string): string[] {
  const bare = formula.replace(/^\+|\$|_xlfn\.|\s/g, '');
  const inner = WRAPPER.exec(bare)?.[1] ?? bare;
  return inner.split('+').flatMap((term) =>
    term
      .replace(SUMMARY, '')
      .replace(/^\(|\)$/g, '')
      .split(','),
  );
}

/** Whether a formula adds up or summarises other cells of its own column, and does nothing else. */
export function sumsItsColumn(formula: string | undefined, column: number): boolean {
  if (formula === undefined || !MAY_SUM.test(formula)) return false;
  const references = termsOf(formula).map((term) => REFERENCE.exec(term));
  if (!references.every((match) => match && columnNumber(match[1] as string) === column)) return false;
  return references.length > 1 || /SU[MB]/.test(formula) || references[0]?.[3] !== undefined;
}

/** Whether a formula sums a column of an Excel table, which may be another table. */
export function sumsTableColumn(formula: string | undefined): boolean {
  return (
    formula?.includes('[') === true &&
    formula.includes('(') &&
    termsOf(formula).every((term) => TABLE_COLUMN.test(term))
  );
}

/** Whether a formula of those two kinds adds, where it might also average or count. 9 and 109 are SUBTOTAL's sums. */
export function onlyAdds(formula: string): boolean {
  return !/AVERAGE|MEDIAN|MIN\(|MAX\(|COUNTA?\(|STDEV|(?:SUBTOTAL|AGGREGATE)\((?!(?:10)?9,)/.test(formula);
}

/** Whether a formula of those two kinds may pass over the rows that are hidden. */
export const skipsHiddenRows = (formula: string): boolean => /SUBTOTAL|AGGREGATE/.test(formula);

/**
 * Whether a row's formulas sum the table: half of its numbers sum their own columns, or half are formulas and one sums a
 * column that most rows fill. So a side calculation does not make a total of the row that it stands in.
 */
export function summarises({ cells }: SketchRow, profile?: Profile): boolean {
  const sums = cells.filter(({ formula, column }) => sumsItsColumn(formula, column));
  if (sums.length === 0) return false;
  const numbers = cells.filter(isNumeric);
  const isComputed = 2 * numbers.filter(({ formula }) => formula !== undefined).length >= numbers.length;
  return (
    2 * sums.length >= numbers.length || (isComputed && sums.some(({ column }) => profile?.isUsuallyFilled(column)))
  );
}

const WORDS = [
  '(?:sub|sous|grand)?-?tota(?:ls?|le|les|ux|al|lt|li|is)|sum|suma|[a-zä]{0,8}summ[ae]|(?:ins)?gesamt',
  'zusammen|ensemble|somme|soma|i alt|yhteensä|kokku|kopā|viso|razem|ogółem|celkem|spolu|összesen|ukupno|skupaj',
  'toplam|jumlah|tổng|итого|всего|разом|усього|всього|общо|укупно|σύνολο|المجموع|الإجمالي|סה"כ|कुल',
].join('|');
/** These scripts put no space around a word. */
const UNSPACED = '[合小総总總累][计計]|[総总總][数數额額]|^(?:[计計계]|全[国國体體]|전[국체])$|[합소총]계|รวม';
const TOTAL_WORD = new RegExp(`(?:^|[^a-zà-žа-я])(?:${WORDS})(?![a-zà-žа-я_]|-\\w)|${UNSPACED}`, 'i');
const ONLY_TOTAL_WORD = new RegExp(`^(?:grand|sub)?(?:${WORDS}|${UNSPACED})(?:g[eé]n[eé]ral|geral)?$`, 'i');
const LONGEST_LABEL = 80;

/** Chinese and Japanese labels are often spaced out to a common width. */
const closeUp = (text: string): string => text.replace(/(?<=[\u3000-\ud7ff])\s+/g, '');

/** As in `North total`, but also in `Total Tools Ltd`. */
export const namesTotal = (label: string): boolean => label.length <= LONGEST_LABEL && TOTAL_WORD.test(closeUp(label));

export function hasTotalWord({ cells }: SketchRow): boolean {
  const labels = cells.filter(({ kind }) => kind === 'text').slice(0, 3);
  return labels.some(({ text }) => namesTotal(text));
}

/** As in `Total:` or `Grand total (1)`. */
export const namesOnlyTotal = (label: string): boolean =>
  label.length <= LONGEST_LABEL && ONLY_TOTAL_WORD.test(label.replace(/[(（].*[)）]|[\s\d:：.*-]/g, ''));

export const saysOnlyTotal = ({ cells }: SketchRow): boolean =>
  namesOnlyTotal(cells.find(({ kind }) => kind === 'text')?.text ?? '');

/** As in `All regions`. At the top of a table of rates, nothing else shows that a row covers the others. */
export function saysAll(row: SketchRow): boolean {
  return /^(?:all|alle|alla|overall|tous|toutes|todos|todas|tutti|все)(?:\s|$)|^全/i.test(firstCell(row).text);
}

const STATISTIC =
  /^(?:mean|average|avg|x̄|median|mittelwert|durchschnitt|moyenne|promedio|平均[値值]?|%? ?r?sd|st\.?d?\.? ?dev|%? ?cv|min|max)\W*$/i;

/** As in `Mean` or `SD`. */
export const saysStatistic = (row: SketchRow): boolean => STATISTIC.test(firstCell(row).text);
