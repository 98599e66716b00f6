import { buildEdgeList, type EdgeGeometry, type EdgeList } from '../../formats/mesh/edge-list.js';
import type { VertexArrayObject } from '../../gpu/geometry/vertex-array-object.js';
import type { Mesh } from '../../resources/meshes/mesh.js';
import type { AnimatedMesh } from '../posing/animated-mesh.js';

const built = new WeakMap<Mesh, { version: number; edges: EdgeList }>();

/** A vertex array's triangles, with three numbers for each position. Points and lines have no triangles. */
export function edgeGeometryOf(vao: VertexArrayObject, skin?: EdgeGeometry['skin']): EdgeGeometry {
  const { data = [], components = 3 } = { ...vao.readAttribute('position') };
  const positions = new Float32Array((data.length / components) * 3).map((_, i) =>
    i % 3 < components ? data[Math.floor(i / 3) * components + (i % 3)] : 0,
  );
  return { positions, triangles: vao.readTriangles() ?? [], skin };
}

/** The file's edge list, or else one that is built and kept until the mesh's buffers are written to. */
export function edgeListOf(mesh: Mesh, animated: AnimatedMesh | undefined): EdgeList {
  if (mesh.data?.edgeList) return mesh.data.edgeList;
  const parts = mesh.submeshes.flatMap(({ vao }) => [vao, vao.indexBuffer, ...vao.vertexBuffers]);
  const version = parts.reduce((sum, part) => sum + (part?.version ?? 0), 0);
  const kept = built.get(mesh);
  if (kept?.version === version) return kept.edges;
  const edges = buildEdgeList(mesh.submeshes.map(({ vao }, i) => edgeGeometryOf(vao, animated?.geometries[i].skin)));
  built.set(mesh, { version, edges });
  return edges;
}
