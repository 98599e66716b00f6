import { messageOf } from '../../core/formats/diagnostic.js';
import { Texture } from '../../core/gpu/textures/texture.js';
import type { TextureOptions } from '../../core/gpu/textures/texture-options.js';
import { STALL_SECONDS } from '../../core/resources/files/file-error.js';
import type { SceneManager } from '../../core/scene-manager.js';
import type { PictureElement } from './picture-element.js';

/** After any of these an element has a new picture, or will have none for now. */
const NEWS = ['load', 'error', 'loadeddata', 'seeked', 'playing', 'resize', 'emptied'];

function sizeOf(element: PictureElement): [width: number, height: number] {
  if (element instanceof HTMLImageElement)
    return element.complete ? [element.naturalWidth, element.naturalHeight] : [0, 0];
  if (element instanceof HTMLCanvasElement) return [element.width, element.height];
  return element.readyState >= element.HAVE_CURRENT_DATA ? [element.videoWidth, element.videoHeight] : [0, 0];
}

function isOnItsWay(element: PictureElement): boolean {
  if (element instanceof HTMLImageElement) return !element.complete && element.loading !== 'lazy';
  if (element instanceof HTMLCanvasElement || element.error || sizeOf(element)[0]) return false;
  return element.preload !== 'none' && !!(element.currentSrc || element.src || element.srcObject);
}

/** A texture that follows an image, a canvas or a video. */
export class ElementPicture {
  readonly element: PictureElement;
  /** Null while the element is loading. */
  texture: Texture | null = null;
  /** Why the picture cannot be had, if it cannot. */
  failure = '';

  readonly #options: Partial<TextureOptions>;
  readonly #replaced: () => void;
  readonly #stop = new AbortController();

  /** `replaced` is called when `texture` or `failure` changes. */
  constructor(element: PictureElement, options: Partial<TextureOptions>, scene: SceneManager, replaced: () => void) {
    this.element = element;
    this.#options = options;
    this.#replaced = replaced;
    const { signal } = this.#stop;
    const news = new Promise<void>((resolve) => {
      const heard = (): void => {
        this.copy();
        scene.requestFrame();
        resolve();
      };
      for (const type of NEWS) element.addEventListener(type, heard, { signal });
      if (isOnItsWay(element)) AbortSignal.timeout(STALL_SECONDS * 1000).addEventListener('abort', heard, { signal });
    });
    if (isOnItsWay(element)) scene.resources.tasks.track(news, signal);
    else this.copy();
  }

  /** Whether the picture may change from one frame to the next without any event. */
  get isMoving(): boolean {
    const { element } = this;
    return (
      !this.failure &&
      (element instanceof HTMLVideoElement ? !element.paused && !element.ended : element instanceof HTMLCanvasElement)
    );
  }

  /** Takes the element's present picture. One that has none yet gives a clear pixel. */
  copy(): void {
    const { element, texture, failure } = this;
    const [width, height] = sizeOf(element);
    const isBroken =
      element instanceof HTMLVideoElement
        ? element.error
        : element instanceof HTMLImageElement && element.complete && !width && element.currentSrc;
    this.failure = isBroken ? 'it did not load.' : '';
    try {
      if (texture?.width !== (width || 1) || texture.height !== (height || 1)) {
        this.texture = new Texture({ ...this.#options, width: width || 1, height: height || 1 });
        texture?.destroy();
      }
      if (width && height) this.texture?.copyFrom(element);
    } catch (reason) {
      const isTainted = reason instanceof DOMException && reason.name === 'SecurityError';
      this.failure = isTainted ? 'it is from another origin. Give it the crossorigin attribute.' : messageOf(reason);
    }
    if (this.texture !== texture || this.failure !== failure) this.#replaced();
  }

  destroy(): void {
    this.#stop.abort();
    this.texture?.destroy();
  }
}
