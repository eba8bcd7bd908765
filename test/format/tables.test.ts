// The packed tables say what their readable source says, and lean on Intl only where the source says so.
import { spawnSync } from 'node:child_process';
import { afterAll, afterEach, expect, test, vi } from 'vitest';
import { readNames, readRegions } from '../../scripts/locales/read.js';

// What is learned from Intl is cached, so these tests need modules of their own.
vi.resetModules();
const { resolveLocale } = await import('../../src/format/locale.js');
const { nameList, namesOf } = await import('../../src/format/names.js');
const { formatValue } = await import('../../src/index.js');
afterAll(() => vi.resetModules());
afterEach(() => vi.unstubAllGlobals());

test('the packed tables are up to date', () => {
  const { status, stderr } = spawnSync(process.execPath, ['scripts/pack-locales.js', '--check'], { encoding: 'utf8' });
  expect([stderr, status]).toEqual(['', 0]);
});

test.each(readNames().map((entry) => [entry.keys[0], entry]))('the names of %s', (_, { keys, lists, fromIntl }) => {
  if (fromIntl.length === 0) vi.stubGlobal('Intl', undefined);
  for (const [list, names] of Object.entries(lists)) {
    if (!names && fromIntl.length > 0) continue;
    if (list === 'meridiems' && fromIntl.includes(list)) continue;
    for (const key of keys) expect([key, list, nameList(key.toLowerCase(), list)]).toEqual([key, list, names]);
  }
  for (const list of fromIntl) expect(new Set(nameList(keys[0].toLowerCase(), list)).size).toBeGreaterThan(1);
});

test.each(readRegions())(
  'the settings of %s need no Intl',
  (tags, decimal, group, size, shortDate, longDate, longTime) => {
    vi.stubGlobal('Intl', undefined);
    for (const tag of tags.split(' ')) {
      expect(resolveLocale(tag).language).toBe(tags.split(' ')[0]);
      expect(resolveLocale(tag)).toMatchObject({
        decimal,
        group,
        groupSize: Number(size),
        shortDate,
        longDate,
        longTime,
      });
    }
  },
);

test('names for reading come from Intl where the table has none', () => {
  expect(['de-DE', 'hy-AM', 'xx'].map((language) => namesOf(language)?.shortMonths[2])).toEqual([
    'Mrz',
    'մրտ',
    undefined,
  ]);
});

test("a runtime's stand-ins for names that it lacks are refused", () => {
  class DateTimeFormat {
    static supportedLocalesOf = (tag) => [tag];
    format = () => 'M01';
    formatToParts = () => [];
  }
  vi.stubGlobal('Intl', { DateTimeFormat });
  expect(() => formatValue(1, '[$-kab]mmmm')).toThrow('cannot render the names of this language');
});
