import type { Colour } from '../../core/formats/colour.js';
import {
  type BufferName,
  type Fractions,
  type OrientationMode,
  Viewport,
  VIEWPORT_DEFAULTS,
} from '../../core/render/targets/viewport.js';
import type { SceneManager } from '../../core/scene-manager.js';
import { attributes } from '../base/attributes.js';
import { OgreElement, SCENE_OR_NODE } from '../base/ogre-element.js';
import { anyOf, colour, mask, number, numberWhere, oneOf, onOff, reference, vector } from '../base/value-types.js';
import { OgreRenderTarget } from './ogre-render-target.js';

const fraction = numberWhere('a fraction of the target, from 0 to 1', (value) => value >= 0 && value <= 1);

/**
 * Shows a camera in a rectangle of the canvas, or of the render target around it.
 *
 * @tag ogre-viewport
 */
export class OgreViewport extends OgreElement {
  static override readonly tagName = 'ogre-viewport';
  /** @internal */
  static override readonly parents = [...SCENE_OR_NODE, 'ogre-render-target'];
  /** @internal */
  static override readonly attributes = attributes(
    VIEWPORT_DEFAULTS,
    {
      camera: reference,
      left: fraction,
      top: fraction,
      width: fraction,
      height: fraction,
      zOrder: number,
      background: colour,
      clearBuffers: anyOf('colour', 'depth', 'stencil'),
      scissor: vector('left top width height'),
      visibilityMask: mask,
      lightVisibilityMask: mask,
      materialScheme: reference,
      skiesEnabled: onOff,
      overlaysEnabled: onOff,
      shadowsEnabled: onOff,
      colourWrite: onOff,
      readOnly: anyOf('depth', 'stencil'),
      orientationMode: oneOf(0, 90, 180, 270),
      autoUpdate: onOff,
    },
    {
      clearBuffers: 'clear',
      lightVisibilityMask: 'lightMask',
      skiesEnabled: 'skies',
      overlaysEnabled: 'overlays',
      shadowsEnabled: 'shadows',
    },
  );

  /** The camera's name. While it is absent, the scene's first. */
  declare camera: string;
  /** Its left edge, as a fraction of the target. */
  declare left: number;
  /** Its top edge, as a fraction of the target. */
  declare top: number;
  /** As a fraction of the target. */
  declare width: number;
  /** As a fraction of the target. */
  declare height: number;
  /** Higher, and then later in the document, is in front. */
  declare zOrder: number;
  /** What it is cleared to. Alpha below 1 lets the page through. */
  declare background: Colour;
  /** What is cleared before it is drawn. */
  declare clear: readonly BufferName[];
  /** Nothing outside this is drawn or cleared. The four are fractions of the target. */
  declare scissor: Fractions | null;
  /** It shows the entities whose `visibility-flags` share a bit with this. */
  declare visibilityMask: number;
  /** It uses the lights whose `light-mask` shares a bit with this. */
  declare lightMask: number;
  /** Picks each material's technique of this scheme. */
  declare materialScheme: string;
  /** Whether it shows skies. */
  declare skies: boolean;
  /** Whether it shows overlays. */
  declare overlays: boolean;
  /** Whether it shows shadows. */
  declare shadows: boolean;
  /** Off draws to the depth and stencil buffers alone. */
  declare colourWrite: boolean;
  /** The buffers that are tested but neither written nor cleared. */
  declare readOnly: readonly BufferName[];
  /** Degrees that the picture is turned by, anticlockwise. */
  declare orientationMode: OrientationMode;
  /** Off draws it once, and then only after `update()`. */
  declare autoUpdate: boolean;

  /** The engine's viewport. */
  readonly core: Viewport = Object.assign(new Viewport(), { owner: this });

  /** Has it drawn in the next frame, whatever `auto-update` says. */
  update(): void {
    this.core.update();
  }

  /** @internal */
  protected get values(): object {
    return this.core;
  }

  /** @internal */
  protected join(scene: SceneManager): void {
    (this.host instanceof OgreRenderTarget ? this.host.core : scene.window).addViewport(this.core);
  }

  /** @internal */
  protected leave(): void {
    this.core.target?.removeViewport(this.core);
  }
}

declare global {
  interface HTMLElementTagNameMap {
    'ogre-viewport': OgreViewport;
  }
}
