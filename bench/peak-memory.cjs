// Preloaded into each measured process. Reports its peak resident memory, in kB, on descriptor 3.
process.on('exit', () => require('node:fs').writeSync(3, String(process.resourceUsage().maxRSS)));
