import { warning, type Diagnostic, type Origin } from '../diagnostic.js';
import { SAMPLER_KEYWORDS } from '../keywords/sampler.js';
import { didYouMean } from '../suggest.js';
import { cite, originOf, type Block } from './block.js';
import { BlockReader } from './block-reader.js';
import { Compilation, TooLarge, type Scope } from './compilation.js';
import type {
  CompositorDescription,
  MaterialDescription,
  ProgramDescription,
  SamplerDescription,
  SharedParameters,
} from './descriptions.js';
import { inherit } from './inheritance.js';
import type { ScriptFile } from './script-files.js';
import { translateCompositor } from './translate-compositor.js';
import { translateMaterial } from './translate-material.js';
import { translateSharedParameters } from './translate-parameters.js';
import { programTypeOf, translateProgram } from './translate-program.js';

export interface Descriptions {
  material: MaterialDescription;
  program: ProgramDescription;
  compositor: CompositorDescription;
  shared_params: SharedParameters;
  sampler: SamplerDescription;
}

/** Each kind has its own set of names. */
export type DefinitionKind = keyof Descriptions;

/** A description with where it came from and what was wrong with it. */
export interface Translation<Description> {
  readonly description: Description;
  readonly origin: Origin;
  readonly diagnostics: readonly Diagnostic[];
}

/** A top-level block in its place. */
export interface Definition {
  readonly owner: object;
  readonly name: string;
  readonly type: string;
  readonly origin: Origin;
  /** Absent for a description that was handed in ready. */
  readonly block?: Block;
  readonly ready?: MaterialDescription;
  /** What was wrong with the file that `ready` was made from. */
  readonly faults?: readonly Diagnostic[];
  readonly file?: ScriptFile;
}

const TRANSLATORS: { [Kind in DefinitionKind]: (reader: BlockReader) => Descriptions[Kind] } = {
  material: translateMaterial,
  program: translateProgram,
  compositor: translateCompositor,
  shared_params: translateSharedParameters,
  sampler: (reader) => reader.read(SAMPLER_KEYWORDS),
};

export const DEFINITION_KINDS = Object.keys(TRANSLATORS) as DefinitionKind[];

/** The kind of thing that a top-level block of some type defines. */
export function kindOf(type: string): DefinitionKind | undefined {
  return programTypeOf(type) ? 'program' : DEFINITION_KINDS.find((kind) => kind === type && kind !== 'program');
}

export function define(owner: object, block: Block, file?: ScriptFile): Definition {
  return { owner, name: block.name, type: block.type, origin: originOf(block), block, file };
}

/** What keeps a top-level block from defining anything, unless it is only meant as a parent. */
export function faultOf(block: Block): Diagnostic | undefined {
  const { type, name } = block;
  if (block.abstract) return undefined;
  if (kindOf(type))
    return name ? undefined : warning('missing-name', `This ${type} has no name, so nothing can use it.`, block);
  const advice = /^(technique|pass|texture_unit)$/.test(type)
    ? ' Check the braces before it, or make it abstract.'
    : didYouMean(type, ['material', 'compositor', 'vertex_program', 'fragment_program']);
  return warning(
    'unknown-block',
    `The block ${cite(type)} has no meaning at the top level, so it is skipped.${advice}`,
    block,
  );
}

/** Translates a definition within a budget of work. One that needs more is left empty. */
export function translate(
  kind: DefinitionKind,
  scope: Scope,
  budget: number,
  checkPrograms: boolean,
): { translation: Translation<object>; cost: number } {
  const origin = originOf(scope.block);
  const compilation = new Compilation(scope, budget, checkPrograms);
  try {
    const description = TRANSLATORS[kind](new BlockReader(inherit(scope, compilation), compilation));
    return {
      translation: { description, origin, diagnostics: compilation.report.diagnostics },
      cost: compilation.cost,
    };
  } catch (fault) {
    if (!(fault instanceof TooLarge)) throw fault;
    const { name, type } = scope.block;
    const empty = new BlockReader({ ...scope.block, lines: [], children: [] }, new Compilation(scope, Infinity, false));
    const message = `The ${type} ${cite(name)} is left empty: with its parents and variables written out, it or all the scripts together are too large.`;
    const diagnostics = [warning('script-limit', message, origin)];
    return { translation: { description: TRANSLATORS[kind](empty), origin, diagnostics }, cost: Math.max(budget, 0) };
  }
}
