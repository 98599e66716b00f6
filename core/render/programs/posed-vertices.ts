import { readElement } from '../../formats/mesh/mesh-data.js';
import type { VertexInput } from '../../formats/program-interface.js';
import { GrowingBuffer } from '../../gpu/buffers/growing-buffer.js';
import type { Drawable } from '../../gpu/geometry/drawable.js';
import type { VertexArrayObject } from '../../gpu/geometry/vertex-array-object.js';
import { withStream } from '../../materials/programs/vertex-inputs.js';
import { deformDirections, deformNormals, deformPositions } from '../../scene/animation/deform.js';
import type { Posture } from '../../scene/animation/posture.js';
import type { RigGeometry } from '../../scene/animation/rig-geometry.js';
import type { Skin } from '../../scene/animation/skin.js';
import { MATRIX_FLOATS } from '../../scene/animation/transforms.js';
import type { Performer } from '../../scene/posing/poses.js';

/** The one bone of an object whose vertices are already in place. */
export const NO_BONES: readonly number[] = [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0];

const MOVED = ['position', 'normal', 'tangent', 'binormal'] as const;

/** An animated object as a vertex program receives it. */
export interface Posed {
  readonly drawable: Drawable;
  readonly bones: ArrayLike<number>;
}

/** A vertex buffer that is filled again when what it was made from changes. */
class Stream extends GrowingBuffer {
  isUsed = true;
  #madeFrom = '';

  follow(device: GPUDevice, madeFrom: string, make: () => ArrayBufferView): GPUBuffer {
    const buffer = madeFrom === this.#madeFrom ? this.objectOn(device) : undefined;
    this.#madeFrom = madeFrom;
    this.isUsed = true;
    return buffer ?? this.write(device, make());
  }
}

/** The bones that a skin uses, in rising order. As in OGRE, blend indices count these alone, so that arrays can be short. */
const palettes = new WeakMap<Skin, number[]>();

function paletteOf(skin: Skin): number[] {
  let palette = palettes.get(skin);
  if (!palette) {
    palette = [...new Set(skin.bones.filter((_, i) => skin.weights[i] > 0))].sort((a, b) => a - b);
    palettes.set(skin, palette);
  }
  return palette;
}

function geometryOf({ mesh }: Performer, vao: VertexArrayObject): RigGeometry | undefined {
  return mesh.geometries[mesh.submeshes.findIndex((submesh) => submesh.vao === vao || submesh.lodVaos?.includes(vao))];
}

/** Four floats for each vertex, for each of `semantics` in turn. */
function deformedVertices(
  geometry: RigGeometry,
  posture: Posture,
  semantics: readonly (typeof MOVED)[number][],
): Float32Array {
  const { vertexData } = geometry;
  const out = new Float32Array(vertexData.vertexCount * semantics.length * 4);
  semantics.forEach((semantic, column) => {
    const moved = new Float32Array(geometry.positions.length);
    const isTangent = semantic === 'tangent' || semantic === 'binormal';
    if (isTangent) {
      moved.set(readElement(vertexData, semantic, 3) ?? []);
      deformDirections(geometry, posture, moved);
    } else (semantic === 'position' ? deformPositions : deformNormals)(geometry, posture, moved);
    // A tangent's w is its handedness.
    const stored = isTangent ? readElement(vertexData, semantic, 4) : undefined;
    for (let vertex = 0; vertex < vertexData.vertexCount; vertex++) {
      const at = (vertex * semantics.length + column) * 4;
      for (let axis = 0; axis < 3; axis++) out[at + axis] = moved[vertex * 3 + axis];
      out[at + 3] = stored && stored[vertex * 4 + 3] < 0 ? -1 : 1;
    }
  });
  return out;
}

/** What one pass's vertex program needs of animated objects: their bones if it skins, and otherwise their vertices in place. */
export class PosedVertices {
  readonly #label: string;
  /** By performer or by skin, and then by geometry. */
  readonly #streams = new Map<object, Map<RigGeometry, Stream>>();

  constructor(label: string) {
    this.#label = label;
  }

  pose(
    device: GPUDevice,
    performer: Performer,
    vao: VertexArrayObject,
    drawable: Drawable,
    inputs: readonly VertexInput[],
    skinsItself: boolean,
  ): Posed {
    const geometry = geometryOf(performer, vao);
    if (!geometry || !(geometry.skin ?? geometry.targets.length)) return { drawable, bones: NO_BONES };
    const { posture } = performer.animator;
    // Morphing comes before skinning, so a mesh that does both is moved here.
    if (skinsItself && geometry.skin && !geometry.targets.length)
      return this.#skinned(device, geometry, geometry.skin, posture, drawable);

    const has = (list: readonly { semantic: string }[], name: string): boolean =>
      list.some(({ semantic }) => semantic === name);
    const semantics = MOVED.filter((semantic) => has(inputs, semantic) && has(drawable.attributes, semantic));
    const buffer = this.#stream(performer, geometry).follow(device, [performer.revision, ...semantics].join(), () =>
      deformedVertices(geometry, posture, semantics),
    );
    const attributes = semantics.map(
      (semantic, i) =>
        ({ semantic, index: 0, format: 'float32x4', components: 4, scalar: 'f32', offset: i * 16 }) as const,
    );
    const unskinned = drawable.attributes.filter(({ semantic }) => !semantic.startsWith('blend_'));
    return {
      drawable: withStream({ ...drawable, attributes: unskinned }, buffer, semantics.length * 16, attributes),
      bones: NO_BONES,
    };
  }

  /** Frees the buffers that were not used since the last call. */
  sweep(): void {
    for (const [owner, streams] of this.#streams) {
      for (const [geometry, stream] of streams) {
        if (!stream.isUsed) {
          stream.destroy();
          streams.delete(geometry);
        }
        stream.isUsed = false;
      }
      if (!streams.size) this.#streams.delete(owner);
    }
  }

  release(): void {
    this.sweep();
    this.sweep();
  }

  #skinned(device: GPUDevice, geometry: RigGeometry, skin: Skin, { matrices }: Posture, drawable: Drawable): Posed {
    const palette = paletteOf(skin);
    const buffer = this.#stream(skin, geometry).follow(device, 'indices', () => {
      const places = new Map(palette.map((bone, place) => [bone, place]));
      return skin.bones.map((bone) => places.get(bone) ?? 0);
    });
    const indices = {
      semantic: 'blend_indices',
      index: 0,
      format: 'uint16x4',
      components: 4,
      scalar: 'u32',
      offset: 0,
    } as const;
    const bones = new Float32Array(palette.length * MATRIX_FLOATS);
    palette.forEach((bone, place) => {
      bones.set(matrices.subarray(bone * MATRIX_FLOATS, (bone + 1) * MATRIX_FLOATS), place * MATRIX_FLOATS);
    });
    return { drawable: withStream(drawable, buffer, 8, [indices]), bones };
  }

  #stream(owner: object, geometry: RigGeometry): Stream {
    const streams = this.#streams.get(owner) ?? new Map<RigGeometry, Stream>();
    const stream = streams.get(geometry) ?? new Stream(`${this.#label}, posed vertices`, GPUBufferUsage.VERTEX);
    this.#streams.set(owner, streams.set(geometry, stream));
    return stream;
  }
}
