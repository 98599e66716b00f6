const STORE = Symbol('settings');

interface Holder {
  [STORE]?: Record<string, unknown>;
}

function same(a: unknown, b: unknown): boolean {
  if (!Array.isArray(a) || !Array.isArray(b)) return a === b;
  return a.length === b.length && a.every((item, i) => item === b[i]);
}

/**
 * Gives a class a property for each of `defaults`, and calls `changed` when one takes another value. `null` restores
 * the default. Lists are copied and frozen, since an edit in place could not be seen.
 */
export function defineSettings<Self extends object, Defaults extends object>(
  { prototype }: { prototype: Self },
  defaults: Defaults,
  changed: (self: Self, key: keyof Defaults) => void,
): void {
  for (const [key, initial] of Object.entries(defaults) as [string, unknown][]) {
    Object.freeze(initial);
    Object.defineProperty(prototype, key, {
      configurable: true,
      get(this: Holder) {
        return this[STORE]?.[key] ?? initial;
      },
      set(this: Self & Holder, given: unknown) {
        const store = (this[STORE] ??= {});
        const isList = Array.isArray(given) || ArrayBuffer.isView(given);
        const kept = given === initial ? null : isList ? Object.freeze([...(given as Iterable<unknown>)]) : given;
        if (same(store[key] ?? null, kept ?? null)) return;
        store[key] = kept;
        changed(this, key as keyof Defaults);
      },
    });
  }
}
