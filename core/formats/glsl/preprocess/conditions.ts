import type { Origin } from '../../diagnostic.js';
import { foldBinary, foldUnary } from '../emit/folding.js';
import { overLimit, syntaxError } from '../glsl-error.js';
import { MAX_EXPRESSION_DEPTH } from '../limits.js';
import type { Expression } from '../syntax/ast.js';
import { parseExpression } from '../syntax/expression-parser.js';
import { TokenReader } from '../syntax/token-reader.js';
import type { Macros } from './macros.js';
import { isIdentifier, type Token } from './tokens.js';

/** Whether the condition of an `#if` or `#elif` holds. */
export function holds(tokens: readonly Token[], macros: Macros, origin: Origin): boolean {
  // A macro may itself expand to a use of `defined`.
  const reader = new TokenReader(resolveDefined(macros.expand(resolveDefined(tokens, macros)), macros), origin);
  const condition = parseExpression(reader);
  if (!reader.done) throw reader.unexpected('the end of the line');
  return evaluate(condition, 0) !== 0;
}

function resolveDefined(tokens: readonly Token[], macros: Macros): Token[] {
  const output: Token[] = [];
  for (let index = 0; index < tokens.length; index++) {
    const token = tokens[index];
    const bracketed = tokens.at(index + 1)?.text === '(';
    const name = tokens.at(index + (bracketed ? 2 : 1))?.text;
    if (token.text !== 'defined') {
      output.push(token);
    } else if (name === undefined || (bracketed && tokens.at(index + 3)?.text !== ')')) {
      throw syntaxError('"defined" takes the name of one macro.', token.origin);
    } else {
      // Anything but a name is what a defined macro has just expanded to.
      output.push({ ...token, text: macros.has(name) || !isIdentifier(name) ? '1' : '0' });
      index += bracketed ? 3 : 1;
    }
  }
  return output;
}

function evaluate(node: Expression, depth: number): number {
  if (depth > MAX_EXPRESSION_DEPTH) throw overLimit('operators in a condition', MAX_EXPRESSION_DEPTH, node.origin);
  const value = (operand: Expression): number => evaluate(operand, depth + 1);
  switch (node.kind) {
    case 'literal':
      return node.value;
    case 'name':
      return 0;
    case 'unary':
      return foldUnary(node.operator, value(node.operand));
    case 'conditional':
      return value(value(node.condition) ? node.whenTrue : node.whenFalse);
    case 'binary': {
      const left = value(node.left);
      if (node.operator === '&&' && !left) return 0;
      if (node.operator === '||' && left) return 1;
      const result = Math.trunc(foldBinary(node.operator, left, value(node.right), 'int'));
      if (!Number.isFinite(result)) throw syntaxError('This condition has no value.', node.origin);
      return result;
    }
    default:
      throw syntaxError('A condition can hold only numbers, macros and operators.', node.origin);
  }
}
