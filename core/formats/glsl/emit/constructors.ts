import { invalid } from '../glsl-error.js';
import { partsOf, scalarsOf } from './access.js';
import { cast, convert, isBasic, spread } from './conversions.js';
import { FLOAT, isMatrix, partsOfType, sameType, type BasicType, type Type } from './types.js';
import { codeList, constant, constantsOf, typeList, type Value } from './value.js';
import type { Writer } from './writer.js';

export function construct(out: Writer, type: Type, args: readonly Value[]): Value {
  if (type.kind === 'basic') return constructBasic(out, type, args);
  const parts = partsOfType(type);
  if (type.opaque || type.kind === 'void' || parts.length !== args.length) throw cannotMake(type, args);
  return compose(
    out,
    type,
    args.map((arg, index) => convert(arg, parts[index][1])),
  );
}

/** Puts together values that already have the right types. */
export function compose(out: Writer, type: Type, parts: readonly Value[]): Value {
  out.spend(type.components);
  const constants = constantsOf(parts);
  return constants ? constant(type, constants.flat()) : out.computed(type, `${type.wgsl}(${codeList(parts)})`);
}

function constructBasic(out: Writer, type: BasicType, args: readonly Value[]): Value {
  const given = args.reduce((sum, arg) => sum + arg.type.components, 0);
  if (given === 0 || !args.every(isBasic)) throw cannotMake(type, args);
  const [first] = args;
  if (args.length === 1 && sameType(first.type, type)) return first;
  if (isMatrix(type) && args.length === 1 && (given === 1 || isMatrix(first.type))) return resize(out, type, first);
  if (given === 1) return spread(first, type.scalar, type.rows);
  const beforeLast = given - args[args.length - 1].type.components;
  if (given < type.components || beforeLast >= type.components) throw cannotMake(type, args);
  if (given === type.components && !isMatrix(type) && !args.some((arg) => isMatrix(arg.type))) {
    return compose(
      out,
      type,
      args.map((arg) => cast(arg, type.scalar)),
    );
  }
  const scalars = args.flatMap((arg) => scalarsOf(arg.type.components > 1 ? out.hold(arg) : arg));
  return compose(
    out,
    type,
    scalars.slice(0, type.components).map((scalar) => cast(scalar, type.scalar)),
  );
}

/** A matrix from a scalar, which fills its diagonal, or from another matrix, which the identity extends. */
function resize(out: Writer, type: BasicType, source: Value): Value {
  const held = out.hold(source);
  const columns = isMatrix(source.type) ? partsOf(held).map(partsOf) : [];
  const diagonal = isMatrix(source.type) ? constant(FLOAT, [1]) : cast(held, 'float');
  const scalars = Array.from({ length: type.components }, (_, index) => {
    const column = Math.floor(index / type.rows);
    const row = index % type.rows;
    return columns.at(column)?.at(row) ?? (column === row ? diagonal : constant(FLOAT, [0]));
  });
  return compose(out, type, scalars);
}

function cannotMake(type: Type, args: readonly Value[]): Error {
  return invalid(`${type.name} cannot be made from (${typeList(args)}).`);
}
