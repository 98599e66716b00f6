import { FormatError } from './format-error.js';
import { inflateInto, MAX_DEFLATE_RATIO } from './inflate.js';

export const MAX_ARCHIVE_ENTRIES = 200_000;
/** The most that one file may unpack to. */
export const MAX_ENTRY_BYTES = 256 * 2 ** 20;
/** The most that the different files read from one archive may unpack to, together. */
export const MAX_UNPACKED_BYTES = 768 * 2 ** 20;

/** A zip or pk3 file. */
export interface Archive {
  /** The paths of its files, with forward slashes, in the archive's order. */
  readonly names: readonly string[];
  /**
   * The path of a file named in any letter case and with either slash. As in OGRE, a name with no folder
   * also finds a file in any folder; of several, the first.
   */
  find(name: string): string | undefined;
  /**
   * Unpacks the file that `find` gives for this name.
   * @throws FormatError if it is absent, damaged, encrypted or past a limit.
   */
  read(path: string): Uint8Array;
}

interface Entry {
  readonly path: string;
  readonly isEncrypted: boolean;
  readonly method: number;
  readonly checksum: number;
  readonly size: number;
  readonly packedSize: number;
  /** Where its local header starts. */
  readonly offset: number;
}

const SIGNATURE = { local: 0x04034b50, entry: 0x02014b50, end: 0x06054b50, locator64: 0x07064b50, end64: 0x06064b50 };
const STORED = 0;
const DEFLATED = 8;
const END_BYTES = 22;
const LONGEST_COMMENT = 0xffff;
/** Stands for a number that is kept in the Zip64 extra field. */
const OVERFLOW = 0xffffffff;
const ZIP64_FIELD = 1;
const UTF8_FLAG = 0x800;

/**
 * Reads the directory of a zip file. Nothing is unpacked until it is asked for.
 * @throws FormatError if the directory is damaged.
 */
export function openArchive(data: Uint8Array): Archive {
  const byPath = new Map<string, Entry>();
  const byFoldedPath = new Map<string, Entry>();
  const byBaseName = new Map<string, Entry>();
  for (const entry of readDirectory(data)) {
    // Folders, and the resource forks that macOS adds under the names of real files.
    if (/(^|\/)(__MACOSX\/|$)/.test(entry.path)) continue;
    byPath.set(entry.path, entry);
  }
  for (const entry of [...byPath.values()].reverse()) {
    const folded = entry.path.toLowerCase();
    byFoldedPath.set(folded, entry);
    byBaseName.set(folded.slice(folded.lastIndexOf('/') + 1), entry);
  }
  const entryOf = (name: string) => {
    const path = normalise(name);
    return byPath.get(path) ?? byFoldedPath.get(path.toLowerCase()) ?? byBaseName.get(path.toLowerCase());
  };

  const counted = new Set<Entry>();
  let unpackedBytes = 0;
  return {
    names: [...byPath.keys()],
    find: (name) => entryOf(name)?.path,
    read(path) {
      const entry = entryOf(path);
      if (!entry) throw new FormatError(`The archive has no file "${path}"`);
      const total = unpackedBytes + (counted.has(entry) ? 0 : entry.size);
      checkSize(entry, entry.size, MAX_ENTRY_BYTES, 'one file');
      checkSize(entry, total, MAX_UNPACKED_BYTES, 'one archive');
      unpackedBytes = total;
      counted.add(entry);
      return unpack(data, entry);
    },
  };
}

function normalise(name: string): string {
  return name
    .normalize()
    .replace(/[\\/]+/g, '/')
    .replace(/^(\.?\/)+/, '');
}

function checkSize({ path, offset }: Entry, bytes: number, limit: number, scope: string): void {
  if (bytes <= limit) return;
  throw new FormatError(`Unpacking "${path}" would pass the limit of ${limit / 2 ** 20} MiB for ${scope}`, offset);
}

/** A little-endian number. */
function uint(data: Uint8Array, start: number, size: number): number {
  if (start < 0 || start + size > data.length) throw new FormatError('The archive is cut off or damaged', data.length);
  let value = 0;
  for (let at = start + size - 1; at >= start; at--) value = value * 256 + data[at];
  return value;
}

/** `shift` is the length of whatever was put before the archive, such as a self-extractor. */
function locateDirectory(data: Uint8Array): { start: number; count: number; shift: number } {
  const earliest = Math.max(0, data.length - END_BYTES - LONGEST_COMMENT);
  let end = data.length - END_BYTES;
  while (end >= earliest && uint(data, end, 4) !== SIGNATURE.end) end--;
  if (end < earliest) {
    const isZip = data.length >= 4 && uint(data, 0, 4) === SIGNATURE.local;
    throw isZip
      ? new FormatError('The archive is cut off', data.length)
      : new FormatError('This is not a zip archive', 0);
  }
  if (end >= 20 && uint(data, end - 20, 4) === SIGNATURE.locator64) {
    const end64 = uint(data, end - 12, 8);
    if (uint(data, end64, 4) !== SIGNATURE.end64) throw new FormatError('The Zip64 directory is damaged', end - 12);
    return { start: uint(data, end64 + 48, 8), count: uint(data, end64 + 32, 8), shift: 0 };
  }
  if (uint(data, end + 4, 2) !== 0) throw new FormatError('The archive is one part of several; pack it whole', end + 4);
  const start = end - uint(data, end + 12, 4);
  return { start, count: uint(data, end + 10, 2), shift: start - uint(data, end + 16, 4) };
}

function readDirectory(data: Uint8Array): Entry[] {
  const { start, count, shift } = locateDirectory(data);
  if (count > MAX_ARCHIVE_ENTRIES) {
    throw new FormatError(`The archive lists over ${MAX_ARCHIVE_ENTRIES} files`, start);
  }
  const entries: Entry[] = [];
  for (let at = start; entries.length < count;) {
    if (uint(data, at, 4) !== SIGNATURE.entry) throw new FormatError('The directory of the archive is damaged', at);
    const flags = uint(data, at + 8, 2);
    const extraStart = at + 46 + uint(data, at + 28, 2);
    const extraEnd = extraStart + uint(data, at + 30, 2);
    let wide = extraStart;
    while (wide + 4 <= extraEnd && uint(data, wide, 2) !== ZIP64_FIELD) wide += 4 + uint(data, wide + 2, 2);
    let overflows = 0;
    const [size, packedSize, offset] = [24, 20, 42].map((field) => {
      const value = uint(data, at + field, 4);
      return value === OVERFLOW && wide < extraEnd ? uint(data, wide + 4 + 8 * overflows++, 8) : value;
    });
    entries.push({
      path: normalise(decodeName(data.subarray(at + 46, extraStart), (flags & UTF8_FLAG) !== 0)),
      isEncrypted: (flags & 1) !== 0,
      method: uint(data, at + 10, 2),
      checksum: uint(data, at + 16, 4),
      size,
      packedSize,
      offset: offset + shift,
    });
    at = extraEnd + uint(data, at + 32, 2);
  }
  return entries;
}

/** The letters of code page 437, from 0x80 on. Windows writes names in it. */
const DOS_LETTERS = 'ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜ¢£¥₧ƒáíóúñÑ';
const DOS_SHARP_S = 0xe1;

/** Many tools write UTF-8 without saying so. */
function decodeName(bytes: Uint8Array, isUtf8: boolean): string {
  const text = new TextDecoder().decode(bytes);
  if (isUtf8 || !text.includes('\ufffd')) return text;
  return Array.from(bytes, (byte) => {
    if (byte < 0x80) return String.fromCharCode(byte);
    return byte === DOS_SHARP_S ? 'ß' : (DOS_LETTERS.at(byte - 0x80) ?? '\ufffd');
  }).join('');
}

function unpack(
  data: Uint8Array,
  { path, isEncrypted, method, checksum, size, packedSize, offset }: Entry,
): Uint8Array {
  const fault = (cause: string) => new FormatError(`"${path}" ${cause}`, offset);
  if (isEncrypted) throw fault('is encrypted; pack it with no password');
  if (method !== STORED && method !== DEFLATED) throw fault(`is packed by method ${method}; use Deflate`);
  if (uint(data, offset, 4) !== SIGNATURE.local) throw fault('is not where the directory says');
  const start = offset + 30 + uint(data, offset + 26, 2) + uint(data, offset + 28, 2);
  if (start + packedSize > data.length) throw fault('is cut off');
  if (size > packedSize * MAX_DEFLATE_RATIO) throw fault('is smaller than the directory says');
  const packed = data.subarray(start, start + packedSize);
  const file = method === STORED ? new Uint8Array(packed) : new Uint8Array(size);
  const length = method === STORED ? file.length : inflateInto(file, packed, `"${path}"`, start);
  if (length !== size) throw fault(`is ${length > size ? 'larger' : 'smaller'} than the directory says`);
  if (crc32(file) !== checksum) throw fault('is damaged: its checksum is wrong');
  return file;
}

const CRC_TABLE = Int32Array.from({ length: 256 }, (_, byte) => {
  let value = byte;
  for (let bit = 0; bit < 8; bit++) value = (value >>> 1) ^ (value & 1 ? 0xedb88320 : 0);
  return value;
});

function crc32(bytes: Uint8Array): number {
  let crc = -1;
  for (let at = 0; at < bytes.length; at++) crc = CRC_TABLE[(crc ^ bytes[at]) & 255] ^ (crc >>> 8);
  return ~crc >>> 0;
}
