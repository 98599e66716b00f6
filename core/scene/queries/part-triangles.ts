import type { VertexArrayObject } from '../../gpu/geometry/vertex-array-object.js';
import type { Part } from '../batches/look.js';
import type { Entity } from '../objects/entity.js';
import type { SceneGraph } from '../scene-graph.js';
import type { Triangles } from './triangles.js';

/** Decoded at the first query, and again after a write. */
const decoded = new WeakMap<VertexArrayObject, Triangles & { readonly versions: string }>();

/** The triangles of one part of an entity, in the mesh's space and in the present pose. */
export function trianglesOf(graph: SceneGraph, entity: Entity, { vao, submesh }: Part): Triangles {
  const versions = [vao, vao.indexBuffer, ...vao.vertexBuffers].map((resource) => resource?.version).join();
  let triangles = decoded.get(vao);
  if (triangles?.versions !== versions) decoded.set(vao, (triangles = { ...decode(vao), versions }));
  const performer = entity.playbackIfAny?.performer;
  const posed = performer && graph.poses?.positionsOf(performer, submesh);
  return posed ? { positions: posed, indices: triangles.indices } : triangles;
}

function decode(vao: VertexArrayObject): Triangles {
  const isGone = [vao, vao.indexBuffer, ...vao.vertexBuffers].some((resource) => resource?.isDestroyed);
  const attribute = isGone ? undefined : vao.readAttribute('position');
  if (!attribute) return { positions: [], indices: [] };
  const { data, components } = attribute;
  const coordinate = (at: number): number =>
    at % 3 < components ? data[Math.floor(at / 3) * components + (at % 3)] : 0;
  const positions =
    components === 3 ? data : new Float32Array((data.length / components) * 3).map((_, at) => coordinate(at));
  return { positions, indices: vao.readTriangles() ?? [] };
}
