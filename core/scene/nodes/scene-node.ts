import type { SceneGraph } from '../scene-graph.js';
import {
  aim,
  compose,
  composePosition,
  createPlacement,
  IDENTITY,
  ORIENTATION,
  type Placement,
  POSITION,
  positionOf,
  type Quaternion,
  SCALE,
  setOrientation,
  setRotation,
  type Vector3,
} from './placement.js';

export const NODE_DEFAULTS = {
  name: '',
  position: [0, 0, 0] as Vector3,
  rotation: [0, 0, 0] as Vector3,
  orientation: null as Quaternion | null,
  scale: [1, 1, 1] as Vector3,
  lookAt: null as Vector3 | null,
  visible: true,
  static: false,
  bone: '',
};

const DIRTY = 1;
const HIDDEN = 2;
const STATIC = 4;
/** Each is its own flag moved up by two bits, and is set when the node or any ancestor has that flag. */
const IN_HIDDEN = 8;
const IN_STATIC = 16;
/** It has been updated since it entered its scene. */
const PLACED = 32;

/** The angles follow the local placement in one array, which saves an allocation for each node. */
const ROTATION = 10;

/** What few nodes have, kept apart so that the rest stay small. */
interface Extras {
  name: string;
  bone: string;
  orientation: Quaternion | null;
  lookAt: Vector3 | null;
}

/** What a node needs to have children. */
interface Branch {
  readonly children: SceneNode[];
  readonly world: Placement;
}

const leafWorld = createPlacement();
const boneWorld = createPlacement();
const waiting: SceneNode[] = [];

/** A place in the scene. Its children move, hide and go with it. */
export class SceneNode {
  /** @internal The element behind the node, for diagnostics, events and document order. */
  owner: object | undefined;

  #graph: SceneGraph | null = null;
  #parent: SceneNode | null = null;
  #indexInParent = 0;
  #flags = 0;
  readonly #local: Placement = [-0, 0, 0, 1, 1, 1, 1, 0, 0, 0, 0, 0, 0].fill(0, 0, 1);
  #extras: Extras | null = null;
  #branch: Branch | null = null;

  get name(): string {
    return this.#extras?.name ?? '';
  }

  set name(name: string) {
    if (name === this.name) return;
    this.#more.name = name;
    if (this.#graph) this.renamed?.(this.#graph);
  }

  /** In the parent's space. */
  get position(): Vector3 {
    return this.#vector(POSITION);
  }

  set position(position: ArrayLike<number>) {
    if (!this.#setVector(POSITION, position)) return;
    const graph = this.#graph;
    // Most moves are of plain leaves. Doing those at once saves a second visit, when their memory has gone cold.
    const isPlain =
      (this.#flags & (DIRTY | PLACED)) === PLACED && !this.#branch && !this.#extras?.bone && !this.#extras?.lookAt;
    if (!graph || !isPlain || !this.shifted) {
      this.touch();
      return;
    }
    composePosition(leafWorld, ((this.#parent as SceneNode).#branch as Branch).world, this.#local);
    this.shifted(leafWorld, graph);
    graph.wake();
  }

  get scale(): Vector3 {
    return this.#vector(SCALE);
  }

  set scale(scale: ArrayLike<number>) {
    if (this.#setVector(SCALE, scale)) this.touch();
  }

  /** Degrees about X, Y and Z: yaw, then pitch, then roll, each local. */
  get rotation(): Vector3 {
    return this.#vector(ROTATION);
  }

  set rotation(rotation: ArrayLike<number>) {
    if (this.#setVector(ROTATION, rotation)) this.touch();
    if (!this.#extras?.orientation) setRotation(this.#local, rotation[0], rotation[1], rotation[2]);
  }

  /** A quaternion that, while it is set, takes the place of `rotation`. */
  get orientation(): Quaternion | null {
    return this.#extras?.orientation ?? null;
  }

  set orientation(given: ArrayLike<number> | null) {
    this.#more.orientation = given && [given[0], given[1], given[2], given[3]];
    if (given) setOrientation(this.#local, given);
    else setRotation(this.#local, ...this.rotation);
    this.touch();
  }

  /** A point in the world that -Z keeps aiming at, with Y up. It takes the place of `orientation` and `rotation`. */
  get lookAt(): Vector3 | null {
    return this.#extras?.lookAt ?? null;
  }

  set lookAt(given: ArrayLike<number> | null) {
    this.#more.lookAt = given && [given[0], given[1], given[2]];
    this.touch();
  }

  /** Off also hides the children and puts out their lights. */
  get visible(): boolean {
    return !(this.#flags & HIDDEN);
  }

  set visible(visible: boolean) {
    this.#setFlag(HIDDEN, !visible);
  }

  /** Keeps this node's objects, and its children's, in the static twin of the object memory. They can still move. */
  get static(): boolean {
    return !!(this.#flags & STATIC);
  }

  set static(isStatic: boolean) {
    this.#setFlag(STATIC, isStatic);
  }

  /** The bone of the parent entity that this node follows. */
  get bone(): string {
    return this.#extras?.bone ?? '';
  }

  set bone(bone: string) {
    if (bone === this.bone) return;
    this.#more.bone = bone;
    this.#graph?.checks.setFollower(this, bone !== '');
    this.touch();
  }

  get parent(): SceneNode | null {
    return this.#parent;
  }

  /** In no particular order. */
  get children(): readonly SceneNode[] {
    return this.#branch?.children ?? [];
  }

  get derivedPosition(): Vector3 {
    return positionOf(this.measureWorld());
  }

  get derivedScale(): Vector3 {
    return positionOf(this.measureWorld().slice(SCALE));
  }

  get derivedOrientation(): Quaternion {
    const [w, x, y, z] = this.measureWorld().slice(ORIENTATION);
    return [w, x, y, z];
  }

  /** Takes `child` from its present parent, if it has one. Returns it. */
  addChild<Child extends SceneNode>(child: Child): Child {
    if (child.#contains(this)) throw new Error('A node cannot be a child of itself or of one of its descendants.');
    child.#parent?.removeChild(child);
    if (!this.#branch) {
      this.#branch = { children: [], world: createPlacement() };
      // Only a node with children keeps its world placement.
      this.touch();
    }
    child.#parent = this;
    child.#indexInParent = this.#branch.children.push(child) - 1;
    if (this.#graph) child.setGraph(this.#graph);
    return child;
  }

  removeChild(child: SceneNode): void {
    if (child.#parent !== this || !this.#branch) throw new Error('The node to remove is not a child of this node.');
    const { children } = this.#branch;
    const last = children[children.length - 1];
    children[child.#indexInParent] = last;
    last.#indexInParent = child.#indexInParent;
    children.pop();
    child.#parent = null;
    if (this.#graph) child.setGraph(null);
  }

  /** @internal */
  get graph(): SceneGraph | null {
    return this.#graph;
  }

  /** @internal Whether neither the node nor an ancestor was hidden at the last update. */
  get shown(): boolean {
    return !(this.#flags & IN_HIDDEN);
  }

  /** @internal Whether the node or an ancestor was static at the last update. */
  get inStatic(): boolean {
    return !!(this.#flags & IN_STATIC);
  }

  /** @internal The node has entered a scene. */
  protected attached?(graph: SceneGraph): void;
  /** @internal */
  protected detached?(graph: SceneGraph): void;
  /** @internal */
  protected renamed?(graph: SceneGraph): void;
  /** @internal The node has been updated. `world` is only lent. */
  protected placed?(world: Readonly<Placement>, graph: SceneGraph): void;
  /** @internal In place of `placed`, when only the position has changed. Nothing else in `world` is valid. */
  protected shifted?(world: Readonly<Placement>, graph: SceneGraph): void;

  /** @internal Where the bone that `child` names is in this node's space, if there is such a bone. */
  protected bonePlacement?(child: SceneNode): Readonly<Placement> | undefined;

  /** @internal Moves the node and its descendants into a scene, or out of theirs. */
  setGraph(graph: SceneGraph | null): void {
    const nodes: SceneNode[] = [this];
    for (let node = nodes.pop(); node; node = nodes.pop()) {
      if (node.#graph) node.detached?.(node.#graph);
      if (node.#extras?.bone) {
        node.#graph?.checks.setFollower(node, false);
        graph?.checks.setFollower(node, true);
      }
      node.#graph = graph;
      node.#flags &= ~(DIRTY | PLACED);
      if (graph) node.attached?.(graph);
      if (node.#branch) for (const child of node.#branch.children) nodes.push(child);
    }
    this.touch();
  }

  /** @internal Has the node and its descendants updated before the next frame. */
  touch(): void {
    if (this.#flags & DIRTY || !this.#graph) return;
    this.#flags |= DIRTY;
    this.#graph.noteTouched(this);
  }

  /** @internal Updates the node and its descendants, if it is still waiting for that in `graph`. */
  update(graph: SceneGraph): void {
    if (!(this.#flags & DIRTY) || this.#graph !== graph) return;
    let node: SceneNode | undefined = this.#highestDirtyAncestor() ?? this;
    for (; node; node = waiting.pop()) {
      const parent: SceneNode | null = node.#parent;
      const own = node.#flags & (HIDDEN | STATIC);
      node.#flags = PLACED | own | (own << 2) | (parent ? parent.#flags & (IN_HIDDEN | IN_STATIC) : 0);
      const branch = node.#branch;
      const world = branch ? branch.world : leafWorld;
      node.#place(world, parent ? (parent.#branch as Branch).world : IDENTITY);
      node.placed?.(world, graph);
      if (branch) for (const child of branch.children) waiting.push(child);
    }
  }

  /** @internal The world placement as it is now, without waiting for an update. */
  measureWorld(): Placement {
    const path: SceneNode[] = [this];
    for (let above = this.#parent; above; above = above.#parent) path.push(above);
    return path.reduceRight((above, node) => {
      const world = createPlacement();
      node.#place(world, above);
      return world;
    }, createPlacement());
  }

  #place(world: Placement, parentWorld: Readonly<Placement>): void {
    const extras = this.#extras;
    const bone = extras?.bone ? this.#parent?.bonePlacement?.(this) : undefined;
    if (bone) compose(boneWorld, parentWorld, bone);
    compose(world, bone ? boneWorld : parentWorld, this.#local);
    if (extras?.lookAt) aim(world, extras.lookAt);
  }

  #highestDirtyAncestor(): SceneNode | undefined {
    let highest;
    for (let above = this.#parent; above; above = above.#parent) if (above.#flags & DIRTY) highest = above;
    return highest;
  }

  #contains(node: SceneNode): boolean {
    if (!this.#branch) return node === this;
    let above: SceneNode | null = node;
    while (above && above !== this) above = above.#parent;
    return above !== null;
  }

  get #more(): Extras {
    return (this.#extras ??= { name: '', bone: '', orientation: null, lookAt: null });
  }

  #vector(at: number): Vector3 {
    const local = this.#local;
    return [local[at], local[at + 1], local[at + 2]];
  }

  /** Returns whether that changed it. */
  #setVector(at: number, vector: ArrayLike<number>): boolean {
    const local = this.#local;
    const x = vector[0];
    const y = vector[1];
    const z = vector[2];
    if (local[at] === x && local[at + 1] === y && local[at + 2] === z) return false;
    local[at] = x;
    local[at + 1] = y;
    local[at + 2] = z;
    return true;
  }

  #setFlag(flag: number, on: boolean): void {
    if (on === !!(this.#flags & flag)) return;
    this.#flags ^= flag;
    this.touch();
  }
}
