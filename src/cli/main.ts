#!/usr/bin/env node
// The commands. The longer lists of flags are in syntax/. Each command is loaded only when it runs, so that help starts fast.
import { Command, CommanderError } from 'commander';
import { withFlags } from './flag-names.js';
import { auditCommand } from './syntax/audit.js';
import { convertCommand, schemaCommand } from './syntax/convert.js';
import { diffCommand } from './syntax/diff.js';
import {
  codePageOption,
  jdkOption,
  reading,
  replayOption,
  sheetOption,
  viaOption,
  watchRepeats,
  wholeNumber,
} from './syntax/shared.js';
import { say } from './terminal.js';

/** Put in by the build. */
declare const VERSION: string;

const program = new Command('xlsx-fidelity')
  .description('Numbers read from an .xlsx file that match what people saw in Excel.')
  .version(VERSION)
  .addHelpText(
    'after',
    '\nA FILE of - is stdin. Exit 0: done. 1: a finding or a doubt at --fail-on, or real changes. 2: could not do the job.',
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
    .description('say why Excel shows a number as it does, and trace a formula to its inputs')
    .argument('<number-or-file>')
    .argument('[cell]', "with a file: a cell such as 'Sheet1!B2'")
    .option('--format <code>', 'a number format, such as #,##0.00')
    .option('--decimals <count>', 'compare how Excel, Java, C and toFixed round to this many', wholeNumber)
    .option('--date1904', 'read a typed number in the 1904 date system')
    .addOption(replayOption())
    .addOption(jdkOption()),
).action(async (subject, cell, flags) => (await import('./explain/explain.js')).explain(subject, cell, flags));

reading(
  program
    .command('tables')
    .description('list the tables of each sheet, with their headers and totals')
    .argument('<file>')
    .addOption(sheetOption())
    .option('--json', 'print them as JSON'),
).action(async (file, flags) => (await import('./commands.js')).tables(file, flags));

schemaCommand(program).action(async (files, flags) => (await import('./convert/schema.js')).schema(files, flags));

convertCommand(program).action(async (files, flags) => (await import('./convert/convert.js')).convert(files, flags));

auditCommand(program).action(async (paths, flags) => (await import('./commands.js')).audit(paths, flags));

diffCommand(program).action(async (before, after, flags) => (await import('./commands.js')).diff(before, after, flags));

program
  .command('view')
  .description('open a workbook in a viewer, served on 127.0.0.1')
  .argument('[file]')
  .option('--port <number>', 'the port (default: any free one)', wholeNumber)
  .option('--no-open', 'print the address without opening a browser')
  .addOption(viaOption())
  .addOption(codePageOption())
  .action(async (file, flags) => (await import('./commands.js')).view(file, flags));

program.commands.forEach(watchRepeats);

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
  // Each command is a bundle with its own class of error.
  const isDoubt = error?.code === 'doubtful-table';
  process.exitCode = error instanceof CommanderError && error.exitCode === 0 ? 0 : isDoubt ? 1 : 2;
});
