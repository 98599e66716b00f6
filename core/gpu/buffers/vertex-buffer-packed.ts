import {
  isVertexElementType,
  VERTEX_ELEMENT_TYPES,
  VERTEX_SEMANTICS,
  type VertexElementType,
  type VertexSemantic,
} from '../../formats/mesh/vertex-elements.js';
import { checkChoice, checkInteger } from '../checks.js';
import { BufferPacked, type BufferOptions } from './buffer-packed.js';
import { GrowingBuffer } from './growing-buffer.js';

export interface VertexElement2 {
  readonly semantic: VertexSemantic;
  readonly type: VertexElementType;
  /** Tells apart elements of one semantic. By default, they are numbered in order through a vertex array's buffers. */
  readonly index?: number;
  /** In bytes from the start of a vertex. By default, where the element before ends. */
  readonly offset?: number;
}

export interface VertexBufferOptions extends BufferOptions {
  elements: readonly VertexElement2[];
  /** Bytes from one vertex to the next. By default, as far as the elements reach. */
  stride?: number;
}

/** @throws if the element's semantic or type is unknown, or its index or offset is no whole number. */
export function checkElement({ semantic, type, index = 0, offset = 0 }: VertexElement2): void {
  checkChoice("A vertex element's semantic", semantic, VERTEX_SEMANTICS);
  if (!isVertexElementType(type)) checkChoice("A vertex element's type", type, Object.keys(VERTEX_ELEMENT_TYPES));
  checkInteger("A vertex element's index", index);
  checkInteger("A vertex element's offset", offset);
}

export class VertexBufferPacked extends BufferPacked {
  readonly bufferPackedType = 'vertex';
  readonly vertexElements: readonly (VertexElement2 & { readonly offset: number })[];
  #converted?: GrowingBuffer;
  #convertedVersion = -1;

  constructor(options: VertexBufferOptions) {
    let next = 0;
    let end = 0;
    const elements = options.elements.map((element) => {
      checkElement(element);
      const { semantic, type, index, offset = next } = element;
      next = offset + VERTEX_ELEMENT_TYPES[type].size;
      end = Math.max(end, next);
      return Object.freeze(index === undefined ? { semantic, type, offset } : { semantic, type, offset, index });
    });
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
