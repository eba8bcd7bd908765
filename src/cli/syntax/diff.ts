import { type Command, Option } from 'commander';
import { reading, wholeNumber } from './shared.js';

/** The library refuses what is no number, and says what would do. */
const decimal = (text: string): number => (/^[\d.e+-]+$/i.test(text) ? Number(text) : Number.NaN);

export function diffCommand(program: Command): Command {
  return reading(
    program
      .command('diff')
      .description('compare two versions, and tell real changes from invisible ones')
      .argument('<before>')
      .argument('<after>')
      .option('--align', 'match sheets, rows and columns by their content (the default, except with --json)')
      .option('--no-align', 'match sheets by name and cells by address')
      .option('--key <column>', 'match rows by the column with this header, whatever their order')
      .option('--tolerance <share>', 'let numbers differ by this share, such as 1e-9, or 0.01 for 1%', decimal)
      .addOption(
        new Option('--fail-on <kind>', 'also exit 1 if a formula or a defined name was changed').choices(['formula']),
      )
      .option('--json', 'print the whole report as JSON')
      .option('--html <path>', 'also write a web page that shows the two side by side')
      .option(
        '--examples <count>',
        'the differences to list of each kind (default: 10, or 100 with --json and --html)',
        wholeNumber,
      ),
  );
}
