import type { XmlElement } from '../../xml.js';
import type { PartCounter } from '../limits.js';
import type {
  BaseKeyframe,
  MeshData,
  MorphKeyframe,
  Pose,
  PoseKeyframe,
  VertexAnimation,
  VertexData,
  VertexTrack,
} from '../mesh-data.js';

export function readPose(pose: XmlElement, mesh: MeshData): Pose {
  const offsets = pose.children('poseoffset');
  const normalOf = (offset: XmlElement) => [offset.number('nx'), offset.number('ny'), offset.number('nz')];
  const hasNormals = offsets.some((offset) => offset.attribute('nx') !== undefined);
  return {
    name: pose.attribute('name') ?? '',
    target: readTarget(pose, mesh),
    vertices: Uint32Array.from(offsets, (offset) => offset.wholeNumber('index')),
    offsets: readVectors(offsets),
    normals: hasNormals ? new Float32Array(offsets.flatMap(normalOf)) : undefined,
  };
}

/** What an `<animation>` has in both meshes and skeletons. */
export function readAnimationHead(animation: XmlElement): {
  name: string;
  length: number;
  baseKeyframe?: BaseKeyframe;
} {
  const base = animation.child('baseinfo');
  return {
    name: animation.string('name'),
    length: animation.number('length'),
    baseKeyframe: base && {
      animationName: base.attribute('baseanimationname') ?? '',
      time: base.number('basekeyframetime', 0),
    },
  };
}

export function readAnimation(animation: XmlElement, mesh: MeshData, parts: PartCounter): VertexAnimation {
  const tracks = animation.list('tracks', 'track');
  parts.add('tracks', tracks.length);
  return { ...readAnimationHead(animation), tracks: tracks.map((track) => readTrack(track, mesh, parts)) };
}

function readVectors(elements: XmlElement[]): Float32Array {
  return new Float32Array(elements.flatMap((element) => element.vector3()));
}

function readTarget(element: XmlElement, mesh: MeshData): VertexData {
  const shared = element.word('target', ['mesh', 'submesh']) === 'mesh';
  const target = shared ? mesh.sharedVertexData : mesh.submeshes.at(element.wholeNumber('index'))?.vertexData;
  return (
    target ?? element.fail(`<${element.name}> moves ${shared ? 'shared geometry' : 'a submesh'} that the mesh lacks`)
  );
}

function readTrack(track: XmlElement, mesh: MeshData, parts: PartCounter): VertexTrack {
  const target = readTarget(track, mesh);
  const keyframes = track.list('keyframes', 'keyframe');
  parts.add('keyframes', keyframes.length);
  return track.word('type', ['morph', 'pose']) === 'morph'
    ? { type: 'morph', target, keyframes: keyframes.map((keyframe) => readMorphKeyframe(keyframe, target)) }
    : { type: 'pose', target, keyframes: keyframes.map(readPoseKeyframe) };
}

function readMorphKeyframe(keyframe: XmlElement, { vertexCount }: VertexData): MorphKeyframe {
  const readAll = (tag: string) => {
    const elements = keyframe.children(tag);
    if (elements.length < vertexCount) {
      keyframe.fail(`<keyframe> has ${elements.length} of <${tag}>, and needs one for each of ${vertexCount} vertices`);
    }
    return readVectors(elements.slice(0, vertexCount));
  };
  return {
    time: keyframe.number('time'),
    positions: readAll('position'),
    normals: keyframe.child('normal') && readAll('normal'),
  };
}

function readPoseKeyframe(keyframe: XmlElement): PoseKeyframe {
  const references = keyframe.children('poseref').map((reference) => ({
    pose: reference.wholeNumber('poseindex'),
    influence: reference.number('influence', 1),
  }));
  return { time: keyframe.number('time'), references };
}
