import { isSameSize, type Box } from '../../formats/pixels/box.js';
import { copyPixels } from '../../formats/pixels/conversion.js';
import { PixelBox } from '../../formats/pixels/pixel-box.js';
import { bytesPerPixel, pixelLayout } from '../../formats/pixels/pixel-format.js';
import { DeviceLostError, submit } from '../device.js';
import { download } from '../download.js';
import { GREY, levelView, OPAQUE, resample } from './resample.js';
import type { Surface } from './surface.js';
import { chooseGpuFormat, storedFormat, withoutGamma } from './texture-formats.js';

/** WebGPU copies textures into buffers with rows a multiple of this many bytes apart. */
const ROW_ALIGNMENT = 256;

/** Writes pixels into a surface's GPU texture, with their first one at `origin`. */
export function uploadPixels(
  device: GPUDevice,
  texture: GPUTexture,
  surface: Surface,
  pixels: PixelBox,
  origin: Box,
): void {
  const format = storedFormat(texture.format);
  const isReady =
    pixelLayout(pixels.format) === pixelLayout(format) &&
    pixels.slicePitch > 0 &&
    pixels.slicePitch % pixels.rowPitch === 0;
  const stored = isReady ? pixels : copyPixels(pixels, format);
  device.queue.writeTexture(
    placeIn(texture, surface, origin),
    stored.topLeftFrontPixelPtr,
    { bytesPerRow: stored.rowPitch * bytesPerPixel(format), rowsPerImage: stored.slicePitch / stored.rowPitch },
    stored.size,
  );
}

/**
 * Reads a box of a surface from the GPU, in the surface's format. The copy is submitted before this returns.
 * @throws if the device is lost first, or the box is past its limit for a buffer.
 */
export async function downloadPixels(device: GPUDevice, surface: Surface, box: Box): Promise<PixelBox> {
  const scratch = new Scratch(device);
  const source = scratch.copySource(surface, box);
  const format = storedFormat(source.texture.format);
  const bytesPerRow = Math.ceil((box.width * bytesPerPixel(format)) / ROW_ALIGNMENT) * ROW_ALIGNMENT;
  const size = bytesPerRow * box.height * box.depth;
  if (size > device.limits.maxBufferSize) {
    scratch.destroy();
    throw surface.texture.misuse(`${size} bytes are past the device's limit for one read. Read it in parts.`);
  }
  const pending = download(device, size, (encoder, buffer) => {
    encoder.copyTextureToBuffer(source, { buffer, bytesPerRow, rowsPerImage: box.height }, box.size);
  });
  scratch.destroy();
  const data = await pending;
  if (!data)
    throw new DeviceLostError(`"${surface.texture.name}": the device was lost before the pixels could be read.`);
  const rowPitch = bytesPerRow / bytesPerPixel(format);
  const padded = Object.assign(new PixelBox(...box.size, format, data), {
    rowPitch,
    slicePitch: rowPitch * box.height,
  });
  return copyPixels(padded, surface.texture.pixelFormat);
}

/** Copies, converts and scales between surfaces on the GPU. The boxes may overlap. Slices are picked, not blended. */
export function blitOnGpu(device: GPUDevice, from: Surface, fromBox: Box, to: Surface, toBox: Box): void {
  const scratch = new Scratch(device);
  const source = scratch.copySource(from, fromBox);
  const target = to.texture.gpuTexture(device);
  const format = withoutGamma(target.format);
  const layout = pixelLayout(to.texture.pixelFormat);
  const isCopy =
    isSameSize(fromBox, toBox) &&
    withoutGamma(source.texture.format) === format &&
    layout === pixelLayout(from.texture.pixelFormat);
  // A volume may have more slices than an array can have layers, so each gets a texture.
  const slicesOf = ({ width, height, depth }: Box, sliceFormat: GPUTextureFormat): GPUTexture[] =>
    Array.from({ length: depth }, () => scratch.create([width, height], sliceFormat));
  const inputs = slicesOf(fromBox, withoutGamma(source.texture.format));
  const outputs = isCopy ? inputs : slicesOf(toBox, format);
  submit(device, 'Blit', (encoder) => {
    inputs.forEach((texture, z) => {
      encoder.copyTextureToTexture(sliceOf(source, z), { texture }, [texture.width, texture.height]);
    });
    const flags = (layout.copiesOfRed.length > 1 ? GREY : 0) | (layout.hasAlpha ? 0 : OPAQUE);
    outputs.forEach((texture, z) => {
      const input = inputs[Math.floor(((z + 0.5) * fromBox.depth) / toBox.depth)];
      if (!isCopy) resample(device, encoder, input.createView(), texture.createView(), format, flags);
      encoder.copyTextureToTexture({ texture }, sliceOf(placeIn(target, to, toBox), z), [toBox.width, toBox.height]);
    });
  });
  scratch.destroy();
}

type Place = GPUTexelCopyTextureInfo & { origin: number[] };

function sliceOf(place: Place, z: number): Place {
  return { ...place, origin: place.origin.with(2, place.origin[2] + z) };
}

function placeIn(texture: GPUTexture, { face, mip }: Surface, box: Box): Place {
  return { texture, mipLevel: mip, origin: [box.left, box.top, face + box.front] };
}

/** Textures that last for one transfer. */
class Scratch {
  readonly #device: GPUDevice;
  readonly #textures: GPUTexture[] = [];

  constructor(device: GPUDevice) {
    this.#device = device;
  }

  create(size: GPUExtent3D, format: GPUTextureFormat): GPUTexture {
    const { COPY_SRC, COPY_DST, TEXTURE_BINDING, RENDER_ATTACHMENT } = GPUTextureUsage;
    const usage = COPY_SRC | COPY_DST | TEXTURE_BINDING | RENDER_ATTACHMENT;
    const texture = this.#device.createTexture({ label: 'Scratch', size, format, usage });
    this.#textures.push(texture);
    return texture;
  }

  /** Where a box of a surface can be copied from as plain pixels. Depth and compressed textures are decoded first. */
  copySource(surface: Surface, box: Box): Place {
    const device = this.#device;
    const { texture, face, mip } = surface;
    const source = texture.currentTexture(device);
    if (texture.format === texture.pixelFormat) return placeIn(source, surface, box);

    const format = chooseGpuFormat(device, texture.pixelFormat, source.format.endsWith('srgb'), true);
    const decoded = this.create([surface.box.width, surface.box.height, box.depth], format);
    const aspect = texture.sampleType(device) === 'depth' ? 'depth-only' : 'all';
    submit(device, 'Decode', (encoder) => {
      for (let z = 0; z < box.depth; z++) {
        resample(
          device,
          encoder,
          levelView(source, face + box.front + z, mip, aspect),
          levelView(decoded, z, 0),
          format,
        );
      }
    });
    return { texture: decoded, origin: [box.left, box.top, 0] };
  }

  /** Work that has been submitted still finishes. */
  destroy(): void {
    for (const texture of this.#textures) texture.destroy();
  }
}
