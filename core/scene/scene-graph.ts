import type { Mesh } from '../resources/meshes/mesh.js';
import { NameTable, OrderedSet } from '../resources/ordered-set.js';
import type { Resources } from '../resources/resources.js';
import type { Look } from './batches/look.js';
import { Looks } from './batches/looks.js';
import type { Light } from './lights/light.js';
import type { Camera } from './nodes/camera.js';
import { DefaultCamera } from './nodes/default-camera.js';
import { SceneNode } from './nodes/scene-node.js';
import { Entity } from './objects/entity.js';
import { ObjectMemoryManager } from './objects/object-memory-manager.js';
import type { ObjectPool } from './objects/object-pool.js';
import { TransformMemory } from './objects/transform-memory.js';
import { PoseChecks, POSES } from './posing/pose-checks.js';
import type { Poses } from './posing/poses.js';
import type { Queryable } from './queries/queryable.js';
import type { RenderableSource } from './renderable.js';

/** What `update` needs to know of the frame. */
export interface Moment {
  /** The scene's clock, in seconds. */
  readonly time: number;
  readonly isRunning: boolean;
  /** Of the canvas, for the default camera. */
  readonly aspect: number;
  readonly hasAmbientLight: boolean;
}

/** A scene's nodes and the arrays that stand for them. An edit only notes its node; `update` does what was noted. */
export class SceneGraph {
  readonly resources: Resources;
  readonly wake: () => void;
  readonly root = new SceneNode();
  readonly objects = new ObjectMemoryManager('dynamic');
  readonly staticObjects = new ObjectMemoryManager('static', this.objects);
  readonly transforms = new TransformMemory();
  readonly looks = new Looks(this);
  readonly checks = new PoseChecks();
  readonly lights: OrderedSet<Light>;
  readonly cameras: NameTable<Camera>;
  readonly sources: OrderedSet<RenderableSource>;
  readonly queryables = new Set<Queryable>();
  readonly defaultCamera = new DefaultCamera();
  /** Rises when a light comes, goes or changes. */
  lightsRevision = 0;
  /** How many entities have a light mask of their own. */
  maskedEntities = 0;
  /** Null until a mesh needs it. */
  poses: Poses | null = null;
  /** Has the scene bring the graph up to date, for a node that is asked about the present. */
  applyEdits: (() => void) | undefined;

  readonly #touched: SceneNode[] = [];
  #restyled: Entity[] = [];

  constructor(resources: Resources, wake: () => void) {
    this.resources = resources;
    this.wake = wake;
    this.lights = new OrderedSet(resources.order, () => {
      this.lightsRevision++;
      wake();
    });
    this.cameras = new NameTable('camera', resources.order, wake);
    this.sources = new OrderedSet(resources.order, wake);
    resources.addUser(this.looks);
    this.root.setGraph(this);
  }

  /** The pools of both twins. */
  pools(): ObjectPool[] {
    return [...this.objects.pools, ...this.staticObjects.pools];
  }

  *entities(): Generator<Entity> {
    for (const pool of this.pools()) for (const owner of pool.owners) if (owner instanceof Entity) yield owner;
  }

  managerOf(pool: ObjectPool): ObjectMemoryManager {
    return pool.isStatic ? this.staticObjects : this.objects;
  }

  noteTouched(node: SceneNode): void {
    if (this.#touched.push(node) === 1) this.wake();
  }

  noteRestyled(entity: Entity): void {
    if (this.#restyled.push(entity) === 1) this.wake();
  }

  /** Whether `mesh` can be shown yet. For one that moves, this starts to load the code that moves it. */
  canPose(mesh: Mesh): boolean {
    if (this.poses || !mesh.canMove) return true;
    const chunk = POSES.get(this.resources);
    if (chunk) this.poses = new chunk.Poses();
    return !!chunk;
  }

  /** The looks have resolved their meshes, and those in `changed` have got another. */
  meshesBound(changed: ReadonlySet<Look>): void {
    const { log, meshes } = this.resources;
    this.checks.invalidate();
    if (this.poses)
      log.set(
        'poses',
        this.poses.keepMeshes((mesh) => meshes.isUsed(mesh)),
      );
    if (!changed.size) return;
    for (const entity of this.entities()) if (entity.look && changed.has(entity.look)) entity.lookChanged(this);
  }

  /** Brings the arrays up to date with every edit. */
  update({ time, isRunning, aspect, hasAmbientLight }: Moment): void {
    const restyled = this.#restyled;
    this.#restyled = [];
    for (const entity of restyled) entity.resolveStyle(this);
    this.resources.bind();
    this.poses?.update(time, isRunning);
    this.checks.run(this.resources);
    this.resources.log.set(this.cameras, this.cameras.clashes);
    this.#updateNodes();

    const camera = this.defaultCamera;
    if (this.cameras.size) camera.parent?.removeChild(camera);
    else (camera.parent ? camera : this.root.addChild(camera)).follow(this, aspect, !hasAmbientLight);
    this.#updateNodes();
  }

  #updateNodes(): void {
    const touched = this.#touched;
    for (const node of touched) node.update(this);
    touched.length = 0;
    this.transforms.endUpdate();
  }
}
