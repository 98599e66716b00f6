import { error, messageOf } from '../../core/formats/diagnostic.js';
import type { PixelFormat } from '../../core/formats/pixels/pixel-format.js';
import { Texture } from '../../core/gpu/textures/texture.js';
import { TEXTURE_TYPES, type TextureType, type TextureUsage } from '../../core/gpu/textures/texture-options.js';
import type { TextureDefinition } from '../../core/resources/textures/textures.js';
import { LazyChunk } from '../../core/resources/lazy-chunk.js';
import { warningTexture } from '../../core/resources/textures/warning-texture.js';
import type { SceneManager } from '../../core/scene-manager.js';
import { attribute } from '../base/attributes.js';
import { DescribedElement } from '../base/described-element.js';
import { flushEdits } from '../base/edit-queue.js';
import { integer, oneOf, onOff, reference, type ValueType } from '../base/value-types.js';
import { withChunk } from '../base/with-chunk.js';
import type { PictureSource } from './picture-source.js';
import { isPictureElement, type PictureElement } from './picture-element.js';
import { textureSide } from './ogre-render-target.js';
import { pixelFormat } from './pixel-format-type.js';

const PICTURES = new LazyChunk('textures from elements', () => import('./picture-source.js'));

const source: ValueType<string | PictureElement> = {
  syntax: 'a file, or #id of an img, canvas or video',
  parse: (text) => text.trim(),
  accept: (value) => (isPictureElement(value) ? value : value instanceof URL ? value.href : undefined),
};

/**
 * Gives a name to a texture: a file, the picture of an img, canvas or video, or a blank one to paint through `core`.
 *
 * @tag ogre-texture
 */
export class OgreTexture extends DescribedElement {
  static override readonly tagName = 'ogre-texture';
  /** @internal */
  static override readonly attributes = [
    attribute('name', reference, ''),
    attribute('src', source, ''),
    attribute('type', oneOf(...TEXTURE_TYPES), '2d'),
    attribute('width', textureSide, 256),
    attribute('height', textureSide, null),
    attribute('depth', integer(1, 2048), 1),
    attribute('format', pixelFormat, 'A8R8G8B8'),
    attribute('mipmaps', integer(0), null),
    attribute('usage', reference, 'dynamic automipmap'),
    attribute('gamma', onOff, false),
    attribute('autoUpdate', onOff, true),
  ];

  /** What materials call it. */
  declare name: string;
  /** A file, or `#id` of an img, canvas or video. The property also takes such an element. */
  declare src: string | PictureElement;
  /** Its kind. For `cubic`, a file that is not a DDS stands for six, with `_rt`, `_lf`, `_up`, `_dn`, `_fr` and `_bk`. */
  declare type: TextureType;
  /** Of a blank texture, in pixels. */
  declare width: number;
  /** Of a blank texture, in pixels. While it is absent, the width. */
  declare height: number | null;
  /** The slices of a blank volume, or the layers of a blank array. */
  declare depth: number;
  /** The OGRE pixel format of a blank texture, with or without `PF_`. */
  declare format: PixelFormat;
  /** How many smaller levels it has. While it is absent, all for a file or an img, and otherwise none. */
  declare mipmaps: number | null;
  /** OGRE's usage flags for a blank texture, separated by spaces. */
  declare usage: string;
  /** Its pixels are sRGB, and become linear when sampled. */
  declare gamma: boolean;
  /** Off copies a canvas or a video only at `update()`, so that the scene can rest. */
  declare autoUpdate: boolean;

  #definition: TextureDefinition | null = null;
  /** A blank texture, kept while its settings stay the same, since it may have been painted. */
  #blank: { key: string; texture: Texture } | null = null;
  #picture: PictureSource | undefined;

  /** The engine's texture, once it has loaded. */
  get core(): Texture | undefined {
    flushEdits();
    this.manager?.scheduler.applyEdits();
    return this.#definition ? this.manager?.resources.textures.valueOf(this.#definition) : undefined;
  }

  /** Takes the present picture of the img, canvas or video. */
  update(): void {
    this.#picture?.copy();
  }

  /** Its pixels as tightly packed RGBA, once it has loaded. Rejects if there is no texture. */
  async readPixels(): Promise<ImageData> {
    if (!this.core) await this.manager?.settled();
    const { core } = this;
    if (!core) throw new Error(`<ogre-texture> "${this.name}" has no pixels: it is not in a scene, or did not load.`);
    return core.readPixels();
  }

  /** @internal */
  protected override commit(scene: SceneManager): void {
    const { name, src, type, mipmaps, gamma } = this;
    const isElement = typeof src !== 'string' || src.startsWith('#');
    if (!isElement) this.#picture?.stop();
    if (src) this.#blank?.texture.release();

    let made: Pick<TextureDefinition, 'source' | 'refresh'>;
    this.report('texture');
    if (isElement) made = this.#follow(scene);
    else if (src) made = { source: { names: [src], trusted: true, type, mipmaps, gamma, alpha: false } };
    else made = this.#makeBlank();

    const { definitions } = scene.resources.textures;
    if (this.#definition) definitions.delete(this.#definition);
    definitions.add((this.#definition = { name, owner: this, ...made }));
  }

  /** @internal */
  protected override withdraw(scene: SceneManager): void {
    const definition = this.#definition;
    if (definition) scene.resources.textures.definitions.delete(definition);
    if (definition?.source instanceof Texture) definition.source.release();
    this.#definition = null;
    this.#picture?.stop();
  }

  #makeBlank(): Pick<TextureDefinition, 'source'> {
    const { type, width, depth, format, gamma } = this;
    const height = type === '1d' ? 1 : (this.height ?? width);
    const options = {
      type,
      width,
      height,
      depth,
      format,
      gamma,
      mipmaps: this.mipmaps ?? 0,
      usage: this.usage as TextureUsage,
    };
    const key = JSON.stringify(options);
    try {
      if (this.#blank?.key !== key) {
        this.#blank?.texture.destroy();
        this.#blank = null;
        this.#blank = { key, texture: new Texture({ ...options, name: this.name }) };
      }
      return { source: this.#blank.texture };
    } catch (reason) {
      return this.#fail(messageOf(reason));
    }
  }

  #follow(scene: SceneManager): Pick<TextureDefinition, 'source' | 'refresh'> {
    const chunk = PICTURES.get(scene.resources);
    if (!chunk) {
      withChunk(PICTURES, scene, () => {
        this.refresh();
      });
      return { source: null };
    }
    const made = (this.#picture ??= new chunk.PictureSource(this)).follow(scene);
    return typeof made === 'string' ? this.#fail(made) : made;
  }

  #fail(reason: string): Pick<TextureDefinition, 'source'> {
    this.report('texture', error('bad-texture', `<ogre-texture> "${this.name}": ${reason}`, { element: this }));
    return { source: warningTexture() };
  }
}

declare global {
  interface HTMLElementTagNameMap {
    'ogre-texture': OgreTexture;
  }
}
