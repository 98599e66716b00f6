import { vec3 } from 'gl-matrix';
import type { BspData } from '../../formats/bsp/bsp-data.js';
import { buildLevelGeometry, LEVEL_VERTEX, type LevelGeometry } from '../../formats/bsp/geometry.js';
import { VertexBufferPacked } from '../../gpu/buffers/vertex-buffer-packed.js';
import { textureFromImage } from '../../gpu/textures/image-sources.js';
import { Texture } from '../../gpu/textures/texture.js';
import type { Vector3 } from '../nodes/placement.js';

const ELEMENTS = [
  { semantic: 'position', type: 'float3', offset: LEVEL_VERTEX.position },
  { semantic: 'normal', type: 'float3', offset: LEVEL_VERTEX.normal },
  { semantic: 'diffuse', type: 'ubyte4_norm', offset: LEVEL_VERTEX.colour },
  { semantic: 'texture_coordinates', type: 'float2', offset: LEVEL_VERTEX.textureCoords },
  { semantic: 'texture_coordinates', type: 'float2', offset: LEVEL_VERTEX.lightmapCoords },
] as const;

/** A map, ready to draw. */
export class LevelMesh {
  readonly bsp: BspData;
  readonly geometry: LevelGeometry;
  readonly vertices: VertexBufferPacked;
  readonly lightmap: Texture | undefined;
  /** The faces of each batch, in the order of their indices. */
  readonly batchFaces: readonly number[][];
  /** Four numbers a face: the plane of a flat one, and otherwise zeros. */
  readonly planes: Float32Array;
  readonly #floats: Float32Array;
  #positions: Float32Array | undefined;

  /** @throws FormatError */
  constructor(name: string, bsp: BspData) {
    this.bsp = bsp;
    const { vertices, indices, faces, batches, lightmapAtlas } = (this.geometry = buildLevelGeometry(bsp));
    this.vertices = new VertexBufferPacked({ name, elements: ELEMENTS, initialData: vertices, keepAsShadow: true });
    this.lightmap = lightmapAtlas ? textureFromImage(`${name}#lightmap`, lightmapAtlas, { mipmaps: 0 }) : undefined;
    this.#floats = new Float32Array(vertices.buffer);

    this.batchFaces = batches.map(() => []);
    this.planes = new Float32Array(faces.length * 4);
    for (const [face, { batch, firstIndex }] of faces.entries()) {
      if (batch < 0) continue;
      this.batchFaces[batch].push(face);
      const { type, normal } = bsp.faces[face];
      if (type === 'polygon') {
        this.planes.set([...normal, -vec3.dot(normal, this.positionOf(indices[firstIndex]))], face * 4);
      }
    }
  }

  /** Three floats a vertex. They are copied out for the first query that needs them. */
  get positions(): Float32Array {
    if (!this.#positions) {
      const count = this.vertices.numElements;
      this.#positions = new Float32Array(count * 3);
      for (let vertex = 0; vertex < count; vertex++) this.#positions.set(this.positionOf(vertex), vertex * 3);
    }
    return this.#positions;
  }

  positionOf(vertex: number): Vector3 {
    const at = (vertex * LEVEL_VERTEX.size + LEVEL_VERTEX.position) / 4;
    return [this.#floats[at], this.#floats[at + 1], this.#floats[at + 2]];
  }

  /** Drops the GPU objects. The next use makes them again. */
  release(): void {
    this.vertices.release();
    this.lightmap?.release();
  }
}
