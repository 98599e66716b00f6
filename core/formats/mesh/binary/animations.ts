import type { MeshData, MorphKeyframe, Pose, PoseKeyframe, VertexData, VertexTrack } from '../mesh-data.js';
import type { ChunkReader } from './chunk-reader.js';
import { isBefore, type MeshVersion } from './versions.js';

const POSE = 0xc100;
const POSE_VERTEX = 0xc111;
const ANIMATION = 0xd100;
const BASE_KEYFRAME = 0xd105;
const TRACK = 0xd110;
const MORPH_KEYFRAME = 0xd111;
const POSE_KEYFRAME = 0xd112;
const POSE_REFERENCE = 0xd113;

const MORPH_TRACK = 1;

/** Reads the contents of the chunk that holds the poses. */
export function readPoses(reader: ChunkReader, mesh: MeshData, version: MeshVersion): void {
  while (reader.enter(POSE)) {
    reader.parts.add('poses');
    mesh.poses.push(readPose(reader, mesh, version));
  }
}

/** Reads the contents of the chunk that holds the morph and pose animations. */
export function readAnimations(reader: ChunkReader, mesh: MeshData, version: MeshVersion): void {
  while (reader.enter(ANIMATION)) {
    reader.parts.add('animations');
    const name = reader.string();
    const length = reader.float32();
    const baseKeyframe = reader.baseKeyframe(BASE_KEYFRAME);
    const tracks: VertexTrack[] = [];
    while (reader.enter(TRACK)) tracks.push(readTrack(reader, mesh, version));
    mesh.animations.push({ name, length, baseKeyframe, tracks });
  }
}

/** 0 is the shared geometry, and the submeshes count from 1. */
function readTarget(reader: ChunkReader, mesh: MeshData): VertexData {
  const handle = reader.uint16();
  const target = handle ? mesh.submeshes.at(handle - 1)?.vertexData : mesh.sharedVertexData;
  const what = handle ? `submesh ${handle - 1}` : 'shared geometry';
  return target ?? reader.fail(`A pose or track moves ${what}, which the mesh lacks`, reader.offset - 2);
}

function readHasNormals(reader: ChunkReader, version: MeshVersion): boolean {
  return !isBefore(version, '1.8') && reader.boolean();
}

function readPose(reader: ChunkReader, mesh: MeshData, version: MeshVersion): Pose {
  const name = reader.string();
  const target = readTarget(reader, mesh);
  const hasNormals = readHasNormals(reader, version);
  const vertices: number[] = [];
  const offsets: number[] = [];
  const normals: number[] = [];
  while (reader.enter(POSE_VERTEX)) {
    vertices.push(reader.uint32());
    offsets.push(...reader.vector3());
    if (hasNormals) normals.push(...reader.vector3());
  }
  return {
    name,
    target,
    vertices: new Uint32Array(vertices),
    offsets: new Float32Array(offsets),
    normals: hasNormals ? new Float32Array(normals) : undefined,
  };
}

function readTrack(reader: ChunkReader, mesh: MeshData, version: MeshVersion): VertexTrack {
  reader.parts.add('tracks');
  const isMorph = reader.uint16() === MORPH_TRACK;
  const target = readTarget(reader, mesh);
  if (isMorph) {
    const keyframes: MorphKeyframe[] = [];
    while (reader.enter(MORPH_KEYFRAME)) keyframes.push(readMorphKeyframe(reader, target.vertexCount, version));
    return { type: 'morph', target, keyframes };
  }
  const keyframes: PoseKeyframe[] = [];
  while (reader.enter(POSE_KEYFRAME)) keyframes.push(readPoseKeyframe(reader));
  return { type: 'pose', target, keyframes };
}

function readMorphKeyframe(reader: ChunkReader, vertexCount: number, version: MeshVersion): MorphKeyframe {
  reader.parts.add('keyframes');
  const time = reader.float32();
  if (!readHasNormals(reader, version)) return { time, positions: reader.float32s(vertexCount * 3) };
  const interleaved = reader.float32s(vertexCount * 6);
  const positions = new Float32Array(vertexCount * 3);
  const normals = new Float32Array(vertexCount * 3);
  for (let at = 0; at < positions.length; at++) {
    const source = at * 2 - (at % 3);
    positions[at] = interleaved[source];
    normals[at] = interleaved[source + 3];
  }
  return { time, positions, normals };
}

function readPoseKeyframe(reader: ChunkReader): PoseKeyframe {
  reader.parts.add('keyframes');
  const keyframe: PoseKeyframe = { time: reader.float32(), references: [] };
  while (reader.enter(POSE_REFERENCE)) keyframe.references.push({ pose: reader.uint16(), influence: reader.float32() });
  return keyframe;
}
