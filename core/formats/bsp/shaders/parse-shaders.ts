import { error, type Diagnostic } from '../../diagnostic.js';
import { decodeText } from '../../text.js';

/** Quake 3 allows 8. */
export const MAX_STAGES = 16;
export const MAX_SHADER_SCRIPT_BYTES = 4 * 2 ** 20;
export const MAX_STATEMENTS = 2 ** 18;
/** In one stage, or in a shader outside its stages. */
export const MAX_DIRECTIVES = 256;

export interface Directive {
  /** In lower case. */
  readonly keyword: string;
  readonly words: readonly string[];
  readonly line: number;
}

/** A shader as written. Its directives are checked when it is used, since a map uses few of a game's shaders. */
export interface QuakeShader {
  readonly name: string;
  readonly file: string;
  readonly directives: readonly Directive[];
  readonly stages: readonly (readonly Directive[])[];
}

export interface QuakeShaders {
  /** By `shaderKey`. Of several with one name, the first counts. */
  readonly shaders: Map<string, QuakeShader>;
  /** Faults in the files' braces. */
  readonly diagnostics: Diagnostic[];
}

export const STAGE_KEYWORDS = [
  'map',
  'clampmap',
  'animmap',
  'videomap',
  'blendfunc',
  'alphafunc',
  'depthfunc',
  'depthwrite',
  'detail',
  'rgbgen',
  'alphagen',
  'tcgen',
  'texgen',
  'tcmod',
];

/** Quake 3 matches shader names in any letter case, and without an image's extension. */
export function shaderKey(name: string): string {
  return name
    .toLowerCase()
    .replaceAll('\\', '/')
    .replace(/\.(tga|jpe?g|png)$/, '');
}

/** Parses Quake 3 `.shader` scripts. */
export function parseShaders(files: readonly { name: string; data: Uint8Array | string }[]): QuakeShaders {
  const result: QuakeShaders = { shaders: new Map(), diagnostics: [] };
  for (const { name, data } of files) {
    const statements = data.length <= MAX_SHADER_SCRIPT_BYTES ? statementsOf(decodeText(data)) : undefined;
    if (statements) parseFile(name, statements, result);
    else {
      const limit = `${MAX_SHADER_SCRIPT_BYTES / 2 ** 20} MiB or ${MAX_STATEMENTS} statements`;
      result.diagnostics.push(
        error('quake-shader-syntax', `The script is over the limit of ${limit}. Split it.`, { file: name }),
      );
    }
  }
  return result;
}

const TOKEN = /\/\/.*|\/\*[^]*?(?:\*\/|$)|"[^"\n]*"|[{}()\n]|(?:[^\s{}()"/]|\/(?![/*])){1,1024}/g;

/**
 * A statement is a brace, or words up to a brace, the line's end or a stage's next keyword.
 * Gives `undefined` if there are too many.
 */
function statementsOf(text: string): Directive[] | undefined {
  const statements: Directive[] = [];
  let words: string[] | undefined;
  let line = 1;
  for (const [token] of text.matchAll(TOKEN)) {
    if (/^(\n|\/[/*])/.test(token)) {
      const lineEnds = token.split('\n').length - 1;
      line += lineEnds;
      if (lineEnds) words = undefined;
    } else if (token === '{' || token === '}') {
      statements.push({ keyword: token, words: [], line });
      words = undefined;
    } else if (token !== '(' && token !== ')') {
      const word = token.replaceAll('"', '').replaceAll('\\', '/');
      const keyword = word.toLowerCase();
      // "surfaceparm detail" is the one place where a keyword is a value.
      const isKeyword = STAGE_KEYWORDS.includes(keyword) && statements.at(-1)?.keyword !== 'surfaceparm';
      if (words && !isKeyword) words.push(word);
      else statements.push({ keyword, words: (words = []), line });
    }
    if (statements.length > MAX_STATEMENTS) return undefined;
  }
  return statements;
}

/** Enough to mend a script by. Past these, the file is hardly a script. */
const MAX_FAULTS_PER_FILE = 20;

function parseFile(file: string, statements: readonly Directive[], { shaders, diagnostics }: QuakeShaders): void {
  let faults = 0;
  const report = (line: number, message: string) => {
    if (faults++ < MAX_FAULTS_PER_FILE) diagnostics.push(error('quake-shader-syntax', message, { file, line }));
  };
  let shader: { name: string; file: string; directives: Directive[]; stages: Directive[][] } | undefined;
  let stage: Directive[] | undefined;
  let firstLine = 0;
  const reportUnclosed = () => {
    if (shader) report(firstLine, `The shader "${shader.name}" lacks its closing "}".`);
  };

  for (let index = 0; index < statements.length; index++) {
    const statement = statements[index];
    const { keyword, line } = statement;
    const opensBlock = keyword !== '{' && keyword !== '}' && statements.at(index + 1)?.keyword === '{';
    // No keyword has a slash, so a path before a brace starts a shader even if the last one was left open.
    if (opensBlock && (!shader || keyword.includes('/'))) {
      reportUnclosed();
      shader = { name: shaderKey(keyword), file, directives: [], stages: [] };
      if (!shaders.has(shader.name)) shaders.set(shader.name, shader);
      [stage, firstLine] = [undefined, line];
      index++;
    } else if (!shader) {
      report(line, `"${keyword}" is outside any shader. A shader is a name, followed by a block in braces.`);
    } else if (keyword === '{') {
      if (stage) report(line, 'The stage before this one lacks its closing "}".');
      stage = [];
      if (shader.stages.length < MAX_STAGES) shader.stages.push(stage);
      else report(line, `A shader may have ${MAX_STAGES} stages; this one is left out.`);
    } else if (keyword === '}') {
      if (stage) stage = undefined;
      else shader = undefined;
    } else {
      const block = stage ?? shader.directives;
      if (block.length < MAX_DIRECTIVES) block.push(statement);
      else report(line, `A block may have ${MAX_DIRECTIVES} lines; this one is left out.`);
    }
  }
  reportUnclosed();
}
