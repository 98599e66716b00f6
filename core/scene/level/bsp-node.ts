import type { BspBounds, BspBrush, BspLeaf, BspPlane, BspSplit } from '../../formats/bsp/bsp-data.js';
import type { Entity } from '../objects/entity.js';

export type PlaneSide = 'no_side' | 'positive_side' | 'negative_side';

/** What a node asks of its level. Nodes are numbered as in the map, where a leaf is `~index`. */
export interface NodeOwner {
  nodeAt(number: number): BspNode;
  isLeafVisible(from: BspLeaf, to: BspLeaf): boolean;
  objectsIn(leaf: BspLeaf): ReadonlySet<Entity>;
  solidBrushesOf(leaf: BspLeaf): readonly BspBrush[];
}

export function distanceTo({ normal, distance }: BspPlane, point: ArrayLike<number>): number {
  return normal[0] * point[0] + normal[1] * point[1] + normal[2] * point[2] - distance;
}

/**
 * A node of a level's tree: a plane that splits space in two, or a leaf that holds faces, brushes and entities.
 * A member that belongs to the other kind throws. Points are in the level's space, which is the world's unless the
 * level has been moved.
 */
export class BspNode {
  readonly #owner: NodeOwner;
  readonly #data: BspSplit | BspLeaf;

  /** @internal */
  constructor(owner: NodeOwner, data: BspSplit | BspLeaf) {
    this.#owner = owner;
    this.#data = data;
  }

  get isLeaf(): boolean {
    return 'cluster' in this.#data;
  }

  /** The child on the positive side of the plane. */
  get front(): BspNode {
    return this.#owner.nodeAt(this.#split.front);
  }

  get back(): BspNode {
    return this.#owner.nodeAt(this.#split.back);
  }

  get splitPlane(): BspPlane {
    return this.#split.plane;
  }

  get boundingBox(): BspBounds {
    return this.#leaf.bounds;
  }

  /** Where the leaf's faces start in the map's `leafFaces`. */
  get faceGroupStart(): number {
    return this.#leaf.firstFace;
  }

  get numFaceGroups(): number {
    return this.#leaf.faceCount;
  }

  /** The entities whose bounding spheres reach into the leaf now. */
  get objects(): ReadonlySet<Entity> {
    return this.#owner.objectsIn(this.#leaf);
  }

  get solidBrushes(): readonly BspBrush[] {
    return this.#owner.solidBrushesOf(this.#leaf);
  }

  /** From the plane; positive in front. */
  getDistance(point: ArrayLike<number>): number {
    return distanceTo(this.splitPlane, point);
  }

  getSide(point: ArrayLike<number>): PlaneSide {
    const distance = this.getDistance(point);
    return distance < 0 ? 'negative_side' : distance > 0 ? 'positive_side' : 'no_side';
  }

  /** The child that holds the point. One on the plane is in front. */
  getNextNode(point: ArrayLike<number>): BspNode {
    return this.getDistance(point) < 0 ? this.back : this.front;
  }

  /** Whether, by the map's visibility data, anything in `leaf` may be seen from this leaf. */
  isLeafVisible(leaf: BspNode): boolean {
    if (leaf.#owner !== this.#owner) throw new Error('Both leaves must be of one level.');
    return this.#owner.isLeafVisible(this.#leaf, leaf.#leaf);
  }

  toString(): string {
    return `BspNode(${this.isLeaf ? 'leaf' : 'splitter'}, ${JSON.stringify(this.#data)})`;
  }

  get #split(): BspSplit {
    if ('cluster' in this.#data) throw new Error('A leaf has no plane and no children. Check isLeaf first.');
    return this.#data;
  }

  get #leaf(): BspLeaf {
    if ('cluster' in this.#data) return this.#data;
    throw new Error('Only a leaf has bounds, contents and visibility. Check isLeaf first.');
  }
}
