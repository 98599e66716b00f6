import { type Diagnostic, warning } from '../formats/diagnostic.js';

/** Something that an element may stand behind. */
export interface Owned {
  readonly owner?: object | undefined;
}

/** Says which of two owners comes first. The engine knows no DOM, so the scene's element supplies the rule. */
export class DocumentOrder {
  compare: (a: object | undefined, b: object | undefined) => number = () => 0;
  /** Rises when any owner may have moved. */
  revision = 0;
}

/** A set that lists its items in document order, or else in the order they came. It sorts only after a change. */
export class OrderedSet<Item extends Owned> {
  readonly #items = new Set<Item>();
  readonly #order: DocumentOrder;
  readonly #changed: () => void;
  #sorted: Item[] | null = null;
  #sortedAt = 0;

  constructor(order: DocumentOrder, changed: () => void) {
    this.#order = order;
    this.#changed = changed;
  }

  get size(): number {
    return this.#items.size;
  }

  /** The same array until something changes. */
  get list(): readonly Item[] {
    if (this.#sortedAt !== this.#order.revision) this.#sorted = null;
    this.#sortedAt = this.#order.revision;
    return (this.#sorted ??= [...this.#items].sort((a, b) => this.#order.compare(a.owner, b.owner)));
  }

  has(item: Item): boolean {
    return this.#items.has(item);
  }

  add(item: Item): void {
    this.#items.add(item);
    this.invalidate();
  }

  delete(item: Item): void {
    if (this.#items.delete(item)) this.invalidate();
  }

  /** Call when an item's name has changed. */
  invalidate(): void {
    this.#sorted = null;
    this.#changed();
  }
}

/** The items of one kind by name. Of several with one name, the first in the document wins. */
export class NameTable<Item extends Owned & { readonly name: string }> extends OrderedSet<Item> {
  readonly #kind: string;
  readonly #winners = new Map<string, Item>();
  #clashes: Diagnostic[] = [];
  #indexed: readonly Item[] | null = null;

  constructor(kind: string, order: DocumentOrder, changed: () => void) {
    super(order, changed);
    this.#kind = kind;
  }

  get(name: string): Item | undefined {
    this.#index();
    return this.#winners.get(name);
  }

  get names(): Iterable<string> {
    this.#index();
    return this.#winners.keys();
  }

  get clashes(): readonly Diagnostic[] {
    this.#index();
    return this.#clashes;
  }

  #index(): void {
    const { list } = this;
    if (list === this.#indexed) return;
    this.#indexed = list;
    this.#winners.clear();
    this.#clashes = [];
    const places = new Map<string, number>();
    list.forEach((item, i) => {
      if (!item.name) return;
      const first = places.get(item.name);
      if (first === undefined) {
        this.#winners.set(item.name, item);
        places.set(item.name, i + 1);
        return;
      }
      const message =
        `The ${this.#kind} "${item.name}" is defined twice: by ${this.#kind} ${first} of the scene, which is used, ` +
        `and by ${this.#kind} ${i + 1}. Rename or remove one.`;
      this.#clashes.push(warning('duplicate-name', message, { element: item.owner }));
    });
  }
}
