import { FormatError } from './format-error.js';

/** Reverses the `size` bytes at `at`, to change their byte order. */
export function swapBytes(bytes: Uint8Array, at: number, size: number): void {
  for (let low = at, high = at + size - 1; low < high; low++, high--) {
    const byte = bytes[low];
    bytes[low] = bytes[high];
    bytes[high] = byte;
  }
}

/** Reads binary data from start to end. Reading past the end throws a FormatError before anything is allocated. */
export class ByteReader {
  offset = 0;
  littleEndian = true;
  protected readonly data: Uint8Array;
  protected readonly view: DataView;

  constructor(data: Uint8Array) {
    this.data = data;
    this.view = new DataView(data.buffer, data.byteOffset, data.byteLength);
  }

  get remaining(): number {
    return this.data.length - this.offset;
  }

  fail(cause: string, offset = this.offset): never {
    throw new FormatError(cause, offset);
  }

  /** Moves on by `size` bytes, and returns where they start. */
  skip(size: number): number {
    if (size > this.remaining) {
      this.fail(`The file is cut off or damaged: ${size} more bytes are needed, and ${this.remaining} are left`);
    }
    this.offset += size;
    return this.offset - size;
  }

  boolean(): boolean {
    return this.data[this.skip(1)] !== 0;
  }

  uint16(): number {
    return this.view.getUint16(this.skip(2), this.littleEndian);
  }

  uint32(): number {
    return this.view.getUint32(this.skip(4), this.littleEndian);
  }

  float32(): number {
    return this.view.getFloat32(this.skip(4), this.littleEndian);
  }

  /** A copy of `count` values of `size` bytes each, made little-endian. */
  bytes(count: number, size = 1): Uint8Array<ArrayBuffer> {
    const copy = new Uint8Array(this.data.subarray(this.skip(count * size), this.offset));
    if (!this.littleEndian && size > 1) {
      for (let at = 0; at < copy.length; at += size) swapBytes(copy, at, size);
    }
    return copy;
  }

  uint16s(count: number): Uint16Array<ArrayBuffer> {
    return new Uint16Array(this.bytes(count, 2).buffer);
  }

  uint32s(count: number): Uint32Array<ArrayBuffer> {
    return new Uint32Array(this.bytes(count, 4).buffer);
  }

  float32s(count: number): Float32Array<ArrayBuffer> {
    return new Float32Array(this.bytes(count, 4).buffer);
  }
}
