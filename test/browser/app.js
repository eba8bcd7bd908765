// A user's page, for the tests and the benchmark to bundle.
import { openWorkbook } from 'xlsx-fidelity';
import { renderCell, renderSheet, renderWorkbook, sheetToHtml } from 'xlsx-fidelity/web';

Object.assign(globalThis, { openWorkbook, renderCell, renderSheet, renderWorkbook, sheetToHtml });
