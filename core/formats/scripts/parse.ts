import { warning, type Diagnostic, type Origin } from '../diagnostic.js';
import { cite, unquote, type Block, type Line } from './block.js';
import { MAX_NESTING, MAX_SCRIPT_SIZE, MAX_STATEMENTS } from './limits.js';
import { Report } from './report.js';

export interface Import extends Origin {
  /** The name of one definition, or `*`. */
  readonly target: string;
  readonly source: string;
}

export interface Script {
  readonly blocks: readonly Block[];
  readonly imports: readonly Import[];
  /** Those set outside any block. */
  readonly variables: ReadonlyMap<string, string>;
  readonly diagnostics: readonly Diagnostic[];
}

interface OpenBlock extends Block {
  variables?: Map<string, string>;
  lines: Line[];
  children: Block[];
}

// As in OGRE, a comment or a quote starts only where a word could.
const TOKEN = /\/\/[^\n]*|\/\*[^]*?(?:\*\/|$)|"[^\n]*?(?:(?<!\\)"|(?=\n)|$)|[\n{}:]|[^\s\0- {}:]+/g;

/** These never nest, so one inside another block shows where a closing brace is missing. */
const TOP_LEVEL_TYPE = /^(material|compositor|shared_params|\w+_program)$/;

const LEGACY_TYPES = new Map([['texture_layer', 'texture_unit']]);

/** Parses decoded text into blocks. It knows no keyword, and never throws. */
export function parseScript(text: string, origin: Origin): Script {
  return new Parser(origin).parse(text);
}

class Parser {
  readonly #origin: Origin;
  readonly #report = new Report();
  readonly #blocks: Block[] = [];
  readonly #imports: Import[] = [];
  readonly #variables = new Map<string, string>();
  readonly #open: OpenBlock[] = [];
  /** Braces opened past the nesting limit, whose contents are dropped. */
  #skipped = 0;
  #statements = 0;
  /** The statement so far. Only the next token tells a line from the head of a block. */
  #words: string[] = [];
  #wordsLine = 1;

  constructor(origin: Origin) {
    this.#origin = origin;
  }

  parse(text: string): Script {
    const refusal = text.length > MAX_SCRIPT_SIZE ? `is over ${MAX_SCRIPT_SIZE >> 20} MiB` : this.#scan(text);
    const { diagnostics } = this.#report;
    if (refusal) {
      const message = `The script ${refusal}, so it is not read. Split it into several.`;
      return {
        blocks: [],
        imports: [],
        variables: new Map(),
        diagnostics: [warning('script-limit', message, this.#origin)],
      };
    }
    return { blocks: this.#blocks, imports: this.#imports, variables: this.#variables, diagnostics };
  }

  /** Returns the limit that the text breaks, if any. */
  #scan(text: string): string | undefined {
    let line = 1;
    let lineEnded = false;
    let wordEnd = -1;
    for (const { 0: token, index } of text.matchAll(TOKEN)) {
      if (token === '\n') {
        line++;
        lineEnded = true;
      } else if (token.startsWith('/*')) {
        if (token.length < 4 || !token.endsWith('*/')) this.#fault('This comment has no closing "*/".', line);
        for (let at = token.indexOf('\n'); at >= 0; at = token.indexOf('\n', at + 1)) line++;
      } else if (token === '{') {
        this.#openBlock(line);
      } else if (token === '}') {
        this.#closeBlock(line);
      } else if (!token.startsWith('//')) {
        if (this.#isComplete() || (lineEnded && token !== ':' && !this.#awaitsParent())) this.#endLine();
        const quoted = token.startsWith('"');
        this.#addWord(quoted ? this.#closeQuote(token, line) : token, line, !quoted && index === wordEnd);
        wordEnd = quoted ? -1 : index + token.length;
        lineEnded = false;
      }
      if (this.#statements > MAX_STATEMENTS) return `has over ${MAX_STATEMENTS} lines`;
    }
    this.#endLine();
    this.#closeAll();
    return undefined;
  }

  #closeQuote(token: string, line: number): string {
    if (token.length > 1 && token.endsWith('"')) return token;
    this.#fault('This quote is not closed on its line.', line);
    return `${token.trimEnd()}"`;
  }

  /** Colons stay in the words that they touch until the statement proves to be the head of a block. */
  #addWord(word: string, line: number, touching: boolean): void {
    const words = this.#words;
    if (words.length === 0) this.#wordsLine = line;
    if (touching && words.length > 0) words[words.length - 1] += word;
    else words.push(word);
  }

  /** An import, and a variable's quoted value, need no line break after them. */
  #isComplete(): boolean {
    const words = this.#words;
    if (words.length === 4) return words[0] === 'import' && words[3].startsWith('"');
    return words.length === 3 && words[0] === 'set' && words[2].startsWith('"');
  }

  #awaitsParent(): boolean {
    return this.#words.length > 1 && this.#words.at(-1) === ':';
  }

  #endLine(): void {
    if (this.#words.length === 0) return;
    const [first, ...words] = this.#words;
    this.#words = [];
    this.#statements++;
    if (this.#skipped) return;

    const keyword = first.toLowerCase();
    const line = this.#wordsLine;
    const block = this.#open.at(-1);
    if (keyword === 'import') {
      if (words.length < 3) this.#fault('Write an import as: import * from "file.material".', line);
      else
        this.#imports.push({
          ...this.#origin,
          line,
          target: unquote(words[0]),
          source: unquote(words.slice(2).join(' ')),
        });
    } else if (keyword === 'set') {
      this.#setVariable(words, block);
    } else if (block) {
      block.lines.push({ file: this.#origin.file, element: this.#origin.element, line, keyword, words });
    } else {
      this.#fault(`${cite(first)} is outside any block, so the line is skipped. Check the braces before it.`, line);
    }
  }

  #setVariable([name, ...words]: string[], block: OpenBlock | undefined): void {
    if (words.length === 0 || !name.startsWith('$')) {
      this.#fault('Set a variable as: set $name "value".', this.#wordsLine);
      return;
    }
    const value = words.length === 1 ? unquote(words[0]) : words.join(' ');
    // OGRE keeps the last value in a block, but the first outside one.
    if (block) (block.variables ??= new Map()).set(name, value);
    else if (!this.#variables.has(name)) this.#variables.set(name, value);
  }

  #openBlock(braceLine: number): void {
    const line = this.#words.length > 0 ? this.#wordsLine : braceLine;
    const head = this.#words.flatMap((word) => (word.startsWith('"') ? word : word.split(/(:)/).filter(Boolean)));
    this.#words = [];
    this.#statements++;

    const abstract = head.at(0)?.toLowerCase() === 'abstract';
    if (abstract) head.shift();
    const written = head.shift()?.toLowerCase() ?? '';
    const type = LEGACY_TYPES.get(written) ?? written.replace('tesselation', 'tessellation');
    if (head.length > 0 && (abstract || TOP_LEVEL_TYPE.test(type))) this.#closeAll();

    if (this.#open.length >= MAX_NESTING) {
      if (this.#skipped++ === 0) {
        const message = `Blocks nest more than ${MAX_NESTING} deep, so this one is skipped.`;
        this.#report.warn('script-limit', message, { ...this.#origin, line });
      }
      return;
    }

    const colon = head.includes(':') ? head.indexOf(':') : head.length;
    const values = head.slice(0, colon);
    const parents = head
      .slice(colon)
      .filter((word) => word !== ':')
      .map(unquote);
    const outer = this.#open.at(-1);
    // The word after a compositor's `pass` is its type.
    const name = type === 'pass' && outer?.type.startsWith('target') ? '' : unquote(values.shift() ?? '');
    const { file, element } = this.#origin;
    const block: OpenBlock = { file, element, line, type, name, values, parents, abstract, lines: [], children: [] };
    (outer?.children ?? this.#blocks).push(block);
    this.#open.push(block);
  }

  #closeBlock(line: number): void {
    this.#endLine();
    if (this.#skipped) this.#skipped--;
    else if (!this.#open.pop())
      this.#fault('This "}" closes nothing. Remove it, or add the "{" that is missing.', line);
  }

  #closeAll(): void {
    const block = this.#open.at(0);
    if (block) this.#fault(`The ${block.type} ${cite(block.name)} is not closed: a "}" is missing.`, block.line);
    this.#open.length = 0;
    this.#skipped = 0;
  }

  #fault(message: string, line: number | undefined): void {
    this.#report.warn('script-syntax', message, { ...this.#origin, line });
  }
}
