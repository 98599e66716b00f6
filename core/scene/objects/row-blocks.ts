import { withRoom } from './growth.js';

/** A block is 2 to this power of neighbouring rows. */
export const BLOCK_BITS = 6;

export const OUTSIDE = 0;
const ACROSS = 1;
export const INSIDE = 2;

/**
 * A box round each block of a pool's spheres, so that a view can take or leave the rows together. Objects that are
 * made one after another tend to stand near each other; where they do not, the rows are still tested one by one.
 */
export class RowBlocks {
  /** Six floats a block: the lowest x, y and z, and the highest. */
  #boxes = new Float32Array(0);
  #isStale = new Uint8Array(0);
  #sides = new Uint8Array(0);

  makeRoom(rows: number): void {
    this.#isStale = withRoom(this.#isStale, (rows >> BLOCK_BITS) + 1);
    this.#boxes = withRoom(this.#boxes, this.#isStale.length * 6);
  }

  noteChanged(row: number): void {
    this.#isStale[row >> BLOCK_BITS] = 1;
  }

  /** Where each block of `count` rows lies against `planes`, until the next call. Null if all are inside. */
  sidesOf(planes: readonly number[], spheres: Float32Array, count: number): Uint8Array | null {
    const sides = (this.#sides = withRoom(this.#sides, this.#isStale.length));
    let allInside = true;
    for (let block = 0, first = 0; first < count; block++, first += 1 << BLOCK_BITS) {
      if (this.#isStale[block]) this.#measure(block, spheres, first, Math.min(first + (1 << BLOCK_BITS), count));
      sides[block] = this.#sideOf(planes, block);
      allInside &&= sides[block] === INSIDE;
    }
    return allInside ? null : sides;
  }

  #sideOf(planes: readonly number[], block: number): number {
    const boxes = this.#boxes;
    let side = INSIDE;
    for (let plane = 0; plane < 24; plane += 4) {
      let most = planes[plane + 3];
      let least = most;
      for (let axis = 0; axis < 3; axis++) {
        const low = planes[plane + axis] * boxes[block * 6 + axis];
        const high = planes[plane + axis] * boxes[block * 6 + axis + 3];
        most += low > high ? low : high;
        least += low > high ? high : low;
      }
      if (most < 0) return OUTSIDE;
      if (!(least >= 0)) side = ACROSS;
    }
    return side;
  }

  #measure(block: number, spheres: Float32Array, first: number, end: number): void {
    this.#isStale[block] = 0;
    for (let axis = 0; axis < 3; axis++) {
      let low = Infinity;
      let high = -Infinity;
      for (let at = first * 4; at < end * 4; at += 4) {
        const centre = spheres[at + axis];
        const radius = spheres[at + 3];
        if (centre - radius < low) low = centre - radius;
        if (centre + radius > high) high = centre + radius;
      }
      this.#boxes[block * 6 + axis] = low;
      this.#boxes[block * 6 + axis + 3] = high;
    }
  }
}
