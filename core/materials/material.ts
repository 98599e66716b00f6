import type { MaterialDescription, PassDescription, TechniqueDescription } from '../formats/scripts/descriptions.js';
import { Pass, type PassSource } from './pass.js';

export const DEFAULT_SCHEME = 'Default';

/** Where a technique's objects go within a render queue, in the order that the three are drawn. */
export type Ordering = 'opaque' | 'unsorted' | 'sorted';

export interface TechniqueSource {
  readonly description: TechniqueDescription;
  readonly passes: readonly PassSource[];
}

export interface Technique {
  description: TechniqueDescription;
  readonly ordering: Ordering;
  readonly passes: readonly Pass[];
}

/** The kind of pass that can draw `source`. */
export function createPass(label: string, source: PassSource): Pass {
  return source.programs?.createPass(label, source) ?? new Pass(label, source);
}

/** Whether the pass takes what is already drawn into account. */
export function isTransparent({ sceneBlend: [source, destination] }: PassDescription): boolean {
  return destination !== 'zero' || source.includes('dest');
}

/** As in OGRE, the first pass decides. One that blends but writes depth needs no sorting. */
function orderingOf({ passes }: TechniqueDescription): Ordering {
  const first = passes.at(0);
  if (!first) return 'opaque';
  if (first.transparentSorting === 'force') return 'sorted';
  const writesAll = first.depthWrite && first.depthCheck && first.colourWrite.some(Boolean);
  if (!isTransparent(first) || writesAll) return 'opaque';
  return first.transparentSorting === 'off' ? 'unsorted' : 'sorted';
}

/** What a name stands for at present. The object stays the same through edits, so that its users need no telling. */
export class Material {
  readonly name: string;
  /** Null until all that it names has loaded. */
  description: MaterialDescription | null = null;
  /** The techniques that can be drawn: at most one for each scheme and level of detail. */
  techniques: readonly Technique[] = [];
  /** Whether no technique's programs can run, so that it is drawn with its fixed-function state alone. */
  lacksPrograms = false;
  #shape = '';

  constructor(name: string) {
    this.name = name;
  }

  get passes(): Pass[] {
    return this.techniques.flatMap((technique) => technique.passes);
  }

  /** Takes a new description. Returns whether the order of draws has to be worked out again. */
  set(description: MaterialDescription, sources: readonly TechniqueSource[]): boolean {
    this.description = description;
    const shape = JSON.stringify([
      description.lodStrategy,
      description.lodValues,
      description.receiveShadows,
      sources.map(({ description: technique, passes }) => [
        technique.scheme,
        technique.lodIndex,
        orderingOf(technique),
        passes.map((pass) => !pass.programs),
      ]),
    ]);
    if (shape === this.#shape) {
      this.techniques.forEach((technique, i) => {
        technique.description = sources[i].description;
        technique.passes.forEach((pass, j) => (pass.source = sources[i].passes[j]));
      });
      return false;
    }
    this.release();
    this.#shape = shape;
    this.techniques = sources.map(({ description: technique, passes }) => ({
      description: technique,
      ordering: orderingOf(technique),
      passes: passes.map((source, i) => createPass(`${this.name}, pass ${i}`, source)),
    }));
    return true;
  }

  /** The scheme's technique, or else the default scheme's or the first's; at the level, or else the nearest finer one. */
  bestTechnique(scheme: string, lodIndex = 0): Technique | undefined {
    if (this.techniques.length < 2) return this.techniques[0];
    const inScheme = (name: string | undefined): Technique[] =>
      this.techniques.filter(({ description }) => description.scheme === name);
    const candidates = [scheme, DEFAULT_SCHEME, this.techniques.at(0)?.description.scheme]
      .map(inScheme)
      .find((list) => list.length);
    candidates?.sort((a, b) => a.description.lodIndex - b.description.lodIndex);
    return candidates?.findLast(({ description }) => description.lodIndex <= lodIndex) ?? candidates?.[0];
  }

  release(): void {
    for (const pass of this.passes) pass.release();
  }
}
