import { LazyChunk } from '../../core/resources/lazy-chunk.js';
import type { SceneManager } from '../../core/scene-manager.js';
import { type Attribute, attribute, withStores } from '../base/attributes.js';
import { reference } from '../base/value-types.js';
import { OgreNode } from '../scene/ogre-node.js';
import { withChunk } from '../base/with-chunk.js';

const OVERLAYS = new LazyChunk('overlays', () => import('./overlays/overlay-layer.js'));

/**
 * Ordinary HTML, shown over the scene's canvas. Inside a node, or with a `position`, it is centred on that place and
 * follows it. Otherwise CSS places it.
 *
 * @tag ogre-overlay
 */
export class OgreOverlay extends OgreNode {
  static override readonly tagName = 'ogre-overlay';
  /** @internal */
  static override readonly attributes = [...withStores(OgreNode.attributes, {}), attribute('camera', reference, '')];

  /** Shows it in the viewport of the camera of this name. While it is absent, in the first that shows overlays. */
  declare camera: string;

  readonly #own = { camera: '' };
  #hasPosition = false;

  /** @internal Whether it stands for a place in the scene. */
  get isAnchored(): boolean {
    return this.#hasPosition || !!this.core.parent?.parent;
  }

  /** @internal */
  protected override holderOf({ field }: Attribute): object | undefined {
    return field in this.#own ? this.#own : undefined;
  }

  /** @internal */
  protected override write(attribute: Attribute, value: unknown): void {
    super.write(attribute, value);
    if (attribute.field === 'position') this.#hasPosition = value !== attribute.default;
    this.manager?.requestFrame();
  }

  /** @internal */
  protected override join(scene: SceneManager): void {
    super.join(scene);
    this.moved(scene);
  }

  /** @internal */
  protected override leave(): void {
    super.leave();
    if (this.manager) this.moved(this.manager);
  }

  /** @internal */
  protected override moved(scene: SceneManager): void {
    withChunk(OVERLAYS, scene, ({ layerOf }) => {
      layerOf(scene).update(this);
    });
  }
}

declare global {
  interface HTMLElementTagNameMap {
    'ogre-overlay': OgreOverlay;
  }
}
