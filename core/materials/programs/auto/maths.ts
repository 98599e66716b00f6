import { mat4, type ReadonlyMat4 } from 'gl-matrix';
import type { Numbers } from './auto-source.js';

export const IDENTITY: Numbers = [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1];

export const RADIANS_PER_DEGREE = Math.PI / 180;

export function product(a: ReadonlyMat4, b: ReadonlyMat4): mat4 {
  return mat4.multiply(IDENTITY.slice(), a, b);
}

/** The identity for a matrix that has no inverse. */
export function inverse(matrix: ReadonlyMat4): mat4 {
  const result = IDENTITY.slice();
  mat4.invert(result, matrix);
  return result;
}

/** A projection as the program's language has it: in GLSL, depth runs from -1 to 1. */
export function inClipSpace(matrix: ReadonlyMat4, isGlsl: boolean): ReadonlyMat4 {
  if (!isGlsl) return matrix;
  const result = IDENTITY.slice();
  for (let at = 0; at < 16; at++) result[at] = at % 4 === 2 ? 2 * matrix[at] - matrix[at + 1] : matrix[at];
  return result;
}

export function transformed(m: ReadonlyMat4, [x, y, z, w]: Numbers): number[] {
  return [0, 1, 2, 3].map((row) => m[row] * x + m[4 + row] * y + m[8 + row] * z + m[12 + row] * w);
}

export function dot(a: Numbers, b: Numbers): number {
  return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

export function cross(a: Numbers, b: Numbers): number[] {
  return [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];
}

/** x, y and z at unit length. */
export function normalised([x, y, z]: Numbers): number[] {
  const length = Math.hypot(x, y, z) || 1;
  return [x / length, y / length, z / length];
}

/** x, y and z of a matrix's column. */
export function columnOf(m: ReadonlyMat4, column: number): number[] {
  return [m[column * 4], m[column * 4 + 1], m[column * 4 + 2]];
}

export function modulated(a: Numbers, b: Numbers): number[] {
  return a.map((channel, i) => channel * b[i]);
}
