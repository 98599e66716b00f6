import { ALL_BITS } from '../../formats/scripts/descriptions/words.js';
import { withRoom } from './growth.js';
import { RowBlocks } from './row-blocks.js';

/** An object's place in an `ObjectMemoryManager`. The manager keeps both fields right as rows move. */
export interface ObjectData {
  pool: ObjectPool | null;
  row: number;
}

/** The columns that hold one whole number for each row. */
const COLUMNS = ['visibility', 'lightMasks', 'slots', 'batches'] as const;

/**
 * The objects of one render queue, a row each and with no gaps. The arrays are replaced when they grow, so keep
 * a row's number, never a view of it.
 */
export class ObjectPool {
  readonly renderQueue: number;
  readonly isStatic: boolean;
  readonly owners: ObjectData[] = [];
  /** Four floats a row: the centre and radius of a sphere round the object, in the world. */
  spheres = new Float32Array(0);
  /** The visibility flags, or 0 for an object that is hidden or has nothing to draw. */
  visibility = new Uint32Array(0);
  lightMasks = new Uint32Array(0);
  /** @internal Where the world matrix is. It stays put when the row moves, since the GPU has a copy. */
  slots = new Uint32Array(0);
  /** @internal Twice the id of the batch, plus 1 if the object is mirrored. Equal numbers are drawn together. */
  batches = new Uint32Array(0);
  /** @internal Whoever writes a sphere notes its row here. */
  readonly blocks = new RowBlocks();
  /** @internal Rises when a row comes, goes or changes in more than its sphere. */
  revision = 0;

  constructor(renderQueue: number, isStatic: boolean) {
    this.renderQueue = renderQueue;
    this.isStatic = isStatic;
  }

  get count(): number {
    return this.owners.length;
  }

  /** @internal Gives `data` a row, with the values of the row that it has elsewhere, if any. */
  add(data: ObjectData): void {
    const row = this.owners.length;
    if (row === this.slots.length) {
      for (const column of COLUMNS) this[column] = withRoom(this[column], row + 1);
      this.spheres = withRoom(this.spheres, this.slots.length * 4);
      this.blocks.makeRoom(this.slots.length);
    }
    const from = data.pool;
    if (from) {
      this.#copy(row, from, data.row);
      from.remove(data);
    } else {
      this.spheres.fill(0, row * 4, row * 4 + 4);
      this.visibility[row] = this.slots[row] = this.batches[row] = 0;
      this.lightMasks[row] = ALL_BITS;
    }
    this.revision++;
    this.owners.push(data);
    data.pool = this;
    data.row = row;
  }

  /** @internal The last row fills the gap, so the cost does not depend on the order of removals. */
  remove(data: ObjectData): void {
    const last = this.owners[this.owners.length - 1];
    this.#copy(data.row, this, last.row);
    this.owners[data.row] = last;
    this.owners.pop();
    this.revision++;
    last.row = data.row;
    data.pool = null;
    data.row = 0;
  }

  #copy(row: number, from: ObjectPool, fromRow: number): void {
    this.blocks.noteChanged(row);
    for (let i = 0; i < 4; i++) this.spheres[row * 4 + i] = from.spheres[fromRow * 4 + i];
    this.visibility[row] = from.visibility[fromRow];
    this.lightMasks[row] = from.lightMasks[fromRow];
    this.slots[row] = from.slots[fromRow];
    this.batches[row] = from.batches[fromRow];
  }
}
