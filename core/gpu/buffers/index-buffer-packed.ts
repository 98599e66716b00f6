import { checkChoice } from '../checks.js';
import { BufferPacked, type BufferOptions } from './buffer-packed.js';

export type IndexType = '16bit' | '32bit';

export interface IndexBufferOptions extends BufferOptions {
  /** `'32bit'` by default if `initialData` is an array of 32-bit numbers, and otherwise `'16bit'`. */
  indexType?: IndexType;
}

export class IndexBufferPacked extends BufferPacked {
  readonly bufferPackedType = 'index';
  readonly indexType: IndexType;

  constructor(options: IndexBufferOptions) {
    const isWide = options.initialData instanceof Uint32Array || options.initialData instanceof Int32Array;
    const { indexType = isWide ? '32bit' : '16bit' } = options;
    checkChoice('indexType', indexType, ['16bit', '32bit']);
    super('Index buffer', indexType === '16bit' ? 2 : 4, options);
    this.indexType = indexType;
  }

  /** @internal */
  protected get gpuUsage(): GPUBufferUsageFlags {
    return GPUBufferUsage.INDEX;
  }

  /** @internal A copy of some indices. */
  readIndices(start: number, count: number): Uint16Array | Uint32Array {
    const { buffer } = this.contents.slice(start * this.bytesPerElement, (start + count) * this.bytesPerElement);
    return this.indexType === '16bit' ? new Uint16Array(buffer) : new Uint32Array(buffer);
  }
}
