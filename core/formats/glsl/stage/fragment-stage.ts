import type { ColourOutput } from '../../program-interface.js';
import type { Context } from '../emit/context.js';
import { invalid } from '../glsl-error.js';
import { MAX_COLOUR_OUTPUTS, MAX_VARYINGS } from '../limits.js';
import { assignLocations, attributesOf, describeVaryings, scalarOf, wgslType } from './entry-point.js';
import type { EntryPoint, StageInterface } from './entry-point.js';
import { resized, stageVectors, type StageVector } from './stage-variables.js';

const ALPHA_COMPARISONS = {
  less: '<',
  less_equal: '<=',
  equal: '==',
  not_equal: '!=',
  greater_equal: '>=',
  greater: '>',
};

export function addFragmentStage(context: Context, entry: EntryPoint): StageInterface {
  const { builtInValues, uniforms } = context;
  const read = stageVectors(context, 'in');
  // WebGPU counts `front_facing` against the limit on varyings.
  const varyingsIn = describeVaryings(read, MAX_VARYINGS - Number(builtInValues.has('front_facing')));
  varyingsIn.forEach((varying, index) => {
    entry.before.push(`${read[index].value.code} = ${entry.input(attributesOf(varying), wgslType(varying))};`);
  });

  const facing = builtInValues.get('front_facing');
  if (facing) entry.before.push(`${facing.code} = ${entry.input('@builtin(front_facing)', 'bool')};`);
  const coordinates = builtInValues.get('position');
  const depth = builtInValues.get('frag_depth');
  const position = (coordinates ?? depth) && entry.input('@builtin(position)', 'vec4f');
  if (position && coordinates) {
    const { code } = uniforms.targetOrientation();
    entry.before.push(
      `${coordinates.code} = vec4f(${position}.x, ${position}.y * ${code}.x + ${code}.y, ${position}.zw);`,
    );
  }
  if (position && depth) {
    entry.before.push(`${depth.code} = ${position}.z;`);
    entry.output('@builtin(frag_depth)', 'f32', depth.code);
  }

  const colourOutputs = addColourOutputs(context, entry);
  const builtins = [...new Set([...builtInValues.keys(), ...(position ? ['position'] : [])])];
  return { vertexInputs: [], varyingsIn, varyingsOut: [], colourOutputs, builtins };
}

/** Every output has four components, which suits any target format. */
function addColourOutputs(context: Context, entry: EntryPoint): ColourOutput[] {
  const { opaque, grey, colourTargets = 1 } = context.options;
  let written = stageVectors(context, 'out');
  if (written.length === 1 && written[0].name === 'gl_FragColor') {
    written = Array<StageVector>(Math.max(1, colourTargets)).fill(written[0]);
  }
  const wishes = written.map((vector) => vector.declaredLocation);
  const locations = assignLocations('colour outputs', MAX_COLOUR_OUTPUTS, wishes);
  let alpha = '1.0';
  const outputs = written.map((vector, index) => {
    const { name, value, declaredLocation, origin } = vector;
    const location = locations[index];
    if ((declaredLocation ?? location) !== location)
      throw invalid(`The location of "${name}" is taken or too high.`, origin);
    const scalar = scalarOf(vector);
    const colour = resized(value.code, value.type.rows, 4, scalar);
    if (location === 0 && scalar === 'f32') alpha = `${colour}.a`;
    const stored = grey ? `${colour}.rrra` : colour;
    entry.output(`@location(${location})`, `vec4<${scalar}>`, opaque ? `vec4(${stored}.rgb, 1)` : stored);
    return { name, location, scalar, components: 4 };
  });
  addAlphaRejection(context, entry, alpha);
  return outputs;
}

function addAlphaRejection({ options, uniforms }: Context, entry: EntryPoint, alpha: string): void {
  const { alphaRejection = 'always_pass' } = options;
  if (alphaRejection === 'always_pass') return;
  if (alphaRejection === 'always_fail') {
    entry.after.push('discard;');
    return;
  }
  // OGRE's value is a byte, so `equal` is of use only at that precision.
  const [left, right] = [alpha, uniforms.alphaReference().code].map((code) => `round(saturate(${code}) * 255)`);
  entry.after.push(`if !(${left} ${ALPHA_COMPARISONS[alphaRejection]} ${right}) { discard; }`);
}
