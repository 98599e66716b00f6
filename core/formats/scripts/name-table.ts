import { cite } from './block.js';
import { didYouMean } from '../suggest.js';
import { kindOf, type Definition, type DefinitionKind } from './definition.js';
import { BUILT_IN_MATERIALS } from './descriptions.js';
import { ImportGraph, type ScriptFile } from './script-files.js';

/** With more names than this, no likely spelling is offered: the search would be made for every fault. */
const MAX_NAMES_TO_SUGGEST = 500;

const BUILT_INS = new Map<string, Definition>(
  [...BUILT_IN_MATERIALS].map(([name, ready]) => [name, { owner: ready, name, type: 'material', origin: {}, ready }]),
);

/** The definitions of one name, sorted only when they are asked for. */
interface Rivals {
  readonly all: Set<Definition>;
  view?: View;
}

interface View {
  /** Those that could give each kind of thing this name, the winner first. */
  readonly byKind: Map<DefinitionKind, Definition[]>;
  /** In order of precedence; a script's parents are looked up by file. */
  readonly byFile: Map<ScriptFile | undefined, Definition[]>;
}

/** Says which definition a name means. */
export class NameTable {
  readonly #compareOrder: (a: object, b: object) => number;
  readonly #rivals = new Map<string, Rivals>();
  readonly #filesByOwner = new Map<object, readonly ScriptFile[]>();
  #layout: { ranks: Map<ScriptFile, number>; originals: Map<ScriptFile, ScriptFile>; imports: ImportGraph } | undefined;

  constructor(compareOrder: (a: object, b: object) => number) {
    this.#compareOrder = compareOrder;
  }

  get names(): Iterable<string> {
    return this.#rivals.keys();
  }

  /** In order of precedence, and each only once however often it was loaded. */
  get files(): Iterable<ScriptFile> {
    return this.#laidOut().ranks.keys();
  }

  get imports(): ImportGraph {
    return this.#laidOut().imports;
  }

  filesOf(owner: object): readonly ScriptFile[] {
    return this.#filesByOwner.get(owner) ?? [];
  }

  setFiles(owner: object, files: readonly ScriptFile[]): void {
    if (files.length > 0) this.#filesByOwner.set(owner, files);
    else if (!this.#filesByOwner.delete(owner)) return;
    this.forgetOrder();
  }

  add(definition: Definition): void {
    const all = this.#rivals.get(definition.name)?.all ?? new Set();
    this.#rivals.set(definition.name, { all: all.add(definition) });
  }

  delete(definition: Definition): void {
    const all = this.#rivals.get(definition.name)?.all;
    all?.delete(definition);
    if (all?.size) this.#rivals.set(definition.name, { all });
    else this.#rivals.delete(definition.name);
  }

  forgetOrder(): void {
    if (!this.#layout) return;
    this.#layout = undefined;
    for (const rivals of this.#rivals.values()) rivals.view = undefined;
  }

  /** Every definition of a name, by kind, the winner first. */
  contenders(name: string): ReadonlyMap<DefinitionKind, readonly Definition[]> {
    return this.#view(name)?.byKind ?? new Map();
  }

  winner(kind: DefinitionKind, name: string): Definition | undefined {
    return this.#view(name)?.byKind.get(kind)?.[0] ?? (kind === 'material' ? BUILT_INS.get(name) : undefined);
  }

  /** An element may override a script on purpose, and a file may be loaded twice under two names. */
  clash(winner: Definition, loser: Definition): boolean {
    if (!winner.file || !loser.file || winner.file === loser.file)
      return winner !== loser && winner.file === loser.file;
    const { originals } = this.#laidOut();
    return originals.get(winner.file) !== originals.get(loser.file);
  }

  /** What `heir`, or a block of `type` in it, means by a name after its colon. */
  parent(heir: Definition, name: string, type: string): Definition | undefined {
    const byFile = this.#view(name)?.byFile ?? new Map<undefined, Definition[]>();
    const fits = (candidate: Definition) => candidate !== heir && candidate.type === type;
    const element = byFile.get(undefined)?.find(fits);
    if (element) return element;

    const { file } = heir;
    if (file) {
      // As in OGRE: the file's last block of that name, or else what it imports, even a block of another type.
      const inView = (from: ScriptFile) => byFile.get(from) ?? [];
      const local = inView(file).findLast(fits);
      if (local) return local;
      const imported = [...this.imports.reach(file)].flatMap(([from, reach]) =>
        reach === '*' || reach.has(name) ? inView(from).toReversed() : [],
      );
      const found = imported.find(fits) ?? imported.find((candidate) => candidate !== heir);
      if (found) return found;
    }
    // OGRE knows nothing of elements, so between them there is no need to import.
    for (const [from, candidates] of byFile) {
      const found = from?.owner !== heir.owner && candidates.find(fits);
      if (found) return found;
    }
    return !file && type === 'material' ? BUILT_INS.get(name) : undefined;
  }

  explainMissing(heir: Definition, name: string, type: string): string {
    const home = [...(this.#view(name)?.byFile.keys() ?? [])].find((file) => file && file !== heir.file);
    if (home && heir.file) return `It is in another script. Add: import * from ${cite(home.source.name)}`;
    if (name === heir.name && type === heir.type) return `A ${type} cannot be its own parent.`;
    const others =
      this.#rivals.size > MAX_NAMES_TO_SUGGEST
        ? []
        : [...this.names].filter((other) => other !== name && other !== heir.name);
    return `No ${type} has that name.${didYouMean(name, others)}`;
  }

  variable({ file }: Definition, name: string): string | undefined {
    for (const from of file ? this.imports.reach(file).keys() : []) {
      const value = from.variables.get(name);
      if (value !== undefined) return value;
    }
    return undefined;
  }

  #laidOut() {
    if (this.#layout) return this.#layout;
    const ranks = new Map<ScriptFile, number>();
    const byText = new Map<string, ScriptFile>();
    const originals = new Map<ScriptFile, ScriptFile>();
    for (const owner of [...this.#filesByOwner.keys()].sort(this.#compareOrder)) {
      for (const file of this.filesOf(owner)) {
        const twin = byText.get(file.text);
        if (twin?.source.name === file.source.name && twin.source.listed) continue;
        byText.set(file.text, file);
        originals.set(file, (twin && originals.get(twin)) ?? file);
        ranks.set(file, ranks.size);
      }
    }
    return (this.#layout = { ranks, originals, imports: new ImportGraph([...ranks.keys()]) });
  }

  #view(name: string): View | undefined {
    const { ranks } = this.#laidOut();
    const rivals = this.#rivals.get(name);
    if (!rivals || rivals.view) return rivals?.view;

    const rankOf = ({ file }: Definition) => (file ? (ranks.get(file) ?? NaN) : -1);
    const sorted = [...rivals.all]
      .filter((definition) => !Number.isNaN(rankOf(definition)))
      .sort((a, b) => rankOf(a) - rankOf(b) || (a.owner === b.owner ? 0 : this.#compareOrder(a.owner, b.owner)));
    const view: View = { byKind: new Map(), byFile: new Map() };
    for (const definition of sorted) {
      const kind = kindOf(definition.type);
      append(view.byFile, definition.file, definition);
      if (kind && !definition.block?.abstract && definition.file?.source.listed !== false)
        append(view.byKind, kind, definition);
    }
    return (rivals.view = view);
  }
}

function append<Key, Item>(lists: Map<Key, Item[]>, key: Key, item: Item): void {
  const list = lists.get(key);
  if (list) list.push(item);
  else lists.set(key, [item]);
}
