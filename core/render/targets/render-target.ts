import { despiteLoss } from '../../gpu/device.js';
import { Emitter } from '../../resources/emitter.js';
import { LazyChunk } from '../../resources/lazy-chunk.js';
import type { Camera } from '../../scene/nodes/camera.js';
import { defineSettings } from '../../scene/settings.js';
import { clear } from '../clear.js';
import type { Frame, Output } from '../frame.js';
import { Framebuffer, type FramebufferOptions } from '../graph/framebuffer.js';
import type { Renderer } from '../renderer.js';
import { clearViewport, drawViewport } from './draw-viewport.js';
import type { Stills } from './stills.js';
import { Viewport, type VIEWPORT_DEFAULTS } from './viewport.js';

const STILLS = new LazyChunk('viewports that do not update', () => import('./stills.js'));

export const TARGET_DEFAULTS = { samples: 1, autoUpdate: true };

export interface RenderTargetEvents {
  /** Comes before the scene's edits are applied, so a listener's own edits show in this update. */
  preupdate: undefined;
  postupdate: undefined;
}

/** Something that viewports draw on: a canvas or a texture. */
export abstract class RenderTarget extends Emitter<RenderTargetEvents> {
  /** Above 1 antialiases, with 4 samples. */
  declare samples: number;
  /** Off draws it once, and then only after `update()`. */
  declare autoUpdate: boolean;

  /** @internal */
  owner: object | undefined;
  /** @internal Set while it is in a scene. */
  renderer: Renderer | null = null;
  /** @internal Whether it is drawn ahead of the frame, so that what a listener does to the scene can be undone after it. */
  drawsAhead = false;

  readonly #viewports = new Set<Viewport>();
  #sorted: { viewports: Viewport[]; orderedAt: number | undefined } | null = null;
  #stills: Stills | undefined;
  #isDue = true;
  #current: { framebuffer: Framebuffer; options: FramebufferOptions; device: GPUDevice } | null = null;

  static {
    defineSettings(this, TARGET_DEFAULTS, (target) => target.renderer?.wake());
  }

  /** In pixels. */
  abstract get width(): number;
  abstract get height(): number;

  /** From back to front. */
  get viewports(): readonly Viewport[] {
    const order = this.renderer?.graph.resources.order;
    if (!this.#sorted || this.#sorted.orderedAt !== order?.revision) {
      const viewports = [...this.#viewports].sort(
        (a, b) => a.zOrder - b.zOrder || (order?.compare(a.owner, b.owner) ?? 0),
      );
      this.#sorted = { viewports, orderedAt: order?.revision };
    }
    return this.#sorted.viewports;
  }

  /** Adds a viewport, or makes one for a camera. Returns it. */
  addViewport(given?: Viewport | Camera | string, settings?: Partial<typeof VIEWPORT_DEFAULTS>): Viewport {
    const viewport = given instanceof Viewport ? given : new Viewport({ camera: given, ...settings });
    viewport.target?.removeViewport(viewport);
    viewport.target = this;
    viewport.isDue = true;
    this.#viewports.add(viewport);
    this.viewportChanged(viewport.compositors.length > 0);
    return viewport;
  }

  removeViewport(viewport: Viewport): void {
    if (!this.#viewports.delete(viewport)) return;
    viewport.target = null;
    this.viewportChanged(viewport.compositors.length > 0);
  }

  /** Has the target drawn in the next frame, whatever `autoUpdate` says. */
  update(): void {
    this.#isDue = true;
    this.renderer?.wake();
  }

  /** The picture as tightly packed RGBA, after any frame that is owed. If the device is lost, the next one draws it. */
  readPixels(): Promise<ImageData> {
    return despiteLoss((isAfterLoss) => this.readPicture(isAfterLoss));
  }

  /** The picture as an image file: `image/png`, `image/jpeg` or `image/webp`, the last two with a quality from 0 to 1. */
  async toBlob(type?: string, quality?: number): Promise<Blob> {
    const image = await this.readPixels();
    const canvas = new OffscreenCanvas(image.width, image.height);
    canvas.getContext('2d')?.putImageData(image, 0, 0);
    return canvas.convertToBlob({ type, quality });
  }

  /** @internal `rebinds` says that the compositors in use may be others now. */
  viewportChanged(rebinds = false): void {
    this.#sorted = null;
    if (rebinds) this.renderer?.graph.resources.invalidate();
    this.renderer?.wake();
  }

  /** @internal Whether the next frame draws it, as far as can be told before that frame. */
  get isDue(): boolean {
    return this.autoUpdate || this.#isDue || this.viewports.some(({ isDue, clears }) => isDue || clears.length);
  }

  /** @internal Records the target's part of a frame, if it has one. */
  record(frame: Frame): void {
    const viewports = this.shownViewports();
    const options = this.describeFramebuffer(frame.device, viewports);
    if (!options) return;
    const needsSamples = viewports.some((viewport) => this.renderer?.compositors?.needsSamples(viewport) ?? true);
    const framebuffer = this.#framebufferFor(frame.device, { ...options, samples: needsSamples ? this.samples : 1 });
    if (!this.isDue) return;

    const output = frame.beginJob(framebuffer);
    const held = viewports.filter(({ autoUpdate }) => !autoUpdate);
    const chunk = held.length ? STILLS.get(frame.stage.graph.resources) : undefined;
    const stills = (this.#stills ??= chunk && new chunk.Stills());
    const isWanted = this.autoUpdate || this.#isDue;
    stills?.keep(held);
    const due = viewports.filter(
      (viewport) => viewport.isDue || (isWanted && viewport.autoUpdate) || !stills?.has(frame, output, viewport),
    );
    // Starting blank makes the picture depend on the markup alone.
    clear(frame, output, { colour: [0, 0, 0, 0], depth: 1, stencil: 0 });
    for (const viewport of viewports) {
      const isDrawn = due.includes(viewport);
      if (!isDrawn) stills?.putBack(frame, output, viewport);
      clearViewport(frame, output, viewport);
      if (isDrawn) drawViewport(frame, output, viewport);
      if (!viewport.autoUpdate && (isDrawn || viewport.clears.length)) stills?.take(frame, output, viewport);
      viewport.isDue = isDrawn;
    }
    this.finish?.(frame, output);
    // These come before any listener, whose own requests must stand.
    frame.afterSubmit.unshift((isComplete) => {
      for (const viewport of viewports) viewport.clears.length = 0;
      // What is drawn only once is drawn again until all that it shows has arrived.
      if (!isComplete) return;
      this.#isDue = false;
      for (const viewport of due) viewport.isDue = false;
    });
    frame.afterSubmit.push(() => {
      this.emit('postupdate', undefined);
    });
  }

  /** @internal Drops the GPU objects. */
  release(): void {
    this.#current?.framebuffer.release();
    this.#current = null;
    this.#stills?.keep([]);
  }

  /** @internal */
  shownViewports(): readonly Viewport[] {
    return this.viewports;
  }

  /** @internal With `settles`, it waits for all that the picture shows. */
  protected abstract readPicture(settles: boolean): Promise<ImageData>;

  /** @internal What to draw to, or null if nothing is to be drawn. */
  protected abstract describeFramebuffer(device: GPUDevice, viewports: readonly Viewport[]): FramebufferOptions | null;

  /** @internal Records what follows the viewports. */
  protected finish?(frame: Frame, output: Output): void;

  #framebufferFor(device: GPUDevice, options: FramebufferOptions): Framebuffer {
    const current = this.#current;
    const hasPicture =
      current?.device === device &&
      current.options.textures[0] === options.textures[0] &&
      current.options.isCoverage === options.isCoverage;
    if (hasPicture && current.options.samples === options.samples) return current.framebuffer;
    if (!hasPicture) {
      this.#isDue = true;
      for (const viewport of this.shownViewports()) viewport.isDue = true;
    }
    current?.framebuffer.release();
    this.#current = { framebuffer: new Framebuffer(options), options, device };
    return this.#current.framebuffer;
  }
}
