import type { TypeInfo, VariableInfo, WgslReflect } from 'wgsl_reflect';
import { FormatError } from '../format-error.js';
import { bindGroupOf, type ProgramInterface, type ProgramStage, type ProgramTexture } from '../program-interface.js';
import type { StorageAccess, TextureDimension, UniformBlock } from '../program-interface.js';
import { isArray, isStruct, uniformBlock } from './parameters.js';

type Resources = Pick<ProgramInterface, 'uniformBlocks' | 'textures' | 'samplers' | 'storageBuffers'>;

const TEXTURE_TYPE = /^texture_(storage_|depth_)?(multisampled_)?(1d|2d|2d_array|3d|cube|cube_array)$/;

/** All that is declared in the stage's group, read or not, so that the numbers of the texture units never shift. */
export function resourcesOf(module: WgslReflect, used: ReadonlySet<string>, stage: ProgramStage): Resources {
  const group = bindGroupOf(stage);
  const stray = [...module.uniforms, ...module.storage, ...module.textures, ...module.samplers].find(
    (resource) => resource.group !== group && used.has(resource.name),
  );
  if (stray) {
    throw new FormatError(
      `A ${stage} program declares its resources in @group(${group}), but "${stray.name}" is in @group(${stray.group}).`,
    );
  }
  // A vertex stage cannot be given what a compute entry point of the same module writes.
  const bindable = (variable: VariableInfo): boolean => stage !== 'vertex' || accessOf(variable) === 'read-only';
  const declared = (variables: readonly VariableInfo[]): VariableInfo[] =>
    variables
      .filter((variable) => variable.group === group && (bindable(variable) || used.has(variable.name)))
      .sort((one, other) => one.binding - other.binding);
  const isTexture = ({ type }: VariableInfo): boolean => !type.isStruct && type.name.startsWith('texture_');

  const uniformBlocks: UniformBlock[] = [];
  let parameters = 0;
  for (const variable of declared(module.uniforms)) {
    const block = uniformBlock(variable, parameters);
    parameters += block.parameters.length;
    uniformBlocks.push(block);
  }
  return {
    uniformBlocks,
    textures: declared([...new Set([...module.textures, ...module.storage.filter(isTexture)])]).map(describeTexture),
    samplers: declared(module.samplers).map(({ name, binding, type }, unit) => ({
      name,
      binding,
      unit,
      comparison: type.name === 'sampler_comparison',
    })),
    storageBuffers: declared(module.storage.filter((variable) => !isTexture(variable))).map((variable) => ({
      name: variable.name,
      binding: variable.binding,
      access: accessOf(variable),
      size: leastSize(variable.type),
    })),
  };
}

function describeTexture(variable: VariableInfo, unit: number): ProgramTexture {
  const { name, binding, type } = variable;
  const match = TEXTURE_TYPE.exec(type.name);
  if (!match)
    throw new FormatError(`"${name}" is a ${type.name}, which no texture unit can supply. Use texture_2d<f32>.`);
  const format = variable.format?.name ?? '';
  let sampleType: ProgramTexture['sampleType'] = match[1] === 'depth_' ? 'depth' : 'float';
  if (/^i32$|sint$/.test(format)) sampleType = 'sint';
  if (/^u32$|uint$/.test(format)) sampleType = 'uint';
  return {
    name,
    binding,
    unit,
    dimension: match[3].replace('_', '-') as TextureDimension,
    sampleType,
    multisampled: match.at(2) !== undefined,
    ...(match[1] === 'storage_' && { storage: { format, access: accessOf(variable) } }),
  };
}

function accessOf({ access }: VariableInfo): StorageAccess {
  if (access === 'read_write') return 'read-write';
  return access === 'write' ? 'write-only' : 'read-only';
}

function leastSize(type: TypeInfo): number {
  if (isArray(type)) return Math.max(type.size, type.stride);
  if (!isStruct(type) || type.members.length === 0) return type.size;
  const last = type.members[type.members.length - 1];
  return Math.max(type.size, Math.ceil((last.offset + leastSize(last.type)) / type.align) * type.align);
}
