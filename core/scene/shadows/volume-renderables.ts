import { vec3 } from 'gl-matrix';
import { buildEdgeList, type EdgeGeometry } from '../../formats/mesh/edge-list.js';
import { deformPositions } from '../animation/deform.js';
import type { Light } from '../lights/light.js';
import { edgeGeometryOf } from './mesh-edges.js';
import { ShadowCaster } from './shadow-caster.js';

export type ShadowRenderableFlag = 'include_light_cap' | 'include_dark_cap';

/** The shadow volume of one submesh. */
export interface ShadowRenderable {
  /** x, y and z in the world of each vertex, and then of each once it is extruded. */
  readonly positions: Float32Array;
  /** Three for each triangle, anticlockwise from outside. */
  readonly indices: Uint32Array;
}

/** Each caster's last volume, with all that it was made from. */
const last = new WeakMap<ShadowCaster, { inputs: unknown[]; renderables: ShadowRenderable[] }>();

/** The volumes that the GPU extrudes as it draws, for those who want their triangles. */
export function volumeRenderables(
  caster: ShadowCaster,
  light: Light,
  distance: number,
  flags: readonly ShadowRenderableFlag[],
): ShadowRenderable[] {
  const { look } = caster;
  const parts = look?.levels[0] ?? [];
  const performer = look?.animated && caster.playbackIfAny?.performer;
  const buffers = parts.flatMap(({ vao }) => [vao, vao.indexBuffer, ...vao.vertexBuffers]);
  const inputs = [
    ...buffers.flatMap((buffer) => [buffer, buffer?.version]),
    ...caster.measureWorld(),
    ...light.as4DVector,
    ...flags,
    performer?.revision,
    distance,
  ];
  const kept = last.get(caster);
  if (kept?.inputs.length === inputs.length && inputs.every((input, i) => input === kept.inputs[i]))
    return [...kept.renderables];

  const isMirrored = caster.derivedScale.reduce((product, scale) => product * scale) < 0;
  const renderables = parts.map(({ vao, submesh }) => {
    const rigged = performer?.mesh.geometries[submesh];
    const geometry = edgeGeometryOf(vao, rigged?.skin);
    const posed = geometry.positions.slice();
    if (performer && rigged) deformPositions(rigged, performer.animator.posture, posed);
    const positions = new Float32Array(posed.length * 2);
    positions.set(caster.toWorld(posed));
    ShadowCaster.extrudeVertices(positions, posed.length / 3, light.as4DVector, distance);
    return { positions, indices: volumeIndices(geometry, positions, light, isMirrored, flags) };
  });
  last.set(caster, { inputs, renderables });
  return [...renderables];
}

function volumeIndices(
  geometry: EdgeGeometry,
  world: Float32Array,
  light: Light,
  isMirrored: boolean,
  flags: readonly ShadowRenderableFlag[],
): Uint32Array {
  const { triangles, edges } = buildEdgeList([geometry]);
  const [x, y, z, w] = light.as4DVector;
  const isLit = triangles.map(({ vertIndex }) => {
    const [a, b, c] = vertIndex.map((vertex) => world.subarray(vertex * 3, vertex * 3 + 3));
    const normal = vec3.cross([0, 0, 0], vec3.sub([0, 0, 0], b, a), vec3.sub([0, 0, 0], c, a));
    return vec3.dot(normal, vec3.scaleAndAdd([0, 0, 0], [x, y, z], a, -w)) * (isMirrored ? -1 : 1) > 0;
  });

  const far = geometry.positions.length / 3;
  const indices: number[] = [];
  for (const { triIndex, vertIndex, degenerate } of edges) {
    const isFirstLit = isLit[triIndex[0]];
    if (isFirstLit === (!degenerate && isLit[triIndex[1]])) continue;
    const [a, b] = isFirstLit ? vertIndex : vertIndex.toReversed();
    indices.push(b, a, a + far, a + far, b + far, b);
  }
  for (const { vertIndex } of triangles.filter((_, i) => isLit[i])) {
    if (flags.includes('include_light_cap')) indices.push(...vertIndex);
    if (flags.includes('include_dark_cap')) indices.push(...vertIndex.map((vertex) => vertex + far).reverse());
  }
  return Uint32Array.from(isMirrored ? indices.reverse() : indices);
}
