import { existsSync } from 'node:fs';
import { type Command, InvalidArgumentError, Option } from 'commander';
import { jdkOption, pairs, reading, repeated, sheetOption } from './shared.js';

const VIEWS = 'value, formula-bar, display, raw, java, text, decimal or rounded';

function headerRows(text: string): string | number | number[] {
  if (text === 'auto' || text === 'none') return text;
  if (!/^\d{1,9}(:\d{1,9})?$/.test(text))
    throw new InvalidArgumentError('Give a whole number, two such as 3:4, auto or none.');
  return text.includes(':') ? text.split(':').map(Number) : Number(text);
}

/** The flags that say which cells are the table, and how typed text is read. */
function choosing(command: Command): Command {
  return command
    .on('option:table', (name?: string) => {
      if (/\.(xl[st][xmb]?|ods)$/i.test(name ?? '') && existsSync(name ?? ''))
        command.error(`--table took ${name} for the name of a table; put the file before --table`);
    })
    .addOption(sheetOption())
    .addOption(
      new Option('--sheets <name>', 'stack the sheets with this name, in which * is any text; repeatable')
        .argParser(repeated)
        .conflicts('sheet'),
    )
    .option('--range <A1:D20>', 'only this block')
    .option('--table [name]', 'only the main table, or the one with this name: no titles, notes or totals')
    .option('--header-row <row>', 'start at this header: a row, several such as 3:4, auto or none', headerRows)
    .option('--merged <policy>', 'for merged labels: fill or first (default: fill for a table, else first)')
    .option('--totals <policy>', 'for rows that sum others: skip or keep (default: skip for a table, else keep)')
    .option('--hidden <policy>', 'for hidden rows and columns: keep or skip (default: keep)')
    .option('--text-locale <tag>', 'how numbers and dates that were typed as text are written, such as de-DE')
    .option('--null <mark>', 'a text such as n/a that stands for an empty cell; repeatable', repeated);
}

export function schemaCommand(program: Command): Command {
  const command = program
    .command('schema')
    .description('propose one schema for the main tables of some files, to give to convert --schema')
    .argument('<files...>')
    .option('--long', 'propose one record for each of the columns that run across, such as months');
  return reading(choosing(command));
}

export function convertCommand(program: Command): Command {
  const command = program
    .command('convert')
    .description('write a sheet, or one from each of many files, as CSV, JSON Lines, Parquet or HTML')
    .argument('<files...>')
    .option('-o, --output <path>', 'the file to write, or the folder for --all-sheets (default: stdout)')
    .addOption(
      new Option('--to <format>', "the format (default: from the output's extension, or csv)").choices([
        'csv',
        'jsonl',
        'parquet',
        'html',
      ]),
    )
    .option('--schema <file>', "take the table that has this schema's columns, as values of its types")
    .option('--rejects <file>', 'write the rows that do not fit to this .csv or .jsonl file, and go on')
    .option('--left-out <file>', 'write the rows that are no records to this .csv or .jsonl file, each with its reason')
    .addOption(new Option('--fail-on <what>', 'exit 1 and write nothing if a table is doubtful').choices(['doubt']))
    .option('--source-columns', 'add the columns source_file and source_row, and with --sheets source_sheet')
    .option('--values <view>', `${VIEWS} (default: value)`)
    .option('--column <name=view>', 'another view for one column, by header or letters; repeatable', pairs)
    .addOption(
      new Option('--all-sheets', 'write each sheet to its own file, or all to one .html page').conflicts([
        'sheet',
        'sheets',
      ]),
    );
  return reading(
    choosing(command)
      .option('--errors <policy>', 'for cells such as #N/A: keep, null or throw (default: keep)')
      .option('--delimiter <char>', 'the CSV delimiter, or the word tab (default: a comma)')
      .option('--bom', 'start CSV with a byte-order mark, so that Excel reads it as UTF-8')
      .option('--no-guard', 'leave CSV text as it is, even if a spreadsheet would run it as a formula')
      .option('--strict', 'make any warning a failure, with exit 2')
      .addOption(jdkOption()),
  );
}
