import { type Placement, type Vector3, writeMatrix } from '../nodes/placement.js';
import { withRoom } from './growth.js';

/** Three rows of four. */
export const FLOATS_PER_MATRIX = 12;

/** Changes are tracked in pages of this many slots, as a power of two. */
const PAGE_BITS = 4;
/** An upload has a fixed cost too, about that of copying this many unchanged pages. */
const BRIDGED_PAGES = 12;

/** The world matrices of a scene's objects, laid out as the GPU reads them, and which of them it has not seen yet. */
export class TransformMemory {
  matrices = new Float32Array(FLOATS_PER_MATRIX);
  /** One more than the highest slot ever used. */
  size = 0;
  /** Rises with each update of the scene that moves, adds or removes an object. */
  revision = 1;
  /** By slot, the revision that it was last written at, so that what is made from a matrix can tell when it is stale. */
  stamps = new Uint32Array(0);
  #changedPages = new Uint8Array(0);
  #changed = false;
  #isWritten = false;
  readonly #free: number[] = [];
  readonly #lent: number[] = [];

  allocate(): number {
    const reused = this.#free.pop();
    if (reused !== undefined) return reused;
    this.matrices = withRoom(this.matrices, (this.size + 1) * FLOATS_PER_MATRIX);
    this.stamps = withRoom(this.stamps, this.size + 1);
    this.#changedPages = withRoom(this.#changedPages, (this.size >> PAGE_BITS) + 1);
    return this.size++;
  }

  free(slot: number): void {
    this.#free.push(slot);
    this.revision++;
  }

  /** Makes the writes since the last call a new revision. */
  endUpdate(): void {
    if (this.#isWritten) this.revision++;
    this.#isWritten = false;
  }

  write(slot: number, world: Readonly<Placement>): void {
    writeMatrix(this.matrices, slot * FLOATS_PER_MATRIX, world);
    this.noteWritten(slot);
  }

  noteWritten(slot: number): void {
    this.stamps[slot] = this.revision + 1;
    this.#changedPages[slot >> PAGE_BITS] = 1;
    this.#changed = this.#isWritten = true;
  }

  /** The square of the distance from a slot's origin to `point`. */
  squaredDistance(slot: number, point: Vector3): number {
    const { matrices } = this;
    const at = slot * FLOATS_PER_MATRIX;
    return (
      (matrices[at + 3] - point[0]) ** 2 + (matrices[at + 7] - point[1]) ** 2 + (matrices[at + 11] - point[2]) ** 2
    );
  }

  /** A slot for this frame alone, for what each view places anew: a sky, a quad over the screen. */
  lend(world: Readonly<Placement>): number {
    const slot = this.allocate();
    writeMatrix(this.matrices, slot * FLOATS_PER_MATRIX, world);
    this.#changedPages[slot >> PAGE_BITS] = 1;
    this.#changed = true;
    this.#lent.push(slot);
    return slot;
  }

  endFrame(): void {
    this.#free.push(...this.#lent.splice(0));
  }

  /** Hands over the ranges of bytes that changed since the last call. */
  takeChanges(upload: (from: number, to: number) => void): void {
    if (!this.#changed) return;
    this.#changed = false;
    const pages = this.#changedPages;
    const bytes = (page: number): number => Math.min(page << PAGE_BITS, this.size) * FLOATS_PER_MATRIX * 4;
    for (let first = pages.indexOf(1); first >= 0;) {
      let last = first;
      let next = pages.indexOf(1, last + 1);
      for (; next >= 0 && next - last <= BRIDGED_PAGES; next = pages.indexOf(1, last + 1)) last = next;
      upload(bytes(first), bytes(last + 1));
      first = next;
    }
    pages.fill(0);
  }
}
