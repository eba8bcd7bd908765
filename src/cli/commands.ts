// The commands that read a workbook. The build keeps them, and the reader, out of the file that starts first.
// `convert` has a file of its own there, because it is run the most and needs the least.
export { audit } from './audit/audit.js';
export { convertToHtml } from './convert/html.js';
export { diff } from './diff.js';
export { explainCell } from './explain/cell.js';
export { show } from './show.js';
export { tables } from './tables.js';
export { view } from './view.js';
