import type { Colour } from '../../core/formats/colour.js';
import { warning } from '../../core/formats/diagnostic.js';
import type { RenderTarget } from '../../core/render/targets/render-target.js';
import {
  type BufferName,
  type CompositorParams,
  type DrawBuffer,
  type Fractions,
  type OrientationMode,
  Viewport,
  VIEWPORT_DEFAULTS,
} from '../../core/render/targets/viewport.js';
import type { SceneManager } from '../../core/scene-manager.js';
import { type Attribute, attribute, attributes } from '../base/attributes.js';
import { flushEdits } from '../base/edit-queue.js';
import { nearestAbove, OgreElement, SCENE_OR_NODE } from '../base/ogre-element.js';
import {
  anyOf,
  colour,
  mask,
  notNegative,
  number,
  numberWhere,
  oneOf,
  onOff,
  positive,
  reference,
  references,
  vector,
} from '../base/value-types.js';
import { compositorParams } from './compositor-params-type.js';
import { OgreRenderTarget } from './ogre-render-target.js';
import { OwnCanvas, sceneReference } from './own-canvas.js';

const fraction = numberWhere('a fraction of the target, from 0 to 1', (value) => value >= 0 && value <= 1);

/**
 * Shows a camera in a rectangle of the canvas, or of the render target around it. Outside a scene, with `scene`, it is
 * a canvas of its own, which CSS sizes.
 *
 * @tag ogre-viewport
 * @csspart canvas - The canvas of a viewport outside its scene.
 */
export class OgreViewport extends OgreElement {
  static override readonly tagName = 'ogre-viewport';
  /** @internal */
  static override readonly parents = [...SCENE_OR_NODE, 'ogre-render-target'];
  /** @internal */
  static override readonly attributes = [
    ...attributes(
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
        stereo: onOff,
        drawBuffer: oneOf('back', 'back_left', 'back_right'),
        eyeSeparation: notNegative,
        focalLength: positive,
        compositors: references,
        compositorScheme: reference,
        compositorParams,
      },
      {
        clearBuffers: 'clear',
        lightVisibilityMask: 'lightMask',
        skiesEnabled: 'skies',
        overlaysEnabled: 'overlays',
        shadowsEnabled: 'shadows',
      },
    ),
    attribute('scene', sceneReference, null),
  ];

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
  /** Shows both eyes, side by side. */
  declare stereo: boolean;
  /** Without `stereo`, shows one eye over the whole rectangle. */
  declare drawBuffer: DrawBuffer;
  /** The distance between the eyes, in world units. */
  declare eyeSeparation: number;
  /** The distance at which both eyes see a point in the same place. */
  declare focalLength: number;
  /** The effects that its picture goes through, in order: yours, or Bloom, Blur, Tonemap, FXAA, Vignette, Greyscale. */
  declare compositors: readonly string[];
  /** Picks each compositor's technique of this scheme. */
  declare compositorScheme: string;
  /** Sets uniforms of its compositors: `Bloom.threshold: 0.8; Vignette.colour: navy`. */
  declare compositorParams: CompositorParams;
  /** The id of the scene to show, for a viewport outside any. The property also takes the element. */
  declare scene: string | Element | null;

  /** The engine's viewport. */
  readonly core: Viewport = Object.assign(new Viewport(), { owner: this });
  readonly #own = { scene: null as string | Element | null };
  #canvas: OwnCanvas | undefined;

  /** Has it drawn in the next frame, whatever `auto-update` says. */
  update(): void {
    this.core.update();
  }

  /** The pixels of the whole canvas or texture that it draws on, after any frame that is owed. */
  async readPixels(): Promise<ImageData> {
    return this.#target().readPixels();
  }

  /** The same as an image file: `image/png`, `image/jpeg` or `image/webp`, the last two with a quality from 0 to 1. */
  async toBlob(type?: string, quality?: number): Promise<Blob> {
    return this.#target().toBlob(type, quality);
  }

  /** @internal */
  override link(): void {
    if (this.#isOutside) this.#canvas ??= new OwnCanvas(this);
    this.#canvas?.follow(this.#isOutside ? this.scene : null);
    super.link();
    const message = '<ogre-viewport> is inside a scene, so its attribute scene has no effect. Move it outside.';
    this.report(
      'inside',
      this.scene && !this.#isOutside ? warning('no-effect', message, { element: this }) : undefined,
    );
  }

  /** @internal */
  protected get values(): object {
    return this.core;
  }

  /** @internal */
  protected override holderOf({ field }: Attribute): object | undefined {
    return field in this.#own ? this.#own : undefined;
  }

  /** @internal */
  protected override write(attribute: Attribute, value: unknown): void {
    super.write(attribute, value);
    if (attribute.field in this.#own) this.displace();
  }

  /** @internal */
  protected override ownScene(): SceneManager | null {
    return (this.#isOutside ? this.#canvas?.find(this.scene)?.core : null) ?? null;
  }

  /** @internal */
  protected join(scene: SceneManager): void {
    if (this.#isOutside) this.#canvas?.open(scene)?.addViewport(this.core);
    else (this.host instanceof OgreRenderTarget ? this.host.core : scene.window).addViewport(this.core);
  }

  /** @internal */
  protected leave(): void {
    this.core.target?.removeViewport(this.core);
    this.#canvas?.close();
  }

  /** An overlay holds ordinary HTML, so a viewport in one is outside the scene too. */
  get #isOutside(): boolean {
    return !!this.scene && this.isConnected && (nearestAbove(this)?.localName ?? 'ogre-overlay') === 'ogre-overlay';
  }

  #target(): RenderTarget {
    this.#canvas?.check();
    flushEdits();
    if (!this.core.target) throw new Error('<ogre-viewport> has no picture, because it is in no scene and names none.');
    return this.core.target;
  }
}

declare global {
  interface HTMLElementTagNameMap {
    'ogre-viewport': OgreViewport;
  }
}
