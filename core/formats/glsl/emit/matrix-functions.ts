import { partsOf } from './access.js';
import { compose } from './constructors.js';
import { cast, type BasicValue } from './conversions.js';
import { binary, columnWise } from './operators.js';
import { basic, FLOAT, isMatrix, sameType, type BasicType } from './types.js';
import type { Value } from './value.js';
import type { Writer } from './writer.js';

export function callMatrixFunction(out: Writer, name: string, args: readonly BasicValue[]): Value | undefined {
  const { type } = args[0];
  if (args.length === 2) {
    if (name === 'matrixCompMult' && sameType(type, args[1].type)) return columnWise(out, '*', type, args);
    if (name !== 'outerProduct' || args.some((arg) => isMatrix(arg.type) || arg.type.rows === 1)) return undefined;
    const [column, row] = args.map((arg) => out.hold(cast(arg, 'float')));
    const columns = partsOf(row).map((scale) => binary(out, '*', column, scale));
    return compose(out, basic('float', type.rows, columns.length), columns);
  }
  if (args.length !== 1) return undefined;
  const applied = (result: BasicType, wgslName: string): Value =>
    out.computed(result, `${wgslName}(${out.atRunTime(args)[0].code})`);
  if (name === 'transpose') return applied(basic('float', type.columns, type.rows), name);
  if (type.rows !== type.columns) return undefined;
  if (name === 'determinant') return applied(FLOAT, name);
  return name === 'inverse'
    ? applied(
        type,
        out.helper(name, type.wgsl, () => defineInverse(type)),
      )
    : undefined;
}

/** The transposed cofactors, over the determinant. */
function defineInverse({ rows: size, wgsl }: BasicType): string {
  const indices = Array.from({ length: size }, (_, index) => index);
  const without = (skipped: number): number[] => indices.filter((index) => index !== skipped);
  const cofactor = (column: number, row: number): string => {
    const minor = without(column).flatMap((i) => without(row).map((j) => `m[${i}][${j}]`));
    const determinant = size === 2 ? minor[0] : `determinant(mat${size - 1}x${size - 1}f(${minor.join(', ')}))`;
    return (column + row) % 2 ? `-${determinant}` : determinant;
  };
  const adjugate = indices.flatMap((column) => indices.map((row) => cofactor(row, column)));
  return `(m: ${wgsl}) -> ${wgsl} { return ${wgsl}(${adjugate.join(', ')}) * (1 / determinant(m)); }`;
}
