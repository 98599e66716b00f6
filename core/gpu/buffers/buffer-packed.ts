import { asBytes, type Bytes } from '../../formats/pixels/bytes.js';
import { checkChoice, checkInteger, checkRange } from '../checks.js';
import { gpu } from '../device.js';
import { download } from '../download.js';
import { AsyncTicket } from './async-ticket.js';
import { DeviceBuffer, uploadRange, wordCeiling, wordFloor } from './device-buffer.js';

const BUFFER_TYPES = [
  'immutable',
  'default',
  'dynamic_default',
  'dynamic_persistent',
  'dynamic_persistent_coherent',
] as const;

export type BufferType = (typeof BUFFER_TYPES)[number];
export type BufferPackedType = 'vertex' | 'index' | 'const' | 'tex';
export type MappingState = 'unmapped' | 'mapped' | 'persistent_incoherent' | 'persistent_coherent';
export type UnmapOption = 'unmap_all' | 'keep_persistent';

export interface BufferOptions {
  /** Shown in errors and GPU debuggers. */
  name?: string;
  /** By default, as many as `initialData` holds. */
  numElements?: number;
  /** `'default'` unless given. `'dynamic'` is short for `'dynamic_default'`. */
  bufferType?: BufferType | 'dynamic';
  /** Required for an immutable buffer. Without it, the buffer starts as zeros. */
  initialData?: Bytes | null;
  /** Takes `initialData` over, uncopied, as `shadowCopy`. Not allowed for dynamic buffers. */
  keepAsShadow?: boolean;
}

/**
 * An array of elements on the GPU.
 *
 * Each one keeps its contents in memory too. WebGPU writes only whole words, has no fans or wireframe and lacks some
 * vertex types, and the copy is what fills those gaps.
 */
export abstract class BufferPacked extends DeviceBuffer {
  abstract readonly bufferPackedType: BufferPackedType;
  readonly bufferType: BufferType;
  readonly numElements: number;
  readonly bytesPerElement: number;
  /** @internal What the GPU buffer holds, or will when it is made. */
  readonly contents: Uint8Array;
  readonly #hasShadowCopy: boolean;
  #mappingState: MappingState = 'unmapped';
  /** What `map()` hands out. It is apart from the contents so that a frame never sees half of an edit. */
  #mappable?: Uint8Array;
  #mapped?: { start: number; bytes: Uint8Array };

  protected constructor(defaultName: string, bytesPerElement: number, options: BufferOptions) {
    super(options.name ?? defaultName);
    const { bufferType = 'default', initialData, keepAsShadow = false } = options;
    this.bufferType = bufferType === 'dynamic' ? 'dynamic_default' : bufferType;
    checkChoice('bufferType', this.bufferType, BUFFER_TYPES);
    checkInteger('bytesPerElement', bytesPerElement, 1);
    const data = initialData ? asBytes(initialData) : undefined;
    this.bytesPerElement = bytesPerElement;
    this.numElements = options.numElements ?? (data ? data.length / bytesPerElement : NaN);
    checkInteger('numElements', this.numElements);
    if (bufferType === 'immutable' && !data) throw this.misuse('an immutable buffer needs initialData.');
    if (keepAsShadow && this.#isDynamic) throw this.misuse('a dynamic buffer cannot have keepAsShadow.');

    const given = data && this.#take(data, this.numElements);
    this.contents = given && keepAsShadow ? given : new Uint8Array(this.totalSizeBytes);
    if (given && !keepAsShadow) this.contents.set(given);
    this.#hasShadowCopy = keepAsShadow;
  }

  /** @internal */
  protected abstract get gpuUsage(): GPUBufferUsageFlags;

  get totalSizeBytes(): number {
    return this.numElements * this.bytesPerElement;
  }

  /** The current contents, to be read only. Null unless the buffer was made with `keepAsShadow`. */
  get shadowCopy(): Uint8Array | null {
    return this.#hasShadowCopy ? this.contents : null;
  }

  get mappingState(): MappingState {
    return this.#mappingState;
  }

  /** True from `map()` to `unmap()`, even one that keeps a persistent mapping. */
  get isCurrentlyMapped(): boolean {
    return this.#mapped !== undefined;
  }

  /** No buffer here is a reinterpretation of another, so each is its own original. */
  get originalBufferType(): this {
    return this;
  }

  get #isDynamic(): boolean {
    return this.bufferType.startsWith('dynamic');
  }

  /** Writes elements. By default, all that `data` holds. */
  upload(data: Bytes, elementStart = 0, elementCount = asBytes(data).length / this.bytesPerElement): void {
    this.checkWritable();
    checkRange('an upload', elementStart, elementCount, this.numElements);
    this.writeBytes(this.#take(asBytes(data), elementCount), elementStart * this.bytesPerElement);
  }

  /** Memory that holds some elements of a dynamic buffer, to be edited and then sent with `unmap()`. It never waits. */
  map(elementStart = 0, elementCount = this.numElements - elementStart): Uint8Array {
    this.#checkDynamic('mapped');
    this.checkWritable();
    checkRange('a mapping', elementStart, elementCount, this.numElements);
    const start = elementStart * this.bytesPerElement;
    const end = start + elementCount * this.bytesPerElement;
    const bytes = (this.#mappable ??= new Uint8Array(this.totalSizeBytes)).subarray(start, end);
    bytes.set(this.contents.subarray(start, end));
    this.#mapped = { start, bytes };
    if (this.bufferType === 'dynamic_default') this.#mappingState = 'mapped';
    else
      this.#mappingState = this.bufferType === 'dynamic_persistent' ? 'persistent_incoherent' : 'persistent_coherent';
    return bytes;
  }

  /**
   * Sends the mapped elements to the GPU.
   * @param flushStart The first element to send, counted from the start of the mapping.
   * @param flushCount How many to send. 0 means all the rest.
   */
  unmap(option: UnmapOption = 'unmap_all', flushStart = 0, flushCount = 0): void {
    this.checkAlive();
    checkChoice('The unmap option', option, ['unmap_all', 'keep_persistent']);
    if (this.#mappingState === 'unmapped') throw this.misuse('a buffer that is not mapped cannot be unmapped.');
    const size = this.bytesPerElement;
    const mapped = this.#mapped;
    if (mapped) checkRange('a flush', flushStart, flushCount, mapped.bytes.length / size);
    else if (option === 'keep_persistent') throw this.misuse('each flush of a persistent buffer needs its own map().');

    this.#mapped = undefined;
    if (option === 'unmap_all' || this.#mappingState === 'mapped') this.#mappingState = 'unmapped';
    if (!mapped) return;
    const end = flushCount ? (flushStart + flushCount) * size : undefined;
    this.writeBytes(mapped.bytes.subarray(flushStart * size, end), mapped.start + flushStart * size);
  }

  /** OGRE steps through one copy for each frame in flight. WebGPU orders writes against frames, so nothing has to move. */
  advanceFrame(): void {
    this.#checkDynamic('advanced');
  }

  /** See `advanceFrame`. */
  regressFrame(): void {
    this.#checkDynamic('regressed');
  }

  /** Asks for the elements as they are now. */
  readRequest(elementStart = 0, elementCount = this.numElements - elementStart): AsyncTicket {
    checkRange('a read request', elementStart, elementCount, this.numElements);
    const size = this.bytesPerElement;
    return new AsyncTicket(this.readBytes(elementStart * size, elementCount * size), () => undefined);
  }

  /** Copies elements into a default buffer. Each start is in its own buffer's elements; the count is clamped to this one's. */
  copyTo(destination: BufferPacked, dstElemStart = 0, srcElemStart = 0, srcNumElems = Infinity): void {
    this.checkAlive();
    destination.checkWritable();
    if (destination.bufferType !== 'default')
      throw destination.misuse("the destination of a copy must be of type 'default'.");
    if (destination.shadowCopy && !this.shadowCopy) {
      throw this.misuse('a copy to a buffer with a shadow copy needs a source with a shadow copy.');
    }
    const count = Math.min(srcNumElems, this.numElements - srcElemStart);
    checkRange("a copy's source", srcElemStart, count, this.numElements);
    checkInteger('dstElemStart', dstElemStart);
    const bytes = this.#take(this.contents.subarray(srcElemStart * this.bytesPerElement), count);
    const offset = dstElemStart * destination.bytesPerElement;
    checkRange("a copy's destination, in bytes,", offset, bytes.length, destination.totalSizeBytes);
    destination.writeBytes(bytes, offset);
  }

  /** @internal */
  gpuBuffer(device: GPUDevice): GPUBuffer {
    return (
      this.objectOn(device) ??
      this.allocate(device, this.gpuUsage | GPUBufferUsage.COPY_SRC, this.contents, this.totalSizeBytes)
    );
  }

  /** @internal */
  checkWritable(): void {
    this.checkAlive();
    if (this.bufferType === 'immutable') throw this.misuse('an immutable buffer cannot be written.');
    if (this.#mapped) throw this.misuse('the buffer is already mapped. Call unmap() first.');
  }

  /** @internal Writes a range that the caller has checked. */
  writeBytes(bytes: Uint8Array, offset: number): void {
    this.contents.set(bytes, offset);
    const { device } = gpu;
    const buffer = this.objectOn(device);
    if (device && buffer) uploadRange(device, buffer, this.contents, offset, offset + bytes.length);
    this.changed();
  }

  /** @internal Reads a range that the caller has checked: from the GPU, unless there is a shadow copy or no GPU buffer. */
  readBytes(offset: number, length: number): Promise<Uint8Array> {
    this.checkAlive();
    const known = this.contents.slice(offset, offset + length);
    const { device } = gpu;
    const source = this.objectOn(device);
    if (!device || !source || this.#hasShadowCopy) return Promise.resolve(known);
    const start = wordFloor(offset);
    const size = wordCeiling(offset + length) - start;
    return download(device, size, (encoder, buffer) => {
      encoder.copyBufferToBuffer(source, start, buffer, 0, size);
    }).then((words) => words?.slice(offset - start, offset - start + length) ?? known);
  }

  #checkDynamic(action: string): void {
    if (!this.#isDynamic)
      throw this.misuse(`only a dynamic buffer can be ${action}, and this one is ${this.bufferType}.`);
  }

  /** The first `count` elements of `data`. */
  #take(data: Uint8Array, count: number): Uint8Array {
    const length = count * this.bytesPerElement;
    if (data.length < length) {
      throw this.misuse(
        `the data is too short: ${String(count)} elements take ${String(length)} bytes, not ${String(data.length)}.`,
      );
    }
    return data.subarray(0, length);
  }
}
