// Descriptions are plain data with every default filled in. They hold no source locations, so a script and the
// matching markup give equal ones. The keyword table shares arrays between them: replace a field, never edit it.
export * from './descriptions/compositor.js';
export * from './descriptions/material.js';
export * from './descriptions/program.js';
export * from './descriptions/texture-unit.js';
export * from './descriptions/words.js';
