import type { SceneManager } from '../../core/scene-manager.js';
import type { SceneNode } from '../../core/scene/nodes/scene-node.js';
import { nearestAbove, OgreElement } from '../base/ogre-element.js';

/** An element that is a node of the engine's scene. Its properties are the node's own, so it stores nothing. */
export abstract class SpatialElement extends OgreElement {
  /** @internal */
  static override readonly parents: readonly string[] = [
    'ogre-scene',
    'ogre-node',
    'ogre-entity',
    'ogre-light',
    'ogre-camera',
    'ogre-bsp-level',
  ];

  /** The engine's object. */
  readonly core: SceneNode = this.createCore();

  constructor() {
    super();
    this.core.owner = this;
  }

  /** @internal */
  protected get values(): object {
    return this.core;
  }

  /** @internal */
  protected abstract createCore(): SceneNode;

  /** @internal */
  protected join(scene: SceneManager): void {
    let above = this.host;
    while (above && !(above instanceof SpatialElement) && above.localName !== 'ogre-scene') above = nearestAbove(above);
    (above instanceof SpatialElement ? above.core : scene.root).addChild(this.core);
  }

  /** @internal */
  protected leave(): void {
    this.core.parent?.removeChild(this.core);
  }
}
