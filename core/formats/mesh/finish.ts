import { error, warning, type Diagnostic } from '../diagnostic.js';
import { measureMesh } from './bounds.js';
import { safeIndices } from './indices.js';
import { MAX_DIAGNOSTICS, type PartCounter } from './limits.js';
import {
  vertexDataOf,
  type BaseKeyframe,
  type Indices,
  type LodStrategy,
  type MeshData,
  type Pose,
  type SubMeshData,
  type VertexTrack,
} from './mesh-data.js';

/** The capitalised names are those of OGRE 1.7 and 1.8. */
const LOD_STRATEGIES = new Map<string, LodStrategy>([
  ['', 'distance_sphere'],
  ['default', 'distance_sphere'],
  ['Distance', 'distance_sphere'],
  ['distance_sphere', 'distance_sphere'],
  ['distance_box', 'distance_box'],
  ['PixelCount', 'pixel_count'],
  ['pixel_count', 'pixel_count'],
  ['screen_ratio_pixel_count', 'screen_ratio_pixel_count'],
]);

export function lodStrategyNamed(name: string, { diagnostics }: MeshData): LodStrategy {
  const strategy = LOD_STRATEGIES.get(name);
  if (!strategy && diagnostics.length < MAX_DIAGNOSTICS) {
    diagnostics.push(warning('bad-lod', `The level of detail strategy "${name}" is unknown, so distance is used.`));
  }
  return strategy ?? 'distance_sphere';
}

/** Drops the vertices that only a geometry program would see, as a GPU without one does. */
export function withoutAdjacency(submesh: SubMeshData, parts: PartCounter): SubMeshData {
  if (!submesh.indices) parts.add('vertices', submesh.vertexCount);
  const all = submesh.indices ?? new Uint32Array(submesh.vertexCount).map((_, index) => index);
  const indices = all.filter((_, at) => {
    if (submesh.operation === 'line_list') return at % 4 === 1 || at % 4 === 2;
    if (submesh.operation === 'line_strip') return at > 0 && at < all.length - 1;
    return at % 2 === 0;
  });
  return { ...submesh, indices, indexCount: indices.length };
}

/**
 * Makes what a reader found safe to use: every index is in range and every keyframe in order.
 * What is not is dropped, with a diagnostic.
 */
export function finishMesh(mesh: MeshData, hasBounds: boolean): MeshData {
  checkIndices(mesh);
  checkBoneAssignments(mesh);
  mesh.poses = mesh.poses.map((pose) => checkPose(pose, mesh.diagnostics));
  mesh.animations = checkAnimations(mesh.animations, mesh.diagnostics);
  for (const animation of mesh.animations) {
    animation.tracks = animation.tracks.filter((track) => checkTrack(track, animation.name, mesh));
  }

  const { min, max } = mesh.bounds;
  const boundsAreValid = hasBounds && min.every((low, axis) => isSize(max[axis] - low));
  if (!boundsAreValid) Object.assign(mesh, measureMesh(mesh));
  else if (!isSize(mesh.radius)) mesh.radius = measureMesh(mesh).radius;
  mesh.diagnostics.splice(MAX_DIAGNOSTICS);
  return mesh;
}

/** Keeps the first animation of each name, and makes its times usable. Skeletons use this too. */
export function checkAnimations<Animation extends { name: string; length: number; baseKeyframe?: BaseKeyframe }>(
  animations: Animation[],
  diagnostics: Diagnostic[],
): Animation[] {
  const byName = new Map<string, Animation>();
  for (const animation of animations) {
    const { name, length, baseKeyframe } = animation;
    if (byName.has(name)) {
      diagnostics.push(warning('bad-animation', `Two animations are named "${name}". The first is used.`));
      continue;
    }
    if (!isSize(length)) {
      diagnostics.push(
        warning('bad-animation', `The animation "${name}" has the length ${length}, so it stands still.`),
      );
      animation.length = 0;
    }
    if (baseKeyframe && !isSize(baseKeyframe.time)) baseKeyframe.time = 0;
    byName.set(name, animation);
  }
  return [...byName.values()];
}

function isSize(value: number): boolean {
  return value >= 0 && value < Infinity;
}

function checkIndices(mesh: MeshData): void {
  const check = (indices: Indices, submesh: number, label: string) => {
    const { vertexCount, operation } = mesh.submeshes[submesh];
    return safeIndices(indices, vertexCount, operation, (problem) => {
      mesh.diagnostics.push(error('bad-geometry', `Submesh ${submesh}${label} ${problem}`));
    });
  };
  mesh.submeshes.forEach((submesh, index) => {
    submesh.indices &&= check(submesh.indices, index, '');
    submesh.indexCount = submesh.indices?.length ?? 0;
  });
  mesh.lodLevels = mesh.lodLevels.filter((level, index) => {
    const complete = level.indices ? level.indices.length === mesh.submeshes.length : level.manualMeshName;
    if (!complete || !isSize(level.value)) {
      mesh.diagnostics.push(warning('bad-lod', `Level of detail ${index + 1} is damaged, and is not used.`));
      return false;
    }
    level.indices &&= level.indices.map((indices, submesh) => check(indices, submesh, `, at level ${index + 1},`));
    return true;
  });
}

function checkBoneAssignments(mesh: MeshData): void {
  let dropped = 0;
  for (const data of new Set([...vertexDataOf(mesh), mesh.sharedVertexData])) {
    if (!data) continue;
    const valid = data.boneAssignments.filter(({ vertex, weight }) => vertex < data.vertexCount && isFinite(weight));
    dropped += data.boneAssignments.length - valid.length;
    data.boneAssignments = valid;
  }
  if (dropped) {
    const message = `${dropped} bone assignments name a missing vertex or have no weight, and are ignored.`;
    mesh.diagnostics.push(warning('bad-bone-assignment', message));
  }
}

function checkPose(pose: Pose, diagnostics: Diagnostic[]): Pose {
  const { name, vertices, offsets, normals, target } = pose;
  const exists = (vertex: number) => vertex < target.vertexCount;
  if (vertices.every(exists)) return pose;
  diagnostics.push(warning('bad-animation', `The pose "${name}" moves missing vertices, which are ignored.`));
  const belongs = (_: number, at: number) => exists(vertices[Math.floor(at / 3)]);
  return {
    ...pose,
    vertices: vertices.filter(exists),
    offsets: offsets.filter(belongs),
    normals: normals?.filter(belongs),
  };
}

/** Returns whether the track is of any use. */
function checkTrack(track: VertexTrack, animationName: string, { poses, diagnostics }: MeshData): boolean {
  const report = (problem: string) => {
    diagnostics.push(warning('bad-animation', `A track of the animation "${animationName}" ${problem}.`));
  };
  if (!track.keyframes.every(({ time }) => isFinite(time))) {
    report('has a keyframe with no time, and is ignored');
    return false;
  }
  track.keyframes.sort((a, b) => a.time - b.time);
  if (track.type === 'pose') {
    let dropped = 0;
    for (const keyframe of track.keyframes) {
      const valid = keyframe.references.filter(
        ({ pose, influence }) => poses.at(pose)?.target === track.target && isFinite(influence),
      );
      dropped += keyframe.references.length - valid.length;
      keyframe.references = valid;
    }
    if (dropped) report('names poses that its geometry lacks, which are ignored');
  }
  return track.keyframes.length > 0;
}
