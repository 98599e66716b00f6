import { OPERATIONS } from '../../formats/mesh/mesh-data.js';
import {
  VERTEX_ELEMENT_TYPES,
  type VertexElementType,
  type VertexSemantic,
} from '../../formats/mesh/vertex-elements.js';
import type { AsyncTicket } from '../buffers/async-ticket.js';
import type { BufferOptions, BufferPacked, BufferType } from '../buffers/buffer-packed.js';
import { IndexBufferPacked } from '../buffers/index-buffer-packed.js';
import { VertexBufferPacked } from '../buffers/vertex-buffer-packed.js';
import { checkChoice, checkInteger, checkRange } from '../checks.js';
import { Resource } from '../resource.js';
import { DrawableCache, type Drawable, type DrawMode } from './drawable.js';
import { numberElements, type SourcedElement, type VertexElement2 } from './element-layout.js';
import { cornersOf, sequence, toList, type OperationType } from './primitives.js';
import { readElement } from './vertex-streams.js';

/** The caller gives `semantic`, and `readRequests` and `mapAsyncTickets` fill in the rest. */
export interface ReadRequest {
  readonly semantic: VertexSemantic;
  type?: VertexElementType;
  /** Of the element within a vertex. */
  offset?: number;
  vertexBuffer?: VertexBufferPacked;
  /** Requests for elements of one buffer share a ticket. */
  asyncTicket?: AsyncTicket;
  /** Begins at the element in the first vertex. The next is `vertexBuffer.bytesPerElement` further on. */
  data?: Uint8Array;
}

/** WebGPU's default limit. */
const MAX_VERTEX_BUFFERS = 8;
/** Bounds the range of a vertex array that has no buffers, whose program makes the vertices up. */
const MAX_GENERATED_VERTICES = 2 ** 24;

const inputLayoutIds = new Map<string, number>();
let lastVaoName = 0;
let dummyVertexBuffer: VertexBufferPacked | undefined;

/** A fixed set of vertex buffers, an optional index buffer, and the kind of primitive that they make. */
export class VertexArrayObject extends Resource {
  readonly vertexBuffers: readonly VertexBufferPacked[];
  readonly indexBuffer: IndexBufferPacked | null;
  readonly operationType: OperationType;
  /** A number that no other vertex array has. */
  readonly vaoName = lastVaoName;
  /** @internal The elements of all the buffers, each with its index settled. */
  readonly elements: readonly SourcedElement[];
  readonly #caches = new Map<DrawMode, DrawableCache>();
  #primitiveStart = 0;
  #primitiveCount: number;

  constructor(
    vertexBuffers: readonly VertexBufferPacked[],
    indexBuffer: IndexBufferPacked | null = null,
    operationType: OperationType = 'triangle_list',
  ) {
    super(`Vertex array ${String(++lastVaoName)}`);
    checkChoice('The operation type', operationType, OPERATIONS);
    if (!isVertexBufferList(vertexBuffers) || (indexBuffer && !(indexBuffer instanceof IndexBufferPacked))) {
      throw new TypeError('A vertex array takes an array of vertex buffers, and then an index buffer or null.');
    }
    checkInteger('The number of vertex buffers', vertexBuffers.length, 0, MAX_VERTEX_BUFFERS);
    if (vertexBuffers.some((buffer) => buffer.numElements !== vertexBuffers[0].numElements)) {
      throw this.misuse('all vertex buffers must have the same number of vertices.');
    }
    this.vertexBuffers = [...vertexBuffers];
    this.indexBuffer = indexBuffer;
    this.operationType = operationType;
    this.elements = numberElements(vertexBuffers.map((buffer) => buffer.vertexElements));
    const names = this.elements.map(({ semantic, index }) => `${semantic} ${String(index)}`);
    const repeated = names.find((name, i) => names.indexOf(name) < i);
    if (repeated) throw this.misuse(`two elements cannot both be ${repeated}.`);
    this.#primitiveCount = (indexBuffer ?? this.baseVertexBuffer).numElements;
  }

  /** The `baseVertexBuffer` of a vertex array that has none. */
  static get msDummyVertexBuffer(): VertexBufferPacked {
    return (dummyVertexBuffer ??= new VertexBufferPacked({ elements: [], stride: 1, numElements: 0 }));
  }

  static getVertexDeclaration(vertexBuffers: readonly VertexBufferPacked[]): VertexElement2[][] {
    return vertexBuffers.map((buffer) => [...buffer.vertexElements]);
  }

  /** Waits for the tickets that `readRequests` made, and sets each request's `data`. */
  static async mapAsyncTickets(requests: readonly ReadRequest[]): Promise<void> {
    for (const request of requests) {
      if (request.asyncTicket) request.data = (await request.asyncTicket.map()).subarray(request.offset);
    }
  }

  static unmapAsyncTickets(requests: readonly ReadRequest[]): void {
    for (const request of requests) {
      request.asyncTicket?.unmap();
      request.asyncTicket = request.data = undefined;
    }
  }

  get baseVertexBuffer(): VertexBufferPacked {
    return this.vertexBuffers.at(0) ?? VertexArrayObject.msDummyVertexBuffer;
  }

  /** The elements of each vertex buffer. */
  get vertexDeclaration(): VertexElement2[][] {
    return VertexArrayObject.getVertexDeclaration(this.vertexBuffers);
  }

  /** Equal for vertex arrays of the same layout and operation type. */
  get inputLayoutId(): number {
    const strides = this.vertexBuffers.map((buffer) => buffer.bytesPerElement);
    const key = JSON.stringify([this.operationType, strides, this.elements]);
    const id = inputLayoutIds.get(key) ?? inputLayoutIds.size;
    inputLayoutIds.set(key, id);
    return id;
  }

  /** A sort key that brings together vertex arrays which can share a pipeline. */
  get renderQueueId(): number {
    return this.inputLayoutId;
  }

  /** The first index drawn, or with no index buffer the first vertex. */
  get primitiveStart(): number {
    return this.#primitiveStart;
  }

  /** In indices, or with no index buffer in vertices. */
  get primitiveCount(): number {
    return this.#primitiveCount;
  }

  /** Includes the buffers, which other vertex arrays may share. */
  get gpuBytes(): number {
    return this.#parts.reduce((bytes, part) => bytes + part.gpuBytes, 0);
  }

  get #buffers(): BufferPacked[] {
    return this.indexBuffer ? [...this.vertexBuffers, this.indexBuffer] : [...this.vertexBuffers];
  }

  /** All that holds GPU memory for this vertex array. Once it is destroyed, the buffers are only their owner's. */
  get #parts(): Resource[] {
    const derived = [...this.#caches.values()].map((cache) => cache.derived);
    return this.isDestroyed ? derived : [...derived, ...this.#buffers];
  }

  /** Also hears of writes to the buffers. */
  override listen(listener: () => void): () => void {
    // A buffer may be in several vertex arrays with one listener, and each needs its own subscription.
    const relay = (): void => {
      listener();
    };
    const stops = [super.listen(relay), ...this.#buffers.map((buffer) => buffer.listen(relay))];
    return () => {
      for (const stop of stops) stop();
    };
  }

  setPrimitiveRange(primitiveStart: number, primitiveCount: number): void {
    this.checkAlive();
    const total = (this.indexBuffer ?? this.vertexBuffers.at(0))?.numElements ?? MAX_GENERATED_VERTICES;
    checkRange('the primitive range', primitiveStart, primitiveCount, total);
    this.#primitiveStart = primitiveStart;
    this.#primitiveCount = primitiveCount;
    this.changed();
  }

  /** The element of a semantic, after skipping `repeat` of them. Its `source` is its buffer's place in `vertexBuffers`. */
  findBySemantic(semantic: VertexSemantic, repeat = 0): SourcedElement | null {
    return this.elements.filter((element) => element.semantic === semantic)[repeat] ?? null;
  }

  /** Starts to read elements by semantic. An `elementCount` of 0 means all the rest. */
  readRequests(
    requests: readonly ReadRequest[],
    elementStart = 0,
    elementCount = 0,
    skipRequestIfBufferHasShadowCopy = false,
  ): void {
    const total = this.baseVertexBuffer.numElements;
    const count = elementCount || total - elementStart;
    checkRange('a read request', elementStart, count, total);
    const elements = requests.map(({ semantic }) => {
      const element = this.findBySemantic(semantic);
      if (!element) throw this.misuse(`only its own elements can be read, and it has no ${semantic}.`);
      return element;
    });

    const tickets: (AsyncTicket | undefined)[] = [];
    elements.forEach(({ source, type, offset }, i) => {
      const vertexBuffer = this.vertexBuffers[source];
      const stride = vertexBuffer.bytesPerElement;
      const shadow = skipRequestIfBufferHasShadowCopy ? vertexBuffer.shadowCopy : null;
      const data = shadow?.subarray(elementStart * stride + offset, (elementStart + count) * stride);
      if (!shadow) tickets[source] ??= vertexBuffer.readRequest(elementStart, count);
      Object.assign(requests[i], { type, offset, vertexBuffer, data, asyncTicket: tickets[source] });
    });
  }

  /**
   * A vertex array with copies of these buffers, of the same types unless others are given.
   * @param sharedBuffers Maps vertex buffers to copies made before, and gains the new ones.
   */
  clone(
    sharedBuffers?: Map<VertexBufferPacked, VertexBufferPacked> | null,
    vertexBufferType?: BufferType,
    indexBufferType?: BufferType,
  ): VertexArrayObject {
    const { indexBuffer } = this;
    const indices =
      indexBuffer &&
      new IndexBufferPacked({ ...copyOptions(indexBuffer, indexBufferType), indexType: indexBuffer.indexType });
    const vertices = this.vertexBuffers.map((buffer) => {
      const copy =
        sharedBuffers?.get(buffer) ??
        new VertexBufferPacked({
          ...copyOptions(buffer, vertexBufferType),
          elements: buffer.vertexElements,
          stride: buffer.bytesPerElement,
        });
      sharedBuffers?.set(buffer, copy);
      return copy;
    });
    const clone = new VertexArrayObject(vertices, indices, this.operationType);
    clone.setPrimitiveRange(this.#primitiveStart, this.#primitiveCount);
    return clone;
  }

  /** @internal */
  release(): void {
    for (const part of this.#parts) part.release();
    this.version++;
  }

  /** @internal The same object until a write, a new range, a release or a new device. */
  drawable(device: GPUDevice, mode: DrawMode): Drawable {
    let cache = this.#caches.get(mode);
    if (!cache) this.#caches.set(mode, (cache = new DrawableCache(this, mode)));
    return cache.get(device);
  }

  /** @internal One element of every vertex, decoded afresh. */
  readAttribute(semantic: VertexSemantic, index = 0): { data: Float32Array; components: number } | undefined {
    const element = this.elements.find((candidate) => candidate.semantic === semantic && candidate.index === index);
    if (!element) return undefined;
    const data = readElement(this.vertexBuffers[element.source], element);
    return { data, components: VERTEX_ELEMENT_TYPES[element.type].components };
  }

  /** @internal Three vertex numbers for each triangle in the range. Undefined for points and lines. */
  readTriangles(): Uint32Array | undefined {
    return cornersOf(this.operationType) === 3 ? toList(this.operationType, this.readIndices()) : undefined;
  }

  /** @internal The vertex numbers in the range. */
  readIndices(): Uint16Array | Uint32Array {
    const [start, count] = [this.#primitiveStart, this.#primitiveCount];
    return this.indexBuffer?.readIndices(start, count) ?? sequence(start, count);
  }
}

function isVertexBufferList(value: unknown): boolean {
  return Array.isArray(value) && value.every((buffer) => buffer instanceof VertexBufferPacked);
}

function copyOptions(buffer: BufferPacked, bufferType = buffer.bufferType): BufferOptions {
  buffer.checkAlive();
  const keepAsShadow = buffer.shadowCopy !== null && !bufferType.startsWith('dynamic');
  const initialData = keepAsShadow ? buffer.contents.slice() : buffer.contents;
  return { name: buffer.name, numElements: buffer.numElements, bufferType, initialData, keepAsShadow };
}
