import fc from 'fast-check';
import { expect, test } from 'vitest';
import { resolveLocale } from '../../src/format/locale.js';
import { plainCharacters } from '../../src/text/characters.js';
import { dayText, readTypedDay } from '../../src/text/date.js';
import { read } from './helpers.js';

const each = (table) =>
  test.each(Object.entries(table).flatMap(([result, texts]) => texts.map((text) => [text, result])));
const shown = (value, format) => ({ value, format });

each({
  '2021-03-04': [
    ...[
      '2021-03-04',
      '2021/3/4',
      '2021.03.04',
      '20210304',
      '２０２１／３／４',
      '2021年3月4日',
      '2021년 3월 4일',
      '2021. 3. 4.',
    ],
    ...[
      '4 March 2021',
      'Mar 4, 2021',
      '04-MAR-2021',
      '04Mar2021',
      '2021-Mar-04',
      'March 4th, 2021',
      'the 4th of March 2021',
    ],
    ...[
      'Thu, 4 Mar. 2021',
      '4\u00a0March\u00a02021',
      '2021-03-04 00:00',
      '2021-03-04T00:00:00Z',
      '44259',
      44259,
      20210304,
    ],
  ],
  '2021-03-13': ['13/03/2021', '3/13/2021', '13.3.2021', '13-03-2021'],
  '2021-04-04': ['04/04/2021'],
  '2021-09-04': ['4 Sept 2021'],
  '1850-01-31': ['1850-01-31', { type: 'd', raw: '1850-01-31' }],
  '1900-02-28': [59],
  '1900-03-01': [61],
  '2021-03-05': [shown(44259.999999999, 14)],
  '!ambiguous': [
    '03/04/2021',
    '3.4.2021',
    '13/03/21',
    '4-Mar-21',
    '31/12/99',
    ...[2005, 1999, 2567, 2024.03, 202403, 100000, 1032024],
    ...['31/01/2567', '29/02/2567', '2567-01-31', '1445/07/19', '1402/02/31', 'R6.1.31'],
  ],
  '1905-06-27': [shown(2005, 14)],
  '2173-10-13': [99999],
  '9999-12-31': [2958465, 99991231, '9999-12-31'],
  '2567-01-31': [{ type: 'd', raw: '2567-01-31' }],
  '1445-07-19': [{ type: 'd', raw: '1445-07-19' }],
  '2024-01-31': ['令和6年1月31日', '令和６年 １月３１日', '㋿6年1月31日', '令6.1.31', '民國113年1月31日'],
  '2019-05-01': ['令和元年5月1日', '平成31年5月1日'],
  '1989-01-07': ['昭和64年1月7日'],
  '!wrong-type': [
    ...[
      '2021-02-30',
      '1900-02-29',
      '13/13/2021',
      '2021-13-01',
      'March 2021',
      '4 March',
      '2021',
      '4 März 2021',
      '1,234.50',
    ],
    ...[
      'Fri, 4 Mar 2021',
      '4 March 2021 or so',
      '2021-03-04 06:30',
      '-2021-03-04',
      '1/2-2021',
      '令和元年4月30日',
      '令和0年5月1日',
      '令和6年2月30日',
      '明治5年1月1日',
      '13/3/202',
      true,
    ],
    ...[
      60,
      shown(60, 14),
      0,
      -1,
      2958466,
      20211304,
      26643998,
      20210304.5,
      shown(44259.5, 14),
      shown(0.5, 'h:mm'),
      shown(3, '[h]:mm'),
    ],
  ],
})('%j as a date is %s', async (cell, result) => expect(await read(cell, 'date')).toBe(result));

test.each([
  ['03/04/2021', 'en-GB', '2021-04-03'],
  ['03/04/2021', 'en-US', '2021-03-04'],
  ['2021-03-04', 'en-GB', '2021-03-04'],
  ['13/04/2021', 'en-US', '!wrong-type'],
  ['03/04/2021', 'ja-JP', '!ambiguous'],
  ['21/03/04', 'ja-JP', '2021-03-04'],
  ['04.03.21', 'de-DE', '2021-03-04'],
  ['4-Mar-21', 'en-US', '2021-03-04'],
  ['04-Mar-21', 'en-US', '2021-03-04'],
  ['04-Mar-21', 'ja-JP', '!ambiguous'],
  ['4-Mar-99', 'en-GB', '1999-03-04'],
  ['04/03/35', 'en-GB', '!ambiguous'],
  ['4. Mrz 2021', 'de-DE', '2021-03-04'],
  ['4 March 2021', 'de-DE', '2021-03-04'],
  ['1er fevrier 2021', 'fr-FR', '2021-02-01'],
  ['1 jui 2021', 'fr-FR', '!wrong-type'],
  ['4 červen 2021', 'cs-CZ', '2021-06-04'],
  ['03/04/24', 'ja-JP', '!ambiguous'],
  ['03-04-24', 'sv-SE', '!ambiguous'],
  ['13/04/24', 'sv-SE', '!ambiguous'],
  ['13-04-24', 'en-CA', '!ambiguous'],
  ['99/03/04', 'en-CA', '1999-03-04'],
  ['R6.1.31', 'ja-JP', '2024-01-31'],
  ['H01/01/08', 'ja-JP', '1989-01-08'],
  ['T12.10.15', 'ja-JP', '1923-10-15'],
  ['M45.7.29', 'ja-JP', '1912-07-29'],
  ['4/3/2564', 'th-TH', '2021-03-04'],
  ['29/2/2567', 'th-TH', '2024-02-29'],
  ['29/2/2564', 'th-TH', '!wrong-type'],
  ['4/3/2021', 'th-TH', '2021-03-04'],
  ['๓๑ ม.ค. ๒๕๖๗', 'th-TH', '2024-01-31'],
  ['31 มกราคม พ.ศ. 2567', 'th-TH', '2024-01-31'],
  [25670131, 'th-TH', '2024-01-31'],
  [shown((Date.UTC(2567, 0, 31) - Date.UTC(1899, 11, 30)) / 86_400_000, 14), 'th-TH', '2024-01-31'],
  ['31/1/67', 'th-TH', '!ambiguous'],
  ['31/1/2567', 'en-GB', '!ambiguous'],
  ['19/7/1445', 'ar-SA', '!ambiguous'],
  ['19/7/1445', 'en-GB', '1445-07-19'],
])('%j in %s is %s', async (text, textLocale, result) => expect(await read(text, 'date', { textLocale })).toBe(result));

test('whatever day Intl writes is read back in its locale, and is never misread with none', () => {
  const locales = 'en-US en-GB de-DE fr-FR es-ES it-IT pt-BR nl-NL pl-PL cs-CZ ru-RU sv-SE tr-TR ja-JP'.split(' ');
  const styles = [
    { year: 'numeric', month: 'numeric', day: 'numeric' },
    { dateStyle: 'medium' },
    { dateStyle: 'long' },
  ];
  const formats = locales.flatMap((tag) =>
    styles.map((style) => [tag, new Intl.DateTimeFormat(tag, { ...style, timeZone: 'UTC' })]),
  );
  const property = fc.property(
    fc.constantFrom(...formats),
    fc.integer({ min: -20_000, max: 40_000 }),
    ([tag, format], day) => {
      const text = plainCharacters(format.format(day * 86_400_000));
      expect([tag, text, readTypedDay(text, resolveLocale(tag))]).toEqual([tag, text, day]);
      const unaided = readTypedDay(text, undefined);
      if (typeof unaided === 'number') expect([text, dayText(unaided)]).toEqual([text, dayText(day)]);
    },
  );
  fc.assert(property, { seed: 16, numRuns: 3000 });
});

test.each([
  [44259, 'datetime', '2021-03-04T00:00:00'],
  [shown(44259.75, 'h:mm'), 'datetime', '2021-03-04T18:00:00'],
  [shown(44259.999999999, 22), 'datetime', '2021-03-05T00:00:00'],
  ['4 March 2021 at 6:30 pm', 'datetime', '2021-03-04T18:30:00'],
  ['Mar 4, 2021, 12:05 AM', 'datetime', '2021-03-04T00:05:00'],
  ['2021-03-04T06:30:15.25Z', 'datetime', '2021-03-04T06:30:15.250'],
  ['2021-12-31 23:59:59.9996', 'datetime', '2022-01-01T00:00:00'],
  ['2021-03-04T06:30:00+02:00', 'datetime', '!wrong-type'],
  ['03/04/2021 06:30', 'datetime', '!ambiguous'],
  ['2021-03-04 25:00', 'datetime', '!wrong-type'],
  ['31-JAN-2024 10.15.30 PM', 'datetime', '2024-01-31T22:15:30'],
  ['31-JAN-2024 10.15.30.123000000 PM', 'datetime', '2024-01-31T22:15:30.123'],
  ['2024-01-31-22.15.30.500000', 'datetime', '2024-01-31T22:15:30.500'],
  ['31.01.2024 22.15', 'datetime', '2024-01-31T22:15:00'],
  ['31.01.2024 22.15 Uhr', 'datetime', '2024-01-31T22:15:00'],
  ['31-JAN-2024 10.15.30 PM +01:00', 'datetime', '!wrong-type'],
  ['13.03.21 14.03.21', 'datetime', '!wrong-type'],
  ['13.03.2021 14.03.2021', 'datetime', '!wrong-type'],
  ['令和6年1月31日 22:15', 'datetime', '2024-01-31T22:15:00'],
  [20240304, 'datetime', '2024-03-04T00:00:00'],
  [2005.5, 'datetime', '!ambiguous'],
  [2005, 'duration', 'PT48120H'],
  ['6.30 pm', 'time', '18:30:00'],
  ['9999-12-31 24:00', 'datetime', '!wrong-type'],
  [shown(0.5, 'h:mm'), 'datetime', '!wrong-type'],
  [0.75, 'time', '18:00:00'],
  [shown(0.9999999999, 'h:mm'), 'time', '00:00:00'],
  [shown(1, 'h:mm'), 'time', '00:00:00'],
  [1, 'time', '!wrong-type'],
  [shown(44259.75, 22), 'time', '!wrong-type'],
  ['6 p.m.', 'time', '18:00:00'],
  ['12:00 PM', 'time', '12:00:00'],
  ['6:05', 'time', '06:05:00'],
  ['13:00 PM', 'time', '!wrong-type'],
  ['22:00-00:00', 'time', '!wrong-type'],
  ['6:60', 'time', '!wrong-type'],
  ['6.30', 'time', '!wrong-type'],
  [shown(1.5, '[h]:mm'), 'duration', 'PT36H'],
  [shown(0.25, 'h:mm'), 'duration', 'PT6H'],
  [-0.125, 'duration', '-PT3H'],
  ['36:30', 'duration', 'PT36H30M'],
  ['-0:00:01.5', 'duration', '-PT1.5S'],
  ['P1DT30M', 'duration', 'PT24H30M'],
  [shown(44259, 14), 'duration', '!wrong-type'],
  ['36:30', { type: 'duration', unit: 'minutes' }, 2190],
  [-0.125, { type: 'duration', unit: 'hours' }, -3],
  ['-0:00:01.5', { type: 'duration', unit: 'seconds' }, -1.5],
  ['9999999:59:59.999', { type: 'duration', unit: 'milliseconds' }, 35_999_999_999_999],
  [1e300, 'duration', '!wrong-type'],
])('%j as a %s is %s', async (cell, type, result) => expect(await read(cell, type)).toBe(result));

test("a language's own PM may come first", async () => {
  expect(await read('2021. 3. 4. 오후 6:30', 'datetime', { textLocale: 'ko-KR' })).toBe('2021-03-04T18:30:00');
});

test.each([
  [0, '1904-01-01'],
  [60, '1904-03-01'],
  [42797, '2021-03-04'],
  ['42797', '2021-03-04'],
  ['2021-03-04', '2021-03-04'],
])('in the 1904 system %j is %s', async (cell, result) => {
  expect(await read(cell, 'date', { date1904: true })).toBe(result);
});
