import { FormatError } from '../../format-error.js';
import { checkLength } from '../raster.js';

const TAGS = {
  ImageWidth: 256,
  ImageLength: 257,
  BitsPerSample: 258,
  Compression: 259,
  PhotometricInterpretation: 262,
  FillOrder: 266,
  StripOffsets: 273,
  Orientation: 274,
  SamplesPerPixel: 277,
  RowsPerStrip: 278,
  StripByteCounts: 279,
  PlanarConfiguration: 284,
  Predictor: 317,
  ColorMap: 320,
  TileWidth: 322,
  TileLength: 323,
  TileOffsets: 324,
  TileByteCounts: 325,
  ExtraSamples: 338,
  SampleFormat: 339,
};

type Tag = keyof typeof TAGS;

/** The sizes of the unsigned integer types, which are all that the tags above use. */
const TYPE_BYTES = new Map([
  [1, 1],
  [3, 2],
  [4, 4],
  [16, 8],
]);
const CLASSIC = 42;
const BIG = 43;
/** Above the entries of the largest palette, and the tiles of the largest image. */
const MAX_TAG_VALUES = 2 ** 22;

/** The tags of the first image in a TIFF or BigTIFF file. */
export class Directory {
  readonly littleEndian: boolean;
  readonly #data: Uint8Array;
  /** The size of counts and offsets. */
  readonly #wordBytes: number;
  /** Where each tag's entry starts. */
  readonly #entries = new Map<number, number>();

  constructor(data: Uint8Array) {
    this.#data = data;
    this.littleEndian = data[0] === 0x49;
    const version = this.#uint(2, 2);
    if (version !== CLASSIC && version !== BIG) throw new FormatError('This is not a TIFF file', 2);
    const word = (this.#wordBytes = version === BIG ? 8 : 4);
    const start = this.#uint(word, word);
    const countBytes = version === BIG ? 8 : 2;
    const count = this.#uint(start, countBytes);
    for (let index = 0; index < count; index++) {
      const entry = start + countBytes + index * (4 + 2 * word);
      this.#entries.set(this.#uint(entry, 2), entry);
    }
  }

  has(tag: Tag): boolean {
    return this.#entries.has(TAGS[tag]);
  }

  /** Empty for a tag that is absent. */
  values(tag: Tag): number[] {
    const entry = this.#entries.get(TAGS[tag]);
    if (entry === undefined) return [];
    const word = this.#wordBytes;
    const size = TYPE_BYTES.get(this.#uint(entry + 2, 2));
    const count = this.#uint(entry + 4, word);
    if (!size || count > MAX_TAG_VALUES) throw this.fault(tag, `The tag ${tag} is damaged`);
    const field = entry + 4 + word;
    const start = count * size <= word ? field : this.#uint(field, word);
    checkLength(this.#data, start + count * size, `the tag ${tag}`);
    return Array.from({ length: count }, (_, index) => this.#uint(start + index * size, size));
  }

  /** The first value. A tag with no fallback is required. */
  value(tag: Tag, fallback?: number): number {
    const value = this.values(tag).at(0) ?? fallback;
    if (value === undefined) throw this.fault(tag, `The TIFF file lacks the tag ${tag}`);
    return value;
  }

  /** An error that points at a tag. */
  fault(tag: Tag, cause: string): FormatError {
    return new FormatError(cause, this.#entries.get(TAGS[tag]) ?? this.#wordBytes);
  }

  #uint(start: number, size: number): number {
    checkLength(this.#data, start + size, 'the TIFF tags');
    let value = 0;
    for (let byte = 0; byte < size; byte++) {
      value = value * 256 + this.#data[start + (this.littleEndian ? size - 1 - byte : byte)];
    }
    return value;
  }
}
