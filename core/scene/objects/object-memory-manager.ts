import { type ObjectData, ObjectPool } from './object-pool.js';

export type MemoryManagerType = 'dynamic' | 'static';

export const LAST_RENDER_QUEUE = 255;

/** Keeps objects' bounds and flags in typed arrays, one pool for each render queue. A frame reads these arrays. */
export class ObjectMemoryManager {
  readonly memoryManagerType: MemoryManagerType;
  /** @internal The pools that have been used, by rising render queue. */
  readonly pools: ObjectPool[] = [];
  #twin: ObjectMemoryManager | null = null;

  /** Given a `twin`, the two become each other's. */
  constructor(memoryManagerType: MemoryManagerType = 'dynamic', twin?: ObjectMemoryManager) {
    this.memoryManagerType = memoryManagerType;
    if (!twin) return;
    this.#twin = twin;
    twin.#twin = this;
  }

  /** The static manager of a dynamic one, and the reverse. */
  get twin(): ObjectMemoryManager | null {
    return this.#twin;
  }

  /** One more than the highest render queue that holds an object. */
  get numRenderQueues(): number {
    return (this.pools.findLast((pool) => pool.count)?.renderQueue ?? -1) + 1;
  }

  get totalNumObjects(): number {
    return this.pools.reduce((total, pool) => total + pool.count, 0);
  }

  /** Always `totalNumObjects`, because a removal leaves no gap. */
  calculateTotalNumObjectDataIncludingFragmentedSlots(): number {
    return this.totalNumObjects;
  }

  /** Points `out` at the first row of a render queue, and returns how many rows there are. */
  getFirstObjectData(out: ObjectData, renderQueue: number): number {
    out.pool = this.#pool(renderQueue);
    out.row = 0;
    return out.pool.count;
  }

  /** Gives `data` a fresh row. */
  objectCreated(data: ObjectData, renderQueue: number): void {
    if (data.pool?.owners[data.row] === data)
      throw new Error('An object has only one row: this one has a row already.');
    const pool = this.#pool(renderQueue);
    data.pool = null;
    pool.add(data);
  }

  /** Moves `data` to another render queue, with its values. */
  objectMoved(data: ObjectData, oldRenderQueue: number, newRenderQueue: number): void {
    this.#transfer(data, oldRenderQueue, this.#pool(newRenderQueue));
  }

  /** Moves `data` to another manager, with its values. */
  migrateTo(data: ObjectData, renderQueue: number, destination: ObjectMemoryManager): void {
    this.#transfer(data, renderQueue, destination.#pool(renderQueue));
  }

  objectDestroyed(data: ObjectData, renderQueue: number): void {
    this.#poolHolding(data, renderQueue).remove(data);
  }

  #transfer(data: ObjectData, renderQueue: number, destination: ObjectPool): void {
    if (this.#poolHolding(data, renderQueue) !== destination) destination.add(data);
  }

  #poolHolding(data: ObjectData, renderQueue: number): ObjectPool {
    const pool = this.#pool(renderQueue);
    if (pool.owners[data.row] !== data) throw new Error(`The object is not in this manager's queue ${renderQueue}.`);
    return pool;
  }

  #pool(renderQueue: number): ObjectPool {
    for (const pool of this.pools) if (pool.renderQueue === renderQueue) return pool;
    checkRenderQueue(renderQueue);
    const pool = new ObjectPool(renderQueue, this.memoryManagerType === 'static');
    this.pools.push(pool);
    this.pools.sort((a, b) => a.renderQueue - b.renderQueue);
    return pool;
  }
}

export function checkRenderQueue(renderQueue: number): void {
  if (Number.isInteger(renderQueue) && renderQueue >= 0 && renderQueue <= LAST_RENDER_QUEUE) return;
  throw new RangeError(`A render queue is a whole number from 0 to ${LAST_RENDER_QUEUE}, not ${renderQueue}.`);
}
