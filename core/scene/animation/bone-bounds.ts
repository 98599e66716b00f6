import type { RigGeometry } from './rig-geometry.js';
import { BONES_PER_VERTEX } from './skin.js';
import type { TargetWeights } from './target-weights.js';
import { MATRIX_FLOATS } from './transforms.js';

/** How far the vertex targets can move any vertex: the lowest x, y and z, then the highest. */
const reach = new Float64Array(6);

/**
 * A box for each skinning matrix, around the vertices that it moves. A skinned vertex is an average of where its
 * bones would take it, so the moved boxes hold it in any pose.
 */
export class BoneBounds {
  readonly #geometries: readonly RigGeometry[];
  /** The matrices that move any vertex. */
  readonly #matrices: Uint16Array;
  /** For each of them, a centre and a half size. */
  readonly #boxes: Float32Array;

  constructor(geometries: readonly RigGeometry[], boneCount: number) {
    this.#geometries = geometries;
    const corners = new Float32Array((boneCount + 1) * 6).map((_, at) => (at % 6 < 3 ? Infinity : -Infinity));
    for (const { positions, skin } of geometries) {
      for (let at = 0, first = 0; at < positions.length; at += 3, first += BONES_PER_VERTEX) {
        if (!Number.isFinite(positions[at] + positions[at + 1] + positions[at + 2])) continue;
        if (!skin) include(corners, boneCount, positions, at);
        for (let slot = first; skin && slot < first + BONES_PER_VERTEX && skin.weights[slot]; slot++) {
          include(corners, skin.bones[slot], positions, at);
        }
      }
    }
    this.#matrices = new Uint16Array(boneCount + 1)
      .map((_, matrix) => matrix)
      .filter((matrix) => corners[matrix * 6] < Infinity);
    this.#boxes = new Float32Array(this.#matrices.length * 6).map((_, at) => {
      const low = this.#matrices[Math.floor(at / 6)] * 6 + (at % 3);
      return (corners[low + 3] + (at % 6 < 3 ? corners[low] : -corners[low])) / 2;
    });
  }

  /** Writes the lowest x, y and z of the posed mesh, then the highest. */
  pose(out: Float32Array, matrices: Float32Array, targetWeights: readonly TargetWeights[]): void {
    const boxes = this.#boxes;
    const used = this.#matrices;
    if (!used.length) return;
    this.#measureReach(targetWeights);
    const shiftX = (reach[3] + reach[0]) / 2;
    const shiftY = (reach[4] + reach[1]) / 2;
    const shiftZ = (reach[5] + reach[2]) / 2;
    const growX = reach[3] - shiftX;
    const growY = reach[4] - shiftY;
    const growZ = reach[5] - shiftZ;

    for (let axis = 0; axis < 3; axis++) {
      let low = Infinity;
      let high = -Infinity;
      for (let index = 0, box = 0; index < used.length; index++, box += 6) {
        const row = used[index] * MATRIX_FLOATS + axis * 4;
        const x = matrices[row];
        const y = matrices[row + 1];
        const z = matrices[row + 2];
        const centre =
          x * (boxes[box] + shiftX) + y * (boxes[box + 1] + shiftY) + z * (boxes[box + 2] + shiftZ) + matrices[row + 3];
        const half =
          Math.abs(x) * (boxes[box + 3] + growX) +
          Math.abs(y) * (boxes[box + 4] + growY) +
          Math.abs(z) * (boxes[box + 5] + growZ);
        if (centre - half < low) low = centre - half;
        if (centre + half > high) high = centre + half;
      }
      out[axis] = low;
      out[axis + 3] = high;
    }
  }

  #measureReach(targetWeights: readonly TargetWeights[]): void {
    for (let at = 0; at < 6; at++) reach[at] = 0;
    for (let geometry = 0; geometry < targetWeights.length; geometry++) {
      const { count, targets, weights } = targetWeights[geometry];
      for (let axis = 0; count && axis < 3; axis++) {
        let low = 0;
        let high = 0;
        for (let slot = 0; slot < count; slot++) {
          const { range } = this.#geometries[geometry].targets[targets[slot]];
          low += Math.min(range[axis] * weights[slot], range[axis + 3] * weights[slot]);
          high += Math.max(range[axis] * weights[slot], range[axis + 3] * weights[slot]);
        }
        reach[axis] = Math.min(reach[axis], low);
        reach[axis + 3] = Math.max(reach[axis + 3], high);
      }
    }
  }
}

function include(corners: Float32Array, box: number, positions: Float32Array, at: number): void {
  for (let axis = 0, low = box * 6; axis < 3; axis++, low++) {
    corners[low] = Math.min(corners[low], positions[at + axis]);
    corners[low + 3] = Math.max(corners[low + 3], positions[at + axis]);
  }
}
