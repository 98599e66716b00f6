import type { mat4 } from 'gl-matrix';
import type { Vector3 } from './nodes/placement.js';

/** All that decides which objects one view shows, and at what level of detail. */
export interface Viewpoint {
  readonly eye: Vector3;
  /** Six planes of four numbers, with normals of unit length that point inwards. */
  readonly planes: readonly number[];
  readonly projection: mat4;
  /** In pixels. */
  readonly width: number;
  readonly height: number;
  readonly lodBias: number;
  readonly visibilityMask: number;
  readonly skies: boolean;
}

/** The planes of the volume that a matrix with depth from 0 to 1 shows: left, right, bottom, top, near, far. */
export function frustumPlanes(m: mat4): number[] {
  const planes: number[] = [];
  // Each plane is a multiple of the matrix's last row, plus or minus another row.
  const add = (last: number, row: number, sign: number): void => {
    const at = (column: number): number => last * m[column * 4 + 3] + sign * m[column * 4 + row];
    const length = Math.hypot(at(0), at(1), at(2)) || 1;
    planes.push(at(0) / length, at(1) / length, at(2) / length, at(3) / length);
  };
  add(1, 0, 1);
  add(1, 0, -1);
  add(1, 1, 1);
  add(1, 1, -1);
  add(0, 2, 1);
  add(1, 2, -1);
  return planes;
}
