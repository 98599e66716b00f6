import type { ProgramInterface, ScalarType, Varying } from '../../program-interface.js';
import type { Context } from '../emit/context.js';
import { WGSL_SCALARS } from '../emit/types.js';
import { overLimit } from '../glsl-error.js';
import type { StageVector } from './stage-variables.js';

export const ENTRY_POINT = 'main';

export type StageInterface = Pick<
  ProgramInterface,
  'vertexInputs' | 'varyingsIn' | 'varyingsOut' | 'colourOutputs' | 'builtins'
>;

/** Builds the WGSL function that fills the program's inputs, calls its `main` and returns its outputs. */
export class EntryPoint {
  readonly before: string[] = [];
  readonly after: string[] = [];
  readonly #inputs: string[] = [];
  readonly #outputs: string[] = [];
  readonly #results: string[] = [];

  /** Gives the name of the new parameter. */
  input(attributes: string, type: string): string {
    const name = `input${this.#inputs.length}`;
    this.#inputs.push(`${attributes} ${name}: ${type}`);
    return name;
  }

  output(attributes: string, type: string, code: string): void {
    this.#outputs.push(`${attributes} output${this.#outputs.length}: ${type}`);
    this.#results.push(code);
  }

  write({ out, options, initialisers }: Context, main: string): void {
    const hasOutputs = this.#outputs.length > 0;
    if (hasOutputs) out.declareLine(`struct Outputs { ${this.#outputs.join(', ')} }`);
    out.declare(() => {
      out.block(
        `@${options.stage} fn ${ENTRY_POINT}(${this.#inputs.join(', ')})${hasOutputs ? ' -> Outputs' : ''}`,
        () => {
          for (const text of this.before) out.line(text);
          out.append(initialisers.flat());
          for (const text of [`${main}();`, ...this.after]) out.line(text);
          if (hasOutputs) out.line(`return Outputs(${this.#results.join(', ')});`);
        },
      );
    });
  }
}

export function wgslType({ scalar, components }: { scalar: ScalarType; components: number }): string {
  return components === 1 ? scalar : `vec${components}<${scalar}>`;
}

export function scalarOf({ value }: StageVector): ScalarType {
  return WGSL_SCALARS[value.type.scalar] as ScalarType;
}

export function attributesOf({ location, interpolation }: Varying): string {
  return `@location(${location})${interpolation ? ` @interpolate(${interpolation})` : ''}`;
}

/** Each gets the location that it wishes for if that is free, and otherwise the lowest that nothing wishes for. */
export function assignLocations(what: string, limit: number, wishes: readonly (number | undefined)[]): number[] {
  if (wishes.length > limit) throw overLimit(what, limit);
  const free = new Set(Array.from({ length: limit }, (_, location) => location));
  return wishes
    .map((wish) => (wish !== undefined && free.delete(wish) ? wish : undefined))
    .map((granted) => {
      const location = granted ?? Math.min(...free);
      free.delete(location);
      return location;
    });
}

export function describeVaryings(vectors: readonly StageVector[], limit: number): Varying[] {
  const locations = assignLocations(
    'varying vectors',
    limit,
    vectors.map((vector) => vector.declaredLocation),
  );
  return vectors.map((vector, index) => {
    const { name, declaredLocation, fixedFunction } = vector;
    const scalar = scalarOf(vector);
    const interpolation = scalar === 'f32' ? vector.interpolation : 'flat';
    return {
      name,
      location: locations[index],
      scalar,
      components: vector.value.type.rows,
      ...(interpolation && { interpolation }),
      ...(declaredLocation !== undefined && { declaredLocation }),
      ...(fixedFunction && { fixedFunction }),
    };
  });
}
