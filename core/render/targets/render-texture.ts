import { Box } from '../../formats/pixels/box.js';
import { copyPixels } from '../../formats/pixels/conversion.js';
import type { Texture } from '../../gpu/textures/texture.js';
import type { FramebufferOptions } from '../graph/framebuffer.js';
import { RenderTarget, type RenderTargetEvents } from './render-target.js';

declare module '../../gpu/textures/hardware-pixel-buffer.js' {
  // eslint-disable-next-line @typescript-eslint/no-empty-object-type -- It gives the lower layer's name these members.
  interface RenderTexture extends RenderTarget {}
}

/** Draws viewports on one face, layer or slice of one mip level of a texture. */
export class RenderTexture extends RenderTarget {
  #texture: Texture;
  readonly #layer: number;
  readonly #mip: number;

  /** @internal Use `HardwarePixelBuffer.getRenderTarget`. */
  constructor(texture: Texture, layer = 0, mip = 0) {
    super();
    if (texture.format !== texture.pixelFormat) throw texture.misuse('viewports draw only to a colour format.');
    this.#texture = texture;
    this.#layer = layer;
    this.#mip = mip;
  }

  get texture(): Texture {
    return this.#texture;
  }

  get width(): number {
    return Math.max(this.#texture.width >> this.#mip, 1);
  }

  get height(): number {
    return Math.max(this.#texture.height >> this.#mip, 1);
  }

  override on<Type extends keyof RenderTargetEvents>(
    type: Type,
    listener: (detail: RenderTargetEvents[Type]) => void,
  ): () => void {
    this.drawsAhead ||= type === 'preupdate';
    return super.on(type, listener);
  }

  /** @internal */
  replaceTexture(texture: Texture): void {
    this.#texture = texture;
    this.update();
  }

  /** @internal */
  protected async readPicture(settles: boolean): Promise<ImageData> {
    await this.renderer?.catchUp(settles);
    const { texture, width, height } = this;
    texture.checkAlive();
    const [face, z] = texture.type === 'cubic' ? [this.#layer, 0] : [0, this.#layer];
    const pixels = await texture.surface(face, this.#mip).read(new Box(0, 0, z, width, height, z + 1));
    return new ImageData(new Uint8ClampedArray(copyPixels(pixels, 'A8B8G8R8').data), width, height);
  }

  /** @internal A target with no viewports leaves its texture alone, since that may be painted in other ways. */
  protected describeFramebuffer(): FramebufferOptions | null {
    if (this.#texture.isDestroyed) this.renderer?.removeTarget(this);
    const isBlank = !this.viewports.length && !this.owner;
    return isBlank || !this.renderer ? null : { textures: [this.#texture], layer: this.#layer, mip: this.#mip };
  }
}
