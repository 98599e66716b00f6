import { type Diagnostic, error, type Origin, warning } from '../../formats/diagnostic.js';
import type { PassDescription, ProgramRef, SharedParameters } from '../../formats/scripts/descriptions.js';
import { didYouMean } from '../../formats/suggest.js';
import { AUTO_PARAMETERS } from '../../materials/programs/auto/auto-parameters.js';
import type { PassPrograms, Program, ShaderBuffer } from '../../materials/programs/pass-programs.js';
import { ProgramPass } from '../../materials/programs/program-pass.js';
import {
  blockNamesOf,
  parametersOf,
  type ProgramUse,
  sharedNamesOf,
} from '../../materials/programs/stage-parameters.js';
import { missing } from '../missing.js';
import type { Resources } from '../resources.js';
import { checkPass } from './pass-checks.js';
import type { ProgramNames } from './program-names.js';

/** The references that can be run, each with its stage and whether the pass can do without it. */
const REFS = [
  ['vertexProgramRef', 'vertex', false],
  ['fragmentProgramRef', 'fragment', false],
  ['computeProgramRef', 'compute', false],
  ['shadowCasterVertexProgramRef', 'vertex', true],
  ['shadowCasterFragmentProgramRef', 'fragment', true],
  ['shadowReceiverVertexProgramRef', 'vertex', true],
  ['shadowReceiverFragmentProgramRef', 'fragment', true],
] as const;

const ABSENT_STAGES = [
  'geometryProgramRef',
  'tessellationHullProgramRef',
  'tessellationDomainProgramRef',
  'meshProgramRef',
  'taskProgramRef',
] as const;

/** A pass's place in its material. */
export interface PassPlace {
  readonly material: string;
  readonly origin: Origin;
  readonly passIndex: number;
  readonly lodIndex: number;
}

/** What came of a pass's references. */
export interface BoundPass {
  /** Absent if it has none, and if it cannot be drawn yet or at all. */
  readonly programs?: PassPrograms;
  readonly isLoading?: boolean;
  /** Why it cannot be drawn, as a clause. */
  readonly obstacle?: string;
  readonly diagnostics: readonly Diagnostic[];
}

export const asWarning = (diagnostic: Diagnostic): Diagnostic => ({ ...diagnostic, severity: 'warning' });

export function withoutPrograms(pass: PassDescription): PassDescription {
  const fields = [...REFS.map(([field]) => field), ...ABSENT_STAGES];
  return { ...pass, ...Object.fromEntries(fields.map((field) => [field, null])) };
}

/** Resolves all that a pass's program references name. While none of that changes, it gives the same `PassPrograms`. */
export class PassBinder {
  readonly #resources: Resources;
  readonly #names: ProgramNames;
  readonly #bound = new WeakMap<PassDescription, { parts: readonly unknown[]; pass: BoundPass }>();

  constructor(resources: Resources, names: ProgramNames) {
    this.#resources = resources;
    this.#names = names;
  }

  bind(pass: PassDescription, place: PassPlace): BoundPass {
    const absent = ABSENT_STAGES.map((field) => pass[field]).find((ref) => ref !== null);
    if (absent) return { obstacle: `the program "${absent.name}" is for a stage that WebGPU lacks`, diagnostics: [] };

    const uses: ProgramUse[] = [];
    const diagnostics: Diagnostic[] = [];
    let isLoading = false;
    for (const [field, stage, isOptional] of REFS) {
      const ref = pass[field];
      if (!ref) continue;
      const found = this.#find(ref, stage, place.origin);
      isLoading ||= !!found.isLoading;
      diagnostics.push(...(isOptional ? found.diagnostics.map(asWarning) : found.diagnostics));
      if (found.program) uses.push({ program: found.program, ref });
      else if (found.obstacle && !isOptional) return { obstacle: found.obstacle, diagnostics };
    }
    if (isLoading || !uses.length) return { isLoading, diagnostics };
    const bound = this.#assemble(pass, uses, place, diagnostics);
    return { ...bound, diagnostics: [...diagnostics, ...bound.diagnostics] };
  }

  #find({ name }: ProgramRef, stage: string, origin: Origin): BoundPass & { program?: Program } {
    const outcome = this.#names.resolve(name);
    const refuse = (reason: string, ...diagnostics: Diagnostic[]): BoundPass => ({
      obstacle: `the program "${name}" ${reason}`,
      diagnostics,
    });
    switch (outcome.state) {
      case 'loading':
        return { isLoading: true, diagnostics: [] };
      case 'undeclared':
        return refuse(
          'is not declared',
          missing('program', name, this.#resources.scripts.library.names('program'), origin),
        );
      case 'unsupported':
        return refuse(outcome.reason);
      case 'faulty':
        return refuse('has a fault', ...outcome.diagnostics);
      case 'ready': {
        const { type } = outcome.program.description;
        if (type === stage) return outcome;
        const message = `"${name}" is a ${type} program, and is used as a ${stage} program. Refer to it with ${type}_program_ref.`;
        return refuse('is for another stage', error('wrong-program-type', message, origin));
      }
    }
  }

  #assemble(
    pass: PassDescription,
    uses: readonly ProgramUse[],
    place: PassPlace,
    diagnostics: Diagnostic[],
  ): BoundPass {
    const { material, origin, passIndex, lodIndex } = place;
    const shared = this.#sharedOf(uses, origin, diagnostics);
    const buffers = new Map<string, ShaderBuffer>();
    for (const { uniformBlocks, storageBuffers } of uses.map(({ program }) => program.code.plain)) {
      for (const { name = '' } of [...uniformBlocks, ...storageBuffers]) {
        const buffer = this.#resources.buffers.get(name);
        if (buffer) buffers.set(name, buffer);
      }
    }
    const parts = [
      ...uses.flatMap(({ program }) => [program.code, program.description, ...program.delegators]),
      ...shared.values(),
      ...buffers.values(),
    ];
    const before = this.#bound.get(pass);
    if (before?.parts.length === parts.length && before.parts.every((part, i) => part === parts[i])) return before.pass;

    const programs: PassPrograms = {
      byName: new Map(uses.map(({ program, ref }) => [ref.name, program])),
      shared,
      buffers,
      passIndex,
      lodIndex,
      readsLights: uses.some((use) => readsLights(use, shared)),
      createPass: (label, source) => new ProgramPass(label, source),
    };
    const faults = checkPass(pass, programs, material, origin);
    const bound = faults.some(({ severity }) => severity === 'error')
      ? { obstacle: 'its programs do not get what they read', diagnostics: faults }
      : { programs, diagnostics: faults };
    this.#bound.set(pass, { parts, pass: bound });
    return bound;
  }

  #sharedOf(uses: readonly ProgramUse[], origin: Origin, diagnostics: Diagnostic[]): Map<string, SharedParameters> {
    const { library, isLoading } = this.#resources.scripts;
    const referred = uses.flatMap(sharedNamesOf);
    const shared = new Map<string, SharedParameters>();
    for (const name of [...referred, ...uses.flatMap(({ program }) => blockNamesOf(program.code.plain))]) {
      const defined = library.get('shared_params', name);
      if (defined) shared.set(name, defined.description);
      else if (referred.includes(name) && !isLoading) {
        const hint = didYouMean(name, library.names('shared_params'));
        const message = `There are no shared parameters "${name}". Declare them in a script, with shared_params.${hint}`;
        diagnostics.push(warning('unknown-shared-parameters', message, origin));
      }
    }
    return shared;
  }
}

function readsLights(use: ProgramUse, shared: PassPrograms['shared']): boolean {
  const builtIn = use.program.code.plain.uniformBlocks.flatMap((block) =>
    block.parameters.map(({ auto }) => auto?.name),
  );
  const named = parametersOf(use, shared).map((parameter) => ('auto' in parameter ? parameter.auto : undefined));
  return [...builtIn, ...named].some((name) => name && AUTO_PARAMETERS.get(name)?.dependsOn.includes('lights'));
}
