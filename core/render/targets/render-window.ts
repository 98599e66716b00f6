import { gpu } from '../../gpu/device.js';
import { Texture } from '../../gpu/textures/texture.js';
import type { Frame, Output } from '../frame.js';
import type { FramebufferOptions } from '../graph/framebuffer.js';
import { RenderTarget } from './render-target.js';
import { Viewport } from './viewport.js';

export type Canvas = HTMLCanvasElement | OffscreenCanvas;

/**
 * Draws viewports on a canvas. A canvas forgets its picture once it is shown, so they draw on a texture that is then
 * copied to it. That texture is what `readPixels` reads, and what a viewport that is not updated stays on.
 */
export class RenderWindow extends RenderTarget {
  readonly canvas: Canvas;
  /** @internal The size to give the canvas at the next frame. Null leaves it as its owner set it. */
  size: readonly [width: number, height: number] | null = null;
  /** @internal Whether any of the canvas is on the screen. */
  isOnScreen = true;

  readonly #whole = Object.assign(new Viewport(), { target: this });
  #picture: Texture | null = null;
  #isTranslucent = false;
  /** Whether frames have gone by without it, because it was out of sight. */
  #isBehind = false;
  #readers = 0;
  #configured: { device: GPUDevice; alphaMode: GPUCanvasAlphaMode } | null = null;

  constructor(canvas: Canvas) {
    super();
    this.canvas = canvas;
  }

  get width(): number {
    return Math.min(this.size?.[0] ?? this.canvas.width, gpu.device?.limits.maxTextureDimension2D ?? Infinity);
  }

  get height(): number {
    return Math.min(this.size?.[1] ?? this.canvas.height, gpu.device?.limits.maxTextureDimension2D ?? Infinity);
  }

  /** @internal A canvas with nothing on it gives transparent pixels, and at least one. */
  protected async readPicture(settles: boolean): Promise<ImageData> {
    this.#readers++;
    if (this.#isBehind) this.renderer?.wake();
    try {
      await this.renderer?.catchUp(settles);
    } finally {
      this.#readers--;
    }
    const [picture, isTranslucent] = [this.#picture, this.#isTranslucent];
    if (!picture?.objectOn(gpu.device)) return new ImageData(this.width || 1, this.height || 1);
    const image = await picture.readPixels();
    const { data } = image;
    for (let at = 0; at < data.length; at += 4) {
      // `ImageData` is not premultiplied.
      if (!isTranslucent) data[at + 3] = 255;
      else for (let i = at; i < at + 3 && data[at + 3]; i++) data[i] = (data[i] * 255) / data[at + 3];
    }
    return image;
  }

  /** @internal */
  override get isDue(): boolean {
    return super.isDue && this.#hasSize && !this.#isPassedOver;
  }

  /** @internal */
  override record(frame: Frame): void {
    if (this.#isPassedOver) this.#isBehind = true;
    else super.record(frame);
  }

  /** @internal */
  override release(): void {
    super.release();
    this.#picture?.destroy();
    if (this.#configured) this.#context?.unconfigure();
    this.#picture = this.#configured = null;
  }

  /** @internal A canvas with no viewports gets one that fills it. */
  override shownViewports(): readonly Viewport[] {
    return this.viewports.length ? this.viewports : [this.#whole];
  }

  /** @internal */
  protected describeFramebuffer(_device: GPUDevice, viewports: readonly Viewport[]): FramebufferOptions | null {
    const { width, height } = this;
    if (!width || !height) return null;
    if (this.#picture?.width !== width || this.#picture.height !== height) {
      this.#picture?.destroy();
      this.#picture = new Texture({
        name: 'Canvas',
        width,
        height,
        usage: 'render_target',
        gpuFormat: navigator.gpu.getPreferredCanvasFormat(),
      });
    }
    this.#isTranslucent = viewports.some(({ isTranslucent }) => isTranslucent);
    return { textures: [this.#picture], isCanvas: true, isCoverage: this.#isTranslucent };
  }

  /** @internal */
  protected override finish({ device }: Frame, { job, framebuffer }: Output): void {
    job.steps.push((encoder) => {
      this.#isBehind = false;
      const picture = framebuffer.textures[0].gpuTexture(device);
      const { canvas } = this;
      const context = this.#context;
      if (!context) return;
      if (canvas.width !== picture.width) canvas.width = picture.width;
      if (canvas.height !== picture.height) canvas.height = picture.height;
      const alphaMode = this.#isTranslucent ? 'premultiplied' : 'opaque';
      if (this.#configured?.device !== device || this.#configured.alphaMode !== alphaMode) {
        this.#configured = { device, alphaMode };
        context.configure({
          ...this.#configured,
          format: picture.format,
          usage: GPUTextureUsage.COPY_DST | GPUTextureUsage.RENDER_ATTACHMENT,
        });
      }
      encoder.copyTextureToTexture({ texture: picture }, { texture: context.getCurrentTexture() }, [
        picture.width,
        picture.height,
      ]);
    });
  }

  get #hasSize(): boolean {
    return this.width > 0 && this.height > 0;
  }

  /** A frame that is drawn for another canvas leaves this one out, if nobody would see it. */
  get #isPassedOver(): boolean {
    return (
      !this.isOnScreen && !this.#readers && !!this.renderer?.windows.some((each) => each.isOnScreen && each.#hasSize)
    );
  }

  get #context(): GPUCanvasContext | null {
    return (this.canvas as HTMLCanvasElement).getContext('webgpu');
  }
}
