import { vec3 } from 'gl-matrix';
import { FormatError } from '../format-error.js';
import type { DecodedImage } from '../images/image.js';
import {
  SURFACE_NODRAW,
  SURFACE_SKY,
  type BspData,
  type BspFace,
  type BspVector,
  type BspVertices,
} from './bsp-data.js';
import { findShownModels } from './entities.js';
import { BRIGHTENED, LightmapAtlas } from './lightmaps.js';
import { Patch } from './patches.js';

/** The most vertices, once patches are tessellated. */
export const MAX_LEVEL_VERTICES = 2 ** 22;

/** In bytes. Positions and normals are three floats, coordinates two, and the colour is four bytes, red first. */
export const LEVEL_VERTEX = { position: 0, normal: 12, colour: 24, textureCoords: 28, lightmapCoords: 36, size: 44 };

/** The faces that share a material. Their indices are one run. */
export interface LevelBatch {
  readonly shader: string;
  readonly isLightmapped: boolean;
  readonly firstIndex: number;
  readonly indexCount: number;
}

export interface LevelFace {
  /** An index into `batches`, or -1 for a face that is never drawn. */
  readonly batch: number;
  readonly firstIndex: number;
  readonly indexCount: number;
}

export interface LevelGeometry {
  /** Laid out as `LEVEL_VERTEX` says. */
  readonly vertices: Uint8Array;
  /** Anticlockwise triangles. */
  readonly indices: Uint32Array;
  /** One for each of the map's faces. */
  readonly faces: readonly LevelFace[];
  readonly batches: readonly LevelBatch[];
  /** All lightmaps, brightened; null if the map has none. */
  readonly lightmapAtlas: DecodedImage | null;
  /** The shaders of the faces that are left open for the sky. */
  readonly skyShaders: readonly string[];
}

/**
 * Turns a map's faces into one array of vertices and one of indices.
 * @throws FormatError if its patches come to more than `MAX_LEVEL_VERTICES`.
 */
export function buildLevelGeometry(bsp: BspData): LevelGeometry {
  const groups = new Map<string, { number: number; patch: Patch | undefined }[]>();
  const skyShaders = new Set<string>();
  let [vertexCount, indexCount] = [0, 0];
  for (const [number, face] of bsp.faces.entries()) {
    const { name, surfaceFlags } = bsp.shaders[face.shader];
    if (surfaceFlags & SURFACE_SKY) skyShaders.add(name);
    if (surfaceFlags & (SURFACE_SKY | SURFACE_NODRAW) || !(face.indexCount || face.patchSize[0])) continue;
    const patch = face.type === 'patch' ? new Patch(face, bsp.vertices) : undefined;
    vertexCount += (patch ?? face).vertexCount;
    indexCount += (patch ?? face).indexCount;
    if (vertexCount > MAX_LEVEL_VERTICES) {
      throw new FormatError(`The map's faces and patches pass the limit of ${MAX_LEVEL_VERTICES} vertices`);
    }
    const key = `${face.lightmap < 0 ? '-' : '+'}${name.toLowerCase()}`;
    const group = groups.get(key) ?? [];
    group.push({ number, patch });
    groups.set(key, group);
  }

  const atlas = bsp.lightmaps.length > 0 ? new LightmapAtlas(bsp.lightmaps) : undefined;
  const writer = new VertexWriter(vertexCount, bsp.vertices, atlas);
  const indices = new Uint32Array(indexCount);
  const faces = new Array<LevelFace>(bsp.faces.length).fill({ batch: -1, firstIndex: 0, indexCount: 0 });
  const batches: LevelBatch[] = [];
  const offsets = new Array<BspVector | undefined>(bsp.faces.length);
  for (const [{ firstFace, faceCount }, offset] of findShownModels(bsp)) {
    offsets.fill(offset, firstFace, firstFace + faceCount);
  }
  let end = 0;
  for (const group of groups.values()) {
    const firstIndex = end;
    for (const { number, patch } of group) {
      const face = bsp.faces[number];
      const base = writer.count;
      writer.addFace(face, patch);
      const offset = offsets[number];
      if (offset) writer.move(base, offset);
      const corners = patch?.triangles() ?? bsp.indices.subarray(face.firstIndex, face.firstIndex + face.indexCount);
      faces[number] = { batch: batches.length, firstIndex: end, indexCount: corners.length };
      const [second, third] = writer.isAnticlockwise(base, corners) ? [1, 2] : [2, 1];
      for (let corner = 0; corner < corners.length; corner += 3) {
        indices[end++] = base + corners[corner];
        indices[end++] = base + corners[corner + second];
        indices[end++] = base + corners[corner + third];
      }
    }
    const { shader, lightmap } = bsp.faces[group[0].number];
    batches.push({
      shader: bsp.shaders[shader].name,
      isLightmapped: lightmap >= 0,
      firstIndex,
      indexCount: end - firstIndex,
    });
  }
  return {
    vertices: writer.bytes,
    indices,
    faces,
    batches,
    lightmapAtlas: atlas?.image ?? null,
    skyShaders: [...skyShaders],
  };
}

/** Each face gets vertices of its own, since their place in the atlas depends on its lightmap. */
class VertexWriter {
  readonly bytes: Uint8Array;
  count = 0;
  readonly #floats: Float32Array;
  readonly #source: BspVertices;
  readonly #atlas: LightmapAtlas | undefined;

  constructor(capacity: number, source: BspVertices, atlas: LightmapAtlas | undefined) {
    this.bytes = new Uint8Array(capacity * LEVEL_VERTEX.size);
    this.#floats = new Float32Array(this.bytes.buffer);
    this.#source = source;
    this.#atlas = atlas;
  }

  addFace({ firstVertex, vertexCount, lightmap }: BspFace, patch: Patch | undefined): void {
    if (patch) {
      patch.forEachVertex((sources, weights) => {
        this.#add(sources, weights, lightmap);
      });
    } else {
      for (let vertex = 0; vertex < vertexCount; vertex++) this.#add([firstVertex + vertex], [1], lightmap);
    }
  }

  /** Moves the vertices from `base` on. */
  move(base: number, offset: BspVector): void {
    for (let vertex = base; vertex < this.count; vertex++) {
      const start = (vertex * LEVEL_VERTEX.size + LEVEL_VERTEX.position) / 4;
      for (let axis = 0; axis < 3; axis++) this.#floats[start + axis] += offset[axis];
    }
  }

  /** Quake's triangles are clockwise. OGRE never looks, so maps made for it may differ, and the normals decide. */
  isAnticlockwise(base: number, corners: Int32Array): boolean {
    const vector = (corner: number, offset: number) => {
      const start = ((base + corners[corner]) * LEVEL_VERTEX.size + offset) / 4;
      return this.#floats.subarray(start, start + 3);
    };
    const [first, second] = [vec3.create(), vec3.create()];
    let agreement = 0;
    for (let corner = 0; corner < corners.length; corner += 3) {
      const origin = vector(corner, LEVEL_VERTEX.position);
      vec3.subtract(first, vector(corner + 1, LEVEL_VERTEX.position), origin);
      vec3.subtract(second, vector(corner + 2, LEVEL_VERTEX.position), origin);
      agreement += vec3.dot(vec3.cross(first, first, second), vector(corner, LEVEL_VERTEX.normal));
    }
    return agreement > 0;
  }

  #add(sources: readonly number[], weights: readonly number[], lightmap: number): void {
    const mix = (values: ArrayLike<number>, size: number) => {
      const mixed = new Array<number>(size).fill(0);
      for (let source = 0; source < sources.length; source++) {
        for (let part = 0; part < size; part++) mixed[part] += values[sources[source] * size + part] * weights[source];
      }
      return mixed;
    };
    const start = this.count++ * LEVEL_VERTEX.size;
    const write = (offset: number, values: number[]) => {
      this.#floats.set(values, (start + offset) / 4);
    };
    const { positions, normals, textureCoords, lightmapCoords, colours } = this.#source;
    const normal = mix(normals, 3);
    const length = Math.hypot(...normal) || 1;
    const [u, v] = mix(lightmapCoords, 2);
    write(LEVEL_VERTEX.position, mix(positions, 3));
    write(
      LEVEL_VERTEX.normal,
      normal.map((part) => part / length),
    );
    write(LEVEL_VERTEX.textureCoords, mix(textureCoords, 2));
    write(LEVEL_VERTEX.lightmapCoords, this.#atlas && lightmap >= 0 ? this.#atlas.place(lightmap, u, v) : [u, v]);
    const colour = mix(colours, 4).map(Math.round);
    // The colours are baked light, which has to be brightened to match the lightmaps beside it.
    for (let part = 0; part < 3; part++) colour[part] = BRIGHTENED[colour[part]];
    this.bytes.set(colour, start + LEVEL_VERTEX.colour);
  }
}
