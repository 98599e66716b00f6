import { error, messageOf } from '../../core/formats/diagnostic.js';
import type { PixelFormat } from '../../core/formats/pixels/pixel-format.js';
import { Texture } from '../../core/gpu/textures/texture.js';
import { TARGET_DEFAULTS } from '../../core/render/targets/render-target.js';
import { RenderTexture } from '../../core/render/targets/render-texture.js';
import type { TextureDefinition } from '../../core/resources/textures/textures.js';
import type { SceneManager } from '../../core/scene-manager.js';
import { type Attribute, attributes } from '../base/attributes.js';
import { flushEdits } from '../base/edit-queue.js';
import { OgreElement } from '../base/ogre-element.js';
import { integer, onOff, reference } from '../base/value-types.js';
import { fire } from '../events.js';
import { pixelFormat } from './pixel-format-type.js';

const TEXTURE_DEFAULTS = {
  name: '',
  width: 512,
  height: 512,
  format: 'A8R8G8B8' as PixelFormat,
  mipmaps: 0,
  gamma: false,
};

/** Every device can make a texture this large. */
export const textureSide = integer(1, 8192);

/**
 * A texture that the viewports inside it draw on. Materials show it by its name.
 *
 * @tag ogre-render-target
 * @fires ogre-before-update - It is about to be drawn. A listener's edits show in it, and can be undone after it.
 * @fires ogre-after-update - It has been drawn.
 */
export class OgreRenderTarget extends OgreElement {
  static override readonly tagName = 'ogre-render-target';
  /** @internal */
  static override readonly attributes = [
    ...attributes(TEXTURE_DEFAULTS, {
      name: reference,
      width: textureSide,
      height: textureSide,
      format: pixelFormat,
      mipmaps: integer(0),
      gamma: onOff,
    }),
    ...attributes(TARGET_DEFAULTS, { samples: integer(0), autoUpdate: onOff }),
  ];

  /** The name of its texture. */
  declare name: string;
  /** In pixels. */
  declare width: number;
  /** In pixels. */
  declare height: number;
  /** An OGRE pixel format, with or without `PF_`. */
  declare format: PixelFormat;
  /** How many smaller levels to make after each update. */
  declare mipmaps: number;
  /** Stores sRGB, and reads back linear. */
  declare gamma: boolean;
  /** Above 1 antialiases, with 4 samples. */
  declare samples: number;
  /** Off draws it once, and then only after `update()`. */
  declare autoUpdate: boolean;

  /** @internal */
  protected readonly values = { ...TEXTURE_DEFAULTS };
  /** The engine's target. An edit may give it another `texture`. */
  readonly core: RenderTexture = Object.assign(new RenderTexture(this.#makeTexture()), { owner: this });
  #made = JSON.stringify(this.values);
  #definition: TextureDefinition | null = null;

  constructor() {
    super();
    this.core.on('preupdate', () => {
      fire(this, 'ogre-before-update', null);
    });
    this.core.on('postupdate', () => {
      fire(this, 'ogre-after-update', null);
    });
    // Those two only pass the events on. It takes a listener of the page's to need a submission apart.
    this.core.drawsAhead = false;
  }

  /** @internal */
  override addEventListener(
    type: string,
    listener: EventListenerOrEventListenerObject,
    options?: boolean | AddEventListenerOptions,
  ): void {
    this.core.drawsAhead ||= type === 'ogre-before-update';
    super.addEventListener(type, listener, options);
  }

  /** Has it drawn in the next frame, whatever `auto-update` says. */
  update(): void {
    this.core.update();
  }

  /** Its pixels as tightly packed RGBA, after any frame that is owed. */
  readPixels(): Promise<ImageData> {
    flushEdits();
    return this.core.readPixels();
  }

  /** Its picture as an image file: `image/png`, `image/jpeg` or `image/webp`, the last two with a quality from 0 to 1. */
  toBlob(type?: string, quality?: number): Promise<Blob> {
    flushEdits();
    return this.core.toBlob(type, quality);
  }

  /** @internal */
  protected override holderOf({ field }: Attribute): object | undefined {
    return field in TARGET_DEFAULTS ? this.core : undefined;
  }

  /** @internal */
  protected override write(attribute: Attribute, value: unknown): void {
    super.write(attribute, value);
    if (attribute.field in TEXTURE_DEFAULTS) this.requestCommit();
  }

  /** @internal */
  protected join(scene: SceneManager): void {
    scene.addRenderTarget(this.core);
    this.requestCommit();
  }

  /** @internal */
  protected leave(scene: SceneManager): void {
    this.#undefine(scene);
    scene.removeRenderTarget(this.core);
    this.core.texture.release();
  }

  /** @internal */
  protected override commit(scene: SceneManager): void {
    const { core } = this;
    const wanted = JSON.stringify(this.values);
    if (wanted !== this.#made) {
      core.texture.destroy();
      core.replaceTexture(this.#makeTexture());
      this.#made = wanted;
    }
    this.#undefine(scene);
    scene.resources.textures.definitions.add(
      (this.#definition = { name: this.name, owner: this, source: core.texture }),
    );
  }

  #undefine(scene: SceneManager): void {
    if (this.#definition) scene.resources.textures.definitions.delete(this.#definition);
    this.#definition = null;
  }

  #makeTexture(): Texture {
    const options = { ...this.values, usage: 'render_target automipmap' as const };
    try {
      this.report('texture');
      return new Texture(options);
    } catch (reason) {
      this.report(
        'texture',
        error('bad-texture', `<ogre-render-target> uses the default format instead. ${messageOf(reason)}`, {
          element: this,
        }),
      );
      return new Texture({ ...options, format: TEXTURE_DEFAULTS.format });
    }
  }
}

declare global {
  interface HTMLElementTagNameMap {
    'ogre-render-target': OgreRenderTarget;
  }
}
