// Each of our files that a page loads later exports this again. That tells esbuild that the reader is there already, so
// it keeps the reader in few pieces. It would otherwise cut out each part that a later file shares, at a cost of 2 KB.
export { openBook } from './open.js';
