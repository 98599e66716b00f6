/** Characters in one source file. */
export const MAX_SOURCE_LENGTH = 2_000_000;
/** Tokens read or made by the preprocessor, over all files and macro expansions. */
export const MAX_TOKENS = 2_000_000;
/** Characters in one token, which `##` could otherwise double at each step. */
export const MAX_TOKEN_LENGTH = 1024;
export const MAX_INCLUDE_DEPTH = 32;
/** Depth of brackets, blocks, macro arguments and function calls. */
export const MAX_NESTING = 200;
/** Depth of an expression's tree. A sum of n terms is n deep. */
export const MAX_EXPRESSION_DEPTH = 400;
/** WGSL's limit on arrays and structs within one another. */
export const MAX_TYPE_DEPTH = 15;
/** Scalars in one array or struct. */
export const MAX_TYPE_COMPONENTS = 65_536;
/** Characters of WGSL made for one program. */
export const MAX_OUTPUT_LENGTH = 8_000_000;

// WebGPU's default limits.
export const MAX_UNIFORM_VECTORS = 4096;
export const MAX_SAMPLERS = 16;
export const MAX_VERTEX_INPUTS = 16;
export const MAX_VARYINGS = 16;
export const MAX_COLOUR_OUTPUTS = 8;

// The sizes of OpenGL's built-in arrays.
export const MAX_LIGHTS = 8;
export const MAX_TEXTURE_COORDINATES = 8;
