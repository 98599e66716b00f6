import { isIdentifier } from '../preprocess/tokens.js';
import type { Declaration, Declarator, Expression, Parameter, Qualifiers, TypeName } from './ast.js';
import { parseArraySizes, parseAssignment, parseInitialiser } from './expression-parser.js';
import type { TokenReader } from './token-reader.js';

const QUALIFIER =
  /^(const|uniform|attribute|varying|in|out|inout|buffer|shared|flat|smooth|noperspective|centroid|sample|invariant|precise|precision|(low|medium|high)p|(read|write)only|coherent|volatile|restrict)$/;

/** What comes before the names in a declaration. */
export type DeclarationHead = Omit<Declaration, 'declarators'>;

/** Two names in a row start a declaration and no expression, so the parser needs no table of types. */
export function startsDeclaration(reader: TokenReader): boolean {
  if (reader.peek() === 'struct') return true;
  return isIdentifier(reader.peek()) && isIdentifier(reader.peek(reader.pastSquareBrackets(1)));
}

export function parseDeclarationHead(reader: TokenReader): DeclarationHead {
  const { origin } = reader;
  const qualifiers = parseQualifiers(reader);
  const isBlock = qualifiers.words.size > 0 && reader.peek() !== 'struct' && reader.peek(1) === '{';
  let type: TypeName;
  if (isBlock) type = { name: reader.name(), members: parseMembers(reader), sizes: [] };
  // As in `layout(std140) uniform;`, which declares nothing.
  else if (reader.peek(1) === ';' && qualifiers.layout.size > 0) type = { name: reader.next(), sizes: [] };
  else type = parseType(reader);
  return { kind: 'declaration', origin, qualifiers, type, isBlock };
}

/** Reads the declared names and the semicolon. */
export function finishDeclaration(reader: TokenReader, head: DeclarationHead): Declaration {
  // `invariant a, b;` only qualifies earlier declarations.
  if (head.qualifiers.words.has('invariant')) while (reader.accept(',')) reader.name();
  return { ...head, declarators: reader.list(';', () => parseDeclarator(reader)) };
}

export function parseDeclarator(reader: TokenReader): Declarator {
  const declarator = { origin: reader.origin, name: reader.name(), sizes: parseArraySizes(reader) };
  return reader.accept('=') ? { ...declarator, initialiser: parseInitialiser(reader) } : declarator;
}

export function parseParameters(reader: TokenReader): Parameter[] {
  reader.expect('(');
  reader.accept('void');
  return reader.list(')', () => ({
    origin: reader.origin,
    qualifiers: parseQualifiers(reader),
    type: parseType(reader),
    name: isIdentifier(reader.peek()) ? reader.next() : '',
    sizes: parseArraySizes(reader),
  }));
}

/** A word is a qualifier only before another word: old programs use `sample` and `flat` as names. */
function parseQualifiers(reader: TokenReader): Qualifiers {
  const words = new Set<string>();
  const layout = new Map<string, Expression | undefined>();
  for (;;) {
    if (reader.peek() === 'layout' && reader.peek(1) === '(') {
      reader.next();
      reader.next();
      reader.list(')', () => layout.set(reader.name(), reader.accept('=') ? parseAssignment(reader) : undefined));
    } else if (QUALIFIER.test(reader.peek()) && isIdentifier(reader.peek(1))) {
      words.add(reader.next());
    } else {
      return { words, layout };
    }
  }
}

function parseType(reader: TokenReader): TypeName {
  if (!reader.accept('struct')) return { name: reader.name(), sizes: parseArraySizes(reader) };
  const name = reader.peek() === '{' ? '' : reader.name();
  return { name, members: parseMembers(reader), sizes: parseArraySizes(reader) };
}

function parseMembers(reader: TokenReader): Declaration[] {
  reader.expect('{');
  const members: Declaration[] = [];
  while (!reader.accept('}'))
    members.push(reader.nested(() => finishDeclaration(reader, parseDeclarationHead(reader))));
  return members;
}
