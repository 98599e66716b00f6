import { SEE_THROUGH_SORT } from '../../formats/bsp/shaders/shader-material.js';
import type { Material } from '../../materials/material.js';
import { ENTITY_DEFAULTS } from '../objects/entity.js';
import type { ObjectPool } from '../objects/object-pool.js';
import type { TransformMemory } from '../objects/transform-memory.js';
import type { Renderable } from '../renderable.js';
import type { Viewpoint } from '../viewpoint.js';
import { FaceSelections } from './face-selection.js';
import type { Appearance, Surface } from './level-materials.js';
import type { LevelMesh } from './level-mesh.js';
import { LevelQueries } from './level-queries.js';
import { LevelSky } from './level-sky.js';
import type { LevelSpace } from './level-space.js';
import type { LevelTree } from './level-tree.js';
import { type FaceGroups, groupFaces, Sight } from './sight.js';

/** OGRE's queue for world geometry. */
const WORLD_QUEUE = 25;
/** How many clusters' sights are remembered. A scene has that many views at once only if it is unusual. */
const KEPT_SIGHTS = 16;
/** Where the near plane's numbers start among a view's. */
const NEAR_PLANE = 16;
const SIDES = { back: 1, front: -1, none: 0 };

const isOrthographic = ({ projection }: Viewpoint): boolean => projection[15] === 1;

/** Which side of a face `cull_software` leaves: 1 the front, -1 the back, 0 both. As in OGRE, the first pass decides. */
export function sideOf({ techniques }: Material): number {
  return SIDES[techniques.at(0)?.passes.at(0)?.description.cullSoftware ?? 'none'];
}

/** Faces that blend wait for the opaque entities, which may be behind them. */
function queueOf({ material, sort }: Surface): number {
  const isSolid = sort === undefined ? material.techniques.at(0)?.ordering === 'opaque' : sort <= SEE_THROUGH_SORT;
  return isSolid ? WORLD_QUEUE : ENTITY_DEFAULTS.renderQueue;
}

/** Decides what each view shows of one loaded map, and of the entities in it. */
export class LevelViews {
  readonly mesh: LevelMesh;
  readonly tree: LevelTree;
  readonly queries: LevelQueries;
  readonly #groups: FaceGroups;
  readonly #transforms: TransformMemory;
  readonly #selections: FaceSelections;
  readonly #sky = new LevelSky();
  /** By cluster, the least recently used first. They hold for one place of the level. */
  readonly #sights = new Map<number, Sight>();
  #space: LevelSpace | undefined;

  constructor(mesh: LevelMesh, tree: LevelTree, transforms: TransformMemory) {
    this.mesh = mesh;
    this.tree = tree;
    this.#groups = groupFaces(tree);
    this.queries = new LevelQueries(mesh, tree, this.#groups.models);
    this.#transforms = transforms;
    this.#selections = new FaceSelections(mesh);
  }

  renderables(view: Viewpoint, frame: object, space: LevelSpace, { surfaces, sky }: Appearance): Renderable[] {
    const sight = this.#sightOf(view, space);
    const list = sky && view.skies && sight.hasSky ? this.#sky.renderables(sky, view, space, this.#transforms) : [];
    if (!surfaces.length) return list;

    const [x, y, z] = view.planes.slice(NEAR_PLANE);
    const eye = isOrthographic(view)
      ? [...space.directionToLevel([-x, -y, -z]), 0]
      : [...space.pointToLevel(view.eye), 1];
    const sides = this.mesh.geometry.batches.map(() => 0);
    for (const { batch, material } of surfaces) sides[batch] = sideOf(material);
    const { vaos } = this.#selections.select({ sight, planes: space.planesToLevel(view.planes), eye, sides }, frame);

    const slot = this.#transforms.lend(space.placement);
    for (const surface of surfaces) {
      const vao = vaos[surface.batch];
      if (!vao.primitiveCount) continue;
      list.push({ material: surface.material, vao, slot, renderQueue: queueOf(surface), mirrored: space.isMirrored });
    }
    return list;
  }

  occlude(view: Viewpoint, space: LevelSpace, pool: ObjectPool, flags: Uint32Array): Uint32Array {
    return this.#sightOf(view, space).occlude(pool, flags, this.#transforms);
  }

  release(): void {
    this.#selections.destroy();
    this.#sky.release();
  }

  #sightOf(view: Viewpoint, space: LevelSpace): Sight {
    const sights = this.#sights;
    if (space !== this.#space) sights.clear();
    this.#space = space;
    // The rays of an orthographic view do not start at its eye, so what is hidden from there says nothing.
    const cluster = isOrthographic(view) ? -1 : this.tree.clusterAt(space.pointToLevel(view.eye));
    const sight = sights.get(cluster) ?? new Sight(this.tree, this.#groups, cluster);
    sights.delete(cluster);
    sights.set(cluster, sight);
    for (const oldest of sights.keys()) if (sights.size > KEPT_SIGHTS) sights.delete(oldest);
    return sight;
  }
}
