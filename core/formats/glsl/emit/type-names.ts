import { invalid, unsupported } from '../glsl-error.js';
import { builtInStruct } from '../stage/built-in-uniforms.js';
import type { ArraySizes, Declaration, TypeName } from '../syntax/ast.js';
import type { Context } from './context.js';
import { evaluateInteger } from './expressions.js';
import { arrayOf, builtInType, structOf, type Type } from './types.js';

const UNSUPPORTED_TYPE = /^(double|dvec\d|dmat\d.*|atomic_uint|[iu]?(image|sampler)([123]D|Cube|Buffer).*)$/;

export function findType(context: Context, name: string): Type | undefined {
  return context.scope.type(name) ?? builtInType(name) ?? builtInStruct(context, name);
}

/** The type that a declaration starts with, before any square brackets. A struct is declared here. */
export function baseType(context: Context, { name, members }: TypeName): Type {
  if (members) return declareStruct(context, name, members);
  const type = findType(context, name);
  if (type) return type;
  if (UNSUPPORTED_TYPE.test(name))
    throw unsupported(`The type "${name}" is not supported. Write this program in WGSL.`);
  throw invalid(`"${name}" is not a type.`);
}

/** `lengthAt` gives the size for empty brackets, by their depth. */
export function withSizes(
  context: Context,
  base: Type,
  sizes: ArraySizes,
  lengthAt?: (depth: number) => number | undefined,
): Type {
  return sizes.reduceRight((item: Type, size, depth) => {
    const length = size ? evaluateInteger(context, size) : lengthAt?.(depth);
    if (length === undefined) throw invalid('This array needs a size.');
    return arrayOf(item, length);
  }, base);
}

export function memberTypes(context: Context, declarations: readonly Declaration[]): Map<string, Type> {
  const members = new Map<string, Type>();
  for (const { type, declarators } of declarations) {
    const base = baseType(context, type);
    for (const { name, sizes, origin } of declarators) {
      if (members.has(name)) throw invalid(`There is already a member "${name}".`, origin);
      if (base.kind === 'void') throw invalid(`"${name}" cannot be void.`, origin);
      members.set(name, withSizes(context, base, [...sizes, ...type.sizes]));
    }
  }
  return members;
}

function declareStruct(context: Context, name: string, declarations: readonly Declaration[]): Type {
  const members = memberTypes(context, declarations);
  // Sources that are linked together each declare the structs that they share.
  const earlier = name ? context.scope.type(name) : undefined;
  if (earlier?.kind === 'struct' && layoutOf(earlier.members) === layoutOf(members)) return earlier;
  const type = structOf(name || 'struct', context.out.uniqueName(name), members);
  if (!type.opaque) context.out.declareStruct(type);
  context.scope.declareType(name, type);
  return type;
}

function layoutOf(members: ReadonlyMap<string, Type>): string {
  return [...members].map(([name, type]) => `${name}: ${type.wgsl}`).join();
}
