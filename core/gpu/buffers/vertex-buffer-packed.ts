import { checkInteger } from '../checks.js';
import { endOf, placeElements, type PlacedElement, type VertexElement2 } from '../geometry/element-layout.js';
import { BufferPacked, type BufferOptions } from './buffer-packed.js';
import { GrowingBuffer } from './growing-buffer.js';

export interface VertexBufferOptions extends BufferOptions {
  elements: readonly VertexElement2[];
  /** Bytes from one vertex to the next. By default, as far as the elements reach. */
  stride?: number;
}

export class VertexBufferPacked extends BufferPacked {
  readonly bufferPackedType = 'vertex';
  readonly vertexElements: readonly PlacedElement[];
  #converted?: GrowingBuffer;
  #convertedVersion = -1;

  constructor(options: VertexBufferOptions) {
    const elements = placeElements(options.elements);
    const end = Math.max(0, ...elements.map(endOf));
    const { stride = end } = options;
    checkInteger('The stride of a vertex buffer, which must hold its elements,', stride, Math.max(end, 1));
    super('Vertex buffer', stride, options);
    this.vertexElements = Object.freeze(elements);
  }

  override get gpuBytes(): number {
    return super.gpuBytes + (this.#converted?.gpuBytes ?? 0);
  }

  /** @internal */
  protected get gpuUsage(): GPUBufferUsageFlags {
    return GPUBufferUsage.VERTEX;
  }

  /** @internal */
  override release(): void {
    super.release();
    this.#converted?.release();
  }

  /** @internal The vertices in a layout that WebGPU can read. All vertex arrays that use this buffer share it. */
  convertedBuffer(device: GPUDevice, convert: () => ArrayBufferView): GPUBuffer {
    this.#converted ??= new GrowingBuffer(`${this.name}, converted`, this.gpuUsage);
    const current = this.#convertedVersion === this.version ? this.#converted.objectOn(device) : undefined;
    const buffer = current ?? this.#converted.write(device, convert());
    this.#convertedVersion = this.version;
    return buffer;
  }
}
