import { mipExtent } from '../../formats/images/image.js';
import { Box, isEmpty, isSameSize } from '../../formats/pixels/box.js';
import { copyPixels, scalePixels } from '../../formats/pixels/conversion.js';
import { PixelBox } from '../../formats/pixels/pixel-box.js';
import { gpu } from '../device.js';
import type { Texture } from './texture.js';
import { blitOnGpu, downloadPixels, uploadPixels } from './transfers.js';

interface Patch {
  readonly pixels: PixelBox;
  readonly box: Box;
}

/**
 * The contents of one face and mip level. Whatever is written from memory is kept in a shadow copy, so that it can be
 * read without waiting and outlasts the device. What the GPU makes is fetched only when it is needed.
 */
export class Surface {
  readonly box: Box;
  #shadow?: PixelBox;
  /** With neither this nor a shadow copy, the surface is blank. */
  #isOnlyOnGpu = false;
  /** Writes made while there was no shadow copy to take them. */
  #patches: Patch[] = [];
  /** The read that will give the surface a shadow copy again. */
  #fetch?: Promise<PixelBox>;
  #isHeld = false;

  constructor(
    readonly texture: Texture,
    readonly face: number,
    readonly mip: number,
  ) {
    const { width, height, depth, type } = texture;
    this.box = new Box([mipExtent(width, mip), mipExtent(height, mip), type === '3d' ? mipExtent(depth, mip) : depth]);
  }

  get isOnlyOnGpu(): boolean {
    return this.#isOnlyOnGpu;
  }

  get hasShadow(): boolean {
    return this.#shadow !== undefined;
  }

  /** The shadow copy, unless only the GPU has the contents. */
  known(): PixelBox | undefined {
    return this.#isOnlyOnGpu ? undefined : (this.#shadow ??= new PixelBox(this.box, this.texture.pixelFormat));
  }

  /** The GPU's contents are newer than anything in memory. */
  forget(): void {
    this.#isOnlyOnGpu = true;
    this.#shadow = this.#fetch = undefined;
    this.#patches.length = 0;
  }

  /** Converts and scales `pixels` into a box that the caller has checked. */
  write(pixels: PixelBox, box: Box): void {
    if (isEmpty(box)) return;
    let written = this.known()?.getSubVolume(box);
    if (written) {
      scalePixels(pixels, written);
    } else {
      written = copyPixels(pixels, this.texture.pixelFormat, box.size);
      if (isSameSize(box, this.box)) {
        this.#adopt(written);
      } else {
        this.#patches.push({ pixels: written, box: new Box(box) });
        // Until this ends, and if it fails, the patches stand in for the shadow copy.
        if (gpu.device) this.#fetchShadow().catch(() => undefined);
      }
    }
    if (this.#isHeld) return;
    this.#upload(gpu.device, written, box);
    this.texture.written(this);
  }

  /** While held, writes stay in memory. Letting go sends them. */
  holdUploads(isHeld: boolean): void {
    if (isHeld === this.#isHeld) return;
    this.#isHeld = isHeld;
    const { device } = gpu;
    if (isHeld) {
      // A texture that first reached the GPU during the hold would take the held writes with it.
      if (device) this.texture.gpuTexture(device);
    } else {
      if (device) this.restore(device);
      this.texture.written(this);
    }
  }

  /** A copy of a box's contents as they are now. */
  async read(box: Box): Promise<PixelBox> {
    if (isEmpty(box)) return new PixelBox(...box.size, this.texture.pixelFormat);
    const known = this.known();
    if (known) return copyPixels(known.getSubVolume(box));
    const device = gpu.device ?? (await requireDevice());
    if (!this.#isHeld) return downloadPixels(device, this, box);
    const patches = [...this.#patches];
    return copyPixels(applyPatches(await downloadPixels(device, this, this.box), patches).getSubVolume(box));
  }

  /** Copies from another surface. The work is queued at once if there is a device; the promise is for the shadow copy. */
  async blit(source: Surface, sourceBox: Box, box: Box): Promise<void> {
    if (isEmpty(box)) return;
    const known = source.known();
    if (known) {
      this.write(known.getSubVolume(sourceBox), box);
      return;
    }
    const device = gpu.device ?? (await requireDevice());
    // Stale mip levels are made first, or making them later would undo a blit into one.
    this.texture.currentTexture(device);
    for (const surface of [source, this]) if (surface.#isHeld) surface.restore(device);
    blitOnGpu(device, source, sourceBox, this, box);
    this.forget();
    this.texture.written(this);
    if (this.texture.isDrawnTo) return;
    // The GPU's format may be finer than the texture's own, so the shadow copy goes back up.
    await this.#fetchShadow().then(
      () => {
        this.restore(device);
      },
      () => undefined,
    );
  }

  /** Uploads all that memory holds, if the texture is on this device. */
  restore(device: GPUDevice): void {
    if (this.#shadow) this.#upload(device, this.#shadow, this.box);
    for (const { pixels, box } of this.#patches) this.#upload(device, pixels, box);
  }

  #upload(device: GPUDevice | null, pixels: PixelBox, box: Box): void {
    const texture = this.texture.objectOn(device);
    if (device && texture) uploadPixels(device, texture, this, pixels, box);
  }

  #adopt(shadow: PixelBox): void {
    this.forget();
    this.#isOnlyOnGpu = false;
    this.#shadow = shadow;
  }

  async #fetchShadow(): Promise<void> {
    if (this.#fetch) return;
    const fetch = (this.#fetch = this.read(this.box));
    try {
      const shadow = await fetch;
      if (this.#fetch !== fetch) return;
      this.#adopt(applyPatches(shadow, this.#patches));
    } finally {
      if (this.#fetch === fetch) this.#fetch = undefined;
    }
  }
}

function applyPatches(whole: PixelBox, patches: readonly Patch[]): PixelBox {
  for (const { pixels, box } of patches) scalePixels(pixels, whole.getSubVolume(box));
  return whole;
}

async function requireDevice(): Promise<GPUDevice> {
  const device = await gpu.request();
  if (!device) throw new Error(gpu.failure);
  return device;
}
