import type { ProgramType } from './words.js';

/** A parameter with a fixed value. */
export interface ValueParameter {
  /** The uniform's name, or the index of `param_indexed`. */
  target: string | number;
  /** As written, in lower case: `float`, `float4`, `int2`, `matrix4x4`, `bool`. */
  type: string;
  /** Matrices run row by row. There may be more than the type holds, for an array. */
  values: readonly number[];
}

/** A parameter that the engine keeps up to date. */
export interface AutoParameter {
  target: string | number;
  /** In lower case, such as `worldviewproj_matrix`. */
  auto: string;
  /** What follows the name, such as a light's index; null when nothing does. */
  extra: number | null;
}

export type Parameter = ValueParameter | AutoParameter;

export interface ProgramParameters {
  /** In the order written; a later one for the same target wins. */
  parameters: readonly Parameter[];
  /** Names of shared parameter sets. */
  sharedParamsRefs: readonly string[];
  /** Automatic colour parameters are converted from sRGB to linear. */
  useLinearColours: boolean;
}

/** A pass's use of a program. Its parameters override the program's defaults. */
export interface ProgramRef extends ProgramParameters {
  name: string;
}

export interface SharedParameters {
  name: string;
  /** Each `target` is a name. `values` is padded with zeros to the declared size. */
  parameters: readonly ValueParameter[];
}

export interface ProgramDescription {
  name: string;
  type: ProgramType;
  /** In lower case: `wgsl`, `glsl`, `glsles`, `unified`, `hlsl` and so on. One declaration may name several. */
  languages: readonly string[];
  /** The name of the source file. */
  source: string | null;
  /** The source itself, when markup holds it. Its lines count from the start of the element's text. */
  sourceText: string | null;
  entryPoint: string | null;
  /** As written: `A,B=2` or `A;B=2`. */
  preprocessorDefines: string;
  /** The programs that a `unified` one chooses from, in order. */
  delegates: readonly string[];
  /** GLSL programs whose source is linked with this one's. */
  attach: readonly string[];
  columnMajorMatrices: boolean;
  includesSkeletalAnimation: boolean;
  includesMorphAnimation: boolean;
  /** How many poses the program blends. */
  includesPoseAnimation: number;
  includesInstancing: boolean;
  /** Keywords that only steer other graphics APIs' compilers, such as `profiles` and `target`, as written. */
  options: readonly (readonly [keyword: string, value: string])[];
  defaultParams: ProgramParameters;
}

export function createProgramParameters(): ProgramParameters {
  return { parameters: [], sharedParamsRefs: [], useLinearColours: false };
}

export function createProgramRef(fields?: Partial<ProgramRef>): ProgramRef {
  return { name: '', ...createProgramParameters(), ...fields };
}

export function createProgram(fields?: Partial<ProgramDescription>): ProgramDescription {
  return {
    name: '',
    type: 'vertex',
    languages: ['wgsl'],
    source: null,
    sourceText: null,
    entryPoint: null,
    preprocessorDefines: '',
    delegates: [],
    attach: [],
    columnMajorMatrices: true,
    includesSkeletalAnimation: false,
    includesMorphAnimation: false,
    includesPoseAnimation: 0,
    includesInstancing: false,
    options: [],
    defaultParams: createProgramParameters(),
    ...fields,
  };
}
