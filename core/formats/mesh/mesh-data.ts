import type { Diagnostic } from '../diagnostic.js';
import type { EdgeList } from './edge-list.js';
import { decodeElement, type VertexElement, type VertexSemantic } from './vertex-elements.js';

export type Vector3 = [x: number, y: number, z: number];

export interface Bounds {
  min: Vector3;
  max: Vector3;
}

/** In the order of OGRE's numbers, which start at 1. */
export const OPERATIONS = [
  'point_list',
  'line_list',
  'line_strip',
  'triangle_list',
  'triangle_strip',
  'triangle_fan',
] as const;

export type Operation = (typeof OPERATIONS)[number];

/** Every index is below the vertex count. */
export type Indices = Uint16Array | Uint32Array;

export interface VertexBufferData {
  /** Bytes from one vertex to the next. Neither it nor an offset need be a multiple of 4. */
  stride: number;
  /** Little-endian; `vertexCount` × `stride` bytes. */
  data: Uint8Array;
  elements: VertexElement[];
}

export interface BoneAssignment {
  vertex: number;
  /** The bone's handle. */
  bone: number;
  weight: number;
}

/** Has a `position` element unless it has no vertices. */
export interface VertexData {
  vertexCount: number;
  buffers: VertexBufferData[];
  boneAssignments: BoneAssignment[];
}

export interface SubMeshData {
  name?: string;
  materialName: string;
  operation: Operation;
  /** The mesh's `sharedVertexData` itself, for a submesh on shared geometry. */
  vertexData: VertexData;
  vertexCount: number;
  /** Absent when the vertices are drawn in order. */
  indices?: Indices;
  indexCount: number;
  /** From alias to texture name. */
  textureAliases: Map<string, string>;
}

/** A reduced level of detail: either another mesh, or other indices for each submesh. */
export interface LodLevel {
  /** Where the level starts, in the strategy's unit: a distance (not squared), pixels or a ratio. */
  value: number;
  manualMeshName?: string;
  /** By submesh. */
  indices?: Indices[];
  edgeList?: EdgeList;
}

export type LodStrategy = 'distance_sphere' | 'distance_box' | 'pixel_count' | 'screen_ratio_pixel_count';

/** Offsets for some vertices of one vertex data. */
export interface Pose {
  name: string;
  target: VertexData;
  vertices: Uint32Array;
  /** x, y and z for each of `vertices`. */
  offsets: Float32Array;
  /** The normals of `vertices` in the full pose: not offsets. */
  normals?: Float32Array;
}

export interface MorphKeyframe {
  time: number;
  /** x, y and z of every vertex. */
  positions: Float32Array;
  normals?: Float32Array;
}

export interface PoseKeyframe {
  time: number;
  /** `pose` is an index into the mesh's poses. */
  references: { pose: number; influence: number }[];
}

/** Keyframes are in order of time. */
export type VertexTrack =
  | { type: 'morph'; target: VertexData; keyframes: MorphKeyframe[] }
  | { type: 'pose'; target: VertexData; keyframes: PoseKeyframe[] };

/** The keyframe that an additive animation is relative to. An empty name means the animation itself. */
export interface BaseKeyframe {
  animationName: string;
  time: number;
}

export interface VertexAnimation {
  name: string;
  /** In seconds. */
  length: number;
  baseKeyframe?: BaseKeyframe;
  tracks: VertexTrack[];
}

export interface MeshData {
  /** The number in a binary file's header, such as `'1.100'`. */
  version?: string;
  submeshes: SubMeshData[];
  sharedVertexData?: VertexData;
  /** As stored, with no padding; measured when the file has none. */
  bounds: Bounds;
  /** Of a sphere about the origin that holds the mesh. */
  radius: number;
  skeletonName?: string;
  lodStrategy: LodStrategy;
  /** The levels after the full one. */
  lodLevels: LodLevel[];
  /** The file's own, for the full level. */
  edgeList?: EdgeList;
  poses: Pose[];
  animations: VertexAnimation[];
  /** Faults in the file that cost only a part of it. */
  diagnostics: Diagnostic[];
}

export function emptyMesh(): MeshData {
  return {
    submeshes: [],
    bounds: { min: [0, 0, 0], max: [0, 0, 0] },
    radius: 0,
    lodStrategy: 'distance_sphere',
    lodLevels: [],
    poses: [],
    animations: [],
    diagnostics: [],
  };
}

/** Each vertex data that a submesh draws, once, in order of first use. */
export function vertexDataOf(mesh: Pick<MeshData, 'submeshes'>): VertexData[] {
  return [...new Set(mesh.submeshes.map((submesh) => submesh.vertexData))];
}

/** An element of every vertex as `components` floats each, if the vertices have it. */
export function readElement(
  { buffers, vertexCount }: VertexData,
  semantic: VertexSemantic,
  components?: number,
  index = 0,
): Float32Array<ArrayBuffer> | undefined {
  for (const buffer of buffers) {
    const element = buffer.elements.find((each) => each.semantic === semantic && each.index === index);
    if (element) return decodeElement(buffer, element, vertexCount, components);
  }
  return undefined;
}

/** x, y and z of every vertex. */
export function readPositions(vertexData: VertexData): Float32Array<ArrayBuffer> {
  return readElement(vertexData, 'position', 3) ?? new Float32Array(vertexData.vertexCount * 3);
}
