export interface Rect {
  readonly left: number;
  readonly top: number;
  readonly right: number;
  readonly bottom: number;
}

export type Size = readonly [width: number, height: number, depth: number];

/** A volume of pixels. The left, top and front edges are inside it; the right, bottom and back ones are not. */
export class Box {
  left = 0;
  top = 0;
  front = 0;
  right = 1;
  bottom = 1;
  back = 1;

  constructor(extents?: Rect | Box | Size);
  constructor(left: number, top: number, right: number, bottom: number);
  constructor(left: number, top: number, front: number, right: number, bottom: number, back: number);
  constructor(first?: number | Rect | Size, ...rest: number[]) {
    if (typeof first === 'number') {
      this.left = first;
      if (rest.length !== 3) [this.top, this.front, this.right, this.bottom, this.back] = rest;
      else [this.top, this.right, this.bottom] = rest;
    } else if (first && 'left' in first) {
      const { left, top, front = 0, right, bottom, back = 1 } = first as Rect & Partial<Box>;
      Object.assign(this, { left, top, front, right, bottom, back });
    } else if (first) {
      [this.right, this.bottom, this.back] = first;
    }
    checkEdges(this);
  }

  get width(): number {
    return this.right - this.left;
  }

  get height(): number {
    return this.bottom - this.top;
  }

  get depth(): number {
    return this.back - this.front;
  }

  get origin(): [left: number, top: number, front: number] {
    return [this.left, this.top, this.front];
  }

  get size(): [width: number, height: number, depth: number] {
    return [this.width, this.height, this.depth];
  }

  contains(other: Box): boolean {
    return (
      other.left >= this.left &&
      other.top >= this.top &&
      other.front >= this.front &&
      other.right <= this.right &&
      other.bottom <= this.bottom &&
      other.back <= this.back
    );
  }

  toString(): string {
    return `(${this.origin.join(', ')}) to (${[this.right, this.bottom, this.back].join(', ')})`;
  }
}

function checkEdges(box: Box): void {
  if (![...box.origin, ...box.size].every((value) => Number.isInteger(value) && value >= 0)) {
    throw new RangeError(`A box's edges must be whole numbers from 0, each end at or past its start: ${String(box)}.`);
  }
}

/** @throws RangeError unless `inner` is a valid box inside `outer`. */
export function checkInside(outer: Box, inner: Box): void {
  if (!(inner instanceof Box)) throw new TypeError('A region must be given as a Box.');
  checkEdges(inner);
  if (!outer.contains(inner)) {
    throw new RangeError(`The box ${String(inner)} is out of range: it must lie inside ${String(outer)}.`);
  }
}

export function isEmpty(box: Box): boolean {
  return box.size.includes(0);
}

export function isSameSize(a: Box, b: Box): boolean {
  return a.width === b.width && a.height === b.height && a.depth === b.depth;
}
