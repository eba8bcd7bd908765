export { type RenderableCell, renderCell } from './render.js';
