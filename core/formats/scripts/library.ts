import { warning, type Diagnostic, type Origin } from '../diagnostic.js';
import { cite, createBlock, type Block } from './block.js';
import type { Scope } from './compilation.js';
import {
  define,
  faultOf,
  translate,
  type Definition,
  type DefinitionKind,
  type Descriptions,
  type Translation,
} from './definition.js';
import type { MaterialDescription } from './descriptions.js';
import { inherit } from './inheritance.js';
import { MAX_DEFINITION_COST, MAX_TOTAL_COST } from './limits.js';
import { NameTable } from './name-table.js';
import type { Definitions } from './plain-library.js';
import { loadScript, type ScriptFile, type ScriptSource } from './script-files.js';
import { materialToBlock } from './to-block.js';
import { programTypeOf } from './translate-program.js';

export type { DefinitionKind, Translation } from './definition.js';
export type { ScriptSource } from './script-files.js';

interface Cached {
  readonly translation: Translation<object>;
  readonly cost: number;
  /** Each look-up that the translation made, as a test of whether it still has the same answer. */
  readonly lookUps: readonly (() => boolean)[];
  /** The revision at which they last all did. */
  checked: number;
}

/**
 * The materials, programs and compositors of one scene, from scripts and markup together.
 * An owner is whatever brought some of them, usually an element. A definition is translated when it is first asked
 * for, and stays the same object until something that it depends on changes.
 */
export class ScriptLibrary implements Definitions {
  readonly #names: NameTable;
  readonly #checkPrograms: boolean;
  /** Markup and ready descriptions, by owner and name. */
  readonly #owned = new Map<object, Map<string, Definition>>();
  readonly #inFile = new WeakMap<ScriptFile, readonly Definition[]>();
  readonly #cache = new Map<Definition, Cached>();
  #cost = 0;
  #revision = 0;
  #diagnostics: readonly Diagnostic[] | undefined;

  /**
   * @param compareOrder Sorts two owners into document order.
   * @param options.checkPrograms Warns of references to undeclared programs, which a scene reports by itself.
   */
  constructor(compareOrder: (a: object, b: object) => number, { checkPrograms = false } = {}) {
    this.#names = new NameTable(compareOrder);
    this.#checkPrograms = checkPrograms;
  }

  /** Rises with every change. */
  get revision(): number {
    return this.#revision;
  }

  /** The names, as written, of imported files that have not been handed in. */
  get missingImports(): readonly string[] {
    return this.#names.imports.missing;
  }

  /** Every current problem. Asking translates everything. */
  get diagnostics(): readonly Diagnostic[] {
    return (this.#diagnostics ??= this.#collectDiagnostics());
  }

  /** Replaces an owner's scripts. Those that have not changed are not parsed again. */
  setScripts(owner: object, sources: readonly ScriptSource[]): void {
    const before = this.#names.filesOf(owner);
    const byName = new Map(before.map((file) => [file.source.name, file]));
    const files = sources.map((source) => loadScript(owner, source, byName.get(source.name)));
    if (files.length === before.length && files.every((file, index) => file === before[index])) return;

    const kept = new Set(files);
    for (const file of before) {
      if (!kept.has(file))
        this.#inFile.get(file)?.forEach((definition) => {
          this.#forget(definition);
        });
    }
    for (const file of files) {
      if (this.#inFile.has(file)) continue;
      const definitions = file.blocks.filter((block) => block.name).map((block) => define(owner, block, file));
      this.#inFile.set(file, definitions);
      for (const definition of definitions) this.#names.add(definition);
    }
    this.#names.setFiles(owner, files);
    this.#changed();
  }

  /** Makes a block from markup the owner's one definition. */
  setBlock(owner: object, block: Block): void {
    this.#disown(owner);
    this.#own(define(owner, block));
  }

  /** Adds a ready material to the owner's, or replaces the one of that name. It ranks as markup does. */
  setMaterial(
    owner: object,
    name: string,
    description: MaterialDescription,
    origin: Origin = {},
    diagnostics: readonly Diagnostic[] = [],
  ): void {
    const faults = diagnostics.map((diagnostic) => ({ ...origin, ...diagnostic }));
    this.#own({ owner, name, type: 'material', origin, ready: description, faults });
  }

  remove(owner: object): void {
    this.setScripts(owner, []);
    this.#disown(owner);
  }

  /** Call when owners may have changed places in the document. */
  reorder(): void {
    this.#names.forgetOrder();
    this.#changed();
  }

  get<Kind extends DefinitionKind>(kind: Kind, name: string): Translation<Descriptions[Kind]> | undefined {
    const definition = this.#names.winner(kind, name);
    return definition && (this.#translation(kind, definition) as Translation<Descriptions[Kind]>);
  }

  names(kind: DefinitionKind): string[] {
    return [...this.#names.names].filter((name) => this.#names.contenders(name).has(kind));
  }

  #own(definition: Definition): void {
    const { owner, name } = definition;
    const owned = this.#owned.get(owner) ?? new Map<string, Definition>();
    const earlier = owned.get(name);
    if (earlier) this.#forget(earlier);
    this.#owned.set(owner, owned.set(name, definition));
    if (name) this.#names.add(definition);
    this.#changed();
  }

  #disown(owner: object): void {
    this.#owned.get(owner)?.forEach((definition) => {
      this.#forget(definition);
    });
    if (this.#owned.delete(owner)) this.#changed();
  }

  #forget(definition: Definition): void {
    this.#names.delete(definition);
    this.#uncache(definition);
  }

  #uncache(definition: Definition): void {
    this.#cost -= this.#cache.get(definition)?.cost ?? 0;
    this.#cache.delete(definition);
  }

  #changed(): void {
    this.#revision++;
    this.#diagnostics = undefined;
  }

  #translation(kind: DefinitionKind, definition: Definition): Translation<object> {
    const cached = this.#cache.get(definition);
    if (cached && (cached.checked === this.#revision || cached.lookUps.every((holds) => holds()))) {
      cached.checked = this.#revision;
      return cached.translation;
    }
    this.#uncache(definition);

    const lookUps: (() => boolean)[] = [];
    const { ready, origin, faults = [] } = definition;
    const left = MAX_TOTAL_COST - this.#cost;
    const { translation, cost } = ready
      ? { translation: { description: ready, origin, diagnostics: faults }, cost: 0 }
      : translate(kind, this.#scopes(lookUps)(definition), Math.min(left, MAX_DEFINITION_COST), this.#checkPrograms);
    // One that was refused for want of room gets another chance when there is more.
    if (!ready && cost >= left) lookUps.push(() => MAX_TOTAL_COST - this.#cost <= 0);
    this.#cost += cost;
    this.#cache.set(definition, { translation, cost, lookUps, checked: this.#revision });
    return translation;
  }

  /** Makes the scopes of one translation, which note its look-ups in `lookUps`. */
  #scopes(lookUps: (() => boolean)[]): (definition: Definition) => Scope {
    const names = this.#names;
    const scopes = new Map<Definition, Scope>();
    const noted = <Answer>(ask: () => Answer): Answer => {
      const answer = ask();
      lookUps.push(() => ask() === answer);
      return answer;
    };
    const scopeIf = (definition: Definition | undefined) => definition && scopeOf(definition);
    const scopeOf = (definition: Definition): Scope => {
      const { block, ready, name: ownName } = definition;
      const scope: Scope = scopes.get(definition) ?? {
        block: block ?? (ready ? materialToBlock({ ...ready, name: ownName }) : createBlock(definition.type)),
        parent: (name, type) => scopeIf(noted(() => names.parent(definition, name, type))),
        explainMissing: (name, type) => noted(() => names.explainMissing(definition, name, type)),
        variable: (name) => noted(() => names.variable(definition, name)),
        sampler(name, compilation) {
          const found = scopeIf(noted(() => names.winner('sampler', name)));
          return found && inherit(found, compilation);
        },
        programType: (name) => noted(() => programTypeOf(names.winner('program', name)?.type ?? '')),
      };
      scopes.set(definition, scope);
      return scope;
    };
    return scopeOf;
  }

  #collectDiagnostics(): Diagnostic[] {
    const all: Diagnostic[] = [];
    // A fault in a parent is found again in each heir.
    const seen = new Map<object | undefined, Set<string>>();
    const add = (diagnostic: Diagnostic | undefined) => {
      if (!diagnostic) return;
      const { element, file = '', line = 0, message } = diagnostic;
      const keys = seen.get(element) ?? new Set();
      const key = `${file}\n${line}\n${message}`;
      if (!keys.has(key)) all.push(diagnostic);
      seen.set(element, keys.add(key));
    };

    for (const file of this.#names.files) {
      file.diagnostics.forEach(add);
      if (file.source.listed) for (const block of file.blocks) add(faultOf(block));
    }
    this.#names.imports.diagnostics.forEach(add);
    for (const owned of this.#owned.values()) {
      const unnamed = owned.get('')?.block;
      add(unnamed && faultOf(unnamed));
    }
    for (const name of this.#names.names) {
      for (const [kind, contenders] of this.#names.contenders(name)) {
        const winner = contenders[0];
        this.#translation(kind, winner).diagnostics.forEach(add);
        for (const loser of contenders) if (this.#names.clash(winner, loser)) add(duplicate(kind, winner, loser));
      }
    }
    return all;
  }
}

function duplicate(kind: DefinitionKind, winner: Definition, loser: Definition): Diagnostic {
  const place = ({ file, line }: Origin, element: string) =>
    line === undefined ? (file ?? element) : `${file ?? 'an inline script'}, line ${line}`;
  const message =
    `The ${kind} ${cite(winner.name)} is defined twice. The one in ${place(winner.origin, 'the earlier element')} is used; ` +
    `rename or remove the one in ${place(loser.origin, 'this element')}.`;
  return warning('duplicate-name', message, loser.origin);
}
