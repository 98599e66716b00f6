import { invalid } from '../glsl-error.js';
import type { Declaration, Declarator, Expression } from '../syntax/ast.js';
import { compose } from './constructors.js';
import type { Context } from './context.js';
import { convert } from './conversions.js';
import { evaluate } from './expressions.js';
import { baseType, withSizes } from './type-names.js';
import { partsOfType, type Type } from './types.js';
import type { Value } from './value.js';

/** The type of one declared name. An array with no size takes that of its initialiser. */
export function declaredType(context: Context, base: Type, declaration: Declaration, declarator: Declarator): Type {
  if (base.kind === 'void') throw invalid(`"${declarator.name}" cannot be void.`);
  const sizes = [...declarator.sizes, ...declaration.type.sizes];
  return withSizes(context, base, sizes, (depth) => lengthOf(context, declarator.initialiser, depth));
}

export function initialValue(context: Context, type: Type, initialiser: Expression): Value {
  const { out } = context;
  if (initialiser.kind !== 'list') return convert(evaluate(context, initialiser), type);
  const parts = partsOfType(type);
  if (parts.length !== initialiser.items.length) {
    throw invalid(`${type.name} takes ${parts.length} values, not ${initialiser.items.length}.`, initialiser.origin);
  }
  return compose(
    out,
    type,
    initialiser.items.map((item, at) => out.hold(initialValue(context, parts[at][1], item))),
  );
}

/** Gives a large constant a name, so that it is not spelled out at each use. */
export function namedConstant({ out }: Context, name: string, value: Value): Value {
  if (value.type.components <= 4) return value;
  const code = out.uniqueName(name);
  out.declareLine(`const ${code} = ${value.code};`);
  return { type: value.type, code, constant: value.constant, stable: true };
}

/** `declare` makes each variable; the default makes it here. */
export function declareLocals(
  context: Context,
  declaration: Declaration,
  declare = (type: Type, initial: string | undefined, name: string): Value => context.out.var(type, initial, name),
): void {
  const { words } = declaration.qualifiers;
  if (words.has('precision')) return;
  const global = ['uniform', 'attribute', 'varying', 'in', 'out'].find((word) => words.has(word));
  if (global) throw invalid(`"${global}" cannot be used inside a function.`);
  const base = baseType(context, declaration.type);
  for (const declarator of declaration.declarators) {
    const { name, initialiser } = declarator;
    context.out.origin = declarator.origin;
    const type = declaredType(context, base, declaration, declarator);
    if (type.opaque) throw invalid(`"${name}" holds a sampler, so it must be a uniform or a parameter.`);
    const initial = initialiser && initialValue(context, type, initialiser);
    let value: Value;
    if (!words.has('const')) value = declare(type, initial?.code, name);
    else if (initial?.constant) value = namedConstant(context, name, initial);
    else if (initial) value = { type, code: declare(type, initial.code, name).code };
    else throw invalid(`The constant "${name}" needs a value.`);
    context.scope.declare(name, value);
  }
}

function lengthOf(context: Context, initialiser: Expression | undefined, depth: number): number | undefined {
  if (!initialiser) return undefined;
  if (initialiser.kind === 'list') {
    return depth === 0 ? initialiser.items.length : lengthOf(context, initialiser.items.at(0), depth - 1);
  }
  if (initialiser.kind === 'call' && initialiser.sizes.length > 0 && depth === 0) return initialiser.args.length;
  let { type } = context.out.capture(() => evaluate(context, initialiser)).result;
  for (let level = 0; level < depth && type.kind === 'array'; level++) type = type.item;
  return type.kind === 'array' ? type.length : undefined;
}
