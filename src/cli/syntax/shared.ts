// The flags, and the kinds of value, that several commands have.
import { type Command, InvalidArgumentError, Option } from 'commander';
import { say } from '../terminal.js';

export function wholeNumber(text: string): number {
  if (!/^\d{1,9}$/.test(text)) throw new InvalidArgumentError('Give a whole number.');
  return Number(text);
}

/** Collects repeated `NAME=VALUE` flags. A name may itself hold `=`. */
export function pairs(text: string, earlier: [string, string][] = []): [string, string][] {
  const at = text.lastIndexOf('=');
  if (at < 1) throw new InvalidArgumentError('Write it as NAME=VALUE.');
  return [...earlier, [text.slice(0, at), text.slice(at + 1)]];
}

/** Collects the values of a flag that may be repeated. */
export const repeated = (text: string, earlier: string[] = []): string[] => [...earlier, text];

/** Whoever repeats one of these wants both values, and would get other data than they asked for. */
const CHOOSING_DATA = ['sheet', 'range', 'table', 'key'];

/** Commander keeps the last value of a flag without a word. That suits a setting, which a script may override. */
export function watchRepeats(command: Command): void {
  for (const option of command.options) {
    if (option.hidden || option.parseArg === repeated || option.parseArg === pairs) continue;
    const values = new Set<unknown>();
    command.on(`option:${option.name()}`, (value: unknown) => {
      if (values.add(value).size === 1) return;
      const fault = `${option.long} was given more than once, and takes one value`;
      if (CHOOSING_DATA.includes(option.name())) command.error(fault);
      say(`${fault}; the last is used`);
    });
  }
}

export const viaOption = (): Option =>
  new Option(
    '--via <library>',
    'read .xls, .xlsb and .ods with the xlsx package that you installed, and HTML and CSV',
  ).choices(['sheetjs']);

function codePage(text: string): number {
  const number = wholeNumber(text);
  if (number === 0 || number > 0xffff) throw new InvalidArgumentError('Give a code page such as 1251 or 932.');
  return number;
}

export const codePageOption = (): Option =>
  new Option('--code-page <number>', 'with --via: the encoding of an old .xls or of text, such as 1251').argParser(
    codePage,
  );

/** Adds the flags of every command that reads a workbook. */
export function reading(command: Command): Command {
  return (
    command
      .option('--locale <tag>', 'regional settings, such as de-DE (default: en-US)')
      .option('--skip-bad-cells', 'leave out a cell that cannot be read, with a warning')
      .option('--limit <name=number>', 'change a limit on what a file may hold; repeatable', pairs)
      .addOption(viaOption())
      .addOption(codePageOption())
      .option(
        '--password-file <file>',
        'take a password from this file; repeatable (or set XLSX_FIDELITY_PASSWORD, or type it when asked)',
        repeated,
      )
      // Commander would repeat an unknown --password=VALUE in its error.
      .addOption(new Option('--password [value]').hideHelp())
      .on('option:password', () =>
        command.error('other users can see a command line, so use --password-file or XLSX_FIDELITY_PASSWORD'),
      )
  );
}

export const sheetOption = (): Option => new Option('--sheet <name>', 'the sheet, by name or by position from 1');
export const jdkOption = (): Option =>
  new Option('--jdk <version>', 'print Java text as this JDK does (default: 19 and later)').argParser(wholeNumber);
export const replayOption = (): Option =>
  new Option('--max-replay-cells <count>', 'replay workbooks up to this size (default: 3000000)').argParser(
    wholeNumber,
  );
