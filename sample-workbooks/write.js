import { writeFileSync } from 'node:fs';
import { GUIDE_SAMPLES, SAMPLES } from './samples.js';
import { writeWorkbook } from './xlsx-writer.js';

for (const [file, sheets] of Object.entries({ ...SAMPLES, ...GUIDE_SAMPLES }))
  writeFileSync(new URL(file, import.meta.url), writeWorkbook(sheets));
