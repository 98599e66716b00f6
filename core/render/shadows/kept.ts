export interface Releasable {
  release(): void;
}

/** Things that hold GPU memory, each kept for as long as every frame asks for it. */
export class Kept<Key, Value extends Releasable> {
  readonly #values = new Map<Key, Value>();
  readonly #wanted = new Set<Key>();

  get values(): Iterable<Value> {
    return this.#values.values();
  }

  get(key: Key, make: () => Value): Value {
    let value = this.#values.get(key);
    if (!value) this.#values.set(key, (value = make()));
    this.#wanted.add(key);
    return value;
  }

  /** Frees what was not asked for since the last sweep. */
  sweep(): void {
    for (const [key, value] of this.#values) {
      if (this.#wanted.has(key)) continue;
      value.release();
      this.#values.delete(key);
    }
    this.#wanted.clear();
  }

  release(): void {
    this.#wanted.clear();
    this.sweep();
  }
}
