import { Emitter } from '../../resources/emitter.js';
import type { Camera } from '../../scene/nodes/camera.js';
import { defineSettings } from '../../scene/settings.js';
import { clear } from '../clear.js';
import type { Frame, Output } from '../frame.js';
import { Framebuffer, type FramebufferOptions } from '../graph/framebuffer.js';
import type { Renderer } from '../renderer.js';
import { drawViewport } from './draw-viewport.js';
import { Viewport, type VIEWPORT_DEFAULTS } from './viewport.js';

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

  readonly #viewports = new Set<Viewport>();
  #sorted: { viewports: Viewport[]; orderedAt: number | undefined } | null = null;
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
    this.viewportChanged();
    return viewport;
  }

  removeViewport(viewport: Viewport): void {
    if (!this.#viewports.delete(viewport)) return;
    viewport.target = null;
    this.viewportChanged();
  }

  /** Has the target drawn in the next frame, whatever `autoUpdate` says. */
  update(): void {
    this.#isDue = true;
    this.renderer?.wake();
  }

  /** The picture as tightly packed RGBA, after any frame that is owed. */
  abstract readPixels(): Promise<ImageData>;

  /** @internal */
  viewportChanged(): void {
    this.#sorted = null;
    this.renderer?.wake();
  }

  /** @internal Whether the next frame draws it, as far as can be told before that frame. */
  get isDue(): boolean {
    return this.autoUpdate || this.#isDue;
  }

  /** @internal Records the target's part of a frame, if it has one. */
  record(frame: Frame): void {
    const viewports = this.shownViewports();
    const options = this.describeFramebuffer(frame.device, viewports);
    if (!options) return;
    const isNew = this.#keepFramebuffer(frame.device, {
      ...options,
      samples: this.samples,
      keeps: viewports.some((each) => !each.autoUpdate),
    });
    if (isNew) this.#isDue = true;
    if (!this.isDue || !this.#current) return;

    const due = viewports.filter((viewport) => viewport.autoUpdate || viewport.isDue || isNew);
    const output = frame.beginJob(this.#current.framebuffer);
    // Starting blank makes the picture depend on the markup alone. A viewport that is left as it is forbids that.
    if (due.length === viewports.length) clear(frame, output, { colour: [0, 0, 0, 0], depth: 1, stencil: 0 });
    for (const viewport of due) {
      viewport.isDue = true;
      drawViewport(frame, output, viewport);
    }
    this.finish?.(frame, output);
    frame.afterSubmit.push((isComplete) => {
      // What is drawn only once is drawn again until all that it shows has arrived.
      if (isComplete) this.#isDue = false;
      if (isComplete) for (const viewport of due) viewport.isDue = false;
      this.emit('postupdate', undefined);
    });
  }

  /** @internal Drops the GPU objects. */
  release(): void {
    this.#current?.framebuffer.release();
    this.#current = null;
  }

  /** @internal */
  protected shownViewports(): readonly Viewport[] {
    return this.viewports;
  }

  /** @internal What to draw to, or null if nothing is to be drawn. */
  protected abstract describeFramebuffer(device: GPUDevice, viewports: readonly Viewport[]): FramebufferOptions | null;

  /** @internal Records what follows the viewports. */
  protected finish?(frame: Frame, output: Output): void;

  /** Returns whether the framebuffer had to be made anew, which loses what it showed. */
  #keepFramebuffer(device: GPUDevice, options: FramebufferOptions): boolean {
    const current = this.#current;
    const fields = ['samples', 'keeps', 'isCoverage'] as const;
    if (
      current?.device === device &&
      current.options.textures[0] === options.textures[0] &&
      fields.every((field) => current.options[field] === options[field])
    ) {
      return false;
    }
    current?.framebuffer.release();
    this.#current = { framebuffer: new Framebuffer(options), options, device };
    return true;
  }
}
