import { store } from './access.js';
import type { Context } from './context.js';
import { commonScalar, convert, isBasic, spread, type BasicValue } from './conversions.js';
import { foldFunction } from './folding.js';
import { callMatrixFunction } from './matrix-functions.js';
import { componentWise } from './operators.js';
import { basic, isMatrix } from './types.js';
import type { Scalar } from '../syntax/ast.js';
import { constantsOf, folded, type Value } from './value.js';

/** A function of scalars or vectors of one size. Scalar arguments are repeated to that size. */
interface VectorFunction {
  /** Its WGSL, with `$0`, `$1` and `$2` for the arguments and `$T` for their type. */
  readonly code: string;
  /** For scalar arguments, where WGSL has the function for vectors alone. */
  readonly scalarCode?: string;
  /** The arguments' scalar, `float` by default. `number` is whichever they have in common. */
  readonly takes?: Scalar | 'number';
  /** The result's scalar, if it is not the arguments'. */
  readonly gives?: Scalar;
  /** The arguments' size, if only one will do. */
  readonly size?: number;
  /** The result's size, if it is not the arguments'. */
  readonly resultSize?: number;
}

const SAME_IN_WGSL =
  'radians degrees sin cos tan asin acos atan sinh cosh tanh asinh acosh atanh exp log exp2 log2 sqrt floor ceil trunc round fract';
const BITS = '(bitcast<$U>($0) & $U(0x7fffffff))';
const PACKINGS = [
  ['Unorm2x16', '2x16unorm', 2],
  ['Snorm2x16', '2x16snorm', 2],
  ['Half2x16', '2x16float', 2],
  ['Unorm4x8', '4x8unorm', 4],
  ['Snorm4x8', '4x8snorm', 4],
] as const;

/** By name and number of arguments. `$U` is the unsigned type of the arguments' size, and `$R` the result's type. */
const FUNCTIONS = new Map<string, VectorFunction>([
  ...SAME_IN_WGSL.split(' ').map((name) => [`${name} 1`, { code: `${name}($0)` }] as const),
  ...PACKINGS.flatMap(([name, wgsl, size]): [string, VectorFunction][] => [
    [`pack${name} 1`, { code: `pack${wgsl}($0)`, size, gives: 'uint', resultSize: 1 }],
    [`unpack${name} 1`, { code: `unpack${wgsl}($0)`, takes: 'uint', size: 1, gives: 'float', resultSize: size }],
  ]),
  ['atan 2', { code: 'atan2($0, $1)' }],
  ['pow 2', { code: 'pow($0, $1)' }],
  ['inversesqrt 1', { code: 'inverseSqrt($0)' }],
  ['roundEven 1', { code: 'round($0)' }],
  ['abs 1', { code: 'abs($0)', takes: 'number' }],
  ['sign 1', { code: 'sign($0)', takes: 'number' }],
  ['min 2', { code: 'min($0, $1)', takes: 'number' }],
  ['max 2', { code: 'max($0, $1)', takes: 'number' }],
  // WGSL's own clamp and smoothstep refuse constant bounds in the wrong order, which real programs have.
  ['clamp 3', { code: 'min(max($0, $1), $2)', takes: 'number' }],
  ['smoothstep 3', { code: 'smoothstep($T(0), $T(1), ($2 - $0) / ($1 - $0))' }],
  ['mod 2', { code: '($0 - $1 * floor($0 / $1))' }],
  ['mix 3', { code: 'mix($0, $1, $2)' }],
  ['step 2', { code: 'step($0, $1)' }],
  ['fma 3', { code: 'fma($0, $1, $2)' }],
  ['isnan 1', { code: `(${BITS} > $U(0x7f800000))`, gives: 'bool' }],
  ['isinf 1', { code: `(${BITS} == $U(0x7f800000))`, gives: 'bool' }],
  ['floatBitsToInt 1', { code: 'bitcast<$R>($0)', gives: 'int' }],
  ['floatBitsToUint 1', { code: 'bitcast<$R>($0)', gives: 'uint' }],
  ['intBitsToFloat 1', { code: 'bitcast<$R>($0)', takes: 'int', gives: 'float' }],
  ['uintBitsToFloat 1', { code: 'bitcast<$R>($0)', takes: 'uint', gives: 'float' }],
  ['length 1', { code: 'length($0)', resultSize: 1 }],
  ['distance 2', { code: 'distance($0, $1)', resultSize: 1 }],
  ['dot 2', { code: 'dot($0, $1)', scalarCode: '($0 * $1)', resultSize: 1 }],
  ['cross 2', { code: 'cross($0, $1)', size: 3 }],
  ['normalize 1', { code: 'normalize($0)', scalarCode: 'sign($0)' }],
  ['faceforward 3', { code: 'faceForward($0, $1, $2)', scalarCode: 'faceForward(vec2f($0), vec2f($1), vec2f($2)).x' }],
  ['reflect 2', { code: 'reflect($0, $1)', scalarCode: 'reflect(vec2f($0, 0), vec2f($1, 0)).x' }],
  ['refract 3', { code: 'refract($0, $1, $2.x)', scalarCode: 'refract(vec2f($0, 0), vec2f($1, 0), $2).x' }],
  ['any 1', { code: 'any($0)', takes: 'bool', resultSize: 1 }],
  ['all 1', { code: 'all($0)', takes: 'bool', resultSize: 1 }],
  ['not 1', { code: '(!$0)', takes: 'bool' }],
  ['dFdx 1', { code: 'dpdx($0)' }],
  ['dFdy 1', { code: 'dpdy($0)' }],
  ['fwidth 1', { code: 'fwidth($0)' }],
]);

const COMPARISONS = new Map([
  ['lessThan', '<'],
  ['lessThanEqual', '<='],
  ['greaterThan', '>'],
  ['greaterThanEqual', '>='],
  ['equal', '=='],
  ['notEqual', '!='],
]);

/** Calls one of GLSL's functions on numbers, if there is one for these arguments. */
export function callBuiltIn(context: Context, name: string, args: readonly Value[]): Value | undefined {
  const { out } = context;
  if (args.length === 0 || args.length > 3 || !args.every(isBasic)) return undefined;
  if (name === 'outerProduct' || args.some((arg) => isMatrix(arg.type))) return callMatrixFunction(out, name, args);
  const size = Math.max(...args.map((arg) => arg.type.rows));
  if (args.some((arg) => arg.type.rows !== 1 && arg.type.rows !== size)) return undefined;
  if (name === 'modf' && args.length === 2) return splitFraction(context, args, size);
  if (name === 'mix' && args.at(2)?.type.scalar === 'bool') return selectComponents(context, args, size);
  const comparison = COMPARISONS.get(name);
  const scalar = commonScalar(args);
  if (!scalar) return undefined;
  if (comparison && args.length === 2 && (scalar !== 'bool' || /^[=!]/.test(comparison))) {
    return componentWise(
      out,
      comparison,
      basic('bool', size),
      spread(args[0], scalar, size),
      spread(args[1], scalar, size),
    );
  }
  const result = callVectorFunction(context, name, args, scalar, size);
  if (!result || !/^(dFd[xy]|fwidth)$/.test(name)) return result;
  context.requireFragment(name);
  if (name !== 'dFdy') return result;
  return out.computed(result.type, `(${result.code} * ${context.uniforms.targetOrientation().code}.x)`);
}

function callVectorFunction(
  { out }: Context,
  name: string,
  args: readonly Value[],
  given: Scalar,
  size: number,
): Value | undefined {
  const entry = FUNCTIONS.get(`${name} ${args.length}`);
  if (!entry || (entry.size ?? size) !== size) return undefined;
  const { takes = 'float' } = entry;
  let scalar = takes === 'number' ? given : takes;
  // GLSL has no unsigned `sign`, so the argument converts.
  if (name === 'sign' && scalar === 'uint') scalar = 'float';
  if ((takes === 'bool') !== (given === 'bool') || (given === 'float' && scalar !== 'float')) return undefined;
  const type = basic(entry.gives ?? scalar, entry.resultSize ?? size);
  const widened = args.map((arg) => spread(arg, scalar, size));
  const constants = constantsOf(widened);
  const result = folded(type, constants && foldFunction(name, constants));
  if (result) return result;
  const template = (size === 1 ? entry.scalarCode : undefined) ?? entry.code;
  const operands = out
    .atRunTime(widened)
    // An argument that the template repeats is evaluated once, and never as a constant.
    .map((arg, index) => (template.split(`$${index}`).length > 2 ? out.let(arg.type, arg.code) : arg));
  const types: Record<string, string> = { T: basic(scalar, size).wgsl, U: basic('uint', size).wgsl, R: type.wgsl };
  const code = template.replace(/\$(\w)/g, (_, key: string) =>
    key in types ? types[key] : operands[Number(key)].code,
  );
  return out.computed(type, code);
}

function splitFraction({ out }: Context, [value, whole]: readonly BasicValue[], size: number): Value {
  const type = basic('float', size);
  const held = out.let(type, convert(value, type).code);
  store(out, whole, convert({ type, code: `trunc(${held.code})` }, whole.type));
  return { type, code: `(${held.code} - trunc(${held.code}))`, stable: true };
}

function selectComponents({ out }: Context, args: readonly BasicValue[], size: number): Value | undefined {
  const scalar = commonScalar(args.slice(0, 2));
  if (!scalar) return undefined;
  const [first, second, mask] = out.atRunTime([spread(args[0], scalar, size), spread(args[1], scalar, size), args[2]]);
  return out.computed(first.type, `select(${first.code}, ${second.code}, ${mask.code})`);
}
