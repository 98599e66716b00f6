import { vec3 } from 'gl-matrix';

export const TURN = 2 * Math.PI;

export const mix = (from, to, share) => from.map((part, i) => part + (to[i] - part) * share);

/** 0 at `from` and before, 1 at `to` and beyond, and smooth between. */
export function ramp(from, to, value) {
  const share = Math.min(Math.max((value - from) / (to - from), 0), 1);
  return share * share * (3 - 2 * share);
}

/** A grid of vertices over `pointAt(u, v)`. Seen from its front, u runs to the right and v down, from 0 to 1. */
export function surface(columns, rows, pointAt) {
  const step = 1e-3;
  const vertices = [];
  const indices = [];
  for (let row = 0; row <= rows; row++) {
    for (let column = 0; column <= columns; column++) {
      const [u, v] = [column / columns, row / rows];
      // A pole has no width, so its normal is taken just beside it.
      const near = Math.min(Math.max(v, 2 * step), 1 - 2 * step);
      const right = vec3.sub([], pointAt(u + step, near), pointAt(u - step, near));
      const up = vec3.sub([], pointAt(u, near - step), pointAt(u, near + step));
      vertices.push({ position: pointAt(u, v), normal: vec3.normalize([], vec3.cross([], right, up)), uvs: [[u, v]] });
      const corner = row * (columns + 1) + column;
      const below = corner + columns + 1;
      if (row < rows && column < columns) indices.push(corner, below, corner + 1, corner + 1, below, below + 1);
    }
  }
  return { vertices, indices };
}

/** The point at `u` of a turn about Y, where a half is towards +Z. */
export const around = (u, radius, y) => [-Math.sin(u * TURN) * radius, y, -Math.cos(u * TURN) * radius];
