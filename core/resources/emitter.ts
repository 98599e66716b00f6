import { notifyAll } from '../gpu/device.js';

/** Typed events for engine objects. `Events` maps each type to what its listeners receive. */
export class Emitter<Events> {
  readonly #listeners = new Map<keyof Events, Set<(detail: never) => void>>();

  /** Returns the way to stop listening. */
  on<Type extends keyof Events>(type: Type, listener: (detail: Events[Type]) => void): () => void {
    const listeners = this.#listeners.get(type) ?? new Set();
    this.#listeners.set(type, listeners.add(listener));
    return () => listeners.delete(listener);
  }

  /** @internal */
  emit<Type extends keyof Events>(type: Type, detail: Events[Type]): void {
    const listeners = [...(this.#listeners.get(type) ?? [])];
    notifyAll(
      listeners.map((listener) => () => {
        listener(detail as never);
      }),
    );
  }
}
