import type { FunctionInfo, InputInfo, OutputInfo } from 'wgsl_reflect';
import { FormatError } from '../format-error.js';
import { vertexMeaningAt, type FixedFunctionValue, type ProgramInterface } from '../program-interface.js';
import type { ProgramStage, StageValue, Varying, VertexInput } from '../program-interface.js';
import { isStruct, shapeOf } from './parameters.js';

type StageValues = Pick<ProgramInterface, 'vertexInputs' | 'varyingsIn' | 'varyingsOut' | 'colourOutputs' | 'builtins'>;

/** A parameter or a struct's member. */
type Declared = Pick<FunctionInfo, 'name' | 'attributes'>;

/** What the first locations hold when the other stage is fixed function. */
const FIXED_FUNCTION: readonly FixedFunctionValue[] = ['texture-coordinates-0', 'colour'];

export function stageValuesOf(entry: FunctionInfo, stage: ProgramStage): StageValues {
  const { inputs, outputs, returnType } = entry;
  const parameters = entry.arguments.flatMap((argument): Declared[] =>
    isStruct(argument.type) ? argument.type.members : [argument],
  );
  const results = returnType && isStruct(returnType) ? returnType.members : [];
  const builtins = [...inputs, ...outputs].filter((value) => value.locationType === 'builtin');
  return {
    vertexInputs: stage === 'vertex' ? located(inputs).map(vertexInput) : [],
    varyingsIn: stage === 'fragment' ? located(inputs).map((value) => varying(value, parameters)) : [],
    varyingsOut: stage === 'vertex' ? located(outputs).map((value) => varying(value, results)) : [],
    colourOutputs: stage === 'fragment' ? located(outputs) : [],
    builtins: [...new Set(builtins.map((value) => String(value.location)))],
  };
}

function located(values: readonly (InputInfo | OutputInfo)[]): StageValue[] {
  return values
    .filter((value) => value.locationType === 'location')
    .map(({ name, type, location }) => {
      if (typeof location !== 'number') throw new FormatError(`Write the @location of "${name}" as a number.`);
      const { scalar, rows } = shapeOf(type, name);
      return { name, location, scalar, components: rows };
    });
}

function vertexInput(value: StageValue): VertexInput {
  const meaning = vertexMeaningAt(value.location);
  if (meaning) return { ...value, ...meaning };
  const locations =
    '0 position, 1 blend weights, 2 normal, 3 colour, 4 specular colour, 7 blend indices, 8 to 13 uv0 to uv5, 14 tangent, 15 binormal';
  throw new FormatError(
    `Nothing feeds "${value.name}" at @location(${value.location}). The locations are ${locations}.`,
  );
}

function varying(value: StageValue, declarations: readonly Declared[]): Varying {
  const attributes = declarations.find(({ name }) => name === value.name)?.attributes;
  const interpolation = [attributes?.find(({ name }) => name === 'interpolate')?.value ?? []].flat().join(', ');
  const fixedFunction = FIXED_FUNCTION.at(value.location);
  return {
    ...value,
    declaredLocation: value.location,
    ...(interpolation && { interpolation }),
    ...(fixedFunction && { fixedFunction }),
  };
}
