import type { Diagnostic, Origin } from './diagnostic.js';
import type { VertexSemantic } from './mesh/vertex-elements.js';

export type ProgramStage = 'vertex' | 'fragment' | 'compute';

export type ScalarType = 'f32' | 'i32' | 'u32';

/** One compiled stage as the engine sees it, whether it was written in GLSL or in WGSL. */
export interface ProgramInterface {
  readonly stage: ProgramStage;
  /** A whole WGSL module. */
  readonly code: string;
  readonly entryPoint: string;
  /** The bind group of every resource below. */
  readonly group: number;
  readonly uniformBlocks: readonly UniformBlock[];
  /** In binding order, as are the samplers and the storage buffers. */
  readonly textures: readonly ProgramTexture[];
  readonly samplers: readonly ProgramSampler[];
  readonly storageBuffers: readonly ProgramStorageBuffer[];
  /** Uniforms that are declared but never read, and so have no place above. Setting one, or a part of one, is no fault. */
  readonly unusedUniforms: readonly string[];
  readonly vertexInputs: readonly VertexInput[];
  /** What a fragment program reads. */
  readonly varyingsIn: readonly Varying[];
  /** What a vertex program writes. */
  readonly varyingsOut: readonly Varying[];
  readonly colourOutputs: readonly ColourOutput[];
  /** The WGSL built-in values that the entry point takes or gives, such as `instance_index` and `frag_depth`. */
  readonly builtins: readonly string[];
  /** Where each line of `code` was written: line n is at index n - 1. Generated lines name the file alone. */
  readonly lineOrigins: readonly Origin[];
}

/** The outcome of translating or reflecting a program. With no `program`, the diagnostics hold an error. */
export interface ProgramResult {
  readonly program?: ProgramInterface;
  readonly diagnostics: readonly Diagnostic[];
}

export interface UniformBlock {
  /** That of a WGSL variable, which a buffer of the same name fills in place of the parameters. */
  readonly name?: string;
  readonly binding: number;
  /** In bytes; a multiple of 16. */
  readonly size: number;
  readonly parameters: readonly ProgramParameter[];
}

/**
 * A scalar, vector or matrix, or an array of them. Structs are split into their members.
 * The 4-byte number at (item, column, row) lies at `offset + item * arrayStride + column * columnStride + row * 4`.
 */
export interface ProgramParameter {
  /** As a script names it: `tint`, `weights`, `light.colour`, `lights[1].colour`. */
  readonly name: string;
  /** A `bool` is stored as a `u32`, and is true unless it is zero. */
  readonly scalar: ScalarType | 'bool';
  /** The size of a vector, or of a matrix's column. */
  readonly rows: number;
  /** 1 unless it is a matrix. */
  readonly columns: number;
  /** 1 unless it is an array. */
  readonly arrayLength: number;
  readonly offset: number;
  readonly arrayStride: number;
  readonly columnStride: number;
  /** Its place among the parameters that the user declared, from 0. Built-in and hidden parameters have none. */
  readonly index?: number;
  /** The GLSL uniform block that declares it, which OGRE fills from the shared parameters of that name. */
  readonly blockName?: string;
  /** Its GLSL initialiser: item by item, and within a matrix column by column. */
  readonly defaultValue?: readonly number[];
  /** For a `gl_` built-in: the automatic parameter that feeds it, with the light or texture unit that it is about. */
  readonly auto?: { readonly name: string; readonly extra?: number };
  /** For a parameter that the translator added: what the engine has to put there. */
  readonly hidden?: HiddenParameter;
}

export type HiddenParameter =
  /** A scale and an offset from rows counted down to OpenGL's y: (-1, height) on a canvas, (1, 0) on a texture. */
  | { readonly kind: 'target-orientation' }
  /** The pass's alpha rejection value, from 0 to 1. */
  | { readonly kind: 'alpha-reference' }
  /** The border colour of the unit that the named texture reads. */
  | { readonly kind: 'border-colour'; readonly texture: string };

export type TextureDimension = '1d' | '2d' | '2d-array' | '3d' | 'cube' | 'cube-array';

export type StorageAccess = 'read-only' | 'write-only' | 'read-write';

export interface ProgramTexture {
  /** A GLSL sampler gives a texture and a sampler of one name. An item of an array is named `maps[1]`. */
  readonly name: string;
  readonly binding: number;
  /** The texture unit that it reads, unless an `int` parameter of its name gives another. */
  readonly unit: number;
  readonly dimension: TextureDimension;
  readonly sampleType: 'float' | 'sint' | 'uint' | 'depth';
  readonly multisampled: boolean;
  readonly storage?: { readonly format: string; readonly access: StorageAccess };
}

export interface ProgramSampler {
  readonly name: string;
  readonly binding: number;
  /** As for a texture. */
  readonly unit: number;
  readonly comparison: boolean;
}

export interface ProgramStorageBuffer {
  readonly name: string;
  readonly binding: number;
  readonly access: StorageAccess;
  /** The least size in bytes, counting one item of an array that has no length. */
  readonly size: number;
}

export interface VertexMeaning {
  readonly semantic: VertexSemantic;
  /** The set of texture coordinates; otherwise 0. */
  readonly index: number;
}

/** A scalar or vector that enters or leaves a stage. */
export interface StageValue {
  readonly name: string;
  readonly location: number;
  readonly scalar: ScalarType;
  readonly components: number;
}

export type VertexInput = StageValue & VertexMeaning;

export type ColourOutput = StageValue;

export type FixedFunctionValue = 'colour' | 'secondary-colour' | 'fog-coordinate' | `texture-coordinates-${number}`;

/** Arrays, matrices and structs are split into vectors, named `taps[1]` and `surface.normal`. */
export interface Varying extends StageValue {
  /** The arguments of its `@interpolate`, on which both stages must agree. Absent for WGSL's default. */
  readonly interpolation?: string;
  /** The location that its author gave it, by which it is matched when no name is. */
  readonly declaredLocation?: number;
  /** What it stands for when the other stage is fixed function. */
  readonly fixedFunction?: FixedFunctionValue;
}

export function bindGroupOf(stage: ProgramStage): number {
  return stage === 'fragment' ? 1 : 0;
}

const SEMANTIC_AT = new Map<number, VertexSemantic>([
  [0, 'position'],
  [1, 'blend_weights'],
  [2, 'normal'],
  [3, 'diffuse'],
  [4, 'specular'],
  [7, 'blend_indices'],
  [14, 'tangent'],
  [15, 'binormal'],
]);

/** What OGRE feeds to a vertex attribute location. */
export function vertexMeaningAt(location: number): VertexMeaning | undefined {
  if (location >= 8 && location <= 13) return { semantic: 'texture_coordinates', index: location - 8 };
  const semantic = SEMANTIC_AT.get(location);
  return semantic && { semantic, index: 0 };
}

/** Finds a parameter by a script's name for it, which may start at an item of an array, as `weights[2]` does. */
export function findParameter(
  program: ProgramInterface,
  name: string,
): { block: UniformBlock; parameter: ProgramParameter; firstItem: number } | undefined {
  const item = /\[(\d+)\]$/.exec(name);
  const arrayName = item && name.slice(0, item.index);
  const firstItem = Number(item?.[1]);
  for (const block of program.uniformBlocks) {
    for (const parameter of block.parameters) {
      if (parameter.name === name) return { block, parameter, firstItem: 0 };
      if (parameter.name === arrayName && firstItem < parameter.arrayLength) return { block, parameter, firstItem };
    }
  }
  return undefined;
}
