import { buildEdgeList } from '../../formats/mesh/edge-list.js';
import { GrowingBuffer } from '../../gpu/buffers/growing-buffer.js';
import type { Drawable } from '../../gpu/geometry/drawable.js';
import type { VertexArrayObject } from '../../gpu/geometry/vertex-array-object.js';
import { VERTEX_NUMBER_INDEX } from '../../materials/wgsl/deformation.js';
import { edgeGeometryOf } from '../../scene/shadows/mesh-edges.js';
import { volumeLayout, type VolumeShape } from './volume-shader.js';

/** A vertex array's triangles and edges on the GPU. */
export interface Volume extends VolumeShape {
  readonly group: GPUBindGroup;
  readonly faces: number;
  readonly edges: number;
}

/** The records that `volumeShader` reads. They do not depend on any light or pose. */
function encode(vao: VertexArrayObject, isDeformed: boolean): Omit<Volume, 'group'> & { data: Float32Array } {
  const read = (semantic: 'blend_weights' | 'blend_indices', index = 0): Float32Array | undefined =>
    isDeformed ? vao.readAttribute(semantic, index)?.data : undefined;
  const [weights, bones] = [read('blend_weights'), read('blend_indices')];
  const numbers = read('blend_weights', VERTEX_NUMBER_INDEX);
  const skin = weights && bones && { weights, bones };
  const geometry = edgeGeometryOf(vao, skin);
  const { triangles, edges } = buildEdgeList([geometry]);

  // One vertex stands for all that are joined to it, so that no morph can tear the volume open.
  const vertices: number[] = [];
  for (const { vertIndex, sharedVertIndex } of triangles) {
    sharedVertIndex.forEach((shared, corner) => (vertices[shared] ??= vertIndex[corner]));
  }
  const firstVertex = 1 + triangles.length + edges.length;
  const stride = skin ? 3 : 1;
  const recordOf = (shared: number): number => firstVertex + shared * stride;
  const data = new Float32Array(recordOf(vertices.length) * 4);

  data[0] = triangles.length;
  data[1] = edges.length;
  triangles.forEach(({ sharedVertIndex }, i) => {
    data.set(sharedVertIndex.map(recordOf), (1 + i) * 4);
  });
  edges.forEach(({ sharedVertIndex: ends, triIndex, degenerate }, i) => {
    const [first, second] = triIndex.map((triangle) =>
      recordOf(triangles[triangle].sharedVertIndex.find((shared) => !ends.includes(shared)) ?? 0),
    );
    data.set([...ends.map(recordOf), first, degenerate ? 0 : second], (1 + triangles.length + i) * 4);
  });
  vertices.forEach((vertex, shared) => {
    const at = recordOf(shared) * 4;
    data.set(geometry.positions.subarray(vertex * 3, vertex * 3 + 3), at);
    data[at + 3] = numbers?.[vertex] ?? 0;
    if (!skin) return;
    data.set(skin.weights.subarray(vertex * 4, vertex * 4 + 4), at + 4);
    data.set(skin.bones.subarray(vertex * 4, vertex * 4 + 4), at + 8);
  });
  return { data, faces: triangles.length, edges: edges.length, isSkinned: !!skin, isMorphed: !!numbers };
}

/** Keeps the volume of one vertex array. It is built again only when the array's buffers are written to. */
export class VolumeGeometry {
  readonly #vao: VertexArrayObject;
  readonly #buffer: GrowingBuffer;
  #built: { from: Drawable; volume: Volume } | undefined;

  constructor(vao: VertexArrayObject) {
    this.#vao = vao;
    this.#buffer = new GrowingBuffer(`${vao.name}, shadow volume`, GPUBufferUsage.STORAGE);
  }

  /** Undefined if there are no triangles. */
  on(device: GPUDevice, isDeformed: boolean): Volume | undefined {
    const from = this.#vao.drawable(device, 'solid');
    if (!from.triangles) return undefined;
    if (this.#built?.from !== from) {
      const { data, ...shape } = encode(this.#vao, isDeformed);
      const entries = [{ binding: 0, resource: { buffer: this.#buffer.write(device, data) } }];
      const group = device.createBindGroup({ label: this.#buffer.name, layout: volumeLayout(device), entries });
      this.#built = { from, volume: { ...shape, group } };
    }
    return this.#built.volume;
  }

  release(): void {
    this.#buffer.release();
  }
}
