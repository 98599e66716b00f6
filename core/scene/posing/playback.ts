import { Emitter } from '../../resources/emitter.js';
import { createPlacement, type Placement } from '../nodes/placement.js';
import type { Entity } from '../objects/entity.js';
import type { SceneGraph } from '../scene-graph.js';
import { defineSettings } from '../settings.js';
import type { AnimatedMesh } from './animated-mesh.js';
import type { Performer } from './poses.js';

export const PLAYBACK_DEFAULTS = {
  animation: '',
  time: null as number | null,
  loop: true,
  speed: 1,
  paused: false,
  fade: 0.25,
};

export interface AnimationInfo {
  readonly name: string;
  /** In seconds. */
  readonly length: number;
}

const bone = createPlacement();

/** What one entity plays, and how. */
export class Playback extends Emitter<{ end: { name: string } }> {
  /** Names, each with an optional weight: `Walk 0.7, Wave 0.3`. */
  declare animation: string;
  /** Holds every animation at this many seconds; `null` follows the scene's clock. */
  declare time: number | null;
  declare loop: boolean;
  /** Below 0 plays backwards. */
  declare speed: number;
  declare paused: boolean;
  /** The seconds over which one `animation` gives way to the next. */
  declare fade: number;

  /** @internal */
  readonly entity: Entity;
  /** @internal Set while the entity shows a mesh that can move. */
  performer: Performer | undefined;
  /** @internal A time to jump to at the next update. */
  seekTime: number | undefined;

  static {
    defineSettings(this, PLAYBACK_DEFAULTS, (playback, key) => {
      const { graph } = playback.entity;
      if (key === 'animation') graph?.checks.setPlayer(playback, playback.animation !== '');
      if (playback.performer) playback.performer.hasNewSettings = true;
      graph?.wake();
    });
  }

  /** @internal Use `Entity.playback`. */
  constructor(entity: Entity) {
    super();
    this.entity = entity;
  }

  /** The mesh's animations, once it has loaded. */
  get animations(): readonly AnimationInfo[] {
    return this.entity.look?.animated?.rig.animations ?? [];
  }

  /** The names of the skeleton's bones, once it has loaded. */
  get bones(): readonly string[] {
    return this.entity.look?.animated?.rig.boneNames ?? [];
  }

  /** How far the first animation has played, in seconds. Setting it moves every animation there. */
  get currentTime(): number {
    return this.seekTime ?? this.performer?.animator.currentTime ?? 0;
  }

  set currentTime(seconds: number) {
    if (!Number.isFinite(seconds)) return;
    this.seekTime = seconds;
    this.entity.graph?.wake();
  }

  /** @internal A sphere round the present pose, in the entity's space. */
  get sphere(): Float64Array | undefined {
    return this.entity.look?.animated && this.performer?.sphere;
  }

  /** @internal Plays on `mesh` from now on. */
  follow(graph: SceneGraph, mesh: AnimatedMesh | undefined): void {
    graph.poses?.assign(this, mesh);
    graph.checks.setPlayer(this, this.animation !== '');
  }

  /** @internal The performer stays, so that an entity that is only moved plays on. */
  leave(graph: SceneGraph): void {
    graph.poses?.assign(this, undefined);
    graph.checks.setPlayer(this, false);
  }

  /** @internal The result is only lent. */
  bonePlacement(name: string): Readonly<Placement> | undefined {
    const index = this.entity.look?.animated?.rig.boneIndex(name);
    if (index === undefined || !this.performer) return undefined;
    this.performer.animator.posture.boneTransform(index, bone);
    return bone;
  }
}
