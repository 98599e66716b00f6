import { invalid } from '../glsl-error.js';
import type { Scalar } from '../syntax/ast.js';
import { narrow } from './folding.js';
import { INT, partsOfType, type BasicType, type PartKey, type Type } from './types.js';

/** An emitted expression. Whatever had a side effect has already been written out as statements. */
export interface Value {
  readonly type: Type;
  /** WGSL with no side effect. It is one of WGSL's constant expressions exactly when `constant` is present. */
  readonly code: string;
  /** Its scalars, in order. */
  readonly constant?: readonly number[];
  /** No later statement can change what `code` gives. */
  readonly stable?: boolean;
  /** Where an assignment to it goes. WGSL cannot assign to a swizzle, so that is kept apart. */
  readonly place?: { readonly code: string; readonly swizzle?: readonly number[] };
  /** Gives a member or an item of something that is not an ordinary WGSL value, such as a uniform. */
  readonly part?: (key: string | Value) => Value;
  /** For a sampler, or something that holds one: the name of the uniform that it is. */
  readonly uniformName?: string;
  /** For a sampler that is picked from an array as the program runs. */
  readonly choice?: { readonly index: string; readonly options: readonly Value[] };
}

export function variable(type: Type, code: string): Value {
  return { type, code, place: { code } };
}

export function constant(type: Type, scalars: readonly number[]): Value {
  return {
    type,
    constant: scalars,
    stable: true,
    get code() {
      return literal(type, scalars);
    },
  };
}

export function integer(value: number): Value {
  return constant(INT, [value]);
}

/** The outcome of arithmetic on constants, unless it overflowed or has no value. */
export function folded(type: BasicType, scalars: readonly number[] | undefined): Value | undefined {
  const narrowed = scalars?.map((value) => narrow(value, type.scalar));
  return narrowed?.every(Number.isFinite) ? constant(type, narrowed) : undefined;
}

/** The scalars of each value, if all are constant. */
export function constantsOf(values: readonly Value[]): (readonly number[])[] | undefined {
  const constants = values.map((value) => value.constant);
  return constants.every((scalars) => scalars !== undefined) ? constants : undefined;
}

/** A read-only value that is known by its parts, and is put together only if it is used whole. */
export function assembled(type: Type, part: (key: string | Value) => Value): Value {
  return {
    type,
    part,
    stable: true,
    get code() {
      return `${type.wgsl}(${codeList(partsOfType(type).map(([key]) => part(keyValue(key))))})`;
    },
  };
}

/** A value that is or holds a sampler. WGSL has no variables for these. */
export function opaque(type: Type, facts: Pick<Value, 'part' | 'uniformName' | 'choice'>): Value {
  return {
    ...facts,
    type,
    stable: true,
    get code(): string {
      throw invalid(`A ${type.name} can only be passed to a function.`);
    },
  };
}

export function keyValue(key: PartKey): string | Value {
  return typeof key === 'string' ? key : integer(key);
}

export function codeList(values: readonly Value[]): string {
  return values.map((value) => value.code).join(', ');
}

export function typeList(values: readonly { type: Type }[]): string {
  return values.map((value) => value.type.name).join(', ');
}

function literal(type: Type, scalars: readonly number[]): string {
  if (type.kind === 'basic' && type.components === 1) return scalarLiteral(type.scalar, scalars[0]);
  let end = 0;
  const parts = partsOfType(type).map(([, part]) => literal(part, scalars.slice(end, (end += part.components))));
  return `${type.wgsl}(${parts.join(', ')})`;
}

function scalarLiteral(scalar: Scalar, value: number): string {
  if (scalar === 'bool') return String(value !== 0);
  // WGSL reads a negative literal as a negation, and 2147483648i does not fit.
  if (scalar === 'int' && value === -(2 ** 31)) return `i32(${value})`;
  const short = Number(value.toPrecision(7));
  const text = `${scalar === 'float' && Math.fround(short) === value ? short : value}${scalar[0]}`;
  return value < 0 ? `(${text})` : text;
}
