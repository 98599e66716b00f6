import { bytesPerPixel, type PixelFormat } from '../../formats/pixels/pixel-format.js';
import { checkInteger } from '../checks.js';
import { BufferPacked, type BufferOptions } from './buffer-packed.js';

/** What every WebGPU device can bind as uniform data, and OGRE's limit too. */
export const MAX_CONST_BUFFER_BYTES = 65536;

export interface ShaderBufferOptions extends BufferOptions {
  /** The size in bytes, as OGRE takes it, in place of `numElements`. */
  sizeBytes?: number;
  /** 1 by default, as in OGRE: starts and counts are then in bytes. */
  bytesPerElement?: number;
}

export interface TexBufferOptions extends ShaderBufferOptions {
  /** How a program reads the contents. `'FLOAT32_RGBA'` by default. */
  pixelFormat?: PixelFormat;
}

abstract class ShaderBuffer extends BufferPacked {
  protected constructor(defaultName: string, options: ShaderBufferOptions) {
    const { sizeBytes, bytesPerElement = 1 } = options;
    const numElements = sizeBytes === undefined ? options.numElements : sizeBytes / bytesPerElement;
    super(defaultName, bytesPerElement, { ...options, numElements });
  }

  /** A range of bytes as the resource of a WebGPU bind group entry. Ask again after a lost device. */
  binding(device: GPUDevice, offset = 0, size?: number): GPUBufferBinding {
    return { buffer: this.gpuBuffer(device), offset, size };
  }
}

/** Constants for programs: a uniform buffer. */
export class ConstBufferPacked extends ShaderBuffer {
  readonly bufferPackedType = 'const';

  constructor(options: ShaderBufferOptions) {
    super('Const buffer', options);
    checkInteger("A const buffer's size in bytes", this.totalSizeBytes, 0, MAX_CONST_BUFFER_BYTES);
  }

  /** @internal */
  protected get gpuUsage(): GPUBufferUsageFlags {
    return GPUBufferUsage.UNIFORM;
  }
}

/** A long array that programs read by index: a read-only storage buffer, as WebGPU has no texture buffers. */
export class TexBufferPacked extends ShaderBuffer {
  readonly bufferPackedType = 'tex';
  readonly pixelFormat: PixelFormat;

  constructor(options: TexBufferOptions) {
    super('Tex buffer', options);
    this.pixelFormat = options.pixelFormat ?? 'FLOAT32_RGBA';
    const pixels = this.totalSizeBytes / bytesPerPixel(this.pixelFormat);
    checkInteger(`A tex buffer's size in pixels of ${this.pixelFormat}`, pixels);
  }

  /** @internal */
  protected get gpuUsage(): GPUBufferUsageFlags {
    return GPUBufferUsage.STORAGE;
  }
}
