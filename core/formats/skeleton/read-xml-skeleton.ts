import { MAX_PARTS, PartCounter } from '../mesh/limits.js';
import type { Vector3 } from '../mesh/mesh-data.js';
import { readAnimationHead } from '../mesh/xml/animations.js';
import { parseXml, type XmlElement } from '../xml.js';
import { SkeletonBuilder, type Keyframe } from './skeleton-builder.js';
import type { Quaternion, SkeletonAnimation, SkeletonData } from './skeleton-data.js';

/** Reads a `.skeleton.xml`, or throws a FormatError that gives the line. */
export function readXmlSkeleton(data: Uint8Array | string): SkeletonData {
  const root = parseXml(data, 'skeleton');
  let current = root;
  const fail = (cause: string) => current.fail(cause);
  const parts = new PartCounter(fail);
  const builder = new SkeletonBuilder(fail);
  builder.skeleton.blendMode = root.word('blendmode', ['average', 'cumulative'], 'average');

  const handles = new Map<string, number>();
  for (const [index, bone] of root.list('bones', 'bone').entries()) {
    current = bone;
    const name = bone.string('name');
    const handle = bone.wholeNumber('id', index);
    if (handle >= MAX_PARTS) fail(`The id of a bone must be below ${MAX_PARTS}`);
    if (handles.has(name)) fail(`Two bones are named "${name}"`);
    handles.set(name, handle);
    builder.addBone({
      name,
      handle,
      position: bone.child('position')?.vector3() ?? [0, 0, 0],
      orientation: readRotation(bone.child('rotation')),
      scale: readScale(bone.child('scale')),
    });
  }
  for (current of root.list('bonehierarchy', 'boneparent')) {
    const [child, parent] = [current.string('bone'), current.string('parent')].map(
      (name) => handles.get(name) ?? fail(`The hierarchy names the missing bone "${name}"`),
    );
    builder.setParent(child, parent);
  }
  for (current of root.list('animations', 'animation')) {
    parts.add('animations');
    const animation: SkeletonAnimation = { ...readAnimationHead(current), tracks: [] };
    for (const track of current.list('tracks', 'track')) {
      parts.add('tracks');
      const name = track.string('bone');
      const handle = handles.get(name);
      if (handle === undefined) builder.dropTrack(animation, `"${name}"`);
      else builder.addTrack(animation, handle, track.list('keyframes', 'keyframe').map(readKeyframe));
    }
    builder.skeleton.animations.push(animation);
  }
  for (current of root.list('animationlinks', 'animationlink')) {
    parts.add('linked skeletons');
    builder.addLink(current.string('skeletonname'), current.number('scale', 1));
  }
  current = root.child('bonehierarchy') ?? root;
  return builder.finish();
}

function readKeyframe(keyframe: XmlElement): Keyframe {
  return {
    time: keyframe.number('time'),
    translation: keyframe.child('translate')?.vector3() ?? [0, 0, 0],
    rotation: readRotation(keyframe.child('rotate')),
    scale: readScale(keyframe.child('scale')),
  };
}

/** An angle in radians about an axis. */
function readRotation(rotation: XmlElement | undefined): Quaternion {
  if (!rotation) return [1, 0, 0, 0];
  const half = rotation.number('angle') / 2;
  const [x, y, z] = rotation.requiredChild('axis').vector3();
  const sine = Math.sin(half);
  return [Math.cos(half), x * sine, y * sine, z * sine];
}

function readScale(scale: XmlElement | undefined): Vector3 {
  if (!scale) return [1, 1, 1];
  const along = (axis: string) => scale.number('factor', scale.number(axis, 1));
  return [along('x'), along('y'), along('z')];
}
