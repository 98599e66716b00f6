import { isIdentifier } from '../preprocess/tokens.js';
import type { Declaration, Expression, FunctionDeclaration, Statement, SwitchClause } from './ast.js';
import {
  finishDeclaration,
  parseDeclarationHead,
  parseDeclarator,
  parseParameters,
  startsDeclaration,
} from './declaration-parser.js';
import { parseExpression } from './expression-parser.js';
import type { TokenReader } from './token-reader.js';

/** Parses a whole source, of any GLSL version. */
export function parseSource(reader: TokenReader): (Declaration | FunctionDeclaration)[] {
  const items: (Declaration | FunctionDeclaration)[] = [];
  while (!reader.done) {
    if (!reader.accept(';')) items.push(parseDeclaration(reader));
  }
  return items;
}

function parseDeclaration(reader: TokenReader): Declaration | FunctionDeclaration {
  const head = parseDeclarationHead(reader);
  if (!isIdentifier(reader.peek()) || reader.peek(1) !== '(') return finishDeclaration(reader, head);
  return {
    kind: 'function',
    origin: reader.origin,
    name: reader.name(),
    result: head.type,
    parameters: parseParameters(reader),
    body: reader.accept(';') ? undefined : parseBlock(reader),
  };
}

function parseBlock(reader: TokenReader): Statement[] {
  reader.expect('{');
  const body: Statement[] = [];
  while (!reader.accept('}')) {
    if (reader.done) throw reader.unexpected('"}"');
    body.push(parseStatement(reader));
  }
  return body;
}

function parseStatement(reader: TokenReader): Statement {
  return reader.nested(() => {
    const { origin } = reader;
    const word = reader.peek();
    if (word === '{') return { kind: 'block', origin, body: parseBlock(reader) };
    if (word === 'if') return parseIf(reader);
    if (word === 'else') throw reader.unexpected('a statement');
    if (reader.accept('for')) return parseFor(reader);
    if (reader.accept('switch')) return parseSwitch(reader);
    if (reader.accept('while')) {
      reader.expect('(');
      return { kind: 'loop', origin, condition: parseLoopCondition(reader, ')'), body: parseStatement(reader) };
    }
    if (reader.accept('do')) {
      const body = parseStatement(reader);
      reader.expect('while');
      const condition = parseBracketed(reader);
      reader.expect(';');
      return { kind: 'do', origin, body, condition };
    }
    if (reader.accept('return')) return { kind: 'return', origin, value: parseUpTo(reader, ';') };
    if (word === 'break' || word === 'continue' || word === 'discard') {
      reader.next();
      reader.expect(';');
      return { kind: word, origin };
    }
    return parseSimpleStatement(reader);
  });
}

/** A declaration, an expression or nothing, with its semicolon. */
function parseSimpleStatement(reader: TokenReader): Statement {
  const { origin } = reader;
  if (startsDeclaration(reader)) {
    const declaration = parseDeclaration(reader);
    if (declaration.kind === 'declaration') return declaration;
    if (declaration.body) throw reader.unexpected('"}" before this function', origin);
  } else {
    const expression = parseUpTo(reader, ';');
    if (expression) return { kind: 'expression', origin, expression };
  }
  return { kind: 'block', origin, body: [] };
}

function parseIf(reader: TokenReader): Statement {
  const { origin } = reader;
  const branches = [];
  while (reader.accept('if')) {
    branches.push({ condition: parseBracketed(reader), body: parseStatement(reader) });
    if (!reader.accept('else')) return { kind: 'if', origin, branches };
  }
  return { kind: 'if', origin, branches, otherwise: parseStatement(reader) };
}

function parseFor(reader: TokenReader): Statement {
  const { origin } = reader;
  reader.expect('(');
  return {
    kind: 'loop',
    origin,
    start: parseSimpleStatement(reader),
    condition: parseLoopCondition(reader, ';'),
    step: parseUpTo(reader, ')'),
    body: parseStatement(reader),
  };
}

function parseLoopCondition(reader: TokenReader, close: string): Expression | Declaration | undefined {
  if (!startsDeclaration(reader)) return parseUpTo(reader, close);
  const declaration = { ...parseDeclarationHead(reader), declarators: [parseDeclarator(reader)] };
  reader.expect(close);
  return declaration;
}

function parseSwitch(reader: TokenReader): Statement {
  const { origin } = reader;
  const selector = parseBracketed(reader);
  const clauses: SwitchClause[] = [];
  reader.expect('{');
  while (!reader.accept('}')) {
    const clause = clauses.at(-1);
    if (reader.peek() === 'case' || reader.peek() === 'default') {
      const label = reader.next() === 'case' ? parseExpression(reader) : undefined;
      reader.expect(':');
      if (clause?.body.length === 0) clause.labels.push(label);
      else clauses.push({ labels: [label], body: [] });
    } else if (clause) {
      clause.body.push(parseStatement(reader));
    } else {
      throw reader.unexpected('"case"');
    }
  }
  return { kind: 'switch', origin, selector, clauses };
}

function parseBracketed(reader: TokenReader): Expression {
  reader.expect('(');
  const expression = parseExpression(reader);
  reader.expect(')');
  return expression;
}

/** An optional expression and the token that closes it. */
function parseUpTo(reader: TokenReader, close: string): Expression | undefined {
  const expression = reader.peek() === close ? undefined : parseExpression(reader);
  reader.expect(close);
  return expression;
}
