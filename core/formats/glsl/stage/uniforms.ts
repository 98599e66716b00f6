import type { HiddenParameter, ProgramParameter, UniformBlock } from '../../program-interface.js';
import { basic, FLOAT, itemsOf, locateMember, partName, partsOfType, VEC4, WGSL_SCALARS } from '../emit/types.js';
import type { BasicType, Type } from '../emit/types.js';
import { assembled, opaque, type Value } from '../emit/value.js';
import type { Writer } from '../emit/writer.js';
import { overLimit, unsupported } from '../glsl-error.js';
import { MAX_SAMPLERS, MAX_UNIFORM_VECTORS } from '../limits.js';

const VECTOR_BYTES = 16;

type ParameterFacts = Pick<ProgramParameter, 'index' | 'blockName' | 'auto' | 'hidden'>;

/**
 * The one uniform buffer of a stage. It is an array of 16-byte vectors, with one for each scalar, vector and
 * matrix column, so that `bool`, `mat2` and arrays of `float` need no layout of their own.
 */
export class Uniforms {
  /** The declared uniforms that have not been read. */
  readonly unused = new Set<string>();
  readonly #out: Writer;
  readonly #parameters: ProgramParameter[] = [];
  readonly #supplied = new Map<string, Value>();
  #vectors = 0;
  #declaredParameters = 0;

  constructor(out: Writer) {
    this.#out = out;
  }

  /** The function that this gives makes room for the uniform, and gives its value. */
  declare(
    name: string,
    type: Type,
    { defaults, blockName }: { defaults?: readonly number[]; blockName?: string },
  ): () => Value {
    const index = this.#declaredParameters;
    this.#declaredParameters += parameterCount(type);
    this.unused.add(name);
    return () => {
      this.unused.delete(name);
      const first = this.#vectors;
      this.#add(name, type, { index, ...(blockName && { blockName }) }, defaults);
      return read(type, first, '', name);
    };
  }

  /** One of OGRE's automatic parameters. */
  automatic(name: string, type: BasicType, extra?: number): Value {
    const fullName = extra === undefined ? `gl_${name}` : `gl_${name}_${extra}`;
    return this.#supply(fullName, type, { auto: extra === undefined ? { name } : { name, extra } });
  }

  /** An automatic parameter of whichever light or texture unit `index` picks as the program runs. */
  automaticAt(name: string, type: BasicType, count: number, index: Value): Value {
    const first = this.#firstOfRun(name, type, count);
    return read(type, first, ` + i32(${index.code}) * ${type.vectors}`, name);
  }

  targetOrientation(): Value {
    return this.#hidden('gl_target_orientation', basic('float', 2), { kind: 'target-orientation' });
  }

  alphaReference(): Value {
    return this.#hidden('gl_alpha_reference', FLOAT, { kind: 'alpha-reference' });
  }

  borderColour(texture: string): Value {
    return this.#hidden(`gl_border_colour_${texture}`, VEC4, { kind: 'border-colour', texture });
  }

  /** Declares the buffer at binding 0, if anything is in it. */
  finish(group: number): UniformBlock[] {
    if (this.#vectors === 0) return [];
    this.#out.declareLine(`@group(${group}) @binding(0) var<uniform> uniforms: array<vec4u, ${this.#vectors}>;`);
    return [{ binding: 0, size: this.#vectors * VECTOR_BYTES, parameters: this.#parameters }];
  }

  #hidden(name: string, type: BasicType, hidden: HiddenParameter): Value {
    return this.#supply(name, type, { hidden });
  }

  #supply(name: string, type: BasicType, facts: ParameterFacts): Value {
    let value = this.#supplied.get(name);
    if (!value) {
      value = read(type, this.#vectors, '', name);
      this.#add(name, type, facts);
      this.#supplied.set(name, value);
    }
    return value;
  }

  #firstOfRun(name: string, type: BasicType, count: number): number {
    const itemName = (extra: number): string => `gl_${name}[${extra}]`;
    const earlier = this.#parameters.find((parameter) => parameter.name === itemName(0));
    if (earlier) return earlier.offset / VECTOR_BYTES;
    const first = this.#vectors;
    for (let extra = 0; extra < count; extra++) this.#add(itemName(extra), type, { auto: { name, extra } });
    return first;
  }

  #add(name: string, type: Type, facts: ParameterFacts, defaults?: readonly number[]): void {
    if (this.#vectors + type.vectors > MAX_UNIFORM_VECTORS) throw overLimit('uniform vectors', MAX_UNIFORM_VECTORS);
    if (type.vectors === 0) return;
    const item = type.kind === 'array' ? type.item : type;
    if (item.kind === 'basic') {
      this.#parameters.push({
        name,
        scalar: WGSL_SCALARS[item.scalar],
        rows: item.rows,
        columns: item.columns,
        arrayLength: type.kind === 'array' ? type.length : 1,
        offset: this.#vectors * VECTOR_BYTES,
        arrayStride: item.columns * VECTOR_BYTES,
        columnStride: VECTOR_BYTES,
        ...facts,
        ...(defaults && { defaultValue: defaults }),
      });
      this.#vectors += type.vectors;
      return;
    }
    let index = facts.index ?? 0;
    let end = 0;
    for (const [key, part] of partsOfType(type)) {
      this.#add(partName(name, key), part, { ...facts, index }, defaults?.slice(end, (end += part.components)));
      index += parameterCount(part);
    }
  }
}

function parameterCount(type: Type): number {
  if (type.kind === 'struct')
    return [...type.members.values()].reduce((sum, member) => sum + parameterCount(member), 0);
  if (type.kind === 'array' && type.item.kind !== 'basic') return type.length * parameterCount(type.item);
  return Number(!type.opaque);
}

/** The value that starts at the vector `first`, plus whatever the WGSL in `shift` adds. */
function read(type: Type, first: number, shift: string, name: string): Value {
  if (type.kind === 'basic' && type.columns === 1) {
    const bits = `uniforms[${first}${shift}]${type.rows < 4 ? `.${'xyz'.slice(0, type.rows)}` : ''}`;
    return { type, stable: true, code: `${type.scalar === 'bool' ? type.wgsl : `bitcast<${type.wgsl}>`}(${bits})` };
  }
  const part = (key: string | Value): Value => {
    if (typeof key === 'string') {
      const [member, offset] = type.kind === 'struct' ? locateMember(type, key, 'vectors') : [type, 0];
      return read(member, first + offset, shift, partName(name, key));
    }
    const { item, length } = type.kind === 'array' || type.kind === 'basic' ? itemsOf(type) : { item: type, length: 1 };
    const itemAt = (at: number): Value => read(item, first + at * item.vectors, shift, partName(name, at));
    if (key.constant) return itemAt(key.constant[0]);
    if (!item.opaque) return read(item, first, `${shift} + i32(${key.code}) * ${item.vectors}`, name);
    if (item.kind !== 'sampler' || length > MAX_SAMPLERS)
      throw unsupported(`The index into "${name}" must be a constant.`);
    return opaque(item, { choice: { index: key.code, options: Array.from({ length }, (_, at) => itemAt(at)) } });
  };
  return type.opaque ? opaque(type, { part, uniformName: name }) : assembled(type, part);
}
