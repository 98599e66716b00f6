import { invalid } from '../glsl-error.js';
import type { Scalar } from '../syntax/ast.js';
import { basic, sameType, type BasicType, type Type } from './types.js';
import { constant, folded, type Value } from './value.js';

/** An implicit conversion goes only towards the end of this list. */
const WIDENING: readonly Scalar[] = ['int', 'uint', 'float'];

export type BasicValue = Value & { readonly type: BasicType };

export function isBasic(value: Value): value is BasicValue {
  return value.type.kind === 'basic';
}

export function convertsTo(from: Type, to: Type): boolean {
  if (sameType(from, to)) return true;
  if (from.kind !== 'basic' || to.kind !== 'basic' || from.rows !== to.rows || from.columns !== to.columns)
    return false;
  return from.scalar !== 'bool' && WIDENING.indexOf(from.scalar) < WIDENING.indexOf(to.scalar);
}

/** The scalar that all of these convert to, unless they mix numbers and booleans. */
export function commonScalar(values: readonly BasicValue[]): Scalar | undefined {
  const scalars = values.map((value) => value.type.scalar);
  if (scalars.includes('bool')) return scalars.every((scalar) => scalar === 'bool') ? 'bool' : undefined;
  return WIDENING.findLast((scalar) => scalars.includes(scalar));
}

/** Makes one of GLSL's implicit conversions. */
export function convert(value: Value, type: Type): Value {
  if (!convertsTo(value.type, type)) throw invalid(`Expected ${type.name}, but this is ${value.type.name}.`);
  return type.kind === 'basic' ? cast(value, type.scalar) : value;
}

/** Changes the scalar of a scalar or vector. */
export function cast(value: Value, scalar: Scalar): Value {
  if (!isBasic(value) || value.type.scalar === scalar) return value;
  const type = basic(scalar, value.type.rows);
  return folded(type, value.constant) ?? { type, code: `${type.wgsl}(${value.code})`, stable: value.stable };
}

/** Changes the scalar, and repeats a scalar to fill a vector. */
export function spread(value: Value, scalar: Scalar, rows: number): Value {
  const converted = cast(value, scalar);
  if (value.type.components > 1 || rows === 1) return converted;
  const type = basic(scalar, rows);
  if (converted.constant) return constant(type, Array<number>(rows).fill(converted.constant[0]));
  return { type, code: `${type.wgsl}(${converted.code})`, stable: value.stable };
}
