import type { Diagnostic } from '../diagnostic.js';
import { PASS_KEYWORDS } from '../keywords/pass.js';
import { applyWords } from '../keywords/attribute-text.js';
import { type Block, originOf } from './block.js';
import type { DefinitionKind, Descriptions, Translation } from './definition.js';
import { BUILT_IN_MATERIALS, type MaterialDescription, onePassMaterial } from './descriptions.js';

/** What the names of materials, programs and compositors stand for. */
export interface Definitions {
  /** Every current problem. */
  readonly diagnostics: readonly Diagnostic[];
  /** `BaseWhite` and `BaseWhiteNoLighting` always exist, though `names` lists them only if they are defined. */
  get<Kind extends DefinitionKind>(kind: Kind, name: string): Translation<Descriptions[Kind]> | undefined;
  names(kind: DefinitionKind): string[];
}

type Source = Block | MaterialDescription;

type Material = Translation<MaterialDescription>;

/** Null for a block that is not plain. */
function translate(source: Source): Material | null {
  if ('techniques' in source) return { description: source, origin: {}, diagnostics: [] };
  const { type, name, parents, variables, children, lines } = source;
  if (type !== 'material' || parents.length || variables || children.length) return null;
  const pass = PASS_KEYWORDS.create();
  const isFaultless = lines.every(({ keyword: word, words }) => {
    const keyword = PASS_KEYWORDS.find(word);
    return keyword && !keyword.inert && applyWords(keyword, words, pass);
  });
  return isFaultless ? { description: onePassMaterial(name, pass), origin: originOf(source), diagnostics: [] } : null;
}

/**
 * Materials that have a name of their own, and are either ready or an element with nothing but a pass's keywords and no
 * fault. It gives what a `ScriptLibrary` would give for them, with none of the compiler.
 */
export class PlainLibrary implements Definitions {
  readonly diagnostics = [];
  readonly #translations = new WeakMap<Source, Material | null>();
  #byName = new Map<string, Material>();

  /** Replaces the materials with those of `sources` that are plain, and returns whether all are. */
  update(sources: readonly (Source | undefined)[]): boolean {
    const byName = (this.#byName = new Map<string, Material>());
    const rivals: string[] = [];
    for (const source of sources) {
      if (!source?.name) continue;
      const material = this.#translations.get(source) ?? translate(source);
      this.#translations.set(source, material);
      if (!material || byName.has(source.name)) rivals.push(source.name);
      else byName.set(source.name, material);
    }
    for (const name of rivals) byName.delete(name);
    return byName.size === sources.length;
  }

  get<Kind extends DefinitionKind>(kind: Kind, name: string): Translation<Descriptions[Kind]> | undefined {
    const builtIn = BUILT_IN_MATERIALS.get(name);
    const material = this.#byName.get(name) ?? (builtIn && translate(builtIn));
    return kind === 'material' ? (material as Translation<Descriptions[Kind]> | undefined) : undefined;
  }

  names(kind: DefinitionKind): string[] {
    return kind === 'material' ? [...this.#byName.keys()] : [];
  }
}
