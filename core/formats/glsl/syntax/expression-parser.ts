import type { Origin } from '../../diagnostic.js';
import { syntaxError } from '../glsl-error.js';
import { isIdentifier } from '../preprocess/tokens.js';
import type { ArraySizes, Expression } from './ast.js';
import type { TokenReader } from './token-reader.js';

const LOOSEST_FIRST = ['||', '^^', '&&', '|', '^', '&', '== !=', '< > <= >=', '<< >>', '+ -', '* / %'];
const PRECEDENCE = new Map(
  LOOSEST_FIRST.flatMap((operators, level) => operators.split(' ').map((operator) => [operator, level] as const)),
);
const LARGEST_FLOAT = 3.4028234e38;

export function parseExpression(reader: TokenReader): Expression {
  let left = parseAssignment(reader);
  while (reader.accept(',')) {
    left = { kind: 'binary', origin: reader.origin, operator: ',', left, right: parseAssignment(reader) };
  }
  return left;
}

/** An expression with no comma at its top. */
export function parseAssignment(reader: TokenReader): Expression {
  return reader.nested(() => {
    const left = parseBinary(reader, 0);
    const { origin } = reader;
    if (reader.accept('?')) {
      const whenTrue = parseExpression(reader);
      reader.expect(':');
      return { kind: 'conditional', origin, condition: left, whenTrue, whenFalse: parseAssignment(reader) };
    }
    if (!/^([-+*/%&|^]|<<|>>)?=$/.test(reader.peek())) return left;
    const operator = reader.next().slice(0, -1);
    return { kind: 'assignment', origin, operator, target: left, value: parseAssignment(reader) };
  });
}

export function parseInitialiser(reader: TokenReader): Expression {
  const { origin } = reader;
  if (!reader.accept('{')) return parseAssignment(reader);
  return { kind: 'list', origin, items: reader.nested(() => reader.list('}', () => parseInitialiser(reader))) };
}

export function parseArraySizes(reader: TokenReader): ArraySizes {
  const sizes: (Expression | undefined)[] = [];
  while (reader.accept('[')) {
    sizes.push(reader.peek() === ']' ? undefined : parseAssignment(reader));
    reader.expect(']');
  }
  return sizes;
}

function parseBinary(reader: TokenReader, loosest: number): Expression {
  let left = parseUnary(reader);
  for (;;) {
    const level = PRECEDENCE.get(reader.peek());
    if (level === undefined || level < loosest) return left;
    const { origin } = reader;
    const operator = reader.next();
    left = { kind: 'binary', origin, operator, left, right: reader.nested(() => parseBinary(reader, level + 1)) };
  }
}

function parseUnary(reader: TokenReader): Expression {
  if (!/^([-+!~]|\+\+|--)$/.test(reader.peek())) return parsePostfix(reader);
  const { origin } = reader;
  const operator = reader.next();
  const operand = reader.nested(() => parseUnary(reader));
  if (operator.length === 1) return { kind: 'unary', origin, operator, operand };
  return { kind: 'step', origin, operator: operator === '++' ? '+' : '-', prefix: true, operand };
}

function parsePostfix(reader: TokenReader): Expression {
  let base = parsePrimary(reader);
  for (;;) {
    const { origin } = reader;
    if (reader.accept('[')) {
      base = { kind: 'index', origin, base, index: parseExpression(reader) };
      reader.expect(']');
    } else if (reader.accept('.')) {
      const name = reader.name();
      if (name === 'length' && reader.accept('(')) {
        reader.expect(')');
        base = { kind: 'length', origin, base };
      } else {
        base = { kind: 'member', origin, base, name };
      }
    } else if (reader.peek() === '++' || reader.peek() === '--') {
      base = { kind: 'step', origin, operator: reader.next() === '++' ? '+' : '-', prefix: false, operand: base };
    } else {
      return base;
    }
  }
}

function parsePrimary(reader: TokenReader): Expression {
  const { origin } = reader;
  if (reader.accept('(')) {
    const inner = parseExpression(reader);
    reader.expect(')');
    return inner;
  }
  if (/^\.?\d/.test(reader.peek())) return parseNumber(reader.next(), origin);
  if (!isIdentifier(reader.peek())) throw reader.unexpected('an expression');
  const name = reader.next();
  if (name === 'true' || name === 'false')
    return { kind: 'literal', origin, scalar: 'bool', value: Number(name === 'true') };
  if (reader.peek(reader.pastSquareBrackets(0)) !== '(') return { kind: 'name', origin, name };
  const sizes = parseArraySizes(reader);
  reader.expect('(');
  reader.accept('void');
  return { kind: 'call', origin, name, sizes, args: reader.list(')', () => parseAssignment(reader)) };
}

function parseNumber(text: string, origin: Origin): Expression {
  const integer = /^(0x[\da-f]+|\d+)(u?)$/i.exec(text);
  if (integer) {
    const [, digits, unsigned] = integer;
    const value = Number(/^0\d/.test(digits) ? `0o${digits}` : digits);
    if (!(value <= 0xffffffff)) throw syntaxError(`"${text}" is not a 32-bit integer.`, origin);
    return { kind: 'literal', origin, scalar: unsigned ? 'uint' : 'int', value: unsigned ? value : value | 0 };
  }
  const value = Number(text.replace(/l?f$/i, ''));
  if (Number.isNaN(value)) throw syntaxError(`"${text}" is not a number.`, origin);
  return { kind: 'literal', origin, scalar: 'float', value: Math.fround(Math.min(value, LARGEST_FLOAT)) };
}
