import { vec3 } from 'gl-matrix';
import { type BspBounds, type BspLeaf, isClusterVisible, SURFACE_SKY } from '../../formats/bsp/bsp-data.js';
import { findShownModels } from '../../formats/bsp/entities.js';
import { withRoom } from '../objects/growth.js';
import type { ObjectPool } from '../objects/object-pool.js';
import type { TransformMemory } from '../objects/transform-memory.js';
import type { LevelTree } from './level-tree.js';

/** Faces that are tested against the frustum together: those of a leaf, or of a model such as a door. */
export interface FaceGroup {
  readonly bounds: BspBounds;
  readonly faces: Int32Array;
}

/** The groups of a map's leaves and models. Models are in no leaf, so each lists the clusters that it reaches. */
export interface FaceGroups {
  readonly leaves: readonly (FaceGroup & { readonly cluster: number; readonly hasSky: boolean })[];
  readonly models: readonly (FaceGroup & { readonly clusters: readonly number[] })[];
}

/** Finding the clusters of more models than this could take too long, so the rest are seen from everywhere. */
const MAX_SORTED_MODELS = 1024;

export function groupFaces(tree: LevelTree): FaceGroups {
  const { bsp } = tree;
  const isSky = (face: number): boolean => (bsp.shaders[bsp.faces[face].shader].surfaceFlags & SURFACE_SKY) !== 0;
  const leaves = bsp.leaves
    .filter(({ faceCount }) => faceCount > 0)
    .map(({ bounds, cluster, firstFace, faceCount }) => {
      const faces = bsp.leafFaces.subarray(firstFace, firstFace + faceCount);
      return { bounds, faces, cluster, hasSky: faces.some(isSky) };
    });
  const models = [...findShownModels(bsp)].map(([{ bounds, firstFace, faceCount }, offset], index) => {
    const [min, max] = [bounds.min, bounds.max].map(
      ([x, y, z]) => [x + offset[0], y + offset[1], z + offset[2]] as const,
    );
    const [x, y, z] = vec3.lerp([0, 0, 0], min, max, 0.5);
    const clusters = new Set<number>();
    if (index < MAX_SORTED_MODELS) {
      tree.someLeaf([x, y, z], vec3.distance(min, max) / 2, ({ cluster }) => {
        if (cluster >= 0) clusters.add(cluster);
        return false;
      });
    }
    const faces = Int32Array.from({ length: faceCount }, (_, i) => firstFace + i);
    return { bounds: { min, max }, faces, clusters: [...clusters] };
  });
  return { leaves, models };
}

/** What may be seen from one cluster of a level, or with cluster -1 from anywhere. */
export class Sight {
  readonly groups: readonly FaceGroup[];
  readonly hasSky: boolean;
  readonly #tree: LevelTree;
  readonly #cluster: number;
  /** By slot: whether the object is hidden, and the stamp of the matrix that this was worked out for. */
  #hidden = new Uint8Array(0);
  #stamps = new Uint32Array(0);
  #flags = new Uint32Array(0);
  #touchesRoom = false;

  constructor(tree: LevelTree, { leaves, models }: FaceGroups, cluster: number) {
    this.#tree = tree;
    this.#cluster = cluster;
    const sees = (other: number): boolean => isClusterVisible(tree.bsp.visibility, cluster, other);
    const seen = leaves.filter((leaf) => sees(leaf.cluster));
    this.groups = [...seen, ...models.filter(({ clusters }) => !clusters.length || clusters.some(sees))];
    this.hasSky = seen.some((leaf) => leaf.hasSky);
  }

  /** See `RenderableSource.occlude`. An object goes down the tree again only after it has moved. */
  occlude(pool: ObjectPool, given: Uint32Array, transforms: TransformMemory): Uint32Array {
    if (this.#cluster < 0 || !this.#tree.bsp.visibility) return given;
    const { count, slots } = pool;
    const flags = (this.#flags = withRoom(this.#flags, count));
    const hidden = (this.#hidden = withRoom(this.#hidden, transforms.size));
    const stamps = (this.#stamps = withRoom(this.#stamps, transforms.size));
    for (let row = 0; row < count; row++) {
      const slot = slots[row];
      if (stamps[slot] !== transforms.stamps[slot]) {
        stamps[slot] = transforms.stamps[slot];
        hidden[slot] = Number(this.#hides(pool, row));
      }
      flags[row] = hidden[slot] ? 0 : given[row];
    }
    return flags;
  }

  /** The data says nothing of what is in no room, such as a moon beyond the sky, so that is not hidden. */
  #hides(pool: ObjectPool, row: number): boolean {
    this.#touchesRoom = false;
    return !this.#tree.someLeafOfRow(pool, row, this.#sees) && this.#touchesRoom;
  }

  readonly #sees = ({ cluster }: BspLeaf): boolean => {
    this.#touchesRoom ||= cluster >= 0;
    return isClusterVisible(this.#tree.bsp.visibility, this.#cluster, cluster);
  };
}
