import { type Diagnostic, error, warning } from '../../formats/diagnostic.js';
import type { ProgramInterface, StageValue, Varying } from '../../formats/program-interface.js';
import type { PassDescription, ProgramRef } from '../../formats/scripts/descriptions.js';
import { BoundStage } from './bound-stage.js';
import type { PassPrograms, Variation } from './pass-programs.js';
import { parametersOf, type ProgramUse, unitOf } from './stage-parameters.js';

/** A pass's vertex and fragment programs, fitted to each other and to a target. A stage that is absent is generated. */
export interface Link {
  readonly vertex?: BoundStage;
  readonly fragment?: BoundStage;
  /** With an error among them, nothing can be drawn. */
  readonly diagnostics: readonly Diagnostic[];
}

export type TargetVariation = Pick<Variation, 'opaque' | 'grey' | 'colourTargets'>;

export function useOf(ref: ProgramRef | null, programs: Pick<PassPrograms, 'byName'>): ProgramUse | undefined {
  const program = ref && programs.byName.get(ref.name);
  return program ? { program, ref } : undefined;
}

export function linkPrograms(pass: PassDescription, programs: PassPrograms, target: TargetVariation): Link {
  const vertexUse = useOf(pass.vertexProgramRef, programs);
  const fragmentUse = useOf(pass.fragmentProgramRef, programs);
  const diagnostics: Diagnostic[] = [];

  const bind = (use: ProgramUse, other: ProgramUse | undefined, variation: Variation): BoundStage | undefined => {
    const { code } = use.program;
    // OpenGL has one uniform of a name for both stages.
    const linked = code.isGlsl && other?.program.code.isGlsl ? parametersOf(other, programs.shared) : [];
    const parameters = [
      ...linked.filter((parameter) => typeof parameter.target === 'string'),
      ...parametersOf(use, programs.shared),
    ];
    const borders = new Map<string, string>();
    for (const texture of code.plain.textures) {
      const modes = pass.textureUnits.at(unitOf(texture, parameters))?.texAddressMode ?? [];
      const axes = modes.map((mode, axis) => (mode === 'border' ? 'uvw'[axis] : '')).join('');
      if (axes) borders.set(texture.name, axes);
    }
    const result = code.vary({ ...variation, borders });
    if (result.program) return new BoundStage(use, result.program, parameters, pass, programs.buffers);
    diagnostics.push(...result.diagnostics);
    return undefined;
  };

  const fragment = fragmentUse && bind(fragmentUse, vertexUse, { ...target, alphaRejection: pass.alphaRejection.func });
  const vertex = vertexUse && bind(vertexUse, fragmentUse, { fragmentInputs: fragment?.shader.varyingsIn });
  if (fragment && !diagnostics.length) diagnostics.push(...checkVaryings(vertex?.shader, fragment));
  return { vertex, fragment, diagnostics };
}

const typeOf = ({ scalar, components }: StageValue): string =>
  components > 1 ? `vec${components}<${scalar}>` : scalar;

function checkVaryings(vertex: ProgramInterface | undefined, { shader, program }: BoundStage): Diagnostic[] {
  const check = (input: Varying): Diagnostic[] => {
    const reads = `The program "${program.description.name}" reads "${input.name}"`;
    if (!vertex) {
      if (input.fixedFunction && input.scalar === 'f32') return [];
      const report = input.scalar === 'f32' ? warning : error;
      return [
        report(
          'varying-mismatch',
          `${reads}, which fixed function does not give. Add a vertex program.`,
          program.origin,
        ),
      ];
    }
    const output = vertex.varyingsOut.find(({ location }) => location === input.location);
    if (output && typeOf(output) === typeOf(input)) return [];
    const written = output ? `a ${typeOf(output)}` : 'nothing';
    const message = `${reads} as a ${typeOf(input)} at location ${input.location}, where the vertex program writes ${written}. Make the two agree.`;
    return [error('varying-mismatch', message, program.origin)];
  };
  return shader.varyingsIn.flatMap(check);
}
