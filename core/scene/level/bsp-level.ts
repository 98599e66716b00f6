import type { BspData, PlayerStart, ShaderReading } from '../../formats/bsp/bsp-data.js';
import { ALL_BITS } from '../../formats/scripts/descriptions/words.js';
import { LazyChunk } from '../../resources/lazy-chunk.js';
import type { Resources, ResourceUser } from '../../resources/resources.js';
import { SceneNode } from '../nodes/scene-node.js';
import type { SceneGraph } from '../scene-graph.js';
import { defineSettings } from '../settings.js';
import type { BspNode } from './bsp-node.js';
import type { LevelContent } from './level-content.js';

const CONTENT = new LazyChunk('levels', () => import('./level-content.js'));

export const LEVEL_DEFAULTS = { src: '', shaders: 'ogre' as ShaderReading, queryFlags: ALL_BITS };

/** A Quake 3 map. Its visibility data decides what each view draws, of its own faces and of the scene's entities. */
export class BspLevel extends SceneNode implements ResourceUser {
  /** The name of a `.bsp` file. */
  declare src: string;
  /** Whose look shaders with an environment map have: OGRE's, or Quake 3's. */
  declare shaders: ShaderReading;
  /** A query finds the level when its mask shares a bit with these. */
  declare queryFlags: number;

  #content: LevelContent | undefined;

  static {
    defineSettings(this, LEVEL_DEFAULTS, (level) => level.graph?.resources.invalidate());
  }

  constructor(settings?: Partial<typeof LEVEL_DEFAULTS>) {
    super();
    Object.assign(this, settings);
  }

  /** The map as `readBsp` gives it. Null until it has loaded. */
  get data(): BspData | null {
    return this.#content?.tree?.bsp ?? null;
  }

  /** Null until the map has loaded. */
  get rootNode(): BspNode | null {
    return this.#content?.tree?.nodeAt(0) ?? null;
  }

  /** In the level's space. A player's eyes are 26 units higher. */
  get playerStarts(): readonly PlayerStart[] {
    return this.data?.playerStarts ?? [];
  }

  /** The keys and values of the map's lights, items, doors and so on. Their coordinates are as written: Z up. */
  get entities(): readonly ReadonlyMap<string, string>[] {
    return this.data?.entities ?? [];
  }

  /** The leaf that holds a point of the level's space. Null until the map has loaded. */
  findLeaf(point: ArrayLike<number>): BspNode | null {
    return this.#content?.tree?.findLeaf(point) ?? null;
  }

  /** @internal */
  bind(resources: Resources): void {
    const chunk = this.src ? CONTENT.get(resources) : undefined;
    if (chunk && this.graph) this.#content ??= new chunk.LevelContent(this, this.graph);
    this.#content?.bind();
  }

  /** @internal */
  protected override attached(graph: SceneGraph): void {
    graph.resources.addUser(this);
  }

  /** @internal */
  protected override detached(graph: SceneGraph): void {
    graph.resources.removeUser(this);
    this.#content?.dispose();
    this.#content = undefined;
  }

  /** @internal */
  protected override placed(): void {
    this.#content?.moved();
  }
}
