import { writeFileSync } from 'node:fs';
import { SAMPLES } from './samples.js';
import { writeWorkbook } from './xlsx-writer.js';

for (const [file, sheets] of Object.entries(SAMPLES))
  writeFileSync(new URL(file, import.meta.url), writeWorkbook(sheets));
