/** A module without its comments and function bodies. */
export interface Outline {
  /** Each declaration is still on its own line. */
  readonly declarations: string;
  /** For each function, the names that it uses and does not itself declare. */
  readonly uses: ReadonlyMap<string, ReadonlySet<string>>;
}

const TOKEN = /\/\/|\/\*|\*\/|\p{XID_Continue}+|[^]/gu;

/**
 * The reflection library is given declarations alone. It takes exponential time over functions that call one
 * another twice, and the device explains a fault in a body better.
 */
export function outline(code: string): Outline {
  const uses = new Map<string, Set<string>>();
  let declarations = '';
  let depth = 0;
  let words: string[] | undefined;
  for (const token of withoutComments(code)) {
    if (token === '}') depth--;
    if (!words || depth === 0 || token === '\n') declarations += token;
    if (token === '{') depth++;
    if (token.trim() !== '') words?.push(token);
    if (token === 'fn' && depth === 0) words = [];
    if (token === '}' && depth === 0 && words) {
      uses.set(words[0], freeNames(words));
      words = undefined;
    }
  }
  return { declarations, uses };
}

/** The names that a function uses, itself or through those that it calls. */
export function reachedFrom({ uses }: Outline, entryPoint: string): Set<string> {
  const reached = new Set([entryPoint]);
  for (const name of reached) for (const used of uses.get(name) ?? []) reached.add(used);
  return reached;
}

/** The first struct or alias at which the types, written out in full, pass `limit` mentions of one another. */
export function oversizedType({ declarations }: Outline, limit: number): string | undefined {
  const definitions = declarations.matchAll(/\b(?:struct|alias)\s+(\p{XID_Continue}+)\s*[{=]([^{};=]*)/gu);
  const bodies = new Map(Array.from(definitions, ([, name, body]) => [name, body.match(TOKEN) ?? ([] as string[])]));
  const mentions = new Map<string, string[]>();
  for (const [name, tokens] of bodies) {
    const words = tokens.filter((token) => token.trim() !== '');
    mentions.set(
      name,
      words.filter((word, at) => bodies.has(word) && words[at + 1] !== ':'),
    );
  }
  let count = 0;
  for (const root of mentions.keys()) {
    const pending = [root];
    for (const name of pending) {
      for (const mentioned of mentions.get(name) ?? []) pending.push(mentioned);
      if (count + pending.length > limit) return root;
    }
    count += pending.length;
  }
  return undefined;
}

function* withoutComments(code: string): Generator<string> {
  let inLineComment = false;
  let openComments = 0;
  for (const [token] of code.matchAll(TOKEN)) {
    if (token === '\n') inLineComment = false;
    if (inLineComment) continue;
    if (token === '/*') openComments++;
    if (token === '//' && openComments === 0) inLineComment = true;
    else if (openComments === 0 || token === '\n') yield token;
    else if (token === '*/' && --openComments === 0) yield ' ';
  }
}

function freeNames(words: readonly string[]): Set<string> {
  const own = new Set(words.filter((_, at) => /^(let|var|const)$/.test(words[at - 1]) || words[at + 1] === ':'));
  return new Set(words.filter((word, at) => !own.has(word) && !/^[.@]$/.test(words[at - 1])));
}
