import type { Scalar } from '../syntax/ast.js';

// Arithmetic on constants, which array sizes, case labels and the defaults of uniforms need.
// A result that is not finite stands for one that is left to the GPU.

type Operation = (left: number, right: number) => number | boolean;

const OPERATIONS = new Map<string, Operation>([
  ['+', (left, right) => left + right],
  ['-', (left, right) => left - right],
  ['*', (left, right) => left * right],
  ['/', (left, right) => left / right],
  ['%', (left, right) => left % right],
  ['&', (left, right) => left & right],
  ['|', (left, right) => left | right],
  ['^', (left, right) => left ^ right],
  ['<<', (left, right) => left << right],
  ['>>', (left, right) => left >> right],
  ['<', (left, right) => left < right],
  ['>', (left, right) => left > right],
  ['<=', (left, right) => left <= right],
  ['>=', (left, right) => left >= right],
  ['==', (left, right) => left === right],
  ['!=', (left, right) => left !== right],
  ['&&', (left, right) => left !== 0 && right !== 0],
  ['||', (left, right) => left !== 0 || right !== 0],
]);

const COMPONENT_WISE = new Map<string, (...args: number[]) => number>([
  ...(
    [
      'abs',
      'sign',
      'floor',
      'ceil',
      'trunc',
      'min',
      'max',
      'pow',
      'sqrt',
      'exp',
      'log',
      'log2',
      'sin',
      'cos',
      'tan',
      'asin',
      'acos',
    ] as const
  ).map((name) => [name, Math[name].bind(Math)] as const),
  ['atan', (y, x = 1) => Math.atan2(y, x)],
  ['exp2', (x) => 2 ** x],
  ['inversesqrt', (x) => 1 / Math.sqrt(x)],
  ['radians', (x) => (x * Math.PI) / 180],
  ['degrees', (x) => (x * 180) / Math.PI],
  ['fract', (x) => x - Math.floor(x)],
  ['mod', (x, y) => x - y * Math.floor(x / y)],
  ['clamp', (x, low, high) => Math.min(Math.max(x, low), high)],
  ['mix', (x, y, share) => x * (1 - share) + y * share],
]);

export function foldBinary(operator: string, left: number, right: number, scalar: Scalar): number {
  if (operator === '*' && scalar !== 'float') return Math.imul(left, right);
  if (operator === '>>' && scalar === 'uint') return left >>> right;
  return Number(OPERATIONS.get(operator)?.(left, right));
}

export function foldUnary(operator: string, operand: number): number {
  if (operator === '!') return Number(!operand);
  if (operator === '~') return ~operand;
  return operator === '-' ? -operand : operand;
}

/** The arguments all have the same size. */
export function foldFunction(name: string, args: readonly (readonly number[])[]): number[] | undefined {
  const [first] = args;
  if (name === 'length') return [Math.hypot(...first)];
  if (name === 'normalize') return first.map((value) => value / Math.hypot(...first));
  if (name === 'dot') return [first.reduce((sum, value, index) => sum + value * args[1][index], 0)];
  const operation = COMPONENT_WISE.get(name);
  return operation && first.map((_, index) => operation(...args.map((arg) => arg[index])));
}

/** Rounds or wraps a number as storing it would. */
export function narrow(value: number, scalar: Scalar): number {
  if (!Number.isFinite(value)) return value;
  if (scalar === 'float') return Math.fround(value);
  if (scalar === 'bool') return Number(value !== 0);
  return scalar === 'int' ? value | 0 : value >>> 0;
}
