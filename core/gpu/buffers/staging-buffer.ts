import { checkInteger, checkRange } from '../checks.js';
import { gpu } from '../device.js';
import { AsyncTicket } from './async-ticket.js';
import type { BufferPacked, MappingState } from './buffer-packed.js';

export type StagingStallType = 'none' | 'partial' | 'full';

/** Where a part of the mapped bytes goes. All three numbers are in bytes. */
export interface StagingDestination {
  destination: BufferPacked;
  dstOffset: number;
  srcOffset: number;
  length: number;
}

/** Small requests share one size, so that the pool can reuse them. */
const MIN_STAGING_BYTES = 65536;
/** How long the pool keeps a staging buffer that has no references. */
const LIFETIME_MS = 10000;

const pool = new Set<StagingBuffer>();

/** A staging buffer of at least `bytes`, with one reference: the smallest free one in the pool, or a new one. */
export function getStagingBuffer(bytes: number, forUpload: boolean): StagingBuffer {
  checkInteger("A staging buffer's size", bytes);
  let best: StagingBuffer | undefined;
  for (const buffer of pool) {
    const fits = buffer.uploadOnly === forUpload && buffer.maxSize >= bytes && (forUpload || buffer.canDownload(bytes));
    if (fits && (!best || buffer.maxSize < best.maxSize)) best = buffer;
  }
  best?.addReferenceCount();
  return best ?? new StagingBuffer(Math.max(bytes, MIN_STAGING_BYTES), forUpload);
}

/**
 * Carries bytes to or from buffers. It has at most `maxSize` bytes under way at a time, so streaming through one cannot
 * pile up memory faster than the GPU takes it.
 */
export class StagingBuffer {
  /** Milliseconds with no references after which the buffer is deleted. */
  readonly lifetimeThreshold = LIFETIME_MS;
  /** Milliseconds for which an upload goes without a fence. Each gets its own at once. */
  readonly unfencedTimeThreshold = 0;
  #referenceCount = 1;
  #lastUsedTimestamp = performance.now();
  #expiry?: ReturnType<typeof setTimeout>;
  #memory?: Uint8Array;
  #isMapped = false;
  /** Set once `map()` has ended its wait. */
  #mapped?: Uint8Array;
  /** Uploads that the GPU has not finished, oldest first, or downloads that nobody has collected. */
  readonly #transfers = new Set<{ length: number; done?: Promise<unknown> }>();

  /** @internal Use `getStagingBuffer`. */
  constructor(
    readonly maxSize: number,
    readonly uploadOnly: boolean,
  ) {}

  get referenceCount(): number {
    return this.#referenceCount;
  }

  /** When the count of references last became 0, on the clock of `performance.now()`. */
  get lastUsedTimestamp(): number {
    return this.#lastUsedTimestamp;
  }

  get mappingState(): MappingState {
    return this.#isMapped ? 'mapped' : 'unmapped';
  }

  get #room(): number {
    let room = this.maxSize;
    for (const { length } of this.#transfers) room -= length;
    return room;
  }

  addReferenceCount(): void {
    if (!this.#referenceCount && !pool.delete(this)) throw new Error('This staging buffer has expired. Get another.');
    clearTimeout(this.#expiry);
    this.#referenceCount++;
  }

  /** With no references left, the buffer goes back to the pool. */
  removeReferenceCount(): void {
    if (!this.#referenceCount) throw new Error("A staging buffer's reference count cannot go below 0.");
    if (this.#referenceCount === 1 && this.#isMapped) {
      throw new Error('A mapped staging buffer must be unmapped before its last reference is removed.');
    }
    if (--this.#referenceCount) return;
    this.#lastUsedTimestamp = performance.now();
    this.#expiry = setTimeout(() => pool.delete(this), LIFETIME_MS);
    pool.add(this);
  }

  /** Whether `map(sizeBytes)` would wait for none of the earlier uploads, for some, or for all. */
  uploadWillStall(sizeBytes: number): StagingStallType {
    this.#checkUse(true);
    checkInteger('The size to map', sizeBytes, 0, this.maxSize);
    if (sizeBytes <= this.#room) return 'none';
    const newest = [...this.#transfers][this.#transfers.size - 1];
    return sizeBytes <= this.maxSize - newest.length ? 'partial' : 'full';
  }

  /** Zeroed memory to fill and then send with `unmap()`. */
  map(sizeBytes: number): Promise<Uint8Array> {
    this.#checkUse(true);
    checkInteger('The size to map', sizeBytes, 0, this.maxSize);
    if (this.#isMapped) throw new Error('The staging buffer is already mapped. Call unmap() first.');
    this.#isMapped = true;
    return this.#waitForRoom(sizeBytes);
  }

  /** Copies parts of the mapped bytes to buffers. If any part is refused, none is copied. */
  unmap(destinations: StagingDestination | readonly StagingDestination[]): void {
    const mapped = this.#mapped;
    if (!mapped) throw new Error('A staging buffer that is not mapped cannot be unmapped. Await map() first.');
    const parts = [destinations].flat();
    for (const { destination, dstOffset, srcOffset, length } of parts) {
      destination.checkWritable();
      checkRange('the staged bytes', srcOffset, length, mapped.length);
      checkRange('the destination bytes', dstOffset, length, destination.totalSizeBytes);
    }
    for (const { destination, dstOffset, srcOffset, length } of parts) {
      destination.writeBytes(mapped.subarray(srcOffset, srcOffset + length), dstOffset);
    }
    this.#mapped = undefined;
    this.#isMapped = false;

    if (!gpu.device) return;
    const finish = (): boolean => this.#transfers.delete(transfer);
    const transfer = { length: mapped.length, done: gpu.device.queue.onSubmittedWorkDone().then(finish, finish) };
    this.#transfers.add(transfer);
  }

  /** Whether there is room for a download of `length` bytes, beside those whose tickets are still open. */
  canDownload(length: number): boolean {
    return !this.uploadOnly && length <= this.#room;
  }

  /** Asks for a range of bytes as they are now. They take up room here until the ticket is mapped or unmapped. */
  asyncDownload(source: BufferPacked, srcOffset: number, length: number): AsyncTicket {
    this.#checkUse(false);
    checkRange('a download', srcOffset, length, source.totalSizeBytes);
    if (!this.canDownload(length))
      throw new Error('The staging buffer has no room for this download. See canDownload().');
    const bytes = source.readBytes(srcOffset, length);
    const transfer = { length };
    this.#transfers.add(transfer);
    return new AsyncTicket(bytes, () => this.#transfers.delete(transfer));
  }

  async #waitForRoom(length: number): Promise<Uint8Array> {
    for (const { done } of this.#transfers) if (length > this.#room) await done;
    this.#memory ??= new Uint8Array(this.maxSize);
    return (this.#mapped = this.#memory.subarray(0, length).fill(0));
  }

  #checkUse(isUpload: boolean): void {
    if (!this.#referenceCount) throw new Error('A staging buffer with no references cannot be used. Get another.');
    if (isUpload !== this.uploadOnly)
      throw new Error(`This staging buffer is for ${isUpload ? 'downloads' : 'uploads'} only.`);
  }
}
