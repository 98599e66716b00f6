import type { Diagnostic } from '../formats/diagnostic.js';

const keyOf = ({ severity, code, message, file, line }: Diagnostic): string =>
  `${severity} ${code} ${file ?? ''}:${line ?? ''} ${message}`;

/** A scene's current problems. Each source replaces its own list, so a problem goes when its cause does. */
export class DiagnosticLog {
  readonly #bySource = new Map<object | string, readonly Diagnostic[]>();
  readonly #changed: () => void;
  #current: readonly Diagnostic[] | null = null;
  #announced = new Set<string>();
  #announcedList: readonly Diagnostic[] | null = null;

  constructor(changed: () => void) {
    this.#changed = changed;
  }

  /** Errors first, then by text, so that the order does not depend on how the scene came about. */
  get current(): readonly Diagnostic[] {
    if (this.#current) return this.#current;
    const distinct = new Map<string, Map<object | undefined, Diagnostic>>();
    for (const diagnostic of [...this.#bySource.values()].flat()) {
      const key = keyOf(diagnostic);
      const alike = distinct.get(key) ?? new Map<object | undefined, Diagnostic>();
      // One fault that two sources saw stands once; the same fault in two elements stands twice.
      if (!alike.has(diagnostic.element)) distinct.set(key, alike.set(diagnostic.element, diagnostic));
    }
    const sorted = [...distinct].sort(([a], [b]) => a.localeCompare(b, 'en', { numeric: true }));
    return (this.#current = Object.freeze(sorted.flatMap(([, alike]) => [...alike.values()])));
  }

  set(source: object | string, diagnostics: readonly Diagnostic[]): void {
    const before = this.#bySource.get(source) ?? [];
    const same = (a: Diagnostic, i: number): boolean =>
      a === before[i] || (a.element === before[i].element && keyOf(a) === keyOf(before[i]));
    if (before.length === diagnostics.length && diagnostics.every(same)) return;
    if (diagnostics.length) this.#bySource.set(source, diagnostics);
    else this.#bySource.delete(source);
    this.#current = null;
    this.#changed();
  }

  /** The problems that have appeared since the last call, each text once. */
  takeNew(): Diagnostic[] {
    const { current } = this;
    if (current === this.#announcedList) return [];
    const before = this.#announced;
    const now = (this.#announced = new Set<string>());
    this.#announcedList = current;
    return current.filter((diagnostic) => {
      const key = keyOf(diagnostic);
      const isNew = !before.has(key) && !now.has(key);
      now.add(key);
      return isNew;
    });
  }
}
