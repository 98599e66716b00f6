import { invalid } from '../glsl-error.js';
import { partsOf } from './access.js';
import { compose } from './constructors.js';
import { cast, commonScalar, convert, convertsTo, isBasic, spread, type BasicValue } from './conversions.js';
import { foldBinary, foldUnary } from './folding.js';
import { basic, BOOL, isInteger, isMatrix, type BasicType, type Type } from './types.js';
import { constant, constantsOf, folded, type Value } from './value.js';
import type { Writer } from './writer.js';

export function unary(out: Writer, operator: string, operand: Value): Value {
  const { type } = operand;
  if (
    type.kind !== 'basic' ||
    (operator === '!') !== (type.scalar === 'bool') ||
    (operator === '~' && !isInteger(type))
  ) {
    throw invalid(`"${operator}" cannot be applied to ${type.name}.`);
  }
  const result = folded(
    type,
    operand.constant?.map((value) => foldUnary(operator, value)),
  );
  if (result) return result;
  if (operator === '+') return { type, code: operand.code };
  if (isMatrix(type)) return out.computed(type, `(${operand.code} * -1f)`);
  if (operator === '-' && type.scalar === 'uint') return out.computed(type, `(0u - ${operand.code})`);
  return out.computed(type, `(${operator}${operand.code})`);
}

/** Any operator but `&&`, `||` and the comma. */
export function binary(out: Writer, operator: string, left: Value, right: Value): Value {
  let result: Value | undefined;
  if (operator === '^^') result = equality(out, '!=', convert(left, BOOL), convert(right, BOOL));
  else if (operator === '==' || operator === '!=') result = equality(out, operator, left, right);
  else if (isBasic(left) && isBasic(right)) result = arithmetic(out, operator, left, right);
  if (!result) throw invalid(`"${operator}" cannot be applied to ${left.type.name} and ${right.type.name}.`);
  return result;
}

/** Applies an operator to each component of two scalars or vectors of one size. */
export function componentWise(out: Writer, operator: string, type: BasicType, left: Value, right: Value): Value {
  const scalar = isBasic(left) ? left.type.scalar : type.scalar;
  const constants = constantsOf([left, right]);
  const result = folded(
    type,
    constants?.[0].map((value, at) => foldBinary(operator, value, constants[1][at], scalar)),
  );
  if (result) return result;
  // WGSL also refuses these for a constant right side alone.
  const refused = /^(<<|>>)$/.test(operator) ? (value: number) => value > 31 : (value: number) => value === 0;
  const risky = /^(<<|>>|[/%])$/.test(operator) && right.constant?.some(refused);
  const [first, second] = out.atRunTime([left, risky ? out.let(right.type, right.code) : right]);
  return out.computed(type, `(${first.code} ${operator} ${second.code})`);
}

/** Applies an operator to each column of a matrix, and of a scalar or a matrix of the same size. */
export function columnWise(out: Writer, operator: string, type: BasicType, operands: readonly Value[]): Value {
  const [left, right] = operands.map((operand) => {
    const held = out.hold(operand);
    return isMatrix(held.type) ? partsOf(held) : Array<Value>(type.columns).fill(spread(held, 'float', type.rows));
  });
  const column = basic('float', type.rows);
  return compose(
    out,
    type,
    left.map((value, index) => componentWise(out, operator, column, value, right[index])),
  );
}

function arithmetic(out: Writer, operator: string, left: BasicValue, right: BasicValue): Value | undefined {
  const scalar = commonScalar([left, right]);
  if (scalar === undefined || scalar === 'bool') return undefined;
  if (scalar === 'float' && /^([%&|^]|<<|>>)$/.test(operator)) return undefined;
  const hasScalar = left.type.components === 1 || right.type.components === 1;
  const wider = left.type.components > 1 ? left.type : right.type;
  const comparison = /^[<>]=?$/.test(operator);
  if (comparison && wider.components > 1) return undefined;
  if (operator === '*' && !hasScalar && (isMatrix(left.type) || isMatrix(right.type))) return product(out, left, right);
  if (!hasScalar && (left.type.rows !== right.type.rows || left.type.columns !== right.type.columns)) return undefined;
  if (isMatrix(wider)) return columnWise(out, operator, wider, [left, right]);
  const shift = operator === '<<' || operator === '>>';
  const type = basic(shift ? left.type.scalar : scalar, wider.rows);
  const operands = [spread(left, type.scalar, type.rows), spread(right, shift ? 'uint' : scalar, type.rows)] as const;
  return componentWise(out, operator, comparison ? BOOL : type, ...operands);
}

/** The product of linear algebra. A vector is a row on the left and a column on the right. */
function product(out: Writer, left: BasicValue, right: BasicValue): Value | undefined {
  const [inner, rows] = isMatrix(left.type) ? [left.type.columns, left.type.rows] : [left.type.rows, 1];
  if (inner !== right.type.rows) return undefined;
  const type = rows === 1 ? basic('float', right.type.columns) : basic('float', rows, right.type.columns);
  const [first, second] = out.atRunTime([cast(left, 'float'), cast(right, 'float')]);
  return out.computed(type, `(${first.code} * ${second.code})`);
}

function equality(out: Writer, operator: string, left: Value, right: Value): Value | undefined {
  const type = convertsTo(left.type, right.type) ? right.type : left.type;
  if (!convertsTo(right.type, type) || type.opaque || type.kind === 'void') return undefined;
  const [first, second] = [convert(left, type), convert(right, type)];
  const constants = constantsOf([first, second]);
  const equal = constants
    ? constant(BOOL, [Number(constants[0].every((value, index) => value === constants[1][index]))])
    : out.computed(BOOL, equalityCode(out, type, first.code, second.code));
  return operator === '==' ? equal : unary(out, '!', equal);
}

/** WGSL compares only scalars and vectors. */
function equalityCode(out: Writer, type: Type, left: string, right: string): string {
  if (type.kind === 'basic' && type.columns === 1) return `${type.rows > 1 ? 'all' : ''}(${left} == ${right})`;
  const name = out.helper('equal', type.wgsl, () => {
    const differs = (part: Type, suffix: string): string =>
      `if !${equalityCode(out, part, `a${suffix}`, `b${suffix}`)} { return false; }`;
    const tests =
      type.kind === 'array'
        ? [`for (var i = 0; i < ${type.length}; i++) { ${differs(type.item, '[i]')} }`]
        : partsOf({ type, code: '' }).map((part) => differs(part.type, part.code));
    return `(a: ${type.wgsl}, b: ${type.wgsl}) -> bool { ${tests.join(' ')} return true; }`;
  });
  return `${name}(${left}, ${right})`;
}
