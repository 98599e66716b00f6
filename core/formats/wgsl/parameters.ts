import type { ArrayInfo, StructInfo, TypeInfo, VariableInfo } from 'wgsl_reflect';
import { FormatError } from '../format-error.js';
import type { ProgramParameter, ScalarType, UniformBlock } from '../program-interface.js';

/** WebGPU's default limit, in bytes. */
export const MAX_UNIFORM_BLOCK_SIZE = 65_536;

export interface Shape {
  readonly scalar: ScalarType;
  readonly rows: number;
  readonly columns: number;
}

/** The shape of a scalar, vector or matrix of 32-bit numbers. `name` is what has that type, for the message. */
export function shapeOf(type: TypeInfo | null, name: string): Shape {
  const spelling = type?.getTypeName() ?? '';
  const match = /^(?:vec([234])|mat([234])x([234]))?<?([fiu])(?:32)?>?$/.exec(spelling);
  if (!match)
    throw new FormatError(`"${name}" has the type "${spelling}". Use f32, i32 or u32, or a vector or matrix of them.`);
  return {
    scalar: `${match[4]}32` as ScalarType,
    rows: Number(match.at(1) ?? match.at(3) ?? 1),
    columns: Number(match.at(2) ?? 1),
  };
}

/** The members of a uniform struct are the parameters. Any other uniform is one parameter of its own name. */
export function uniformBlock({ name, type, binding }: VariableInfo, firstIndex: number): UniformBlock {
  if (!(type.size > 0 && type.size <= MAX_UNIFORM_BLOCK_SIZE)) {
    throw new FormatError(`The uniform "${name}" must have a known size of at most ${MAX_UNIFORM_BLOCK_SIZE} bytes.`);
  }
  const parameters: ProgramParameter[] = [];
  const add = (path: string, whole: TypeInfo, offset: number): void => {
    if (isStruct(whole)) {
      for (const member of whole.members)
        add(path ? `${path}.${member.name}` : member.name, member.type, offset + member.offset);
      return;
    }
    const { format: item, count, stride } = isArray(whole) ? whole : { format: whole, count: 1, stride: whole.size };
    if (!(count > 0 && stride > 0))
      throw new FormatError(`The size of "${path}" is not known. Write its length as a number.`);
    if (isStruct(item) || isArray(item)) {
      for (let index = 0; index < count; index++) add(`${path}[${index}]`, item, offset + index * stride);
      return;
    }
    const shape = shapeOf(item, path);
    const layout = {
      arrayLength: count,
      offset,
      arrayStride: stride,
      columnStride: shape.rows > 2 ? 16 : shape.rows * 4,
    };
    parameters.push({ name: path, ...shape, ...layout, index: firstIndex + parameters.length });
  };
  add(isStruct(type) ? '' : name, type, 0);
  return { name, binding, size: Math.ceil(type.size / 16) * 16, parameters };
}

export function isStruct(type: TypeInfo): type is StructInfo {
  return type.isStruct;
}

export function isArray(type: TypeInfo): type is ArrayInfo {
  return type.isArray;
}
