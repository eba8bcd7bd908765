// Preloaded into each measured process. Reports its peak resident memory, in kB, on descriptor 3.
const { existsSync, readFileSync, writeSync } = require('node:fs');

const STATUS = '/proc/self/status';

// On Linux, maxRSS starts from the parent's size.
process.on('exit', () => {
  writeSync(
    3,
    existsSync(STATUS)
      ? /VmHWM:\s*(\d+)/.exec(readFileSync(STATUS, 'utf8'))[1]
      : String(process.resourceUsage().maxRSS),
  );
});
