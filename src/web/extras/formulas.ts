// The extras that need the formula parser, as one file for a page to fetch.
export * from '../../first-load.js';
export { ConditionalLooks } from './conditional.js';
export { Links } from './links.js';
