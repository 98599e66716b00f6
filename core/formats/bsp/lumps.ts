import { FormatError } from '../format-error.js';
import { decodeText } from '../text.js';
import { LIGHTMAP_SIZE, toYUp, type BspBounds, type BspVector } from './bsp-data.js';

/** The most lightmaps, which fill an atlas of under 4096 by 4096. */
export const MAX_LIGHTMAPS = 961;
/** The most planes, nodes, leaves, brushes or faces: several times what Quake 3's tools allow. */
export const MAX_RECORDS = 2 ** 19;
/** The most vertices, and the most entries in a list of indices. */
export const MAX_LIST_LENGTH = 2 ** 22;
export const MAX_SHADERS = 2 ** 14;

/** The lumps in the header's order, with the size of a record and the most records. */
const LUMPS = {
  'entity bytes': [1, MAX_LIST_LENGTH],
  shaders: [72, MAX_SHADERS],
  planes: [16, 2 * MAX_RECORDS],
  nodes: [36, MAX_RECORDS],
  leaves: [48, MAX_RECORDS],
  'leaf faces': [4, MAX_LIST_LENGTH],
  'leaf brushes': [4, MAX_LIST_LENGTH],
  models: [40, MAX_RECORDS],
  brushes: [12, MAX_RECORDS],
  'brush sides': [8, MAX_LIST_LENGTH],
  vertices: [44, MAX_LIST_LENGTH],
  indices: [4, MAX_LIST_LENGTH],
  fogs: [72, MAX_SHADERS],
  faces: [104, MAX_RECORDS],
  lightmaps: [3 * LIGHTMAP_SIZE ** 2, MAX_LIGHTMAPS],
  'light grid cells': [8, Infinity],
  'visibility bytes': [1, Infinity],
};

export type LumpName = keyof typeof LUMPS;

const HEADER_BYTES = 8 + 8 * 17;
const NAME_BYTES = 64;
/** Quake 3, and Quake Live, which only adds a lump. */
const VERSIONS = [46, 47];

/** A map's lumps, and checked reads of their fields. `at` is always a byte offset in the file. */
export class Lumps {
  readonly #data: Uint8Array;
  readonly #view: DataView;
  readonly #places = new Map<string, { start: number; count: number }>();
  /** How many records of each lump all ranges so far cover. */
  readonly #covered = new Map<LumpName, number>();

  constructor(data: Uint8Array) {
    this.#data = data;
    this.#view = new DataView(data.buffer, data.byteOffset, data.length);
    if (String.fromCharCode(...data.subarray(0, 4)) !== 'IBSP') {
      throw new FormatError('This is not a Quake 3 map: it must start with "IBSP"', 0);
    }
    if (data.length < HEADER_BYTES) throw new FormatError('The map is cut off in its header', data.length);
    if (!VERSIONS.includes(this.int(4))) {
      throw new FormatError(`The map is of version ${this.int(4)}, but Quake 3 maps are of version 46`, 4);
    }
    for (const [index, [name, [size, most]]] of Object.entries(LUMPS).entries()) {
      const at = 8 + 8 * index;
      const [start, length] = [this.int(at), this.int(at + 4)];
      if (start < 0 || length < 0 || length % size) throw new FormatError(`The list of ${name} is damaged`, at);
      if (length && start + length > data.length)
        throw new FormatError(`The map is cut off in its ${name}`, data.length);
      if (length / size > most) throw new FormatError(`The map has more ${name} than the limit of ${most}`, at);
      this.#places.set(name, { start, count: length / size });
    }
  }

  count(name: LumpName): number {
    return this.#places.get(name)?.count ?? 0;
  }

  /** Where a record starts. */
  offset(name: LumpName, index = 0): number {
    return (this.#places.get(name)?.start ?? 0) + index * LUMPS[name][0];
  }

  map<Item>(name: LumpName, read: (at: number, index: number) => Item): Item[] {
    return Array.from({ length: this.count(name) }, (_, index) => read(this.offset(name, index), index));
  }

  bytes(name: LumpName, first = 0, count = this.count(name)): Uint8Array {
    return this.#data.subarray(this.offset(name, first), this.offset(name, first + count));
  }

  int(at: number): number {
    return this.#view.getInt32(at, true);
  }

  /** Compilers leave NaN in the fields that a face does not use; these read as 0. */
  float(at: number): number {
    const value = this.#view.getFloat32(at, true);
    return Number.isFinite(value) ? value : 0;
  }

  vector(at: number): BspVector {
    return toYUp(this.float(at), this.float(at + 4), this.float(at + 8));
  }

  bounds(at: number, type: 'int' | 'float'): BspBounds {
    const [x0, y0, z0, x1, y1, z1] = [0, 4, 8, 12, 16, 20].map((field) => this[type](at + field));
    return { min: toYUp(x0, y1, z0), max: toYUp(x1, y0, z1) };
  }

  name(at: number): string {
    return terminatedText(this.#data.subarray(at, at + NAME_BYTES)).replaceAll('\\', '/');
  }

  /** A field that names a record of another lump. */
  index(at: number, into: LumpName, value = this.int(at)): number {
    if (value >= 0 && value < this.count(into)) return value;
    throw new FormatError(`The map refers to number ${value} of its ${this.count(into)} ${into}`, at);
  }

  /** Likewise, for a field in which anything out of range means none, which is -1. */
  optionalIndex(at: number, into: LumpName): number {
    const value = this.int(at);
    return value >= 0 && value < this.count(into) ? value : -1;
  }

  /** Two fields: the first of some records, and their count. */
  range(at: number, into: LumpName): [first: number, count: number] {
    const [first, count] = [this.int(at), this.int(at + 4)];
    if (count === 0) return [0, 0];
    if (first < 0 || count < 0 || first + count > this.count(into)) {
      throw new FormatError(`The map refers to ${count} from number ${first} of its ${this.count(into)} ${into}`, at);
    }
    // Ranges may overlap, so a small file could otherwise ask for any amount of work.
    const covered = (this.#covered.get(into) ?? 0) + count;
    if (covered > MAX_LIST_LENGTH)
      throw new FormatError(`The map uses more ${into} than the limit of ${MAX_LIST_LENGTH}`, at);
    this.#covered.set(into, covered);
    return [first, count];
  }
}

/** Text up to the first zero byte. */
export function terminatedText(bytes: Uint8Array): string {
  const end = bytes.indexOf(0);
  return decodeText(end < 0 ? bytes : bytes.subarray(0, end));
}
