import { blockBytes, isCompressed } from '../../formats/images/image.js';
import { Box } from '../../formats/pixels/box.js';
import { copyPixels } from '../../formats/pixels/conversion.js';
import { bytesPerPixel, pixelLayout, type PixelFormat } from '../../formats/pixels/pixel-format.js';
import { checkInteger } from '../checks.js';
import { despiteLoss, gpu, submit } from '../device.js';
import { GpuResource } from '../resource.js';
import { externalSize, externalSource, type Source } from './external-source.js';
import { HardwarePixelBuffer } from './hardware-pixel-buffer.js';
import { levelView, resample } from './resample.js';
import { Surface } from './surface.js';
import { chooseGpuFormat, isDepthFormat, readableFormat, storedFormat, type TextureFormat } from './texture-formats.js';
import { resolveOptions, type TextureOptions, type TextureType, type UsageFlags } from './texture-options.js';
import { blitOnGpu, uploadPixels } from './transfers.js';

export { setRenderTargetFactory } from './hardware-pixel-buffer.js';

/** WebGPU limits only each side, and a texture that memory cannot hold spoils every frame that uses it. */
const MAX_TEXELS = 2 ** 28;

const VIEW_DIMENSIONS = { '1d': '2d', '2d': '2d', '3d': '3d', cubic: 'cube', '2d_array': '2d-array' } as const;

/** An image, volume, cube map or array on the GPU, with its mip levels. */
export class Texture extends GpuResource<GPUTexture> {
  readonly type: TextureType;
  readonly width: number;
  readonly height: number;
  /** The slices of a volume, or the layers of an array. */
  readonly depth: number;
  readonly format: TextureFormat;
  /** The levels below the top one. */
  readonly numMipmaps: number;
  /** The usage flags, with spaces between them. */
  readonly usage: string;
  readonly gamma: boolean;
  /** @internal */
  readonly flags: UsageFlags;
  /** @internal The format in which pixels are read and written. */
  readonly pixelFormat: PixelFormat;
  /** @internal What fills each new GPU texture, besides the shadow copies. */
  sources: readonly Source[] = [];
  readonly #gpuFormat?: GPUTextureFormat;
  /** By face, then mip level. */
  readonly #surfaces: Surface[] = [];
  readonly #buffers = new Map<Surface, HardwarePixelBuffer>();
  readonly #attachmentViews = new Map<number, GPUTextureView>();
  #view?: GPUTextureView;
  #hasStaleMipmaps = false;

  constructor(options: TextureOptions) {
    super(options.name ?? 'Texture');
    const resolved = resolveOptions(options);
    this.type = resolved.type;
    this.width = resolved.width;
    this.height = resolved.height;
    this.depth = resolved.depth;
    this.format = resolved.format;
    this.numMipmaps = resolved.numMipmaps;
    this.usage = resolved.usage;
    this.gamma = resolved.gamma;
    this.flags = resolved.flags;
    this.pixelFormat = readableFormat(this.format);
    this.#gpuFormat = options.gpuFormat;
    if (gpu.device) this.#checkDevice(gpu.device);
    for (let face = 0; face < this.numFaces; face++) {
      for (let mip = 0; mip <= this.numMipmaps; mip++) this.#surfaces.push(new Surface(this, face, mip));
    }
    if (this.format !== this.pixelFormat) this.markRendered();
  }

  get numFaces(): number {
    return this.type === 'cubic' ? 6 : 1;
  }

  /** A format with no alpha samples as opaque. */
  get hasAlpha(): boolean {
    return pixelLayout(this.pixelFormat).hasAlpha;
  }

  /** @internal Whether green and blue sample as red does. A pass that draws to such a texture has to write them so. */
  get isGrey(): boolean {
    return pixelLayout(this.pixelFormat).copiesOfRed.length > 1;
  }

  /** @internal */
  get isDrawnTo(): boolean {
    return this.flags.isRenderTarget || this.flags.isStorage;
  }

  /** @internal */
  get viewDimension(): GPUTextureViewDimension {
    return VIEW_DIMENSIONS[this.type];
  }

  /** One face and mip level. It is the same object each time. */
  getBuffer(face = 0, mipmap = 0): HardwarePixelBuffer {
    this.checkAlive();
    checkInteger('The face', face, 0, this.numFaces - 1);
    checkInteger('The mip level', mipmap, 0, this.numMipmaps);
    const surface = this.surface(face, mipmap);
    let buffer = this.#buffers.get(surface);
    if (!buffer) this.#buffers.set(surface, (buffer = new HardwarePixelBuffer(surface)));
    return buffer;
  }

  /** Takes the picture of an image, canvas or video of this texture's size, now or as soon as there is a device. */
  copyFrom(source: GPUCopyExternalImageSource): void {
    this.checkAlive();
    if (this.depth * this.numFaces > 1 || this.type === '3d' || this.format !== this.pixelFormat) {
      throw this.misuse('only a single image in a plain colour format can be copied from an image, canvas or video.');
    }
    const [width, height] = externalSize(source);
    if (width !== this.width || height !== this.height) {
      throw this.misuse(
        `the source of a copy must have the texture's size, not ${String(width)} by ${String(height)}.`,
      );
    }
    const copy = externalSource(source);
    if (gpu.device) copy(gpu.device, this.gpuTexture(gpu.device));
    // By the time a new device comes, the source may have been closed or resized.
    const copyIfUnchanged: Source = (device, texture) => {
      if (externalSize(source).join() === [width, height].join()) copy(device, texture);
    };
    this.sources = [copyIfUnchanged];
    this.#surfaces[0].forget();
    this.written(this.#surfaces[0]);
  }

  /** The top level of the first face, slice or layer, as tightly packed RGBA. Rejects if it is lost with the device. */
  async readPixels(): Promise<ImageData> {
    this.checkAlive();
    const read = () => this.#surfaces[0].read(new Box(0, 0, this.width, this.height));
    const pixels = await (this.sources.length ? despiteLoss(read) : read());
    const { data } = pixels.format === 'A8B8G8R8' ? pixels : copyPixels(pixels, 'A8B8G8R8');
    return new ImageData(new Uint8ClampedArray(data.buffer as ArrayBuffer), this.width, this.height);
  }

  override destroy(): void {
    super.destroy();
    this.sources = [];
    this.markRendered();
  }

  /** @internal */
  surface(face: number, mip: number): Surface {
    return this.#surfaces[face * (this.numMipmaps + 1) + mip];
  }

  /** @internal */
  gpuFormat(device: GPUDevice): GPUTextureFormat {
    return (
      this.objectOn(device)?.format ??
      this.#gpuFormat ??
      chooseGpuFormat(device, this.format, this.gamma, this.isDrawnTo)
    );
  }

  /** @internal */
  sampleType(device: GPUDevice): 'float' | 'unfilterable-float' | 'depth' {
    const format = this.gpuFormat(device);
    if (format.startsWith('depth')) return 'depth';
    return format === 'rgba32float' && !device.features.has('float32-filterable') ? 'unfilterable-float' : 'float';
  }

  /** @internal @throws if the texture is destroyed or past the device's limits. */
  gpuTexture(device: GPUDevice): GPUTexture {
    return this.objectOn(device) ?? this.#create(device);
  }

  /** @internal The GPU texture, with its automatic mip levels up to date. */
  currentTexture(device: GPUDevice): GPUTexture {
    const texture = this.gpuTexture(device);
    if (this.#hasStaleMipmaps) this.#refreshMipmaps(device, texture);
    return texture;
  }

  /** @internal For sampling. It is the same object until the GPU texture is made again. */
  view(device: GPUDevice): GPUTextureView {
    const texture = this.currentTexture(device);
    return (this.#view ??= texture.createView({
      label: this.name,
      dimension: this.viewDimension,
      aspect: this.sampleType(device) === 'depth' ? 'depth-only' : 'all',
    }));
  }

  /** @internal For drawing to. A volume's view has all its slices, so the attachment must name one as `depthSlice`. */
  attachmentView(device: GPUDevice, layer = 0, mip = 0): GPUTextureView {
    const texture = this.gpuTexture(device);
    const key = layer * (this.numMipmaps + 1) + mip;
    let view = this.#attachmentViews.get(key);
    if (!view) this.#attachmentViews.set(key, (view = levelView(texture, layer, mip)));
    return view;
  }

  /** @internal Makes each level from the one above. A volume's are left until it is next sampled or read. */
  generateMipmaps(encoder: GPUCommandEncoder, device = gpu.device): void {
    if (!device || !this.numMipmaps) return;
    const texture = this.gpuTexture(device);
    this.#hasStaleMipmaps = this.type === '3d';
    if (this.type === '3d') return;
    for (let layer = 0; layer < texture.depthOrArrayLayers; layer++) {
      for (let mip = 1; mip <= this.numMipmaps; mip++) {
        const [above, level] = [this.attachmentView(device, layer, mip - 1), this.attachmentView(device, layer, mip)];
        resample(device, encoder, above, level, texture.format);
      }
    }
  }

  /** @internal The GPU's contents are now newer than any shadow copy. Listeners are not told. */
  markRendered(): void {
    for (const surface of this.#surfaces) surface.forget();
  }

  /** @internal */
  written({ face, mip }: Surface): void {
    if (mip === 0 && this.flags.hasAutoMipmaps && this.numMipmaps) {
      for (let level = 1; level <= this.numMipmaps; level++) this.surface(face, level).forget();
      this.#hasStaleMipmaps = true;
    }
    this.changed();
  }

  /** @internal Why a device cannot hold the texture, if it cannot. */
  obstacleOn({ limits, features }: GPUDevice): string | undefined {
    const isVolume = this.type === '3d';
    const across = isVolume ? limits.maxTextureDimension3D : limits.maxTextureDimension2D;
    const deep = isVolume ? across : limits.maxTextureArrayLayers;
    const size = `a size of ${[this.width, this.height, this.depth].join(' by ')} is past`;
    if (Math.max(this.width, this.height) > across || this.depth > deep)
      return `${size} this device's limit of ${[across, across, deep].join(' by ')}.`;
    if (this.width * this.height * this.depth * this.numFaces > MAX_TEXELS)
      return `${size} the limit of ${MAX_TEXELS} texels in all.`;
    if (this.format === this.pixelFormat || isDepthFormat(this.format)) return undefined;
    const fits = features.has('texture-compression-bc') && !(this.width % 4 || this.height % 4 || this.isDrawnTo);
    return fits
      ? undefined
      : `${this.format} needs a device that has it and a size in multiples of 4, and cannot be drawn to.`;
  }

  #checkDevice(device: GPUDevice): void {
    const obstacle = this.obstacleOn(device);
    if (obstacle) throw this.misuse(obstacle);
  }

  #create(device: GPUDevice): GPUTexture {
    this.checkAlive();
    this.#checkDevice(device);
    const format = this.gpuFormat(device);
    const { COPY_SRC, COPY_DST, TEXTURE_BINDING, RENDER_ATTACHMENT, STORAGE_BINDING } = GPUTextureUsage;
    let usage = COPY_SRC | COPY_DST | TEXTURE_BINDING | (this.flags.isStorage ? STORAGE_BINDING : 0);
    // Mip levels are made by drawing, and so are copies from images.
    const canDraw = this.flags.isRenderTarget || (this.type !== '3d' && !format.startsWith('bc'));
    if (canDraw) usage |= RENDER_ATTACHMENT;
    const texture = device.createTexture({
      label: this.name,
      size: [this.width, this.height, this.depth * this.numFaces],
      dimension: this.type === '3d' ? '3d' : '2d',
      mipLevelCount: this.numMipmaps + 1,
      format,
      usage,
    });
    const pixels = this.#surfaces.reduce((sum, { box }) => sum + box.width * box.height * box.depth, 0);
    this.hold(device, texture, pixels * this.#bytesPerTexel(format));
    this.#view = undefined;
    this.#attachmentViews.clear();

    if (!this.hasAlpha && !format.startsWith('depth')) this.#makeOpaque(device, canDraw);
    for (const source of this.sources) source(device, texture);
    for (const surface of this.#surfaces) surface.restore(device);
    // A new target has nothing to make levels from, and they must not be made while a frame is drawing it.
    const isBlankTarget = this.isDrawnTo && !this.#hasStaleMipmaps;
    this.#hasStaleMipmaps = this.flags.hasAutoMipmaps && this.numMipmaps > 0 && !isBlankTarget;
    return texture;
  }

  #bytesPerTexel(gpuFormat: GPUTextureFormat): number {
    if (isDepthFormat(this.format) || gpuFormat.startsWith('depth')) return gpuFormat === 'depth16unorm' ? 2 : 4;
    return isCompressed(this.format) ? blockBytes(this.format) / 16 : bytesPerPixel(storedFormat(gpuFormat));
  }

  /** A new GPU texture is transparent, but a format with no alpha has to sample as opaque. */
  #makeOpaque(device: GPUDevice, canDraw: boolean): void {
    submit(device, this.name, (encoder) => {
      for (const surface of this.#surfaces) {
        // Otherwise a blank shadow copy does it, when it is uploaded.
        if (!canDraw) surface.known();
        for (let z = 0; canDraw && !surface.hasShadow && z < surface.box.depth; z++) {
          const attachment: GPURenderPassColorAttachment = {
            view: this.attachmentView(device, surface.face + z, surface.mip),
            depthSlice: this.type === '3d' ? z : undefined,
            clearValue: [0, 0, 0, 1],
            loadOp: 'clear',
            storeOp: 'store',
          };
          encoder.beginRenderPass({ colorAttachments: [attachment] }).end();
        }
      }
    });
  }

  #refreshMipmaps(device: GPUDevice, texture: GPUTexture): void {
    this.#hasStaleMipmaps = false;
    if (this.type === '3d') {
      let pixels = this.#surfaces[0].known();
      for (let mip = 1; mip <= this.numMipmaps; mip++) {
        const [above, level] = this.#surfaces.slice(mip - 1);
        pixels &&= copyPixels(pixels, pixels.format, level.box.size);
        if (pixels) uploadPixels(device, texture, level, pixels, level.box);
        else blitOnGpu(device, above, above.box, level, level.box);
      }
    } else {
      submit(device, this.name, (encoder) => {
        this.generateMipmaps(encoder, device);
      });
    }
    // A level that was written by hand stays until the top one changes.
    for (const surface of this.#surfaces) if (surface.mip) surface.restore(device);
  }
}
