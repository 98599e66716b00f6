import type { TextureDefinition } from '../../core/resources/textures/textures.js';
import type { SceneManager } from '../../core/scene-manager.js';
import { ElementPicture } from './element-picture.js';
import type { OgreTexture } from './ogre-texture.js';
import { isPictureElement, type PictureElement } from './picture-element.js';

/** Keeps the picture of whichever img, canvas or video an `<ogre-texture>` names. */
export class PictureSource {
  readonly #owner: OgreTexture;
  #current: { key: string; picture: ElementPicture } | null = null;
  #element: PictureElement | null = null;
  /** An id binds late, like any name. */
  readonly #ids = new MutationObserver(() => {
    if (this.#find() !== this.#element) this.#owner.requestCommit();
  });

  constructor(owner: OgreTexture) {
    this.#owner = owner;
  }

  /** The texture for the owner's present attributes, or why there is none. */
  follow(scene: SceneManager): Pick<TextureDefinition, 'source' | 'refresh'> | string {
    const owner = this.#owner;
    const { name, src, gamma, mipmaps } = owner;
    const element = (this.#element = this.#find());
    const options = { name, gamma, mipmaps: mipmaps ?? (element instanceof HTMLImageElement ? ('all' as const) : 0) };
    const key = JSON.stringify(options);
    this.#ids.disconnect();
    if (this.#current?.picture.element !== element || this.#current.key !== key) this.stop();
    if (typeof src === 'string') {
      for (const root of [owner.getRootNode(), owner.ownerDocument])
        this.#ids.observe(root, { childList: true, subtree: true, attributeFilter: ['id'] });
    }
    if (!element) return `there is no img, canvas or video ${src as string}.`;

    this.#current ??= { key, picture: new ElementPicture(element, options, scene, owner.requestCommit.bind(owner)) };
    const { picture } = this.#current;
    if (picture.failure) return `its <${element.localName}> cannot be read: ${picture.failure}`;
    const refresh = (): boolean => {
      const follows = owner.autoUpdate && picture.isMoving;
      if (follows) picture.copy();
      return follows;
    };
    return { source: picture.texture, refresh };
  }

  copy(): void {
    this.#current?.picture.copy();
  }

  stop(): void {
    this.#ids.disconnect();
    this.#current?.picture.destroy();
    this.#current = null;
  }

  #find(): PictureElement | null {
    const { src, isConnected, ownerDocument } = this.#owner;
    if (typeof src !== 'string') return src;
    if (!isConnected) return null;
    const root = this.#owner.getRootNode() as Document | ShadowRoot;
    const found = root.getElementById(src.slice(1)) ?? ownerDocument.getElementById(src.slice(1));
    return isPictureElement(found) ? found : null;
  }
}
