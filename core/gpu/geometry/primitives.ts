import type { Operation } from '../../formats/mesh/mesh-data.js';

export type OperationType = Operation;

/** The vertices that each primitive has. */
export function cornersOf(operation: OperationType): 1 | 2 | 3 {
  return operation === 'point_list' ? 1 : operation.startsWith('line') ? 2 : 3;
}

/** The numbers from `start`, in order. */
export function sequence(start: number, count: number): Uint32Array {
  return new Uint32Array(count).map((_, i) => start + i);
}

/**
 * The corners of each whole primitive in turn, wound as OpenGL winds them and with its provoking vertex last.
 * In a strip or fan, the highest value that an index can hold starts a new one.
 */
export function toList(operation: OperationType, indices: Uint16Array | Uint32Array): Uint32Array {
  const corners = cornersOf(operation);
  if (operation.endsWith('list'))
    return new Uint32Array(indices.subarray(0, indices.length - (indices.length % corners)));

  const restart = 2 ** (8 * indices.BYTES_PER_ELEMENT) - 1;
  const list = new Uint32Array(indices.length * corners);
  let length = 0;
  for (let i = 0, start = 0; i < indices.length; i++) {
    if (indices[i] === restart) start = i + 1;
    if (i - start < corners - 1) continue;
    if (operation === 'triangle_strip') {
      const odd = (i - start) % 2;
      list[length++] = indices[i - 2 + odd];
      list[length++] = indices[i - 1 - odd];
    } else {
      if (operation === 'triangle_fan') list[length++] = indices[start];
      list[length++] = indices[i - 1];
    }
    list[length++] = indices[i];
  }
  return list.subarray(0, length);
}

/** Rewrites each primitive of a list as the corners that `pattern` names. */
export function pickCorners(list: Uint32Array, corners: number, pattern: readonly number[]): Uint32Array {
  const picked = new Uint32Array((list.length / corners) * pattern.length);
  for (let first = 0, length = 0; first < list.length; first += corners) {
    for (const corner of pattern) picked[length++] = list[first + corner];
  }
  return picked;
}
