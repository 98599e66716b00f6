import type { Varying } from '../../program-interface.js';
import type { Context } from '../emit/context.js';
import { MAX_VARYINGS } from '../limits.js';
import { attributesOf, describeVaryings, wgslType, type EntryPoint, type StageInterface } from './entry-point.js';
import { resized, stageVectors, type StageVector } from './stage-variables.js';
import { addVertexInputs } from './vertex-inputs.js';

export function addVertexStage(context: Context, entry: EntryPoint): StageInterface {
  const { builtInValues, options } = context;
  const vertexInputs = addVertexInputs(context, entry);
  for (const [name, { code }] of builtInValues) {
    if (name !== 'position') entry.before.push(`${code} = i32(${entry.input(`@builtin(${name})`, 'u32')});`);
  }

  // OpenGL's clip z runs from -w to w, and WebGPU's from 0 to w. Passes that share a program must agree on depth.
  const clip = builtInValues.get('position')?.code ?? 'vec4f()';
  entry.output('@invariant @builtin(position)', 'vec4f', `vec4f(${clip}.xy, (${clip}.z + ${clip}.w) * 0.5, ${clip}.w)`);

  const written = stageVectors(context, 'out');
  const varyingsOut = options.fragmentInputs ?? describeVaryings(written, MAX_VARYINGS);
  for (const varying of varyingsOut) {
    const source = sourceFor(varying, written);
    entry.output(
      attributesOf(varying),
      wgslType(varying),
      source ? outputCode(source, varying) : `${wgslType(varying)}()`,
    );
  }
  const builtins = [...new Set(['position', ...builtInValues.keys()])];
  return { vertexInputs, varyingsIn: [], varyingsOut, colourOutputs: [], builtins };
}

function sourceFor(
  { name, declaredLocation, fixedFunction }: Varying,
  written: readonly StageVector[],
): StageVector | undefined {
  return (
    written.find((vector) => vector.name === name) ??
    written.find((vector) => declaredLocation !== undefined && vector.declaredLocation === declaredLocation) ??
    written.find((vector) => fixedFunction !== undefined && vector.fixedFunction === fixedFunction)
  );
}

function outputCode({ value, fixedFunction }: StageVector, { components, scalar }: Varying): string {
  // OpenGL clamps the built-in colours before it interpolates them.
  const code = fixedFunction?.endsWith('colour') ? `saturate(${value.code})` : value.code;
  return resized(code, value.type.rows, components, scalar);
}
