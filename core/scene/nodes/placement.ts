import { type mat3, quat, vec3 } from 'gl-matrix';

export type Vector3 = readonly [x: number, y: number, z: number];
export type Quaternion = readonly [w: number, x: number, y: number, z: number];

/**
 * A position, a scale and an orientation (w x y z), in that order. OGRE keeps the three apart rather than in a
 * matrix, so that a child's scale multiplies its parent's axis by axis and nothing shears.
 */
export type Placement = number[];

export const POSITION = 0;
export const SCALE = 3;
export const ORIENTATION = 6;

export const RADIANS_PER_DEGREE = Math.PI / 180;

export function createPlacement(): Placement {
  // The -0 makes the engine store doubles from the start, so that every placement has the same shape.
  const placement = [-0, 0, 0, 1, 1, 1, 1, 0, 0, 0];
  placement[0] = 0;
  return placement;
}

export const IDENTITY: Readonly<Placement> = createPlacement();

/** As `compose`, for the position alone. */
export function composePosition(out: Placement, parent: Readonly<Placement>, local: Readonly<Placement>): void {
  const w = parent[6];
  const x = parent[7];
  const y = parent[8];
  const z = parent[9];

  const px = local[0] * parent[3];
  const py = local[1] * parent[4];
  const pz = local[2] * parent[5];
  const tx = 2 * (y * pz - z * py);
  const ty = 2 * (z * px - x * pz);
  const tz = 2 * (x * py - y * px);
  out[0] = parent[0] + px + w * tx + y * tz - z * ty;
  out[1] = parent[1] + py + w * ty + z * tx - x * tz;
  out[2] = parent[2] + pz + w * tz + x * ty - y * tx;
}

/** Writes the place in the world of what stands at `local` in `parent`. `out` is neither of them. */
export function compose(out: Placement, parent: Readonly<Placement>, local: Readonly<Placement>): void {
  const w = parent[6];
  const x = parent[7];
  const y = parent[8];
  const z = parent[9];
  composePosition(out, parent, local);
  out[3] = parent[3] * local[3];
  out[4] = parent[4] * local[4];
  out[5] = parent[5] * local[5];

  out[6] = w * local[6] - x * local[7] - y * local[8] - z * local[9];
  out[7] = w * local[7] + x * local[6] + y * local[9] - z * local[8];
  out[8] = w * local[8] + y * local[6] + z * local[7] - x * local[9];
  out[9] = w * local[9] + z * local[6] + x * local[8] - y * local[7];
}

/** Sets the orientation from degrees: yaw about Y, then pitch about X, then roll about Z, each local. */
export function setRotation(out: Placement, pitch: number, yaw: number, roll: number): void {
  const half = RADIANS_PER_DEGREE / 2;
  const sx = Math.sin(pitch * half);
  const cx = Math.cos(pitch * half);
  const sy = Math.sin(yaw * half);
  const cy = Math.cos(yaw * half);
  const sz = Math.sin(roll * half);
  const cz = Math.cos(roll * half);
  out[6] = cy * cx * cz + sy * sx * sz;
  out[7] = cy * sx * cz + sy * cx * sz;
  out[8] = sy * cx * cz - cy * sx * sz;
  out[9] = cy * cx * sz - sy * sx * cz;
}

/** Sets the orientation, at unit length. All zeros mean no turn. */
export function setOrientation(out: Placement, orientation: ArrayLike<number>): void {
  const length = Math.hypot(orientation[0], orientation[1], orientation[2], orientation[3]);
  for (let i = 0; i < 4; i++) out[ORIENTATION + i] = length ? orientation[i] / length : IDENTITY[ORIENTATION + i];
}

/** Turns -Z towards `target`, with Y up. A target at the position itself changes nothing. */
export function aim(out: Placement, target: Vector3): void {
  const back: vec3 = [out[0] - target[0], out[1] - target[1], out[2] - target[2]];
  if (vec3.length(back) === 0) return;
  vec3.normalize(back, back);
  // Straight up or down, any right would do; +X keeps a map the usual way round.
  const right: vec3 = Math.hypot(back[0], back[2]) < 1e-9 ? [1, 0, 0] : [back[2], 0, -back[0]];
  vec3.normalize(right, right);
  const up = vec3.cross([0, 0, 0], back, right);
  const [x, y, z, w] = quat.fromMat3([0, 0, 0, 1], [...right, ...up, ...back] as mat3);
  setOrientation(out, [w, x, y, z]);
}

/** The orientation in gl-matrix's order: x y z w. */
export function quatOf(placement: Readonly<Placement>): quat {
  return [placement[7], placement[8], placement[9], placement[6]];
}

export function positionOf(placement: Readonly<Placement>): Vector3 {
  return [placement[0], placement[1], placement[2]];
}

/** A local direction in the world, at unit length. */
export function turnDirection(placement: Readonly<Placement>, direction: Vector3): Vector3 {
  const turned = vec3.transformQuat([0, 0, 0], direction, quatOf(placement));
  const [x, y, z] = vec3.normalize(turned, turned);
  return [x, y, z];
}

/** Writes three rows of four floats: the top of the 4 by 4 matrix. */
export function writeMatrix(out: Float32Array, at: number, placement: Readonly<Placement>): void {
  const sx = placement[3];
  const sy = placement[4];
  const sz = placement[5];
  const w = placement[6];
  const x = placement[7];
  const y = placement[8];
  const z = placement[9];
  out[at] = (1 - 2 * (y * y + z * z)) * sx;
  out[at + 1] = 2 * (x * y - w * z) * sy;
  out[at + 2] = 2 * (x * z + w * y) * sz;
  out[at + 3] = placement[0];
  out[at + 4] = 2 * (x * y + w * z) * sx;
  out[at + 5] = (1 - 2 * (x * x + z * z)) * sy;
  out[at + 6] = 2 * (y * z - w * x) * sz;
  out[at + 7] = placement[1];
  out[at + 8] = 2 * (x * z - w * y) * sx;
  out[at + 9] = 2 * (y * z + w * x) * sy;
  out[at + 10] = (1 - 2 * (x * x + y * y)) * sz;
  out[at + 11] = placement[2];
}
