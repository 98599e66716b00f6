import type { MeshData } from '../../formats/mesh/mesh-data.js';
import { VertexBufferPacked } from '../../gpu/buffers/vertex-buffer-packed.js';
import { VertexArrayObject } from '../../gpu/geometry/vertex-array-object.js';
import { VERTEX_NUMBER_INDEX } from '../../materials/wgsl/deformation.js';
import type { Mesh, SubMesh } from '../../resources/meshes/mesh.js';
import { Rig } from '../animation/rig.js';
import type { RigGeometry } from '../animation/rig-geometry.js';

/** The offsets of a position and a normal. */
const FLOATS_PER_MORPHED_VERTEX = 6;

/** Where one geometry's morph targets are. Both count vertices. */
export interface MorphRange {
  readonly geometry: RigGeometry;
  /** The number of its first vertex in the mesh. */
  readonly firstVertex: number;
  /** Where its first target starts in the mesh's targets. The others follow. */
  readonly start: number;
}

/** A mesh with what the GPU needs to pose it: bone weights and vertex numbers as attributes, and its morph targets. */
export class AnimatedMesh {
  readonly mesh: Mesh;
  readonly rig: Rig;
  /** The mesh's own, with those attributes added. */
  readonly submeshes: readonly SubMesh[];
  /** For each submesh. */
  readonly geometries: readonly RigGeometry[];
  readonly morphs: MorphRange[] = [];
  /** How many vertices all the targets have together. */
  readonly morphedVertices: number = 0;

  constructor(mesh: Mesh, data: MeshData) {
    this.mesh = mesh;
    this.rig = new Rig(data, mesh.skeleton?.data, mesh.skeleton?.linked);
    const added = new Map<RigGeometry, VertexBufferPacked>();
    let firstVertex = 0;
    for (const geometry of this.rig.geometries.values()) {
      const { vertexCount } = geometry.vertexData;
      if (geometry.skin || geometry.targets.length)
        added.set(geometry, poseAttributes(mesh.name, geometry, firstVertex));
      if (geometry.targets.length) this.morphs.push({ geometry, firstVertex, start: this.morphedVertices });
      this.morphedVertices += geometry.targets.length * vertexCount;
      firstVertex += vertexCount;
    }

    this.geometries = data.submeshes.map(({ vertexData }) => this.rig.geometries.get(vertexData) as RigGeometry);
    this.submeshes = mesh.submeshes.map((submesh, i) => {
      const buffer = added.get(this.geometries[i]);
      if (!buffer) return submesh;
      const extended = (vao: VertexArrayObject): VertexArrayObject =>
        new VertexArrayObject([...vao.vertexBuffers, buffer], vao.indexBuffer, vao.operationType);
      return { ...submesh, vao: extended(submesh.vao), lodVaos: submesh.lodVaos?.map((vao) => vao && extended(vao)) };
    });
  }

  /** Writes the morph targets, with the first at vertex `start` of `out`. */
  writeTargets(out: Float32Array, start: number): void {
    let at = start * FLOATS_PER_MORPHED_VERTEX;
    for (const { positions, normals } of this.morphs.flatMap(({ geometry }) => geometry.targets)) {
      for (let i = 0; i < positions.length; i += 3, at += FLOATS_PER_MORPHED_VERTEX) {
        for (let axis = 0; axis < 3; axis++) {
          out[at + axis] = positions[i + axis];
          out[at + 3 + axis] = normals?.[i + axis] ?? 0;
        }
      }
    }
  }

  release(): void {
    for (const { vao, lodVaos = [] } of this.submeshes) for (const each of [vao, ...lodVaos]) each?.release();
  }
}

export function morphFloats(vertices: number): number {
  return vertices * FLOATS_PER_MORPHED_VERTEX;
}

/** Four weights, four bones and the vertex's number: 16, 8 and 4 bytes. */
const STRIDE = 28;

function poseAttributes(
  name: string,
  { skin, targets, vertexData: { vertexCount } }: RigGeometry,
  firstVertex: number,
): VertexBufferPacked {
  const floats = new Float32Array((vertexCount * STRIDE) / 4);
  const shorts = new Uint16Array(floats.buffer);
  for (let vertex = 0; vertex < vertexCount; vertex++) {
    for (let i = 0; skin && i < 4; i++) {
      floats[vertex * 7 + i] = skin.weights[vertex * 4 + i];
      shorts[vertex * 14 + 8 + i] = skin.bones[vertex * 4 + i];
    }
    floats[vertex * 7 + 6] = firstVertex + vertex;
  }
  const skinned = [
    { semantic: 'blend_weights', index: 0, type: 'float4', offset: 0 },
    { semantic: 'blend_indices', index: 0, type: 'ushort4', offset: 16 },
  ] as const;
  const numbered = [{ semantic: 'blend_weights', index: VERTEX_NUMBER_INDEX, type: 'float1', offset: 24 }] as const;
  const elements = [...(skin ? skinned : []), ...(targets.length ? numbered : [])];
  return new VertexBufferPacked({
    name,
    elements,
    stride: STRIDE,
    numElements: vertexCount,
    initialData: floats,
    keepAsShadow: true,
  });
}
