import { invalid } from '../glsl-error.js';
import { fixedTransform } from '../stage/built-in-uniforms.js';
import type { ExpressionOf } from '../syntax/ast.js';
import { store } from './access.js';
import { callBuiltIn } from './built-in-functions.js';
import { construct } from './constructors.js';
import type { Context } from './context.js';
import { convert, convertsTo } from './conversions.js';
import { evaluateAll } from './expressions.js';
import { instantiate, type Overload } from './functions.js';
import { callTextureFunction } from './texture-functions.js';
import { findType, withSizes } from './type-names.js';
import { sameType, VOID } from './types.js';
import { typeList, type Value } from './value.js';

export function call(context: Context, node: ExpressionOf<'call'>): Value {
  const args = evaluateAll(context, node.args);
  const type = findType(context, node.name);
  if (type)
    return construct(
      context.out,
      withSizes(context, type, node.sizes, () => args.length),
      args,
    );
  if (node.sizes.length > 0) throw invalid(`"${node.name}" is not a type.`);
  return callFunction(context, node.name, args);
}

function callFunction(context: Context, name: string, args: readonly Value[]): Value {
  const chosen = args.findIndex((arg) => arg.choice);
  if (chosen >= 0) return callWithEachSampler(context, name, args, chosen);
  const overloads = context.overloads.get(name) ?? [];
  context.out.spend(overloads.length);
  const [best] = overloads
    .filter((overload) => accepts(overload, args))
    .sort((one, other) => conversionsFor(one, args) - conversionsFor(other, args)) as (Overload | undefined)[];
  if (best && conversionsFor(best, args) === 0) return callOverload(context, best, args);
  const result =
    callTextureFunction(context, name, args) ??
    callBuiltIn(context, name, args) ??
    (name === 'ftransform' && args.length === 0 ? fixedTransform(context) : undefined) ??
    (best && callOverload(context, best, args));
  if (result) return result;
  const declared = overloads.map(({ parameters }) => `${name}(${typeList(parameters)})`).join(', ');
  throw invalid(`There is no function ${name}(${typeList(args)}).${declared && ` The program has ${declared}.`}`);
}

/** WGSL has no arrays of textures, so a sampler that is picked as the program runs becomes one call for each. */
function callWithEachSampler(context: Context, name: string, args: readonly Value[], position: number): Value {
  const { out } = context;
  const { index, options } = args[position].choice ?? { index: '', options: [] };
  const calls = options.map((option) => out.capture(() => callFunction(context, name, args.with(position, option))));
  const { type } = calls[0].result;
  const result = type.kind === 'void' ? undefined : out.var(type);
  out.block(`switch ${index}`, () => {
    calls.forEach(({ lines, result: value }, at) => {
      out.block(at === 0 ? 'default' : `case ${at}`, () => {
        out.append(lines);
        if (result) store(out, result, value);
      });
    });
  });
  return { type, code: result?.code ?? '', stable: true };
}

function accepts({ parameters }: Overload, args: readonly Value[]): boolean {
  return (
    parameters.length === args.length &&
    parameters.every(({ type, reads, writes }, index) => {
      const given = args[index].type;
      return (!reads || convertsTo(given, type)) && (!writes || convertsTo(type, given));
    })
  );
}

/** Lower is a better match. Old versions convert `int` to `float` alone, so that beats `uint`. */
function conversionsFor({ parameters }: Overload, args: readonly Value[]): number {
  return parameters.reduce((cost, { type }, index) => {
    if (sameType(type, args[index].type)) return cost;
    return cost + (type.kind === 'basic' && type.scalar === 'uint' ? 2 : 1);
  }, 0);
}

/** `out` arguments are copied in and out, as GLSL says, so they may be swizzles or overlap. */
function callOverload(context: Context, overload: Overload, args: readonly Value[]): Value {
  const { out } = context;
  const copies: [target: Value, copy: Value][] = [];
  const passed = overload.parameters.flatMap(({ type, reads, writes }, index) => {
    if (type.opaque) return [];
    if (!writes) return convert(args[index], type).code;
    const copy = out.var(type, reads ? args[index].code : undefined);
    copies.push([args[index], copy]);
    return `&${copy.code}`;
  });
  const code = `${instantiate(context, overload, args).name}(${passed.join(', ')})`;
  let result: Value = { type: VOID, code: '' };
  if (overload.result.kind === 'void') out.line(`${code};`);
  else result = out.let(overload.result, code);
  for (const [target, copy] of copies) store(out, target, convert(copy, target.type));
  return result;
}
