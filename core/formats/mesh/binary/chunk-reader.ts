import { ByteReader } from '../../bytes.js';
import { warning, type Diagnostic } from '../../diagnostic.js';
import { decodeVerbatim } from '../../text.js';
import { MAX_BINARY_BYTES, MAX_CHUNKS, MAX_DIAGNOSTICS, MAX_NAME_BYTES, PartCounter } from '../limits.js';
import type { BaseKeyframe, Vector3 } from '../mesh-data.js';

const FILE_HEADER = 0x1000;
/** A chunk starts with a 16-bit id and a 32-bit length, which counts these bytes too. */
export const CHUNK_HEADER_BYTES = 6;

/**
 * The container of binary meshes and skeletons. Exporters often write wrong lengths, and OGRE does not mind:
 * like it, we find a chunk's end by reading its contents, and its children by their ids.
 */
export class ChunkReader extends ByteReader {
  /** What the file's first line says, such as `[MeshSerializer_v1.8]`. */
  readonly header: string;
  readonly parts = new PartCounter((cause) => this.fail(cause));
  /** What the chunk entered last claims as its length. */
  length = 0;
  #chunks = 0;

  constructor(data: Uint8Array, kind: 'mesh' | 'skeleton') {
    super(data);
    if (data.length > MAX_BINARY_BYTES) this.fail(`The file is larger than the limit of ${MAX_BINARY_BYTES} bytes`);
    if (!data.length) this.fail('The file is empty');
    this.littleEndian = data[0] === 0;
    if (this.uint16() !== FILE_HEADER) this.fail(`This is not an OGRE ${kind}: it does not start with its header`, 0);
    this.header = this.string();
  }

  /** Where the chunk just entered claims to end. */
  get claimedEnd(): number {
    return this.offset - CHUNK_HEADER_BYTES + this.length;
  }

  /** Moves into the next chunk if it has this id. */
  enter(id: number): boolean {
    if (this.remaining < CHUNK_HEADER_BYTES || this.view.getUint16(this.offset, this.littleEndian) !== id) return false;
    this.#readChunkHeader();
    return true;
  }

  expect(id: number, what: string): void {
    if (!this.enter(id)) this.fail(`The file is cut off or damaged: ${what} should come next`);
  }

  /** Steps over a chunk that we do not know, if its length is believable. Returns whether it was. */
  skipUnknown(diagnostics: Diagnostic[]): boolean {
    const start = this.offset;
    if (this.remaining < CHUNK_HEADER_BYTES) return false;
    const id = this.#readChunkHeader();
    const believable = this.length >= CHUNK_HEADER_BYTES && this.claimedEnd <= this.data.length;
    this.offset = believable ? this.claimedEnd : start;
    // Nothing is lost with an empty chunk, and the tools of 2004 ended every mesh with one.
    if (believable && this.length > CHUNK_HEADER_BYTES && diagnostics.length < MAX_DIAGNOSTICS) {
      diagnostics.push(warning('unknown-chunk', `The unknown chunk 0x${id.toString(16)} at byte ${start} is skipped.`));
    }
    return believable;
  }

  /** A line of text. Names were written in the exporter's own code page, so they are decoded as scripts are. */
  string(): string {
    const rest = this.data.subarray(this.offset, this.offset + MAX_NAME_BYTES + 1);
    const length = rest.indexOf(0x0a);
    if (length < 0) this.fail(`The file is cut off or damaged: a name does not end within ${MAX_NAME_BYTES} bytes`);
    this.skip(length + 1);
    return decodeVerbatim(rest.subarray(0, length)).text.replace(/\r$/, '');
  }

  vector3(): Vector3 {
    return [this.float32(), this.float32(), this.float32()];
  }

  /** The optional chunk, with this id, that makes an animation additive. */
  baseKeyframe(id: number): BaseKeyframe | undefined {
    return this.enter(id) ? { animationName: this.string(), time: this.float32() } : undefined;
  }

  #readChunkHeader(): number {
    if (++this.#chunks > MAX_CHUNKS) this.fail(`The file has more chunks than the limit of ${MAX_CHUNKS}`);
    const id = this.uint16();
    this.length = this.uint32();
    return id;
  }
}
