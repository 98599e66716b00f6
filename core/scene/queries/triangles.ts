import { vec3 } from 'gl-matrix';
import type { Vector3 } from '../nodes/placement.js';

/** Three floats for each vertex, and three vertex numbers for each triangle. */
export interface Triangles {
  readonly positions: ArrayLike<number>;
  readonly indices: ArrayLike<number>;
}

export interface TriangleHit {
  /** In lengths of the ray's direction. */
  readonly distance: number;
  readonly triangle: number;
  /** Of any length, on the side that the ray came from. */
  readonly normal: Vector3;
}

/** Which faces a ray passes through: 1 for those that it sees clockwise, -1 for the others, and 0 for none. */
export type Culling = number;

/** Triangles overlap by this much of their size, so that rounding opens no crack along a shared edge. */
const OVERLAP = 1e-7;

/** The nearest triangle along a ray, by Möller and Trumbore's test. */
export function nearestTriangle(
  { positions, indices }: Triangles,
  [ox, oy, oz]: Readonly<vec3>,
  [dx, dy, dz]: Readonly<vec3>,
  maxDistance: number,
  culling: Culling,
): TriangleHit | null {
  let nearest: TriangleHit | null = null;
  for (let at = 0; at < indices.length; at += 3) {
    const a = indices[at] * 3;
    const b = indices[at + 1] * 3;
    const c = indices[at + 2] * 3;
    // The edges from a to b and from a to c, and the way from a to the origin.
    const bx = positions[b] - positions[a];
    const by = positions[b + 1] - positions[a + 1];
    const bz = positions[b + 2] - positions[a + 2];
    const cx = positions[c] - positions[a];
    const cy = positions[c + 1] - positions[a + 1];
    const cz = positions[c + 2] - positions[a + 2];
    const sx = ox - positions[a];
    const sy = oy - positions[a + 1];
    const sz = oz - positions[a + 2];

    const px = dy * cz - dz * cy;
    const py = dz * cx - dx * cz;
    const pz = dx * cy - dy * cx;
    const facing = bx * px + by * py + bz * pz;
    const u = (sx * px + sy * py + sz * pz) / facing;
    // Written so that NaN, from a triangle with no area or a vertex that is not there, is a miss.
    if (!(u >= -OVERLAP && u <= 1 + OVERLAP) || facing * culling < 0) continue;

    const qx = sy * bz - sz * by;
    const qy = sz * bx - sx * bz;
    const qz = sx * by - sy * bx;
    const v = (dx * qx + dy * qy + dz * qz) / facing;
    const distance = (cx * qx + cy * qy + cz * qz) / facing;
    if (!(v >= -OVERLAP && u + v <= 1 + OVERLAP && distance >= 0 && distance <= maxDistance)) continue;

    maxDistance = distance;
    const [x, y, z] = vec3.cross([0, 0, 0], [bx, by, bz], [cx, cy, cz]);
    nearest = { distance, triangle: at / 3, normal: facing > 0 ? [x, y, z] : [-x, -y, -z] };
  }
  return nearest;
}
