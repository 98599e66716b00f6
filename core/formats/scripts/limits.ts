/** Bytes, or characters of inline text, in one script. */
export const MAX_SCRIPT_SIZE = 32 * 1024 * 1024;
/** Lines and blocks in one script. */
export const MAX_STATEMENTS = 1_000_000;
/** Blocks inside one another. */
export const MAX_NESTING = 32;
/** Files that import one another in a chain. */
export const MAX_IMPORT_DEPTH = 64;
/** Parents, their parents and so on. */
export const MAX_INHERITANCE_DEPTH = 128;
/** Variables whose values name other variables. */
export const MAX_VARIABLE_DEPTH = 32;
/** Frames of an animated texture. */
export const MAX_FRAMES = 4096;
/** Numbers that a parameter's type may declare. */
export const MAX_PARAMETER_VALUES = 16384;
/** Problems listed for one script or one definition. */
export const MAX_DIAGNOSTICS = 200;

// Inheritance and variables let a short text stand for a huge one, so the work of expanding it is counted.
// A unit is about one word; the other costs are in proportion to the time and memory they take.

export const BLOCK_COST = 60;
export const VARIABLE_COST = 10;
export const DIAGNOSTIC_COST = 100;
export const MAX_DEFINITION_COST = 2_000_000;
/** For all the definitions of a scene, or of a call to `compileScripts`: about 100,000 ordinary materials. */
export const MAX_TOTAL_COST = 30_000_000;
