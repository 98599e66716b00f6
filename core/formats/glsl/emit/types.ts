import type { TextureDimension } from '../../program-interface.js';
import { invalid, overLimit } from '../glsl-error.js';
import { MAX_TYPE_COMPONENTS, MAX_TYPE_DEPTH } from '../limits.js';
import type { Scalar } from '../syntax/ast.js';

interface TypeFacts {
  /** As GLSL spells it, for messages. */
  readonly name: string;
  /** As WGSL spells it. Two types are the same when this is. */
  readonly wgsl: string;
  /** How many scalars it holds. */
  readonly components: number;
  /** How many scalars, vectors and matrix columns it holds. */
  readonly vectors: number;
  readonly depth: number;
  /** It is or holds a sampler, and so exists only while translating. */
  readonly opaque: boolean;
}

/** A scalar, vector or matrix. */
export interface BasicType extends TypeFacts {
  readonly kind: 'basic';
  readonly scalar: Scalar;
  readonly rows: number;
  readonly columns: number;
}

export interface ArrayType extends TypeFacts {
  readonly kind: 'array';
  readonly item: Type;
  readonly length: number;
}

export interface StructType extends TypeFacts {
  readonly kind: 'struct';
  readonly members: ReadonlyMap<string, Type>;
}

export interface SamplerType extends TypeFacts {
  readonly kind: 'sampler';
  readonly scalar: Scalar;
  readonly dimension: TextureDimension;
  /** The coordinates that GLSL gives, not counting the layer. A 1D texture is a 2D one of one row. */
  readonly axes: number;
  readonly layered: boolean;
  readonly shadow: boolean;
  /** Its coordinates are in texels. */
  readonly rectangle: boolean;
}

export type Type = BasicType | ArrayType | StructType | SamplerType | (TypeFacts & { readonly kind: 'void' });

export const WGSL_SCALARS = { float: 'f32', int: 'i32', uint: 'u32', bool: 'bool' } as const;
const PREFIXES = { float: '', int: 'i', uint: 'u', bool: 'b' };
const SCALAR_OF_PREFIX: Record<string, Scalar> = { '': 'float', i: 'int', u: 'uint', b: 'bool' };
const NO_DATA = { components: 0, vectors: 0, depth: 0, opaque: false };

export const VOID: Type = { ...NO_DATA, kind: 'void', name: 'void', wgsl: 'void' };
export const FLOAT = basic('float');
export const INT = basic('int');
export const BOOL = basic('bool');
export const VEC4 = basic('float', 4);

export function basic(scalar: Scalar, rows = 1, columns = 1): BasicType {
  let name: string = scalar;
  let wgsl: string = WGSL_SCALARS[scalar];
  if (columns > 1) {
    name = rows === columns ? `mat${rows}` : `mat${columns}x${rows}`;
    wgsl = `mat${columns}x${rows}f`;
  } else if (rows > 1) {
    name = `${PREFIXES[scalar]}vec${rows}`;
    wgsl = scalar === 'bool' ? `vec${rows}<bool>` : `vec${rows}${wgsl[0]}`;
  }
  const size = { components: rows * columns, vectors: columns, depth: Number(rows > 1) + Number(columns > 1) };
  return { kind: 'basic', name, wgsl, scalar, rows, columns, opaque: false, ...size };
}

export function arrayOf(item: Type, length: number): ArrayType {
  if (item.kind === 'void') throw invalid('An array cannot hold void.');
  if (length < 1) throw invalid('The size of an array must be 1 or more.');
  return checked({
    kind: 'array',
    name: `${item.name}[${length}]`,
    wgsl: `array<${item.wgsl}, ${length}>`,
    components: item.components * length,
    vectors: item.vectors * length,
    depth: item.depth + 1,
    opaque: item.opaque,
    item,
    length,
  });
}

export function structOf(name: string, wgsl: string, members: ReadonlyMap<string, Type>): StructType {
  const types = [...members.values()];
  if (types.length === 0) throw invalid(`"${name}" needs at least one member.`);
  return checked({
    kind: 'struct',
    name,
    wgsl,
    components: types.reduce((sum, type) => sum + type.components, 0),
    vectors: types.reduce((sum, type) => sum + type.vectors, 0),
    depth: types.reduce((deepest, type) => Math.max(deepest, type.depth), 0) + 1,
    opaque: types.some((type) => type.opaque),
    members,
  });
}

function checked<Composite extends Type>(type: Composite): Composite {
  if (type.components > MAX_TYPE_COMPONENTS) throw overLimit('numbers in one array or struct', MAX_TYPE_COMPONENTS);
  if (type.depth > MAX_TYPE_DEPTH) throw overLimit('arrays and structs within one another', MAX_TYPE_DEPTH);
  return type;
}

/** One of GLSL's own types. */
export function builtInType(name: string): Type | undefined {
  if (name === 'void') return VOID;
  if (name === 'float' || name === 'int' || name === 'uint' || name === 'bool') return basic(name);
  const vector = /^([iub]?)vec([234])$/.exec(name);
  if (vector) return basic(SCALAR_OF_PREFIX[vector[1]], Number(vector[2]));
  const matrix = /^mat([234])(?:x([234]))?$/.exec(name);
  if (matrix) return basic('float', Number(matrix.at(2) ?? matrix[1]), Number(matrix[1]));
  const sampler = /^([iu]?)sampler(1D|2D|3D|Cube|2DRect|[12]DArray|CubeArray)(Shadow)?$/.exec(name);
  if (!sampler) return undefined;
  const [, prefix, shape] = sampler;
  const layered = shape.endsWith('Array');
  const cube = shape.startsWith('Cube');
  const layer = cube ? 'cube' : '2d';
  return {
    ...NO_DATA,
    kind: 'sampler',
    name,
    wgsl: name,
    components: 1,
    opaque: true,
    scalar: SCALAR_OF_PREFIX[prefix],
    dimension: shape === '3D' ? '3d' : layered ? `${layer}-array` : layer,
    axes: cube ? 3 : Number(shape[0]),
    layered,
    shadow: name.endsWith('Shadow'),
    rectangle: shape === '2DRect',
  };
}

export function sameType(one: Type, other: Type): boolean {
  return one.wgsl === other.wgsl;
}

export function isMatrix(type: Type): boolean {
  return type.kind === 'basic' && type.columns > 1;
}

export function isInteger(type: Type): boolean {
  return type.kind === 'basic' && (type.scalar === 'int' || type.scalar === 'uint');
}

/** A member's name or an index. */
export type PartKey = string | number;

/** The members of a struct, items of an array, columns of a matrix or components of a vector. */
export function partsOfType(type: Type): [PartKey, Type][] {
  if (type.kind === 'struct') return [...type.members];
  if (type.kind !== 'array' && type.kind !== 'basic') return [];
  const { item, length } = itemsOf(type);
  return Array.from({ length }, (_, index) => [index, item]);
}

/** What square brackets choose from. */
export function itemsOf(type: ArrayType | BasicType): { item: Type; length: number } {
  if (type.kind === 'array') return type;
  if (type.columns > 1) return { item: basic('float', type.rows), length: type.columns };
  return { item: basic(type.scalar), length: type.rows };
}

/** A member's type, and how many components or vectors come before it. */
export function locateMember(struct: StructType, name: string, unit: 'components' | 'vectors'): [Type, number] {
  let offset = 0;
  for (const [member, type] of struct.members) {
    if (member === name) return [type, offset];
    offset += type[unit];
  }
  throw invalid(`${struct.name} has no member "${name}".`);
}

/** The name that a script gives to a part of something. */
export function partName(whole: string, key: PartKey): string {
  return typeof key === 'string' ? `${whole}.${key}` : `${whole}[${key}]`;
}
