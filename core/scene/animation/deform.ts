import type { Posture } from './posture.js';
import type { RigGeometry } from './rig-geometry.js';
import { BONES_PER_VERTEX, type Skin } from './skin.js';
import { MATRIX_FLOATS } from './transforms.js';

/** Writes x, y and z of each vertex in a posture, in model space: what the GPU draws. */
export function deformPositions(geometry: RigGeometry, posture: Posture, out: Float32Array): void {
  out.set(geometry.positions);
  addTargets(geometry, posture, 'positions', out);
  if (geometry.skin) applySkin(geometry.skin, posture.matrices, 1, out);
}

/** Writes the unit normal of each vertex in a posture. Returns false, and writes nothing, if the geometry has none. */
export function deformNormals(geometry: RigGeometry, posture: Posture, out: Float32Array): boolean {
  const { normals } = geometry;
  if (!normals) return false;
  out.set(normals);
  addTargets(geometry, posture, 'normals', out);
  deformDirections(geometry, posture, out);
  return true;
}

/** Turns x, y and z of one direction for each vertex, such as its tangent, with the bones, and makes it of unit length. */
export function deformDirections(geometry: RigGeometry, posture: Posture, directions: Float32Array): void {
  if (geometry.skin) applySkin(geometry.skin, posture.matrices, 0, directions);
  for (let at = 0; at < geometry.positions.length; at += 3) {
    const length = Math.sqrt(directions[at] ** 2 + directions[at + 1] ** 2 + directions[at + 2] ** 2) || 1;
    directions[at] /= length;
    directions[at + 1] /= length;
    directions[at + 2] /= length;
  }
}

function addTargets(geometry: RigGeometry, posture: Posture, kind: 'positions' | 'normals', out: Float32Array): void {
  const { count, targets, weights } = posture.targetWeights(geometry);
  for (let slot = 0; slot < count; slot++) {
    const offsets = geometry.targets[targets[slot]][kind];
    if (!offsets) continue;
    const weight = weights[slot];
    for (let at = 0; at < offsets.length; at++) out[at] += offsets[at] * weight;
  }
}

/** `w` is 1 for points and 0 for directions. */
function applySkin({ bones, weights }: Skin, matrices: Float32Array, w: 0 | 1, vectors: Float32Array): void {
  for (let first = 0, at = 0; first < weights.length; first += BONES_PER_VERTEX, at += 3) {
    const x = vectors[at];
    const y = vectors[at + 1];
    const z = vectors[at + 2];
    let sumX = 0;
    let sumY = 0;
    let sumZ = 0;
    for (let slot = first; slot < first + BONES_PER_VERTEX && weights[slot]; slot++) {
      const m = bones[slot] * MATRIX_FLOATS;
      const weight = weights[slot];
      sumX += weight * (matrices[m] * x + matrices[m + 1] * y + matrices[m + 2] * z + matrices[m + 3] * w);
      sumY += weight * (matrices[m + 4] * x + matrices[m + 5] * y + matrices[m + 6] * z + matrices[m + 7] * w);
      sumZ += weight * (matrices[m + 8] * x + matrices[m + 9] * y + matrices[m + 10] * z + matrices[m + 11] * w);
    }
    vectors[at] = sumX;
    vectors[at + 1] = sumY;
    vectors[at + 2] = sumZ;
  }
}
