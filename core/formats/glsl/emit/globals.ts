import { invalid, unsupported } from '../glsl-error.js';
import { declareStageVariable, directionOf } from '../stage/stage-variables.js';
import type { Declaration, Declarator, Qualifiers } from '../syntax/ast.js';
import { store } from './access.js';
import type { Context } from './context.js';
import { evaluateInteger } from './expressions.js';
import { baseType, memberTypes } from './type-names.js';
import { sameType, structOf, type Type } from './types.js';
import { assembled, type Value } from './value.js';
import { declaredType, initialValue, namedConstant } from './variables.js';
import type { Line } from './writer.js';

/** Makes a global's value when it is first used. */
type Maker = () => Value;

export function declareGlobals(context: Context, declaration: Declaration): void {
  const { qualifiers, declarators } = declaration;
  if (qualifiers.words.has('precision')) return;
  if (qualifiers.words.has('buffer') || qualifiers.words.has('shared')) {
    throw unsupported('Storage buffers and shared variables are not supported in GLSL. Write this program in WGSL.');
  }
  if (declaration.isBlock) {
    declareBlock(context, declaration);
    return;
  }
  if (declarators.length === 0 && !declaration.type.members) return;
  const base = baseType(context, declaration.type);
  for (const declarator of declarators) {
    const { name } = declarator;
    context.out.origin = declarator.origin;
    if (name.startsWith('gl_')) {
      redeclareBuiltIn(context, name, qualifiers);
      continue;
    }
    const type = declaredType(context, base, declaration, declarator);
    declareOnce(context, name, type, () => {
      if (qualifiers.words.has('uniform')) return declareUniform(context, declarator, type, qualifiers);
      if (type.opaque) throw invalid(`"${name}" holds a sampler, so it must be a uniform.`);
      if (directionOf(context, qualifiers)) return declareStageVariable(context, name, type, qualifiers);
      return declareOrdinary(context, declarator, type, qualifiers.words.has('const'));
    });
  }
}

/** Sources that are linked together each declare the globals that they share. */
function declareOnce(context: Context, name: string, type: Type, declare: () => Maker): void {
  const earlier = context.globals.declaredAs(name);
  if (!earlier) context.globals.declareLazily(name, type, declare());
  else if (!sameType(earlier, type)) throw invalid(`"${name}" is already declared as ${earlier.name}.`);
}

function redeclareBuiltIn(context: Context, name: string, { words, layout }: Qualifiers): void {
  for (const word of ['flat', 'noperspective', 'origin_upper_left', 'pixel_center_integer']) {
    if (words.has(word) || layout.has(word)) context.warn(`"${word}" has no effect on ${name}.`);
  }
}

function declareOrdinary(context: Context, declarator: Declarator, type: Type, isConstant: boolean): Maker {
  const { out } = context;
  const { name, initialiser } = declarator;
  if (isConstant && !initialiser) throw invalid(`The constant "${name}" needs a value.`);
  const order = context.declared++;
  let making = false;
  return () => {
    if (making) throw invalid(`"${name}" is used in its own initialiser.`);
    making = true;
    const { result, lines } = inGlobalScope(context, declarator, () => {
      const initial = initialiser && initialValue(context, type, initialiser);
      if (isConstant && initial?.constant) return namedConstant(context, name, initial);
      const global = out.declarePrivate(name, type);
      if (initial) store(out, global, initial);
      return isConstant ? { type, code: global.code, stable: true } : global;
    });
    context.initialisers[order] = lines;
    return result;
  };
}

function declareUniform(
  context: Context,
  declarator: Declarator,
  type: Type,
  { layout }: Qualifiers,
  blockName?: string,
): Maker {
  const { name, initialiser } = declarator;
  const defaults =
    initialiser && inGlobalScope(context, declarator, () => initialValue(context, type, initialiser)).result.constant;
  if (initialiser && !defaults)
    context.warn(`The initialiser of "${name}" is too complex to work out. Set it with param_named.`);
  const binding = layout.get('binding');
  if (type.opaque) context.samplers.declare(name, binding && evaluateInteger(context, binding));
  return context.uniforms.declare(name, type, { defaults, blockName });
}

/** Each member of an interface block is a uniform or a varying of its own. */
function declareBlock(context: Context, { type: block, qualifiers, declarators, origin }: Declaration): void {
  if (block.name.startsWith('gl_')) return;
  const instance = declarators.at(0);
  if (instance?.sizes.length) throw unsupported('An array of blocks is not supported. Put the array inside the block.');
  const types = new Map<string, Type>();
  for (const member of block.members ?? []) {
    const words = new Set([...qualifiers.words, ...member.qualifiers.words]);
    const own = { words, layout: member.qualifiers.layout };
    for (const [name, type] of memberTypes(context, [member])) {
      const fullName = `${block.name}.${name}`;
      const declare = (): Maker =>
        words.has('uniform')
          ? declareUniform(context, { name: instance ? fullName : name, sizes: [], origin }, type, own, block.name)
          : declareStageVariable(context, fullName, type, own);
      if (type.opaque) throw invalid(`A block cannot hold the sampler "${name}".`);
      // No identifier has a dot, so the full name is out of the program's reach.
      declareOnce(context, instance ? fullName : name, type, declare);
      types.set(name, type);
    }
  }
  if (!instance || context.globals.declaredAs(instance.name)) return;
  const type = structOf(block.name, context.out.uniqueName(block.name), types);
  context.out.declareStruct(type);
  const member = (key: string | Value): Value => {
    const value = typeof key === 'string' && context.globals.variable(`${block.name}.${key}`);
    if (!value) throw invalid(`${block.name} has no such member.`);
    return value;
  };
  context.globals.declare(instance.name, assembled(type, member));
}

/** Evaluates as at the top of the file, wherever the first use happens to be. */
function inGlobalScope(context: Context, { origin }: Declarator, make: () => Value): { result: Value; lines: Line[] } {
  const { out, caller } = context;
  const outer = out.origin;
  out.origin = origin;
  context.caller = undefined;
  const captured = out.capture(() => context.inScope(context.globals, make));
  context.caller = caller;
  out.origin = outer;
  return captured;
}
