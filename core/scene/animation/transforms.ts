import type { Vector3 } from '../../formats/mesh/mesh-data.js';
import type { Quaternion } from '../../formats/skeleton/skeleton-data.js';

/** A transform is a position, a scale and an orientation (w x y z), in that order. As in OGRE, none of them shears. */
export const TRANSFORM_FLOATS = 10;
export const SCALE = 3;
export const ORIENTATION = 6;

/** A skinning matrix is 3 rows of 4. */
export const MATRIX_FLOATS = 12;

export const IDENTITY_TRANSFORM: readonly number[] = [0, 0, 0, 1, 1, 1, 1, 0, 0, 0];

/** Normalises the orientation. All zeros mean no turn. */
export function packTransform(position: Vector3, scale: Vector3, orientation: Quaternion): number[] {
  const length = Math.hypot(...orientation);
  return [...position, ...scale, ...(length ? orientation.map((value) => value / length) : [1, 0, 0, 0])];
}

/** Inverts each of the three parts by itself, which is how OGRE takes a binding pose or a base keyframe away. */
export function invertParts(transforms: Float32Array): Float32Array {
  return transforms.map((value, at) => {
    const part = at % TRANSFORM_FLOATS;
    if (part >= SCALE && part < ORIENTATION) return value ? 1 / value : 1;
    return part === ORIENTATION ? value : -value;
  });
}

/** Multiplies the orientation of the transform at `at` by a quaternion on its right. */
export function turn(transforms: Float32Array, at: number, w: number, x: number, y: number, z: number): void {
  const tw = transforms[at + 6];
  const tx = transforms[at + 7];
  const ty = transforms[at + 8];
  const tz = transforms[at + 9];
  transforms[at + 6] = tw * w - tx * x - ty * y - tz * z;
  transforms[at + 7] = tw * x + tx * w + ty * z - tz * y;
  transforms[at + 8] = tw * y + ty * w + tz * x - tx * z;
  transforms[at + 9] = tw * z + tz * w + tx * y - ty * x;
}

/** Turns transforms that are relative to their parents into model space. `hierarchy` is pairs of bone and parent, parents first. */
export function deriveTransforms(pose: Float32Array, hierarchy: Uint16Array): void {
  for (let pair = 0; pair < hierarchy.length; pair += 2) {
    const at = hierarchy[pair] * TRANSFORM_FLOATS;
    const parent = hierarchy[pair + 1] * TRANSFORM_FLOATS;
    const w = pose[parent + 6];
    const x = pose[parent + 7];
    const y = pose[parent + 8];
    const z = pose[parent + 9];

    const px = pose[at] * pose[parent + 3];
    const py = pose[at + 1] * pose[parent + 4];
    const pz = pose[at + 2] * pose[parent + 5];
    const tx = 2 * (y * pz - z * py);
    const ty = 2 * (z * px - x * pz);
    const tz = 2 * (x * py - y * px);
    pose[at] = pose[parent] + px + w * tx + y * tz - z * ty;
    pose[at + 1] = pose[parent + 1] + py + w * ty + z * tx - x * tz;
    pose[at + 2] = pose[parent + 2] + pz + w * tz + x * ty - y * tx;

    pose[at + 3] *= pose[parent + 3];
    pose[at + 4] *= pose[parent + 4];
    pose[at + 5] *= pose[parent + 5];

    const lw = pose[at + 6];
    const lx = pose[at + 7];
    const ly = pose[at + 8];
    const lz = pose[at + 9];
    pose[at + 6] = w * lw - x * lx - y * ly - z * lz;
    pose[at + 7] = w * lx + x * lw + y * lz - z * ly;
    pose[at + 8] = w * ly + y * lw + z * lx - x * lz;
    pose[at + 9] = w * lz + z * lw + x * ly - y * lx;
  }
}

/** Writes, for each bone, the matrix that takes a vertex from the binding pose to `pose`. Both are in model space. */
export function writeSkinningMatrices(out: Float32Array, pose: Float32Array, inverseBinding: Float32Array): void {
  for (let at = 0, to = 0; at < pose.length; at += TRANSFORM_FLOATS, to += MATRIX_FLOATS) {
    const pw = pose[at + 6];
    const px = pose[at + 7];
    const py = pose[at + 8];
    const pz = pose[at + 9];
    const iw = inverseBinding[at + 6];
    const ix = inverseBinding[at + 7];
    const iy = inverseBinding[at + 8];
    const iz = inverseBinding[at + 9];
    const w = pw * iw - px * ix - py * iy - pz * iz;
    const x = pw * ix + px * iw + py * iz - pz * iy;
    const y = pw * iy + py * iw + pz * ix - px * iz;
    const z = pw * iz + pz * iw + px * iy - py * ix;

    const sx = pose[at + 3] * inverseBinding[at + 3];
    const sy = pose[at + 4] * inverseBinding[at + 4];
    const sz = pose[at + 5] * inverseBinding[at + 5];
    const m00 = (1 - 2 * (y * y + z * z)) * sx;
    const m01 = 2 * (x * y - w * z) * sy;
    const m02 = 2 * (x * z + w * y) * sz;
    const m10 = 2 * (x * y + w * z) * sx;
    const m11 = (1 - 2 * (x * x + z * z)) * sy;
    const m12 = 2 * (y * z - w * x) * sz;
    const m20 = 2 * (x * z - w * y) * sx;
    const m21 = 2 * (y * z + w * x) * sy;
    const m22 = (1 - 2 * (x * x + y * y)) * sz;

    const bx = inverseBinding[at];
    const by = inverseBinding[at + 1];
    const bz = inverseBinding[at + 2];
    out[to] = m00;
    out[to + 1] = m01;
    out[to + 2] = m02;
    out[to + 3] = pose[at] + m00 * bx + m01 * by + m02 * bz;
    out[to + 4] = m10;
    out[to + 5] = m11;
    out[to + 6] = m12;
    out[to + 7] = pose[at + 1] + m10 * bx + m11 * by + m12 * bz;
    out[to + 8] = m20;
    out[to + 9] = m21;
    out[to + 10] = m22;
    out[to + 11] = pose[at + 2] + m20 * bx + m21 * by + m22 * bz;
  }
}
