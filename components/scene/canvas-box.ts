import { css, type CSSResult } from 'lit';
import type { RenderWindow } from '../../core/render/targets/render-window.js';

/** The canvas fills its element and never sizes it, so that a change of resolution cannot change the layout. */
export const CANVAS_STYLES: CSSResult = css`
  :host {
    display: block;
    position: relative;
    aspect-ratio: 4 / 3;
    max-height: 100vh;
    contain: strict;
  }
  :host([hidden]) {
    display: none;
  }
  canvas {
    display: block;
    position: absolute;
    inset: 0;
    width: 100%;
    height: 100%;
  }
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

  watch(): void {
    this.unwatch();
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
