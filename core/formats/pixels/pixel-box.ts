import { Box, checkInside, isEmpty } from './box.js';
import { asBytes, type Bytes } from './bytes.js';
import { packRow, unpackRow } from './packing.js';
import { bytesPerPixel, pixelLayout, type PixelFormat } from './pixel-format.js';

export type Colour = [red: number, green: number, blue: number, alpha: number];

/** A line, image or volume of pixels in memory. `data` begins at pixel (0, 0, 0), wherever the box itself begins. */
export class PixelBox extends Box {
  data: Uint8Array;
  format: PixelFormat;
  /** Pixels from the start of one row to the start of the next. */
  rowPitch = 0;
  /** Pixels from the start of one slice to the start of the next. If negative, later slices lie before `data` in its buffer. */
  slicePitch = 0;
  #memory?: DataView;

  /** Allocates zeroed memory unless `data` is given, which is shared and not copied. */
  constructor(extents?: Box, format?: PixelFormat, data?: Bytes);
  constructor(width: number, height: number, depth: number, format: PixelFormat, data?: Bytes);
  constructor(first?: Box | number, ...rest: unknown[]) {
    super(typeof first === 'number' ? [first, rest.shift() as number, rest.shift() as number] : first);
    const [format = 'A8R8G8B8', data] = rest as [PixelFormat?, Bytes?];
    this.format = format;
    this.setConsecutive();
    const length = this.#span()[1];
    this.data = data ? asBytes(data) : new Uint8Array(length);
    this.checkMemory();
  }

  get rowSkip(): number {
    return this.rowPitch - this.width;
  }

  get sliceSkip(): number {
    return this.slicePitch - this.height * this.rowPitch;
  }

  get isConsecutive(): boolean {
    return this.rowSkip === 0 && this.sliceSkip === 0;
  }

  /** The bytes that the pixels would take with no gaps between rows and slices. */
  get consecutiveSize(): number {
    return this.width * this.height * this.depth * bytesPerPixel(this.format);
  }

  /** `data`, from the box's first pixel on. */
  get topLeftFrontPixelPtr(): Uint8Array {
    const { buffer, byteOffset, length } = this.data;
    const start = Math.min(this.addressOf(...this.origin), byteOffset + length);
    return new Uint8Array(buffer, start, byteOffset + length - start);
  }

  setConsecutive(): void {
    this.rowPitch = this.width;
    this.slicePitch = this.width * this.height;
  }

  /** A part of this box that shares its memory. With `resetOrigin`, the part's first pixel is its (0, 0, 0). */
  getSubVolume(box: Box, resetOrigin = true): PixelBox {
    checkInside(this, box);
    const part = Object.assign(new PixelBox(), this, new Box(box));
    if (resetOrigin) Object.assign(part, { data: part.topLeftFrontPixelPtr }, new Box(box.size));
    return part;
  }

  getColourAt(x: number, y: number, z = 0): Colour {
    const colour: Colour = [0, 0, 0, 0];
    unpackRow(pixelLayout(this.format), this.memory, this.#checkedAddress(x, y, z), colour);
    return colour;
  }

  /** A colour of three numbers is opaque. */
  setColourAt(colour: ArrayLike<number>, x: number, y: number, z = 0): void {
    if (!(colour.length >= 3)) throw new TypeError('A colour must be an array of 3 or 4 numbers.');
    const rgba = [colour[0], colour[1], colour[2], colour.length > 3 ? colour[3] : 1];
    packRow(pixelLayout(this.format), this.memory, this.#checkedAddress(x, y, z), rgba);
  }

  /** @internal The whole buffer behind `data`. */
  get memory(): DataView {
    if (this.#memory?.buffer !== this.data.buffer) this.#memory = new DataView(this.data.buffer);
    return this.#memory;
  }

  /** @internal Where a pixel is in `memory`. */
  addressOf(x: number, y: number, z: number): number {
    return this.data.byteOffset + (x + y * this.rowPitch + z * this.slicePitch) * bytesPerPixel(this.format);
  }

  /** @internal Every member can be assigned, so bulk operations check that they still agree. */
  checkMemory(): void {
    checkInside(this, this);
    if (!Number.isInteger(this.rowPitch) || !Number.isInteger(this.slicePitch) || this.rowSkip < 0) {
      throw new RangeError('Pitches must be whole numbers of pixels, and rowPitch at least the width.');
    }
    const [start, end] = this.#span();
    if (start < -this.data.byteOffset || end > this.data.byteLength) {
      throw new RangeError(
        `A pixel box's data must hold all its pixels: they span bytes ${String(start)} to ${String(end)} of ${String(this.data.byteLength)}.`,
      );
    }
  }

  /** The lowest byte of `data` that the box uses, and the one past the highest. */
  #span(): [number, number] {
    const bytes = bytesPerPixel(this.format);
    if (isEmpty(this)) return [0, 0];
    const slices = [this.front * this.slicePitch, (this.back - 1) * this.slicePitch];
    return [
      (Math.min(...slices) + this.top * this.rowPitch + this.left) * bytes,
      (Math.max(...slices) + (this.bottom - 1) * this.rowPitch + this.right) * bytes,
    ];
  }

  #checkedAddress(x: number, y: number, z: number): number {
    const address = this.addressOf(x, y, z);
    const isInside =
      isBetween(x, this.left, this.right) && isBetween(y, this.top, this.bottom) && isBetween(z, this.front, this.back);
    if (!isInside) {
      throw new RangeError(`Pixel (${[x, y, z].join(', ')}) is out of range: it must lie inside ${String(this)}.`);
    }
    const end = this.data.byteOffset + this.data.byteLength;
    if (address < 0 || address + bytesPerPixel(this.format) > end) this.checkMemory();
    return address;
  }
}

/** @throws unless `pixels` is a PixelBox whose memory holds all of it. */
export function checkPixelBox(pixels: unknown): asserts pixels is PixelBox {
  if (!(pixels instanceof PixelBox)) throw new TypeError('Pixels in memory must be given as a PixelBox.');
  pixels.checkMemory();
}

function isBetween(value: number, start: number, end: number): boolean {
  return Number.isInteger(value) && value >= start && value < end;
}
