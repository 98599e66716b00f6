import { readPositions, vertexDataOf, type MeshData, type Vector3 } from './mesh-data.js';

/** The box and the radius about the origin that hold a mesh's finite positions. */
export function measureMesh(mesh: Pick<MeshData, 'submeshes'>): Pick<MeshData, 'bounds' | 'radius'> {
  const min: Vector3 = [Infinity, Infinity, Infinity];
  const max: Vector3 = [-Infinity, -Infinity, -Infinity];
  let radiusSquared = -1;
  for (const vertexData of vertexDataOf(mesh)) {
    const positions = readPositions(vertexData);
    for (let at = 0; at < positions.length; at += 3) {
      const squared = positions[at] ** 2 + positions[at + 1] ** 2 + positions[at + 2] ** 2;
      if (!Number.isFinite(squared)) continue;
      radiusSquared = Math.max(radiusSquared, squared);
      for (let axis = 0; axis < 3; axis++) {
        min[axis] = Math.min(min[axis], positions[at + axis]);
        max[axis] = Math.max(max[axis], positions[at + axis]);
      }
    }
  }
  if (radiusSquared < 0) return { bounds: { min: [0, 0, 0], max: [0, 0, 0] }, radius: 0 };
  return { bounds: { min, max }, radius: Math.sqrt(radiusSquared) };
}
