import type { Context } from '../emit/context.js';
import { convert } from '../emit/conversions.js';
import { evaluate } from '../emit/expressions.js';
import { Scope } from '../emit/scope.js';
import { arrayOf, basic, builtInType, FLOAT, structOf, VEC4, VOID, type BasicType, type Type } from '../emit/types.js';
import { assembled, type Value } from '../emit/value.js';
import { MAX_LIGHTS } from '../limits.js';
import { tokenise } from '../preprocess/tokens.js';
import { parseExpression } from '../syntax/expression-parser.js';
import { TokenReader } from '../syntax/token-reader.js';
import { BUILT_IN_STRUCTS, BUILT_IN_UNIFORMS, TAKES_INDEX, type Formula } from './built-in-uniform-table.js';

/** A `gl_` uniform. Each part of it asks for its automatic parameters only when it is read. */
export function builtInUniform(context: Context, name: string): Value | undefined {
  const entry = BUILT_IN_UNIFORMS.get(name);
  if (!entry) return undefined;
  const { value } = entry;
  const type = (typeof value === 'string' ? builtInStruct(context, value) : builtInType(value[0])) ?? VOID;
  const at = (index?: Value): Value => {
    if (typeof value !== 'string') return apply(context, value, index);
    const members = BUILT_IN_STRUCTS.get(value) ?? {};
    return assembled(type, (key) => apply(context, members[key as string], index));
  };
  return entry.isArray ? assembled(arrayOf(type, MAX_LIGHTS), (key) => at(key as Value)) : at();
}

/** The type of a `gl_` uniform, such as `gl_FogParameters`. */
export function builtInStruct(context: Context, name: string): Type | undefined {
  const members = BUILT_IN_STRUCTS.get(name);
  if (!members) return undefined;
  const earlier = context.globals.type(name);
  if (earlier) return earlier;
  const types = Object.entries(members).map(([member, [type]]) => [member, builtInType(type) ?? VOID] as const);
  const type = structOf(name, name, new Map(types));
  context.out.declareStruct(type);
  context.globals.declareType(name, type);
  return type;
}

/** GLSL's `ftransform()`. */
export function fixedTransform(context: Context): Value {
  return apply(context, ['vec4', 'gl_ModelViewProjectionMatrix * gl_Vertex']);
}

function apply(context: Context, [typeName, expression]: Formula, index?: Value): Value {
  const { origin } = context.out;
  const tokens = tokenise(expression)[0].map((token) => ({ ...token, origin }));
  const scope = new Scope();
  for (const name of new Set(expression.match(/\b(?!gl_)[a-z]+_\w+/g))) {
    scope.declare(name, automatic(context, name, TAKES_INDEX.test(name) ? index : undefined));
  }
  const value = context.inScope(scope, () => evaluate(context, parseExpression(new TokenReader(tokens, origin))));
  return convert(value, builtInType(typeName) ?? VOID);
}

function automatic({ uniforms }: Context, name: string, index: Value | undefined): Value {
  let type: BasicType = name === 'surface_shininess' ? FLOAT : VEC4;
  if (name.endsWith('_matrix')) type = basic('float', 4, 4);
  if (index && !index.constant) return uniforms.automaticAt(name, type, MAX_LIGHTS, index);
  return uniforms.automatic(name, type, index?.constant?.[0]);
}
