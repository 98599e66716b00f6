import type { ProgramParameter } from '../../formats/program-interface.js';

/** How a list of numbers divides into items. A vector is one row. */
export interface ValueShape {
  readonly rows: number;
  readonly columns: number;
  readonly byColumns: boolean;
}

/** Plain numbers, which fill whatever they are given to. */
export const SCALARS: ValueShape = { rows: 1, columns: 1, byColumns: false };
export const VECTORS: ValueShape = { rows: 1, columns: 4, byColumns: false };
export const MATRIX_BY_ROWS: ValueShape = { rows: 4, columns: 4, byColumns: false };
export const MATRIX_BY_COLUMNS: ValueShape = { rows: 4, columns: 4, byColumns: true };

/** The shape of a script's type, such as `float4` or `matrix3x4`. */
export function shapeOfType(type: string): ValueShape {
  const match = /^matrix(\d)x(\d)$/.exec(type);
  return match ? { rows: Number(match[1]), columns: Number(match[2]), byColumns: false } : SCALARS;
}

/**
 * Where numbers of some shape go in a parameter's block, from one of its items on. The result holds pairs: the index
 * of a word in the block, and that of the number that belongs there. `transposes` is `column_major_matrices false`.
 */
export function placesOf(
  parameter: ProgramParameter,
  firstItem: number,
  given: ValueShape,
  transposes = false,
): number[] {
  const { rows, columns, offset, arrayStride, columnStride, arrayLength } = parameter;
  const indexOf = columns > 1 ? intoMatrices(parameter, given, transposes) : intoVectors(parameter, given);
  const places: number[] = [];
  for (let item = firstItem; item < arrayLength; item++) {
    for (let column = 0; column < columns; column++) {
      for (let row = 0; row < rows; row++) {
        const index = indexOf(item - firstItem, row, column);
        if (index >= 0) places.push((offset + item * arrayStride + column * columnStride) / 4 + row, index);
      }
    }
  }
  return places;
}

/** Gives -1 where the value has nothing. */
type IndexOf = (item: number, row: number, column: number) => number;

function indexIn({ rows, columns, byColumns }: ValueShape, item: number, row: number, column: number): number {
  if (row >= rows || column >= columns) return -1;
  return item * rows * columns + (byColumns ? column * rows + row : row * columns + column);
}

function intoMatrices({ rows, columns }: ProgramParameter, given: ValueShape, transposes: boolean): IndexOf {
  const shape = given.rows > 1 ? given : { rows, columns, byColumns: given.byColumns };
  // Three rows of four fit a `mat3x4` only as its columns, to be used as `v * m`.
  const isOblong = shape.rows !== shape.columns;
  const swaps = isOblong ? shape.rows === columns && shape.columns === rows : transposes;
  return (item, row, column) => (swaps ? indexIn(shape, item, column, row) : indexIn(shape, item, row, column));
}

/** Each vector takes one row of the value. Rows that are too short are packed. */
function intoVectors({ rows: size }: ProgramParameter, given: ValueShape): IndexOf {
  if (given.columns < size) return (item, component) => item * size + component;
  return (item, component) => indexIn(given, Math.floor(item / given.rows), item % given.rows, component);
}
