#!/usr/bin/env node
// The commands and their flags. Each command is loaded only when it runs, so that help starts fast.
import { Command, CommanderError, InvalidArgumentError, Option } from 'commander';
import { withFlags } from './flag-names.js';
import { say } from './terminal.js';

/** Put in by the build. */
declare const VERSION: string;

const VIEWS = 'value, formula-bar, display, raw, java, text or decimal';

function wholeNumber(text: string): number {
  if (!/^\d{1,9}$/.test(text)) throw new InvalidArgumentError('Give a whole number.');
  return Number(text);
}

function headerRows(text: string): string | number | number[] {
  if (text === 'auto' || text === 'none') return text;
  if (!/^\d{1,9}(:\d{1,9})?$/.test(text))
    throw new InvalidArgumentError('Give a whole number, two such as 3:4, auto or none.');
  return text.includes(':') ? text.split(':').map(Number) : Number(text);
}

/** Collects repeated `NAME=VALUE` flags. A name may itself hold `=`. */
function pairs(text: string, earlier: [string, string][] = []): [string, string][] {
  const at = text.lastIndexOf('=');
  if (at < 1) throw new InvalidArgumentError('Write it as NAME=VALUE.');
  return [...earlier, [text.slice(0, at), text.slice(at + 1)]];
}

const program = new Command('xlsx-fidelity')
  .description('Numbers read from an .xlsx file that match what people saw in Excel.')
  .version(VERSION)
  .addHelpText(
    'after',
    '\nA FILE of - is stdin. Exit 0: done. 1: findings at --fail-on, or real changes. 2: could not do the job.',
  )
  .configureOutput({
    outputError: (text) =>
      say(
        text
          .replace(/^error: /, '')
          .trim()
          .replaceAll('\n', ' '),
      ),
  })
  .exitOverride();

/** Adds the flags of every command that reads a workbook. */
function reading(command: Command): Command {
  return command
    .option('--locale <tag>', 'regional settings, such as de-DE (default: en-US)')
    .option('--skip-bad-cells', 'leave out a cell that cannot be read, with a warning')
    .option('--limit <name=number>', 'change a limit on what a file may hold; repeatable', pairs);
}

const sheetOption = (): Option => new Option('--sheet <name>', 'the sheet, by name or by position from 1');
const jdkOption = (): Option =>
  new Option('--jdk <version>', 'print Java text as this JDK does (default: 19 and later)').argParser(wholeNumber);

reading(
  program
    .command('show')
    .description("list each cell's raw text, Java text, formula bar and display")
    .argument('<file>')
    .addOption(sheetOption())
    .option('--range <A1:D20>', 'show all of this block')
    .option('--all', 'show every row, not just the first ones')
    .option('--json', 'stream every view of every cell as JSON Lines')
    .addOption(jdkOption()),
).action(async (file, flags) => (await import('./commands.js')).show(file, flags));

reading(
  program
    .command('explain')
    .description('take one number apart, and say why Excel shows what it shows')
    .argument('<number-or-file>')
    .argument('[cell]', "with a file: a cell such as 'Sheet1!B2'")
    .option('--format <code>', 'a number format, such as #,##0.00')
    .option('--decimals <count>', 'compare how Excel, Java, C and toFixed round to this many', wholeNumber)
    .option('--date1904', 'read a typed number in the 1904 date system')
    .addOption(jdkOption()),
).action(async (subject, cell, flags) => (await import('./explain.js')).explain(subject, cell, flags));

reading(
  program
    .command('tables')
    .description('list the tables of each sheet, with their headers and totals')
    .argument('<file>')
    .addOption(sheetOption())
    .option('--json', 'print them as JSON'),
).action(async (file, flags) => (await import('./commands.js')).tables(file, flags));

reading(
  program
    .command('convert')
    .description('write a sheet as CSV or JSON Lines')
    .argument('<file>')
    .option('-o, --output <path>', 'the file to write, or the folder for --all-sheets (default: stdout)')
    .addOption(
      new Option('--to <format>', "the format (default: from the output's extension, or csv)").choices([
        'csv',
        'jsonl',
      ]),
    )
    .option('--values <view>', `${VIEWS} (default: value)`)
    .option('--column <name=view>', 'another view for one column, by header or letters; repeatable', pairs)
    .addOption(sheetOption())
    .addOption(new Option('--all-sheets', 'write each sheet to its own file').conflicts('sheet'))
    .option('--range <A1:D20>', 'only this block')
    .option('--table [name]', 'only the main table, or the one with this name: no titles, notes or totals')
    .option('--header-row <row>', 'start at this header: a row, several such as 3:4, auto or none', headerRows)
    .option('--merged <policy>', 'for merged labels: fill or first (default: fill with --table, else first)')
    .option('--totals <policy>', 'for rows that sum others: skip or keep (default: skip with --table, else keep)')
    .option('--hidden <policy>', 'for hidden rows and columns: keep or skip (default: keep)')
    .option('--errors <policy>', 'for cells such as #N/A: keep, null or throw (default: keep)')
    .option('--delimiter <char>', 'the CSV delimiter, or the word tab (default: a comma)')
    .option('--bom', 'start CSV with a byte-order mark, so that Excel reads it as UTF-8')
    .option('--no-guard', 'leave CSV text as it is, even if a spreadsheet would run it as a formula')
    .option('--strict', 'make any warning a failure, with exit 2')
    .addOption(jdkOption()),
).action(async (file, flags) => (await import('./convert.js')).convert(file, flags));

reading(
  program
    .command('audit')
    .description('find where an import would disagree with what Excel shows')
    .argument('<files-or-folders...>')
    .option('--json', 'print the whole report as JSON')
    .option('--html <path>', 'also write the report as one web page')
    .addOption(
      new Option('--fail-on <level>', 'exit 1 on a finding at or above this level').choices([
        'info',
        'warning',
        'error',
      ]),
    )
    .option('--all', 'list every column, not just one screenful')
    .option('--examples <count>', 'the findings to keep for each kind and column (default: 5)', wholeNumber),
).action(async (paths, flags) => (await import('./commands.js')).audit(paths, flags));

reading(
  program
    .command('diff')
    .description('compare two versions, and tell real changes from invisible ones')
    .argument('<before>')
    .argument('<after>')
    .option('--json', 'print the whole report as JSON')
    .option(
      '--examples <count>',
      'the differences to list of each kind (default: 10, or 100 with --json)',
      wholeNumber,
    ),
).action(async (before, after, flags) => (await import('./commands.js')).diff(before, after, flags));

program
  .command('view')
  .description('open a workbook in a viewer, served on 127.0.0.1')
  .argument('[file]')
  .option('--port <number>', 'the port (default: any free one)', wholeNumber)
  .option('--no-open', 'print the address without opening a browser')
  .action(async (file, flags) => (await import('./commands.js')).view(file, flags));

/** A space in front keeps commander from taking a number such as -1E-5 for a flag. */
function shieldNegatives(args: string[]): string[] {
  return args.map((arg, index) =>
    args[0] === 'explain' && /^-[\d.]/.test(arg) && args[index - 1] !== '--format' ? ` ${arg}` : arg,
  );
}

// A failed write is dealt with in `print`. Without a listener it would also end the process, and lose the exit code.
for (const stream of [process.stdout, process.stderr]) stream.on('error', () => {});

program.parseAsync(shieldNegatives(process.argv.slice(2)), { from: 'user' }).catch((error) => {
  if (!(error instanceof CommanderError)) say(error instanceof Error ? withFlags(error) : String(error));
  process.exitCode = error instanceof CommanderError && error.exitCode === 0 ? 0 : 2;
});
