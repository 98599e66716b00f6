import { ALL_BITS } from '../../formats/scripts/descriptions/words.js';
import type { Look, Style, SubEntity } from '../batches/look.js';
import type { Placement } from '../nodes/placement.js';
import type { SceneNode } from '../nodes/scene-node.js';
import { Playback } from '../posing/playback.js';
import type { SceneGraph } from '../scene-graph.js';
import { ShadowCaster } from '../shadows/shadow-caster.js';
import { checkRenderQueue } from './object-memory-manager.js';
import type { ObjectData, ObjectPool } from './object-pool.js';
import { FLOATS_PER_MATRIX } from './transform-memory.js';

export const ENTITY_DEFAULTS = {
  mesh: '',
  material: '',
  renderQueue: 50,
  castShadows: true,
  subEntities: [] as readonly SubEntity[],
  visibilityFlags: ALL_BITS,
  lightMask: ALL_BITS,
  queryFlags: ALL_BITS,
};

/** A node that shows a mesh. Entities of equal mesh and material are drawn together, as instances. */
export class Entity extends ShadowCaster implements ObjectData {
  /** The pool of the scene's `ObjectMemoryManager` that holds the entity, while it is in a scene. */
  pool: ObjectPool | null = null;
  row = 0;
  /** @internal Null until the scene has resolved the entity's style. */
  look: Look | null = null;

  /** Once there is a look, this is the look's own, so that thousands of entities do not keep a copy each. */
  #style: Style = ENTITY_DEFAULTS;
  /** Signed, as those are stored without a box. */
  #visibilityFlags = -1;
  #lightMask = -1;
  #queryFlags = -1;
  #playback: Playback | null = null;

  constructor(settings?: Partial<typeof ENTITY_DEFAULTS>) {
    super();
    if (settings) Object.assign(this, settings);
  }

  /** The name of a mesh, of a file or of a built-in shape. */
  get mesh(): string {
    return this.#style.mesh;
  }

  set mesh(mesh: string) {
    if (mesh !== this.mesh) this.#restyle({ ...this.#style, mesh });
  }

  /** Replaces the material of every submesh, unless it is empty. */
  get material(): string {
    return this.#style.material;
  }

  set material(material: string) {
    if (material !== this.material) this.#restyle({ ...this.#style, material });
  }

  /** Lower queues are drawn first. */
  get renderQueue(): number {
    return this.#style.renderQueue;
  }

  set renderQueue(renderQueue: number) {
    checkRenderQueue(renderQueue);
    if (renderQueue !== this.renderQueue) this.#restyle({ ...this.#style, renderQueue });
  }

  get castShadows(): boolean {
    return this.#style.castShadows;
  }

  set castShadows(castShadows: boolean) {
    if (castShadows !== this.castShadows) this.#restyle({ ...this.#style, castShadows });
  }

  /** Changes to single submeshes. */
  get subEntities(): readonly SubEntity[] {
    return this.#style.subEntities;
  }

  set subEntities(subEntities: readonly SubEntity[]) {
    this.#restyle({ ...this.#style, subEntities: subEntities.map((each) => ({ ...each })) });
  }

  /** A viewport shows the entity when its mask shares a bit with these. */
  get visibilityFlags(): number {
    return this.#visibilityFlags >>> 0;
  }

  set visibilityFlags(flags: number) {
    this.#visibilityFlags = flags | 0;
    this.touch();
  }

  /** A light reaches the entity when its mask shares a bit with this one. */
  get lightMask(): number {
    return this.#lightMask >>> 0;
  }

  set lightMask(mask: number) {
    if (this.graph) this.graph.maskedEntities += Number((mask | 0) !== -1) - Number(this.#lightMask !== -1);
    this.#lightMask = mask | 0;
    this.touch();
  }

  /** A query finds the entity when its mask shares a bit with these. */
  get queryFlags(): number {
    return this.#queryFlags >>> 0;
  }

  set queryFlags(flags: number) {
    this.#queryFlags = flags | 0;
  }

  /** The entity's animations and bones. */
  get playback(): Playback {
    return (this.#playback ??= new Playback(this));
  }

  /** @internal As `playback`, but not made for an entity that has no use for one. */
  get playbackIfAny(): Playback | null {
    return this.#playback;
  }

  /** @internal Where the world matrix is. */
  get slot(): number {
    return this.pool?.slots[this.row] ?? 0;
  }

  /** @internal Takes the look that the present style has in `graph`. */
  resolveStyle(graph: SceneGraph): void {
    if (this.graph !== graph || this.look?.style === this.#style) return;
    const before = this.look;
    this.look = graph.looks.acquire(this.#style);
    this.#style = this.look.style;
    if (before) graph.looks.release(before);
    this.lookChanged(graph);
  }

  /** @internal The entity has another look, or its look another mesh. */
  lookChanged(graph: SceneGraph): void {
    if (this.look?.animated || this.#playback) this.playback.follow(graph, this.look?.animated);
    this.touch();
  }

  /** @internal */
  protected override attached(graph: SceneGraph): void {
    graph.objects.objectCreated(this, this.renderQueue);
    (this.pool as ObjectPool).slots[this.row] = graph.transforms.allocate();
    graph.maskedEntities += Number(this.#lightMask !== -1);
    graph.noteRestyled(this);
  }

  /** @internal */
  protected override detached(graph: SceneGraph): void {
    const pool = this.pool as ObjectPool;
    this.#playback?.leave(graph);
    graph.transforms.free(this.slot);
    graph.managerOf(pool).objectDestroyed(this, pool.renderQueue);
    graph.maskedEntities -= Number(this.#lightMask !== -1);
    if (this.look) graph.looks.release(this.look);
    this.look = null;
    graph.wake();
  }

  /** @internal */
  protected override bonePlacement(child: SceneNode): Readonly<Placement> | undefined {
    return this.#playback?.bonePlacement(child.bone);
  }

  /** @internal Writes the entity's row. */
  protected override placed(world: Readonly<Placement>, graph: SceneGraph): void {
    const look = this.look as Look;
    let pool = this.pool as ObjectPool;
    if (pool.renderQueue !== look.style.renderQueue || pool.isStatic !== this.inStatic)
      pool = this.#changePool(pool, graph);
    const { row } = this;
    graph.transforms.write(pool.slots[row], world);
    const radius = this.#placeSphere(pool, graph.transforms.matrices);
    pool.spheres[row * 4 + 3] = radius * Math.max(Math.abs(world[3]), Math.abs(world[4]), Math.abs(world[5]));
    pool.visibility[row] = this.shown && look.mesh ? this.#visibilityFlags : 0;
    pool.revision++;
    pool.lightMasks[row] = this.#lightMask;
    pool.batches[row] = look.batch.id * 2 + (world[3] * world[4] * world[5] < 0 ? 1 : 0);
  }

  /** @internal */
  protected override shifted(world: Readonly<Placement>, { transforms }: SceneGraph): void {
    const pool = this.pool as ObjectPool;
    const slot = pool.slots[this.row];
    const { matrices } = transforms;
    for (let axis = 0; axis < 3; axis++) matrices[slot * FLOATS_PER_MATRIX + axis * 4 + 3] = world[axis];
    transforms.noteWritten(slot);
    this.#placeSphere(pool, matrices);
  }

  /** Writes the centre of the row's sphere, and returns its radius before scaling. */
  #placeSphere({ spheres, slots, blocks }: ObjectPool, matrices: Float32Array): number {
    const { row } = this;
    const local = this.#playback?.sphere ?? (this.look as Look).sphere;
    for (let axis = 0, at = slots[row] * FLOATS_PER_MATRIX; axis < 3; axis++, at += 4) {
      spheres[row * 4 + axis] =
        matrices[at] * local[0] + matrices[at + 1] * local[1] + matrices[at + 2] * local[2] + matrices[at + 3];
    }
    blocks.noteChanged(row);
    return local[3];
  }

  #changePool(from: ObjectPool, graph: SceneGraph): ObjectPool {
    const manager = graph.managerOf(from);
    manager.objectMoved(this, from.renderQueue, this.renderQueue);
    if (from.isStatic !== this.inStatic)
      manager.migrateTo(this, this.renderQueue, this.inStatic ? graph.staticObjects : graph.objects);
    return this.pool as ObjectPool;
  }

  #restyle(style: Style): void {
    const wasResolved = this.look?.style === this.#style;
    this.#style = style;
    if (wasResolved) this.graph?.noteRestyled(this);
  }
}
