import { Box, checkInside, isEmpty } from '../../formats/pixels/box.js';
import { asBytes, type Bytes } from '../../formats/pixels/bytes.js';
import { scalePixels } from '../../formats/pixels/conversion.js';
import { checkPixelBox, PixelBox } from '../../formats/pixels/pixel-box.js';
import { bytesPerPixel, type PixelFormat } from '../../formats/pixels/pixel-format.js';
import { checkChoice, checkInteger, checkRange } from '../checks.js';
import type { Surface } from './surface.js';
import type { Texture } from './texture.js';

const LOCK_OPTIONS = ['normal', 'discard', 'read_only', 'no_overwrite', 'write_only'] as const;

export type LockOption = (typeof LOCK_OPTIONS)[number];

/** What `getRenderTarget` returns. The renderer, which this layer may not import, adds its members to this interface. */
export interface RenderTexture {
  readonly texture: Texture;
}

/** @param layer The face of a cube map, the layer of an array or the slice of a volume. */
type RenderTargetFactory = (texture: Texture, layer: number, mip: number) => RenderTexture;

let renderTargetFactory: RenderTargetFactory | undefined;

export function setRenderTargetFactory(factory: RenderTargetFactory): void {
  renderTargetFactory = factory;
}

/** One face and mip level of a texture. The slices of a volume and the layers of an array are its depth. */
export class HardwarePixelBuffer {
  /** A pixel buffer always belongs to a texture on the GPU. */
  readonly isSystemMemory = false;
  readonly #surface: Surface;
  readonly #texture: Texture;
  readonly #renderTargets: (RenderTexture | undefined)[] = [];
  /** `pixels` is set once the lock's promise has resolved. */
  #lock?: { box: Box; option: LockOption; pixels?: PixelBox };

  /** @internal Use `Texture.getBuffer`. */
  constructor(surface: Surface) {
    this.#surface = surface;
    this.#texture = surface.texture;
  }

  get width(): number {
    return this.#surface.box.width;
  }

  get height(): number {
    return this.#surface.box.height;
  }

  get depth(): number {
    return this.#surface.box.depth;
  }

  /** The texture's format, or for a depth or compressed texture the one that it is decoded to. */
  get format(): PixelFormat {
    return this.#texture.pixelFormat;
  }

  get usage(): string {
    return this.#texture.usage;
  }

  get sizeInBytes(): number {
    return this.width * this.height * this.depth * bytesPerPixel(this.format);
  }

  /** Whether the contents are in memory now, so that they can be read without waiting and outlast the device. */
  get hasShadowBuffer(): boolean {
    return !this.#surface.isOnlyOnGpu;
  }

  get isLocked(): boolean {
    return this.#lock !== undefined;
  }

  get currentLock(): PixelBox {
    if (!this.#lock?.pixels) throw this.#texture.misuse('the buffer is not locked. Call lock() and await it first.');
    return this.#lock.pixels;
  }

  /** Gives a copy of a box, or of some bytes, or of the whole buffer, that `unlock()` writes back. */
  lock(box: Box, option?: LockOption): Promise<PixelBox>;
  lock(offset: number, length: number, option?: LockOption): Promise<Uint8Array>;
  lock(option?: LockOption): Promise<Uint8Array>;
  lock(
    first?: Box | number | LockOption,
    second?: number | LockOption,
    third?: LockOption,
  ): Promise<PixelBox | Uint8Array> {
    if (typeof first === 'object') return this.#lockBox(first, second as LockOption | undefined);
    if (typeof first !== 'number') return this.lock(0, this.sizeInBytes, first);
    const length = second as number;
    checkRange('a lock', first, length, this.sizeInBytes);
    const isWhole = length === this.sizeInBytes;
    return this.#lockBox(this.#surface.box, third, !isWhole).then(({ data }) => {
      const bytes = data.subarray(first, first + length);
      return this.#startsBlank(third) ? bytes.fill(0) : bytes;
    });
  }

  unlock(): void {
    const pixels = this.currentLock;
    const lock = this.#lock;
    if (lock && lock.option !== 'read_only' && !this.#texture.isDestroyed) {
      pixels.checkMemory();
      this.#lock = undefined;
      this.#surface.write(pixels, lock.box);
    }
    this.#lock = undefined;
  }

  /** While true, writes are kept in the shadow copy and scenes go on showing the earlier contents. */
  suppressHardwareUpdate(suppress: boolean): void {
    this.#surface.holdUploads(suppress);
  }

  /** Converts and scales `source` into a box, or into the whole buffer. */
  blitFromMemory(source: PixelBox, box: Box = this.#surface.box): void {
    this.#checkBox(box, true);
    checkPixelBox(source);
    this.#surface.write(source, box);
  }

  /** Converts and scales a box, or the whole buffer, into `destination`. */
  blitToMemory(destination: PixelBox): Promise<void>;
  blitToMemory(box: Box, destination: PixelBox): Promise<void>;
  blitToMemory(first: Box, second?: PixelBox): Promise<void> {
    const [box, destination] = second ? [first, second] : [this.#surface.box, first];
    checkPixelBox(destination);
    this.#checkBox(box, false);
    return this.#surface.read(new Box(box)).then((pixels) => {
      scalePixels(pixels, destination);
    });
  }

  /**
   * Converts and scales a box of `source`, which may be this buffer, into a box of this one. The copy is in order with
   * frames and other writes. The promise only says when the result is safe from a lost device.
   */
  blit(source: HardwarePixelBuffer, sourceBox: Box = source.#surface.box, box: Box = this.#surface.box): Promise<void> {
    source.#checkBox(sourceBox, false);
    this.#checkBox(box, true);
    if (isEmpty(sourceBox) && !isEmpty(box)) throw new RangeError('The source box of a blit must not be empty.');
    return this.#surface.blit(source.#surface, new Box(sourceBox), new Box(box));
  }

  /** Reads bytes, counted as if the rows had no gaps, into `destination` or a new array. */
  readData(offset: number, length: number, destination?: Bytes): Promise<Uint8Array> {
    checkRange('a read', offset, length, this.sizeInBytes);
    this.#checkLock(this.#surface.box, 'read_only');
    const output = destination ? asBytes(destination) : new Uint8Array(length);
    checkInteger("The destination's size in bytes", output.length, length);
    return this.#surface.read(this.#surface.box).then(({ data }) => {
      output.set(data.subarray(offset, offset + length));
      return output;
    });
  }

  /** Writes bytes, counted as if the rows had no gaps. It waits, locked, only if the GPU alone has the other bytes. */
  writeData(offset: number, length: number, source: Bytes, discardWholeBuffer = false): Promise<void> {
    const { box } = this.#surface;
    checkRange('a write', offset, length, this.sizeInBytes);
    this.#checkBox(box, true);
    checkInteger("The source's size in bytes", asBytes(source).length, length);
    const bytes = asBytes(source).slice(0, length);
    const isFresh = discardWholeBuffer || length === this.sizeInBytes;
    const write = (pixels: PixelBox): void => {
      pixels.data.set(bytes, offset);
      this.#surface.write(pixels, box);
    };
    const known = isFresh ? new PixelBox(box, this.format) : this.#surface.known();
    if (!known) return this.#whileLocked(this.#surface.read(box)).then(write);
    write(known);
    return Promise.resolve();
  }

  /** Copies bytes from another pixel buffer with no conversion. By default, as many as both have. */
  copyData(
    source: HardwarePixelBuffer,
    srcOffset = 0,
    dstOffset = 0,
    length = Math.min(this.sizeInBytes, source.sizeInBytes),
    discardWholeBuffer = false,
  ): Promise<void> {
    checkRange("a copy's source", srcOffset, length, source.sizeInBytes);
    checkRange("a copy's destination", dstOffset, length, this.sizeInBytes);
    source.#checkLock(source.#surface.box, 'read_only');
    this.#checkBox(this.#surface.box, true);
    const write = ({ data }: PixelBox): Promise<void> =>
      this.writeData(dstOffset, length, data.subarray(srcOffset), discardWholeBuffer);
    const known = source.#surface.known();
    return known ? write(known) : this.#whileLocked(source.#surface.read(source.#surface.box)).then(write);
  }

  /** The target that draws to this buffer, or to one slice or layer of it. It is the same object each time. */
  getRenderTarget(slice = 0): RenderTexture {
    const { texture, face, mip } = this.#surface;
    texture.checkAlive();
    if (!texture.flags.isRenderTarget)
      throw texture.misuse("only a texture with the usage 'render_target' has a render target.");
    checkInteger('The slice', slice, 0, this.depth - 1);
    if (!renderTargetFactory) throw texture.misuse('render targets need the renderer, which has not been imported.');
    return (this.#renderTargets[slice] ??= renderTargetFactory(texture, face + slice, mip));
  }

  #lockBox(box: Box, option: LockOption = 'normal', keepsContents = false): Promise<PixelBox> {
    this.#checkLock(box, option);
    const lock = { box: new Box(box), option };
    const isBlank = this.#startsBlank(option) && !keepsContents;
    const contents = isBlank ? Promise.resolve(new PixelBox(...box.size, this.format)) : this.#surface.read(lock.box);
    this.#lock = lock;
    return contents.then(
      (pixels) => {
        this.#lock = { ...lock, pixels };
        return pixels;
      },
      (error: unknown) => {
        this.#lock = undefined;
        throw error;
      },
    );
  }

  /** Keeps other uses out until `read` ends. The caller's `then` runs straight after. */
  #whileLocked(read: Promise<PixelBox>): Promise<PixelBox> {
    this.#lock = { box: this.#surface.box, option: 'normal' };
    return read.finally(() => (this.#lock = undefined));
  }

  #startsBlank(option?: LockOption): boolean {
    return option === 'discard' || this.#texture.flags.isWriteOnly;
  }

  #checkLock(box: Box, option: LockOption): void {
    const texture = this.#texture;
    checkChoice('A lock option', option, LOCK_OPTIONS);
    this.#checkBox(box, option !== 'read_only');
    if (option === 'read_only' && texture.flags.isWriteOnly)
      throw texture.misuse("a write_only buffer cannot be read or locked 'read_only'.");
    if ((option === 'discard' || option === 'no_overwrite') && !texture.flags.isDynamic) {
      throw texture.misuse(`only a dynamic buffer can be locked with '${option}'.`);
    }
  }

  #checkBox(box: Box, isWrite: boolean): void {
    const texture = this.#texture;
    texture.checkAlive();
    if (this.#lock) throw texture.misuse('the buffer is already locked. Call unlock() first.');
    checkInside(this.#surface.box, box);
    if (isWrite && texture.format !== this.format)
      throw texture.misuse(`the pixels of a ${texture.format} texture can only be read.`);
  }
}
