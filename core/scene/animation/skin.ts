import type { VertexData } from '../../formats/mesh/mesh-data.js';

export const BONES_PER_VERTEX = 4;

/** Which matrices move each vertex, ready to be `uint16x4` and `float32x4` attributes. */
export interface Skin {
  /** Indices of skinning matrices, strongest first. */
  readonly bones: Uint16Array<ArrayBuffer>;
  /** Those of one vertex add up to 1. */
  readonly weights: Float32Array<ArrayBuffer>;
}

/**
 * Keeps the strongest assignments of each vertex. A vertex that has none gets the matrix after the bones',
 * which is always the identity. Handles that `boneIndices` lacks are added to `missing`.
 */
export function buildSkin(
  { vertexCount, boneAssignments }: VertexData,
  boneIndices: ReadonlyMap<number, number>,
  missing: Set<number>,
): Skin {
  const bones = new Uint16Array(vertexCount * BONES_PER_VERTEX);
  const weights = new Float32Array(vertexCount * BONES_PER_VERTEX);
  for (const { vertex, bone, weight } of boneAssignments) {
    const index = boneIndices.get(bone);
    if (index === undefined) {
      missing.add(bone);
      continue;
    }
    const first = vertex * BONES_PER_VERTEX;
    let slot = first + BONES_PER_VERTEX - 1;
    if (!(weight > weights[slot])) continue;
    for (; slot > first && weights[slot - 1] < weight; slot--) {
      weights[slot] = weights[slot - 1];
      bones[slot] = bones[slot - 1];
    }
    weights[slot] = weight;
    bones[slot] = index;
  }
  for (let first = 0; first < weights.length; first += BONES_PER_VERTEX) {
    const sum = weights[first] + weights[first + 1] + weights[first + 2] + weights[first + 3];
    if (sum) {
      for (let slot = first; slot < first + BONES_PER_VERTEX; slot++) weights[slot] /= sum;
    } else {
      bones[first] = boneIndices.size;
      weights[first] = 1;
    }
  }
  return { bones, weights };
}
