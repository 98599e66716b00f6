import { RenderWindow } from '../../core/render/targets/render-window.js';
import type { SceneManager } from '../../core/scene-manager.js';
import type { OgreElement } from '../base/ogre-element.js';
import type { ValueType } from '../base/value-types.js';
import { CanvasBox } from '../scene/canvas-box.js';
import { OgreScene } from '../scene/ogre-scene.js';

type SceneReference = string | Element | null;

export const sceneReference: ValueType<string | Element> = {
  syntax: 'the id of an <ogre-scene>',
  parse: (text) => text.trim().replace(/^#/, ''),
  accept: (value) => (value instanceof OgreScene ? value : undefined),
};

/** A scene may be added after its viewport, so its absence is only worth a warning after a while. */
const PATIENCE_MS = 5000;

/** The canvas of a viewport that stands outside its scene, and the search for that scene. */
export class OwnCanvas {
  readonly #element: OgreElement;
  readonly #window: RenderWindow;
  readonly #box: CanvasBox;
  readonly #observer = new MutationObserver(() => {
    this.check();
  });
  #wanted: SceneReference = null;
  #found: OgreScene | null = null;
  #scene: SceneManager | null = null;
  #timer: ReturnType<typeof setTimeout> | undefined;

  constructor(element: OgreElement) {
    const canvas = document.createElement('canvas');
    this.#element = element;
    this.#window = Object.assign(new RenderWindow(canvas), { owner: element });
    this.#box = new CanvasBox(this.#window, canvas);
    this.#box.mount(element.attachShadow({ mode: 'open' }));
  }

  /** An id is looked for in the element's own tree, and then in the document. */
  find(wanted: SceneReference): OgreScene | null {
    const found =
      typeof wanted === 'string'
        ? this.#roots.map((root) => root.getElementById(wanted)).find((each) => each instanceof OgreScene)
        : wanted;
    return found instanceof OgreScene && found.isConnected ? found : null;
  }

  /** Watches the page for that scene to come, go or be renamed. Null stops watching. */
  follow(wanted: SceneReference): void {
    this.#wanted = wanted;
    this.#found = this.find(wanted);
    this.#observer.disconnect();
    clearTimeout(this.#timer);
    if (!wanted) return;
    for (const root of this.#roots)
      this.#observer.observe(root, { subtree: true, childList: true, attributeFilter: ['id'] });
    if (this.#found) return;
    this.#timer = setTimeout(() => {
      console.warn(
        'ogre-elements: no <ogre-scene> has the id that this viewport names. (unknown-scene)',
        this.#element,
      );
    }, PATIENCE_MS);
  }

  check(): void {
    if (this.find(this.#wanted) !== this.#found) this.#element.displace();
  }

  /** Returns the target to draw on, if `scene` is the one that was asked for. */
  open(scene: SceneManager): RenderWindow | undefined {
    if (this.#found?.core !== scene) return undefined;
    this.#scene = scene;
    scene.addRenderTarget(this.#window);
    scene.preparers.add(this.#prepare);
    this.#box.watch();
    return this.#window;
  }

  close(): void {
    if (!this.#scene) return;
    this.#box.unwatch();
    this.#scene.preparers.delete(this.#prepare);
    this.#scene.removeRenderTarget(this.#window);
    this.#scene = null;
  }

  get #roots(): (Document | ShadowRoot)[] {
    const root = this.#element.getRootNode();
    return [...(root instanceof ShadowRoot ? [root] : []), this.#element.ownerDocument];
  }

  /** It is antialiased and as sharp as the scene's own canvas. */
  readonly #prepare = (measures: boolean): void => {
    if (!this.#found) return;
    const { samples, pixelRatio } = this.#found;
    this.#window.samples = samples;
    if (pixelRatio !== this.#box.pixelRatio) this.#box.pixelRatio = pixelRatio;
    else if (measures) this.#box.measure();
  };
}
