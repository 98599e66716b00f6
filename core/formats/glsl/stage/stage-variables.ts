import type { Origin } from '../../diagnostic.js';
import type { FixedFunctionValue } from '../../program-interface.js';
import { part } from '../emit/access.js';
import type { Context } from '../emit/context.js';
import { isBasic, type BasicValue } from '../emit/conversions.js';
import { evaluateInteger } from '../emit/expressions.js';
import { partName, partsOfType, type Type } from '../emit/types.js';
import type { Value } from '../emit/value.js';
import { invalid } from '../glsl-error.js';
import type { Qualifiers } from '../syntax/ast.js';

export type Direction = 'in' | 'out';

/** An input or output of the stage. The program uses a private variable, which the entry point fills or reads. */
export interface StageVariable {
  readonly name: string;
  readonly direction: Direction;
  readonly value: Value;
  readonly origin: Origin;
  /** Its place in the order of declaration. */
  readonly order: number;
  readonly declaredLocation?: number;
  readonly interpolation?: string;
  readonly fixedFunction?: FixedFunctionValue;
}

/** A scalar or vector within a stage variable, which takes one location. */
export type StageVector = StageVariable & { readonly value: BasicValue };

export function directionOf({ options }: Context, { words }: Qualifiers): Direction | undefined {
  if (words.has('varying')) return options.stage === 'vertex' ? 'out' : 'in';
  if (words.has('in') || words.has('attribute')) return 'in';
  return words.has('out') ? 'out' : undefined;
}

/** The function that this gives adds the variable to the stage's interface, and gives its value. */
export function declareStageVariable(context: Context, name: string, type: Type, qualifiers: Qualifiers): () => Value {
  const { out } = context;
  const { origin } = out;
  const direction = directionOf(context, qualifiers);
  if (!direction) throw invalid(`"${name}" must be "uniform", "in" or "out".`);
  const location = qualifiers.layout.get('location');
  const declaredLocation = location && evaluateInteger(context, location);
  if (declaredLocation !== undefined && declaredLocation < 0) throw invalid('A location cannot be negative.');
  const order = context.declared++;
  return () => {
    const value = out.declarePrivate(name.replace('.', '_'), type);
    const interpolation = interpolationOf(qualifiers);
    context.stageVariables.push({ name, direction, value, origin, order, declaredLocation, interpolation });
    return value;
  };
}

/** The inputs or outputs that are used, split into vectors, in the order of declaration. */
export function stageVectors(context: Context, direction: Direction): StageVector[] {
  return context.stageVariables
    .filter((variable) => variable.direction === direction)
    .sort((one, other) => one.order - other.order)
    .flatMap((variable) => {
      const { declaredLocation: first, origin } = variable;
      context.out.spend(variable.value.type.components * 100);
      return split(variable.name, variable.value).map(([name, value], index) => {
        if (value.type.scalar === 'bool') throw invalid(`"${name}" cannot be a bool. Use an int.`, origin);
        return { ...variable, name, value, declaredLocation: first === undefined ? undefined : first + index };
      });
    });
}

/** Pads or cuts a scalar or vector to another size, as OpenGL pads attributes: with (0, 0, 0, 1). */
export function resized(code: string, from: number, to: number, scalar: string): string {
  const type = to === 1 ? scalar : `vec${to}<${scalar}>`;
  if (from === to) return `${type}(${code})`;
  if (from > to) return `${type}(${code}.${'xyzw'.slice(0, to)})`;
  return `${type}(${[resized(code, from, from, scalar), ...[0, 0, 0, 1].slice(from, to)].join(', ')})`;
}

function split(name: string, value: Value): [string, BasicValue][] {
  if (isBasic(value) && value.type.columns === 1) return [[name, value]];
  return partsOfType(value.type).flatMap(([key]) => split(partName(name, key), part(value, key)));
}

function interpolationOf({ words }: Qualifiers): string | undefined {
  if (words.has('flat')) return 'flat';
  const sampling = ['centroid', 'sample'].find((word) => words.has(word));
  if (words.has('noperspective')) return sampling ? `linear, ${sampling}` : 'linear';
  return sampling && `perspective, ${sampling}`;
}
