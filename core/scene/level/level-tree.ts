import { type BspBrush, type BspData, type BspLeaf, isClusterVisible } from '../../formats/bsp/bsp-data.js';
import type { Vector3 } from '../nodes/placement.js';
import { Entity } from '../objects/entity.js';
import type { ObjectPool } from '../objects/object-pool.js';
import type { SceneGraph } from '../scene-graph.js';
import { BspNode, distanceTo, type NodeOwner } from './bsp-node.js';
import type { LevelSpace } from './level-space.js';

/** Returns true to end the search. */
export type LeafTest = (leaf: BspLeaf) => boolean;

/** A loaded map's tree, in its scene. It makes each `BspNode` when that is first asked for. */
export class LevelTree implements NodeOwner {
  readonly bsp: BspData;
  readonly #graph: SceneGraph;
  readonly #space: () => LevelSpace;
  readonly #nodes = new Map<number, BspNode>();
  /** Worked out only when asked for: drawing has no need of it. */
  #occupants: { revision: number; space: LevelSpace; byLeaf: Map<BspLeaf, Set<Entity>> } | undefined;

  constructor(bsp: BspData, graph: SceneGraph, space: () => LevelSpace) {
    this.bsp = bsp;
    this.#graph = graph;
    this.#space = space;
  }

  nodeAt(number: number): BspNode {
    const { nodes, leaves } = this.bsp;
    const node = this.#nodes.get(number) ?? new BspNode(this, number < 0 ? leaves[~number] : nodes[number]);
    this.#nodes.set(number, node);
    return node;
  }

  findLeaf(point: ArrayLike<number>): BspNode {
    return this.nodeAt(this.#descend(point));
  }

  /** -1 in a wall, and outside the map. */
  clusterAt(point: Vector3): number {
    return this.bsp.leaves[~this.#descend(point)].cluster;
  }

  isLeafVisible(from: BspLeaf, to: BspLeaf): boolean {
    return isClusterVisible(this.bsp.visibility, from.cluster, to.cluster);
  }

  solidBrushesOf({ firstBrush, brushCount }: BspLeaf): BspBrush[] {
    const { brushes, leafBrushes } = this.bsp;
    const all = Array.from(leafBrushes.subarray(firstBrush, firstBrush + brushCount), (number) => brushes[number]);
    return all.filter((brush) => brush.isSolid);
  }

  objectsIn(leaf: BspLeaf): ReadonlySet<Entity> {
    this.#graph.applyEdits?.();
    const { revision } = this.#graph.transforms;
    const space = this.#space();
    if (this.#occupants?.revision !== revision || this.#occupants.space !== space) {
      this.#occupants = { revision, space, byLeaf: this.#findOccupants() };
    }
    return this.#occupants.byLeaf.get(leaf) ?? new Set();
  }

  /** Whether `test` holds for a leaf that a sphere of the level's space reaches. */
  someLeaf(centre: Vector3, radius: number, test: LeafTest, from = 0): boolean {
    const { nodes, leaves } = this.bsp;
    let number = from;
    while (number >= 0) {
      const { plane, front, back } = nodes[number];
      const distance = distanceTo(plane, centre);
      const crosses = Math.abs(distance) < radius;
      if (crosses && this.someLeaf(centre, radius, test, distance < 0 ? back : front)) return true;
      number = distance < 0 !== crosses ? back : front;
    }
    return test(leaves[~number]);
  }

  /** As `someLeaf`, for the bounding sphere of an object. */
  someLeafOfRow({ spheres }: ObjectPool, row: number, test: LeafTest): boolean {
    const space = this.#space();
    return this.someLeaf(space.pointToLevel(spheres, row * 4), spheres[row * 4 + 3] * space.stretch, test);
  }

  #descend(point: ArrayLike<number>): number {
    let number = 0;
    while (number >= 0) {
      const { plane, front, back } = this.bsp.nodes[number];
      number = distanceTo(plane, point) < 0 ? back : front;
    }
    return number;
  }

  #findOccupants(): Map<BspLeaf, Set<Entity>> {
    const byLeaf = new Map<BspLeaf, Set<Entity>>();
    for (const pool of this.#graph.pools()) {
      for (const [row, owner] of pool.owners.entries()) {
        if (!(owner instanceof Entity)) continue;
        this.someLeafOfRow(pool, row, (leaf) => {
          byLeaf.set(leaf, (byLeaf.get(leaf) ?? new Set<Entity>()).add(owner));
          return false;
        });
      }
    }
    return byLeaf;
  }
}
