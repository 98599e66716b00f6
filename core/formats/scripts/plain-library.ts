import type { Diagnostic } from '../diagnostic.js';
import { type Block, originOf } from './block.js';
import { BlockReader } from './block-reader.js';
import { Compilation } from './compilation.js';
import type { DefinitionKind, Descriptions, Translation } from './definition.js';
import { BUILT_IN_MATERIALS, type MaterialDescription } from './descriptions.js';
import { expandShortForms, UNSTAGED_REF } from './short-forms.js';
import { translateMaterial } from './translate-material.js';

/** What the names of materials, programs and compositors stand for. */
export interface Definitions {
  /** Every current problem. */
  readonly diagnostics: readonly Diagnostic[];
  /** `BaseWhite` and `BaseWhiteNoLighting` always exist, though `names` lists them only if they are defined. */
  get<Kind extends DefinitionKind>(kind: Kind, name: string): Translation<Descriptions[Kind]> | undefined;
  names(kind: DefinitionKind): string[];
}

type Source = Block | MaterialDescription;

function standsAlone({ type, parents, variables, children }: Block): boolean {
  return !parents.length && !variables && !type.endsWith(UNSTAGED_REF) && children.every(standsAlone);
}

function translate(source: Source): Translation<MaterialDescription> {
  if ('techniques' in source) return { description: source, origin: {}, diagnostics: [] };
  const nothing = (): undefined => undefined;
  const scope = { parent: nothing, variable: nothing, sampler: nothing, programType: nothing, explainMissing: String };
  // With no parents and no variables, the work is in proportion to the markup, so it needs no budget.
  const compilation = new Compilation({ ...scope, block: source }, Infinity, false);
  const description = translateMaterial(new BlockReader(expandShortForms(source, compilation), compilation));
  return { description, origin: originOf(source), diagnostics: compilation.report.diagnostics };
}

/**
 * Materials that have a name of their own and refer to no other definition. It gives what a `ScriptLibrary` would
 * give for them, without the parser, imports, inheritance or rules of precedence.
 */
export class PlainLibrary implements Definitions {
  readonly #translations = new WeakMap<Source, Translation<MaterialDescription>>();
  #byName = new Map<string, Source>();

  get diagnostics(): readonly Diagnostic[] {
    return [...this.#byName.values()].flatMap((source) => this.#translation(source).diagnostics);
  }

  /** Replaces the materials with those of `sources` that are plain, and returns whether all are. */
  update(sources: readonly (Source | undefined)[]): boolean {
    const byName = (this.#byName = new Map<string, Source>());
    const rivals: string[] = [];
    for (const source of sources) {
      if (!source?.name || ('type' in source && !(source.type === 'material' && standsAlone(source)))) continue;
      if (byName.has(source.name)) rivals.push(source.name);
      byName.set(source.name, source);
    }
    for (const name of rivals) byName.delete(name);
    return byName.size === sources.length;
  }

  get<Kind extends DefinitionKind>(kind: Kind, name: string): Translation<Descriptions[Kind]> | undefined {
    const source = kind === 'material' ? (this.#byName.get(name) ?? BUILT_IN_MATERIALS.get(name)) : undefined;
    return source && (this.#translation(source) as Translation<Descriptions[Kind]>);
  }

  names(kind: DefinitionKind): string[] {
    return kind === 'material' ? [...this.#byName.keys()] : [];
  }

  #translation(source: Source): Translation<MaterialDescription> {
    const translation = this.#translations.get(source) ?? translate(source);
    this.#translations.set(source, translation);
    return translation;
  }
}
