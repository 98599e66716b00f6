import type { SubEntity } from '../../core/scene/batches/look.js';
import { Entity, ENTITY_DEFAULTS } from '../../core/scene/objects/entity.js';
import { LAST_RENDER_QUEUE } from '../../core/scene/objects/object-memory-manager.js';
import { type AnimationInfo, type Playback, PLAYBACK_DEFAULTS } from '../../core/scene/posing/playback.js';
import { type Attribute, attributes, withStores } from '../base/attributes.js';
import { documentOrder } from '../base/composed-tree.js';
import { integer, mask, notNegative, number, onOff, reference, text } from '../base/value-types.js';
import { fire } from '../events.js';
import { OgreNode } from './ogre-node.js';

const PLAYBACK_ATTRIBUTES = new Set(
  attributes(
    PLAYBACK_DEFAULTS,
    { animation: text, time: number, loop: onOff, speed: number, paused: onOff, fade: notNegative },
    {
      time: 'animationTime',
      loop: 'animationLoop',
      speed: 'animationSpeed',
      paused: 'animationPaused',
      fade: 'animationFade',
    },
  ),
);

type SubEntityElement = Element & { readonly description: SubEntity };

/** What few entities have, kept apart so that the rest stay small. */
const subEntities = new WeakMap<OgreEntity, Set<SubEntityElement>>();
const heard = new WeakSet<Playback>();

/**
 * A node that shows a mesh. Entities of equal mesh and material are drawn together.
 *
 * @tag ogre-entity
 * @fires ogre-animation-end - The animation `detail.name`, which does not loop, has reached its end.
 */
export class OgreEntity extends OgreNode {
  static override readonly tagName = 'ogre-entity';
  /** @internal */
  static override readonly attributes = [
    ...OgreNode.attributes,
    ...withStores(
      attributes(ENTITY_DEFAULTS, {
        mesh: reference,
        material: reference,
        castShadows: onOff,
        visibilityFlags: mask,
        lightMask: mask,
        queryFlags: mask,
        renderQueue: integer(0, LAST_RENDER_QUEUE),
      }),
      {
        mesh: ({ core }: OgreEntity, name: string) => (core.mesh = name),
        material: ({ core }: OgreEntity, name: string) => (core.material = name),
      },
    ),
    ...PLAYBACK_ATTRIBUTES,
  ];

  /** A mesh's name, a file, or cube, sphere, plane, cylinder, cone or torus. */
  declare mesh: string;
  /** Replaces the material of every submesh. */
  declare material: string;
  /** Whether it casts shadows, in a scene that has them. */
  declare castShadows: boolean;
  /** A viewport shows it when its `visibility-mask` shares a bit with these. */
  declare visibilityFlags: number;
  /** A light reaches it when their masks share a bit. */
  declare lightMask: number;
  /** A query finds it when their masks share a bit. With 0, the pointer passes through it too. */
  declare queryFlags: number;
  /** Lower queues are drawn first. */
  declare renderQueue: number;
  /** Names, each with an optional weight: `Walk 0.7, Wave 0.3`. */
  declare animation: string;
  /** Holds the animations at this many seconds. While it is absent, they follow the clock. */
  declare animationTime: number | null;
  /** Whether the animations start again at their end. */
  declare animationLoop: boolean;
  /** Multiplies the clock; below 0 plays backwards. */
  declare animationSpeed: number;
  /** Stops the animations where they are. */
  declare animationPaused: boolean;
  /** The seconds over which one `animation` gives way to the next. */
  declare animationFade: number;

  declare readonly core: Entity;

  /** The mesh's animations, each with its length in seconds, once it has loaded. */
  get animations(): readonly AnimationInfo[] {
    return this.core.playback.animations;
  }

  /** The names of the skeleton's bones, once it has loaded. */
  get bones(): readonly string[] {
    return this.core.playback.bones;
  }

  /** How far the first animation has played, in seconds. Set it to seek. */
  get currentTime(): number {
    return this.core.playback.currentTime;
  }

  set currentTime(seconds: number) {
    this.core.playback.currentTime = seconds;
  }

  /** @internal A child has come, gone or changed. */
  setSubEntity(child: SubEntityElement, isPresent: boolean): void {
    const children = subEntities.get(this) ?? new Set();
    subEntities.set(this, children);
    if (isPresent) children.add(child);
    else children.delete(child);
    this.core.subEntities = [...children].sort(documentOrder).map(({ description }) => description);
  }

  /** @internal */
  protected override createCore(): Entity {
    return new Entity();
  }

  /** @internal */
  protected override holderOf(attribute: Attribute): object | undefined {
    if (!PLAYBACK_ATTRIBUTES.has(attribute)) return undefined;
    const { playback } = this.core;
    if (!heard.has(playback)) {
      heard.add(playback);
      playback.on('end', (detail) => {
        fire(this, 'ogre-animation-end', detail);
      });
    }
    return playback;
  }

  /** @internal The order of entities does not show. */
  protected override moved(): void {
    return undefined;
  }
}

declare global {
  interface HTMLElementTagNameMap {
    'ogre-entity': OgreEntity;
  }
}
