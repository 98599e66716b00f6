import { error, warning, type Diagnostic } from '../../formats/diagnostic.js';
import { vertexDataOf, type BaseKeyframe, type MeshData, type VertexData } from '../../formats/mesh/mesh-data.js';
import type { BoneData, SkeletonData } from '../../formats/skeleton/skeleton-data.js';
import { BoneBounds } from './bone-bounds.js';
import { BoneClip, type BoneClipSource } from './bone-clip.js';
import { RigGeometry } from './rig-geometry.js';
import { buildSkin } from './skin.js';
import { deriveTransforms, invertParts, packTransform } from './transforms.js';
import { VertexClip } from './vertex-clip.js';

/** One fewer than 16 bits can count, which leaves an index for the identity matrix. */
export const MAX_BONES = 65_535;

/** The most memory that the morph keyframes and poses of one mesh may take, once each covers every vertex. */
export const MAX_TARGET_BYTES = 256 * 2 ** 20;

/** A position and a normal. */
const TARGET_BYTES_PER_VERTEX = 24;

/** What plays under one name. A skeleton and its mesh may each have an animation of that name. */
export class Clip {
  vertices: VertexClip | undefined;
  #bones: BoneClip | undefined;

  constructor(
    readonly name: string,
    /** In seconds. */
    public length: number,
    private readonly buildBones?: () => BoneClip,
  ) {}

  /** Built when first played, since a character's file often holds far more animations than a page uses. */
  get bones(): BoneClip | undefined {
    return (this.#bones ??= this.buildBones?.());
  }
}

/** What all animated entities of one mesh share. */
export class Rig {
  /** In order of handle. A bone's index here is also that of its skinning matrix. */
  readonly boneNames: readonly string[];
  /** One for each bone, then the identity. */
  readonly matrixCount: number;
  readonly geometries: ReadonlyMap<VertexData, RigGeometry>;
  readonly clips = new Map<string, Clip>();
  readonly animations: readonly { readonly name: string; readonly length: number }[];
  readonly diagnostics: Diagnostic[] = [];
  /** Whether weights that add up to more than 1 are scaled down. */
  readonly averagesWeights: boolean;
  /** Each bone's transform relative to its parent. */
  readonly bindingPose: Float32Array;
  readonly inverseBindingPose: Float32Array;
  /** Pairs of a bone and its parent, parents first. */
  readonly hierarchy: Uint16Array;
  readonly boneBounds: BoneBounds;
  readonly #boneIndicesByName: ReadonlyMap<string, number>;

  /** `linked` holds those of `skeleton.links` that could be loaded, by name. */
  constructor(mesh: MeshData, skeleton?: SkeletonData, linked?: ReadonlyMap<string, SkeletonData>) {
    const bones = skeleton?.bones.slice(0, MAX_BONES) ?? [];
    const boneIndices = new Map(bones.map(({ handle }, index) => [handle, index]));
    this.boneNames = bones.map(({ name }) => name);
    this.#boneIndicesByName = new Map(bones.map(({ name }, index) => [name, index] as const).reverse());
    this.matrixCount = bones.length + 1;
    this.averagesWeights = skeleton?.blendMode !== 'cumulative';

    this.hierarchy = orderBones(bones, boneIndices);
    this.bindingPose = new Float32Array(
      bones.flatMap((bone) => packTransform(bone.position, bone.scale, bone.orientation)),
    );
    const derived = this.bindingPose.slice();
    deriveTransforms(derived, this.hierarchy);
    this.inverseBindingPose = invertParts(derived);

    this.geometries = this.#buildGeometries(mesh, boneIndices);
    this.boneBounds = new BoneBounds([...this.geometries.values()], bones.length);

    if (skeleton) this.#addBoneClips(skeleton, 1, boneIndices);
    const unused = new Map(linked);
    for (const { skeletonName, scale } of skeleton?.links ?? []) {
      const source = unused.get(skeletonName);
      unused.delete(skeletonName);
      if (source) this.#addBoneClips(source, scale, boneIndices);
    }
    this.#addVertexClips(mesh);
    this.animations = Array.from(this.clips.values(), ({ name, length }) => ({ name, length }));
  }

  /** The index of the first bone with this name. */
  boneIndex(name: string): number | undefined {
    return this.#boneIndicesByName.get(name);
  }

  #buildGeometries(mesh: MeshData, boneIndices: ReadonlyMap<number, number>): Map<VertexData, RigGeometry> {
    const missing = new Set<number>();
    const geometries = vertexDataOf(mesh).map((data, index) => {
      const skin = boneIndices.size && data.boneAssignments.length ? buildSkin(data, boneIndices, missing) : undefined;
      return [data, new RigGeometry(index, data, skin)] as const;
    });
    if (missing.size) {
      const message =
        `Vertices are assigned to bones that the skeleton lacks (${[...missing].slice(0, 10).join(', ')}). ` +
        'Export the mesh and its skeleton together.';
      this.diagnostics.push(warning('bad-bone-assignment', message));
    }
    return new Map(geometries);
  }

  #addBoneClips({ animations }: SkeletonData, scale: number, boneIndices: ReadonlyMap<number, number>): void {
    const baseOf = this.#baseFinder(animations);
    for (const animation of animations) {
      const { name, length } = animation;
      if (this.clips.has(name)) continue;
      const source: BoneClipSource = { animation, base: baseOf(animation), scale };
      this.clips.set(name, new Clip(name, length, () => new BoneClip(source, boneIndices)));
    }
  }

  #addVertexClips(mesh: MeshData): void {
    if (targetBytesOf(mesh) > MAX_TARGET_BYTES) {
      const message = `Morphs and poses need more than the limit of ${MAX_TARGET_BYTES} bytes, so they do not play. Use fewer.`;
      this.diagnostics.push(error('bad-animation', message));
      return;
    }
    const baseOf = this.#baseFinder(mesh.animations);
    for (const animation of mesh.animations) {
      const { name, length } = animation;
      const clip = this.clips.get(name) ?? new Clip(name, length);
      clip.length = Math.max(clip.length, length);
      clip.vertices = new VertexClip(animation, baseOf(animation), mesh, this.geometries);
      this.clips.set(name, clip);
    }
  }

  /** Makes a function that finds, for an additive animation, the one that holds its base keyframe. */
  #baseFinder<Animation extends { name: string; baseKeyframe?: BaseKeyframe }>(animations: readonly Animation[]) {
    const byName = new Map(animations.map((animation) => [animation.name, animation]));
    return ({ name, baseKeyframe }: Animation): Animation | undefined => {
      if (!baseKeyframe) return undefined;
      const base = byName.get(baseKeyframe.animationName || name);
      if (!base) {
        const message = `The animation "${name}" is relative to "${baseKeyframe.animationName}", which is missing.`;
        this.diagnostics.push(warning('bad-animation', message));
      }
      return base;
    };
  }
}

function orderBones(bones: readonly BoneData[], boneIndices: ReadonlyMap<number, number>): Uint16Array {
  const children = bones.map((): number[] => []);
  const queue: number[] = [];
  bones.forEach(({ parent }, index) => {
    const parentIndex = parent === undefined ? undefined : boneIndices.get(parent);
    (parentIndex === undefined ? queue : children[parentIndex]).push(index);
  });
  const pairs: number[] = [];
  for (const parent of queue) {
    for (const child of children[parent]) {
      pairs.push(child, parent);
      queue.push(child);
    }
  }
  return new Uint16Array(pairs);
}

function targetBytesOf({ animations, poses }: MeshData): number {
  const usedPoses = new Set<number>();
  let vertices = 0;
  for (const track of animations.flatMap(({ tracks }) => tracks)) {
    if (track.type === 'morph') vertices += track.keyframes.length * track.target.vertexCount;
    else for (const { pose } of track.keyframes.flatMap(({ references }) => references)) usedPoses.add(pose);
  }
  for (const pose of usedPoses) vertices += poses[pose].target.vertexCount;
  return vertices * TARGET_BYTES_PER_VERTEX;
}
