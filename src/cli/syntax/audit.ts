import { type Command, Option } from 'commander';
import { reading, repeated, replayOption, wholeNumber } from './shared.js';

export function auditCommand(program: Command): Command {
  return reading(
    program
      .command('audit')
      .description('say whether workbooks are safe to import, and what to fix')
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
      .option('--baseline <report>', 'count only the findings that this earlier --json report does not have')
      .option('--ignore <what>', 'leave out a kind of finding, a sheet or a range; repeatable', repeated)
      .option('--all', 'list everything to fix, count the findings of each column, and give its totals')
      .option('--examples <count>', 'the findings to keep for each kind and column (default: 5)', wholeNumber)
      .addOption(replayOption()),
  );
}
