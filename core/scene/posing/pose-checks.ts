import { LazyChunk } from '../../resources/lazy-chunk.js';
import type { Resources } from '../../resources/resources.js';
import type { SceneNode } from '../nodes/scene-node.js';
import type { Playback } from './playback.js';

export const POSES = new LazyChunk('animation', () => import('./poses.js'));

/** Finds the names of animations and bones that their meshes lack. */
export class PoseChecks {
  readonly #players = new Set<Playback>();
  readonly #followers = new Set<SceneNode>();
  #isStale = false;

  /** Notes whether an entity names animations. */
  setPlayer(playback: Playback, names: boolean): void {
    this.#note(this.#players, playback, names);
  }

  /** Notes whether a node names a bone. */
  setFollower(node: SceneNode, names: boolean): void {
    this.#note(this.#followers, node, names);
  }

  invalidate(): void {
    this.#isStale = true;
  }

  run(resources: Resources): void {
    if (!this.#isStale) return;
    const isWanted = this.#players.size + this.#followers.size > 0;
    const chunk = isWanted ? POSES.get(resources) : undefined;
    this.#isStale = isWanted && !chunk;
    const faults = chunk && [
      ...[...this.#players].flatMap(chunk.animationFaults),
      ...[...this.#followers].flatMap(chunk.boneFaults),
    ];
    resources.log.set(this, faults ?? []);
  }

  #note<T>(set: Set<T>, item: T, isIn: boolean): void {
    if (isIn) set.add(item);
    else set.delete(item);
    this.invalidate();
  }
}
