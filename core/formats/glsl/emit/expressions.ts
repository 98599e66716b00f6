import { invalid, overLimit } from '../glsl-error.js';
import { MAX_EXPRESSION_DEPTH } from '../limits.js';
import { builtInVariable } from '../stage/built-in-variables.js';
import type { Expression, ExpressionOf } from '../syntax/ast.js';
import { item, member, store } from './access.js';
import { call } from './calls.js';
import type { Context } from './context.js';
import { convert, convertsTo } from './conversions.js';
import { binary, unary } from './operators.js';
import { basic, BOOL, isInteger, isMatrix, itemsOf } from './types.js';
import { constant, integer, type Value } from './value.js';

/** What each node costs against the limit on output, whether or not it writes anything. */
const NODE_COST = 4;

/** Writes an expression's side effects as statements, and gives what is left of it. */
export function evaluate(context: Context, node: Expression): Value {
  const { out } = context;
  const outer = out.origin;
  out.origin = node.origin;
  out.spend(NODE_COST);
  if (++context.expressionDepth > MAX_EXPRESSION_DEPTH) throw overLimit('operators in a row', MAX_EXPRESSION_DEPTH);
  const value = evaluateNode(context, node);
  context.expressionDepth--;
  out.origin = outer;
  return value;
}

/** Evaluates from left to right: a side effect must not change an operand that came before it. */
export function evaluateAll(context: Context, nodes: readonly Expression[]): Value[] {
  const { out } = context;
  const values: Value[] = [];
  let held = 0;
  for (const node of nodes) {
    const { result, lines } = out.capture(() => evaluate(context, node));
    if (lines.length > 0) for (; held < values.length; held++) values[held] = out.hold(values[held]);
    out.append(lines);
    values.push(result);
  }
  return values;
}

export function evaluateCondition(context: Context, node: Expression): Value {
  const value = evaluate(context, node);
  if (!convertsTo(value.type, BOOL)) throw invalid(`A condition must be bool, not ${value.type.name}.`, node.origin);
  return value;
}

export function evaluateInteger(context: Context, node: Expression): number {
  const { type, constant: scalars } = context.out.capture(() => evaluate(context, node)).result;
  if (scalars?.length !== 1 || !isInteger(type)) throw invalid('Expected a constant integer.', node.origin);
  return scalars[0];
}

function evaluateNode(context: Context, node: Expression): Value {
  const { out } = context;
  switch (node.kind) {
    case 'literal':
      return constant(basic(node.scalar), [node.value]);
    case 'name': {
      const value = context.scope.variable(node.name) ?? builtInVariable(context, node.name);
      if (!value) throw invalid(`"${node.name}" is not declared.`);
      return value;
    }
    case 'unary':
      return unary(out, node.operator, evaluate(context, node.operand));
    case 'step': {
      const target = evaluate(context, node.operand);
      const result = node.prefix ? target : out.hold(target);
      store(out, target, convert(binary(out, node.operator, target, integer(1)), target.type));
      return { type: result.type, code: result.code, stable: result.stable };
    }
    case 'binary':
      return evaluateBinary(context, node);
    case 'assignment': {
      const target = evaluate(context, node.target);
      const value = evaluate(context, node.value);
      store(out, target, convert(node.operator ? binary(out, node.operator, target, value) : value, target.type));
      return { type: target.type, code: target.code };
    }
    case 'conditional':
      return evaluateConditional(context, node);
    case 'call':
      return call(context, node);
    case 'index': {
      const base = evaluate(context, node.base);
      const index = evaluate(context, node.index);
      return item(base, index.constant || index.type.kind !== 'basic' ? index : out.let(index.type, index.code));
    }
    case 'member':
      return member(evaluate(context, node.base), node.name);
    case 'length': {
      const { type } = evaluate(context, node.base);
      if (type.kind !== 'array' && type.kind !== 'basic') throw invalid(`${type.name} has no length.`);
      return integer(itemsOf(type).length);
    }
    case 'list':
      throw invalid('Braces can only initialise an array, a struct, a vector or a matrix.');
  }
}

function evaluateBinary(context: Context, node: ExpressionOf<'binary'>): Value {
  const { out } = context;
  const { operator } = node;
  if (operator === ',') return evaluateAll(context, [node.left, node.right])[1];
  if (operator !== '&&' && operator !== '||') {
    const [left, right] = evaluateAll(context, [node.left, node.right]);
    return binary(out, operator, left, right);
  }
  const left = evaluateCondition(context, node.left);
  const { result: right, lines } = out.capture(() => evaluateCondition(context, node.right));
  if (left.constant) {
    if (Boolean(left.constant[0]) === (operator === '||')) return left;
    out.append(lines);
    return right;
  }
  if (lines.length === 0) return out.computed(BOOL, `(${left.code} ${operator} ${right.code})`);
  const result = out.var(BOOL, left.code);
  out.block(`if ${operator === '||' ? '!' : ''}${result.code}`, () => {
    out.append(lines);
    store(out, result, right);
  });
  return { type: BOOL, code: result.code, stable: true };
}

function evaluateConditional(context: Context, node: ExpressionOf<'conditional'>): Value {
  const { out } = context;
  const condition = evaluateCondition(context, node.condition);
  const branches = [node.whenTrue, node.whenFalse].map((branch) => out.capture(() => evaluate(context, branch)));
  const [first, second] = branches.map((branch) => branch.result.type);
  const type = convertsTo(first, second) ? second : first;
  const values = branches.map((branch) => convert(branch.result, type));
  if (condition.constant) {
    const taken = condition.constant[0] ? 0 : 1;
    out.append(branches[taken].lines);
    return values[taken];
  }
  if (type.kind === 'basic' && !isMatrix(type) && branches.every(({ lines }) => lines.length === 0)) {
    return out.computed(type, `select(${values[1].code}, ${values[0].code}, ${condition.code})`);
  }
  const result = type.kind === 'void' ? undefined : out.var(type);
  [`if ${condition.code}`, 'else'].forEach((head, index) => {
    out.block(head, () => {
      out.append(branches[index].lines);
      if (result) store(out, result, values[index]);
    });
  });
  return { type, code: result?.code ?? '', stable: true };
}
