// The chunk that records the work of passes with programs.
export { dispatch } from './dispatch.js';
export { drawPrograms } from './draw-programs.js';
