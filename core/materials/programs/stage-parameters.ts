import { type Diagnostic, type Origin, warning } from '../../formats/diagnostic.js';
import { findParameter, type ProgramInterface } from '../../formats/program-interface.js';
import type { Parameter, ProgramParameters, ProgramRef } from '../../formats/scripts/descriptions.js';
import { didYouMean } from '../../formats/suggest.js';
import { AUTO_PARAMETERS, AUTO_PARAMETERS_WITHOUT_VALUE } from './auto/auto-parameters.js';
import type { PassPrograms, Program } from './pass-programs.js';

/** A pass's use of one program. */
export interface ProgramUse {
  readonly program: Program;
  readonly ref: ProgramRef;
}

type Found = NonNullable<ReturnType<typeof findParameter>>;

function defaultsOf({ description, delegators }: Program): ProgramParameters[] {
  return [description, ...delegators].map(({ defaultParams }) => defaultParams);
}

function layersOf({ program, ref }: ProgramUse): ProgramParameters[] {
  return [...defaultsOf(program), ref];
}

export function usesLinearColours(use: ProgramUse): boolean {
  return layersOf(use).some((layer) => layer.useLinearColours);
}

/** The sets of shared parameters that a script refers to. */
export function sharedNamesOf(use: ProgramUse): string[] {
  return layersOf(use).flatMap((layer) => layer.sharedParamsRefs);
}

/** The GLSL uniform blocks, each of which takes the shared parameters of its name if there are any. */
export function blockNamesOf({ uniformBlocks }: ProgramInterface): string[] {
  return [
    ...new Set(uniformBlocks.flatMap(({ parameters }) => parameters.flatMap(({ blockName }) => blockName ?? []))),
  ];
}

/** All that is set for a program, weakest first. As in OGRE, shared values come last. */
export function parametersOf(use: ProgramUse, shared: PassPrograms['shared']): Parameter[] {
  const valuesOf = (name: string): readonly Parameter[] => shared.get(name)?.parameters ?? [];
  return [
    ...layersOf(use).flatMap((layer) => layer.parameters),
    ...sharedNamesOf(use).flatMap(valuesOf),
    // The members of a block with an instance name are known as `Block.member`.
    ...blockNamesOf(use.program.code.plain).flatMap((name) =>
      valuesOf(name).flatMap((value) => [value, { ...value, target: `${name}.${value.target}` }]),
    ),
  ];
}

export function findTarget(program: ProgramInterface, target: string | number): Found | undefined {
  if (typeof target === 'string') return findParameter(program, target);
  for (const block of program.uniformBlocks) {
    const parameter = block.parameters.find(({ index }) => index === target);
    if (parameter) return { block, parameter, firstItem: 0 };
  }
  return undefined;
}

/** The unit that a texture or a sampler reads. `maps int2 0 1` sets those of `maps[0]` and `maps[1]`. */
export function unitOf({ name, unit }: { name: string; unit: number }, parameters: readonly Parameter[]): number {
  const item = /^(.*)\[(\d+)\]$/.exec(name);
  for (const parameter of parameters.toReversed()) {
    if (!('values' in parameter)) continue;
    const at = parameter.target === name ? 0 : parameter.target === item?.[1] ? Number(item[2]) : Infinity;
    if (at < parameter.values.length) return Math.max(Math.trunc(parameter.values[at]), 0);
  }
  return unit;
}

const stemOf = (name: string): string => name.split(/[.[]/)[0];

function declares(program: ProgramInterface, target: string | number): boolean {
  if (findTarget(program, target)) return true;
  if (typeof target === 'number') return program.unusedUniforms.length > 0;
  const isOrHolds = ({ name }: { name: string }): boolean => name === target || name.startsWith(`${target}[`);
  return program.unusedUniforms.includes(stemOf(target)) || [...program.textures, ...program.samplers].some(isOrHolds);
}

function faultOf(
  parameter: Parameter,
  { description, code }: Program,
  linked: Program | undefined,
): [string, string] | null {
  const { target } = parameter;
  if (!declares(code.plain, target) && !(linked && declares(linked.code.plain, target))) {
    const names = code.plain.uniformBlocks.flatMap((block) => block.parameters.map(({ name }) => name));
    const which = typeof target === 'number' ? `number ${target}` : `"${target}"`;
    const hint = didYouMean(String(target), names) || ' Remove the parameter, or declare the uniform.';
    return ['unknown-parameter', `The program "${description.name}" has no uniform ${which}.${hint}`];
  }
  if (!('auto' in parameter) || AUTO_PARAMETERS.has(parameter.auto)) return null;
  const subject = `"${parameter.auto}", so "${target}" of the program "${description.name}" is not set.`;
  const advice = AUTO_PARAMETERS_WITHOUT_VALUE.get(parameter.auto);
  if (advice) return ['unsupported-auto-parameter', `Nothing here gives a value to ${subject} ${advice}`];
  const hint = didYouMean(parameter.auto, AUTO_PARAMETERS.keys());
  return ['unknown-auto-parameter', `There is no automatic parameter ${subject}${hint}`];
}

/** Warnings of parameters that have no effect. `linked` is the other stage, if the two share their uniforms. */
export function checkParameters({ program, ref }: ProgramUse, linked: Program | undefined, user: Origin): Diagnostic[] {
  const check = (parameters: readonly Parameter[], origin: Origin): Diagnostic[] =>
    parameters.flatMap((parameter) => {
      const fault = faultOf(parameter, program, linked);
      return fault ? [warning(...fault, origin)] : [];
    });
  return [
    ...defaultsOf(program).flatMap(({ parameters }) => check(parameters, program.origin)),
    ...check(ref.parameters, user),
  ];
}
