import type { RenderWindow } from '../../core/render/targets/render-window.js';
import { routePointers } from '../interaction/pointer/pointer-gate.js';
import { describeCanvas } from './describe-canvas.js';
import { styleSheet } from './style-sheet.js';

// The canvas fills its element and never sizes it, so that a change of resolution cannot change the layout.
// The default height is that of an empty box inside, which gives way to any height that the page sets. On the
// element itself, the ratio would narrow a scene that is given only a height, and the limit would cut a tall one.
const STYLES = `
:host { display: block; position: relative; min-width: 0; min-height: 0; contain: layout paint inline-size; contain-intrinsic-width: 300px }
:host([hidden]) { display: none }
:host::after { content: ''; display: block; width: 100%; aspect-ratio: 4 / 3; max-height: 100vh }
canvas { position: absolute; inset: 0; width: 100%; height: 100%; outline-offset: -3px }
canvas[tabindex] { touch-action: pan-y }
`;

/** Keeps a window's size that of its canvas on the screen, and notes whether the canvas is in sight. */
export class CanvasBox {
  readonly #window: RenderWindow;
  readonly #canvas: HTMLCanvasElement;
  #pixelRatio: number | null = null;
  #watching: AbortController | null = null;

  constructor(window: RenderWindow, canvas: HTMLCanvasElement) {
    this.#window = window;
    this.#canvas = canvas;
    window.size = [0, 0];
  }

  /** Pixels to a CSS pixel; null follows the screen. */
  get pixelRatio(): number | null {
    return this.#pixelRatio;
  }

  set pixelRatio(ratio: number | null) {
    this.#pixelRatio = ratio;
    if (this.#watching) this.measure();
  }

  /** Puts the canvas in its element's shadow root. */
  mount(root: ShadowRoot): void {
    root.adoptedStyleSheets = [styleSheet(STYLES)];
    root.append(this.#canvas);
    this.#canvas.part.add('canvas');
    routePointers(root.host, this.#window);
  }

  watch(): void {
    this.unwatch();
    describeCanvas(this.#window);
    const { signal } = (this.#watching = new AbortController());
    const resizes = new ResizeObserver(this.measure);
    const sightings = new IntersectionObserver((entries) => {
      const { isIntersecting } = entries[entries.length - 1];
      if (isIntersecting && !this.#window.isOnScreen) this.#window.renderer?.wake();
      this.#window.isOnScreen = isIntersecting;
    });
    for (const observer of [resizes, sightings]) {
      observer.observe(this.#canvas);
      signal.addEventListener('abort', () => {
        observer.disconnect();
      });
    }
    this.#watchResolution(signal);
  }

  unwatch(): void {
    this.#watching?.abort();
    this.#watching = null;
  }

  readonly measure = (): void => {
    const ratio = this.#pixelRatio ?? devicePixelRatio;
    const [width, height] = [this.#canvas.clientWidth, this.#canvas.clientHeight].map(
      (size) => size && Math.max(Math.round(size * ratio), 1),
    );
    const window = this.#window;
    if (width === window.size?.[0] && height === window.size[1]) return;
    window.size = [width, height];
    window.renderer?.wake();
  };

  /** Moving to another screen changes the ratio without any resize. */
  #watchResolution(signal: AbortSignal): void {
    const changed = (): void => {
      this.measure();
      this.#watchResolution(signal);
    };
    matchMedia(`(resolution: ${devicePixelRatio}dppx)`).addEventListener('change', changed, { once: true, signal });
  }
}
