import { GrowingBuffer } from '../buffers/growing-buffer.js';
import { cornersOf, pickCorners, toList } from './primitives.js';
import type { VertexArrayObject } from './vertex-array-object.js';
import {
  interleave,
  streamOf,
  wideLayout,
  type Column,
  type DrawableAttribute,
  type Stream,
} from './vertex-streams.js';

/**
 * - `flat`: the last corner of each primitive, whose colour OpenGL uses, comes first, where WebGPU looks for it.
 * - `wireframe`, `points`: the edges of the triangles, or the vertices.
 * - `point_quads`: 6 copies of each vertex, not indexed.
 * - `line_quads`: 6 vertices for each line or edge, at ends A, A, B, B, A, B, each with the position of its `other_end`.
 *
 * A mode that needs edges leaves points as they are.
 */
export type DrawMode = 'solid' | 'flat' | 'wireframe' | 'points' | 'point_quads' | 'line_quads';

/** All that a draw call needs. Skip it if `count` is 0: it may then have no buffers. */
export interface Drawable {
  /** Equal for equal layouts and topology. */
  readonly layoutKey: string;
  readonly attributes: readonly DrawableAttribute[];
  readonly strides: readonly number[];
  readonly buffers: readonly GPUBuffer[];
  readonly indexBuffer: GPUBuffer | null;
  readonly indexFormat: GPUIndexFormat;
  /** Always a list: strips and fans are converted. */
  readonly topology: GPUPrimitiveTopology;
  readonly first: number;
  readonly count: number;
  /** The triangles in the vertex array's range, whatever the mode makes of them. */
  readonly triangles: number;
}

/** Which vertices are drawn, and as what. */
interface Primitives extends Omit<Drawable, 'layoutKey' | 'attributes' | 'strides' | 'buffers'> {
  /** In the quad modes, the vertex behind each corner, and the one at its other end. */
  readonly order?: Uint32Array;
  readonly otherEnds?: Uint32Array;
}

const TOPOLOGIES = ['point-list', 'line-list', 'triangle-list'] as const;
const NOTHING: Primitives = {
  indexBuffer: null,
  indexFormat: 'uint32',
  topology: 'triangle-list',
  first: 0,
  count: 0,
  triangles: 0,
};

export const NO_DRAWABLE = assemble(NOTHING, []);

/** Keeps one mode of a vertex array ready to draw. */
export class DrawableCache {
  readonly #vao: VertexArrayObject;
  readonly #mode: DrawMode;
  /** Indices, or in the quad modes vertices. */
  readonly derived: GrowingBuffer;
  #device?: GPUDevice;
  #drawable?: Drawable;
  #primitives = NOTHING;
  #indexVersion = -1;
  #version = -1;

  constructor(vao: VertexArrayObject, mode: DrawMode) {
    this.#vao = vao;
    this.#mode = mode;
    this.derived = new GrowingBuffer(`${vao.name}, ${mode}`, GPUBufferUsage.INDEX | GPUBufferUsage.VERTEX);
  }

  get(device: GPUDevice): Drawable {
    // Versions only rise, so their sum changes when any of them does.
    const vao = this.#vao;
    const indexVersion = vao.version + (vao.indexBuffer?.version ?? 0);
    let version = indexVersion;
    for (const buffer of vao.vertexBuffers) version += buffer.version;
    if (this.#drawable && version === this.#version && device === this.#device) return this.#drawable;

    const isWhole = ![vao, vao.indexBuffer, ...vao.vertexBuffers].some((part) => part?.isDestroyed);
    if (!isWhole) this.#primitives = NOTHING;
    else if (indexVersion !== this.#indexVersion || device !== this.#device)
      this.#primitives = this.#findPrimitives(device);
    this.#drawable = assemble(this.#primitives, isWhole ? this.#findStreams(device) : []);
    this.#device = device;
    this.#version = version;
    this.#indexVersion = indexVersion;
    return this.#drawable;
  }

  #findPrimitives(device: GPUDevice): Primitives {
    const vao = this.#vao;
    const mode = this.#mode;
    const { operationType, indexBuffer, primitiveCount } = vao;
    let corners = cornersOf(operationType);
    const isUnchanged = mode === 'solid' || mode === 'points' || (mode === 'wireframe' && corners < 3);
    if (operationType.endsWith('list') && isUnchanged) {
      const count = primitiveCount - (primitiveCount % corners);
      return {
        indexBuffer: indexBuffer?.gpuBuffer(device) ?? null,
        indexFormat: indexBuffer?.indexType === '16bit' ? 'uint16' : 'uint32',
        topology: TOPOLOGIES[mode === 'points' ? 0 : corners - 1],
        first: vao.primitiveStart,
        count,
        triangles: corners === 3 ? count / 3 : 0,
      };
    }

    let list = toList(operationType, vao.readIndices());
    const base = { ...NOTHING, triangles: corners === 3 ? list.length / 3 : 0 };
    if (corners === 3 && (mode === 'wireframe' || mode === 'line_quads')) {
      list = pickCorners(list, 3, [0, 1, 1, 2, 2, 0]);
      corners = 2;
    }
    if (mode === 'point_quads') {
      const order = pickCorners(list, 1, [0, 0, 0, 0, 0, 0]);
      return { ...base, order, count: order.length };
    }
    if (mode === 'line_quads' && corners === 2) {
      const order = pickCorners(list, 2, [0, 0, 1, 1, 0, 1]);
      return { ...base, order, otherEnds: pickCorners(list, 2, [1, 1, 0, 0, 1, 0]), count: order.length };
    }
    if (mode === 'flat' && corners > 1) list = pickCorners(list, corners, corners === 3 ? [2, 0, 1] : [1, 0]);
    const topology = TOPOLOGIES[mode === 'points' ? 0 : corners - 1];
    return { ...base, topology, indexBuffer: this.derived.write(device, list), count: list.length };
  }

  #findStreams(device: GPUDevice): Stream[] {
    const { vertexBuffers, elements } = this.#vao;
    const { order, otherEnds } = this.#primitives;
    if (!order) {
      return vertexBuffers.map((buffer, slot) =>
        streamOf(
          device,
          buffer,
          elements.filter((element) => element.source === slot),
          slot,
        ),
      );
    }
    const columns: Column[] = elements.map((element) => ({ buffer: vertexBuffers[element.source], element, order }));
    const position = columns.find(({ element }) => element.semantic === 'position');
    if (position && otherEnds) columns.push({ ...position, semantic: 'other_end', order: otherEnds });
    return [{ ...wideLayout(columns, 0), buffer: this.derived.write(device, interleave(columns, order.length)) }];
  }
}

function assemble(primitives: Primitives, streams: readonly Stream[]): Drawable {
  const { indexBuffer, indexFormat, topology, first, count, triangles } = primitives;
  const attributes = streams.flatMap((stream) => stream.attributes);
  const strides = streams.map((stream) => stream.stride);
  const buffers = streams.map((stream) => stream.buffer);
  const layout = attributes.map(({ semantic, index, format, slot, offset }) => [semantic, index, format, slot, offset]);
  const layoutKey = [topology, strides, ...layout].join(' ');
  return { layoutKey, attributes, strides, buffers, indexBuffer, indexFormat, topology, first, count, triangles };
}
