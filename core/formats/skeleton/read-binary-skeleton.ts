import { CHUNK_HEADER_BYTES, ChunkReader } from '../mesh/binary/chunk-reader.js';
import { MAX_KEYFRAMES } from '../mesh/limits.js';
import type { Vector3 } from '../mesh/mesh-data.js';
import { SkeletonBuilder, type Keyframe } from './skeleton-builder.js';
import type { BoneData, Quaternion, SkeletonAnimation, SkeletonData } from './skeleton-data.js';

const VERSIONS = ['1.10', '1.80'];

const BLEND_MODE = 0x1010;
const BONE = 0x2000;
const BONE_PARENT = 0x3000;
const ANIMATION = 0x4000;
const BASE_KEYFRAME = 0x4010;
const TRACK = 0x4100;
const KEYFRAME = 0x4110;
const LINK = 0x5000;

// Only a chunk's length tells whether it ends in a scale. That of a bone does not count its name.
const UNSCALED_BONE_BYTES = CHUNK_HEADER_BYTES + 2 + 7 * 4;
const UNSCALED_KEYFRAME_BYTES = CHUNK_HEADER_BYTES + 8 * 4;

/** Reads a binary `.skeleton` of version 1.10 or 1.80, in either byte order, or throws a FormatError. */
export function readBinarySkeleton(data: Uint8Array): SkeletonData {
  const reader = new ChunkReader(data, 'skeleton');
  const builder = new SkeletonBuilder((cause) => reader.fail(cause));
  const { skeleton } = builder;
  skeleton.version = skeletonVersionOf(reader);

  while (reader.remaining) {
    if (reader.enter(BLEND_MODE)) skeleton.blendMode = reader.uint16() ? 'cumulative' : 'average';
    else if (reader.enter(BONE)) builder.addBone(readBone(reader));
    else if (reader.enter(BONE_PARENT)) builder.setParent(reader.uint16(), reader.uint16());
    else if (reader.enter(ANIMATION)) skeleton.animations.push(readAnimation(reader, builder));
    else if (reader.enter(LINK)) {
      reader.parts.add('linked skeletons');
      builder.addLink(reader.string(), reader.float32());
    } else if (!reader.skipUnknown(skeleton.diagnostics)) {
      reader.fail('The file is cut off or damaged: a bone or an animation should come next');
    }
  }
  return builder.finish();
}

function skeletonVersionOf(reader: ChunkReader): string {
  const found = /^\[Serializer_v(.{1,40})\]$/.exec(reader.header)?.[1];
  if (found && VERSIONS.includes(found)) return found;
  const problem = found
    ? `The skeleton has the unknown version ${found}`
    : `The header ${JSON.stringify(reader.header.slice(0, 40))} is not that of a skeleton`;
  return reader.fail(`${problem}. The versions we read are ${VERSIONS.join(', ')}`, 2);
}

function readQuaternion(reader: ChunkReader): Quaternion {
  const [x, y, z] = reader.vector3();
  return [reader.float32(), x, y, z];
}

function readScale(reader: ChunkReader, unscaledBytes: number): Vector3 {
  return reader.length > unscaledBytes ? reader.vector3() : [1, 1, 1];
}

function readBone(reader: ChunkReader): BoneData {
  return {
    name: reader.string(),
    handle: reader.uint16(),
    position: reader.vector3(),
    orientation: readQuaternion(reader),
    scale: readScale(reader, UNSCALED_BONE_BYTES),
  };
}

function readAnimation(reader: ChunkReader, builder: SkeletonBuilder): SkeletonAnimation {
  reader.parts.add('animations');
  const animation: SkeletonAnimation = {
    name: reader.string(),
    length: reader.float32(),
    baseKeyframe: reader.baseKeyframe(BASE_KEYFRAME),
    tracks: [],
  };
  while (reader.enter(TRACK)) {
    reader.parts.add('tracks');
    const bone = reader.uint16();
    const keyframes: Keyframe[] = [];
    while (reader.enter(KEYFRAME)) {
      if (keyframes.length === MAX_KEYFRAMES)
        reader.fail(`A track has more keyframes than the limit of ${MAX_KEYFRAMES}`);
      keyframes.push({
        time: reader.float32(),
        rotation: readQuaternion(reader),
        translation: reader.vector3(),
        scale: readScale(reader, UNSCALED_KEYFRAME_BYTES),
      });
    }
    builder.addTrack(animation, bone, keyframes);
  }
  return animation;
}
