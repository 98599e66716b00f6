import { warning, type Diagnostic } from '../diagnostic.js';
import { decodeText } from '../text.js';
import { cite } from './block.js';
import { MAX_IMPORT_DEPTH, MAX_SCRIPT_SIZE } from './limits.js';
import { parseScript, type Import, type Script } from './parse.js';

export interface ScriptSource {
  /** The file's path, which imports name by its end. Empty for inline text. */
  readonly name: string;
  readonly data: Uint8Array | string;
  /** The element that holds or loaded it, for diagnostics. */
  readonly element?: object;
  /** False for a file that is only there to be imported: it defines nothing by itself. */
  readonly listed?: boolean;
}

/** A parsed script in its place. */
export interface ScriptFile extends Script {
  readonly owner: object;
  readonly source: ScriptSource;
  readonly text: string;
}

/** Which definitions of another file are in view: all, or those with certain names. */
type Reach = '*' | Set<string>;

const pathOf = (name: string) =>
  `/${name
    .toLowerCase()
    .replaceAll('\\', '/')
    .replace(/^(\.{0,2}\/)+/, '')}`;
const baseOf = (path: string) => path.slice(path.lastIndexOf('/'));

/** Parses a source, unless one of `earlier` is the same, in which case what was made from that stays valid. */
export function loadScript(owner: object, source: ScriptSource, earlier: ScriptFile | undefined): ScriptFile {
  const { name, data, element, listed = true } = source;
  // One character over the limit is enough for the parser to refuse it, in any encoding.
  const text = data.length > MAX_SCRIPT_SIZE ? ' '.repeat(MAX_SCRIPT_SIZE + 1) : decodeText(data);
  if (earlier?.text === text && earlier.source.element === element && earlier.source.listed === listed) return earlier;
  const origin = { ...(name && { file: name }), ...(element && { element }) };
  return { ...parseScript(text, origin), owner, text, source: { name, data: '', element, listed } };
}

/** Who imports whom, among one set of files. */
export class ImportGraph {
  readonly missing: readonly string[];
  readonly diagnostics: Diagnostic[] = [];
  readonly #links = new Map<ScriptFile, { from: Import; to: ScriptFile }[]>();
  readonly #reaches = new Map<ScriptFile, Map<ScriptFile, Reach>>();

  /** The files are in order of precedence. */
  constructor(files: readonly ScriptFile[]) {
    const byBase = new Map<string, ScriptFile[]>();
    for (const file of files) {
      const base = baseOf(pathOf(file.source.name));
      byBase.set(base, (byBase.get(base) ?? []).concat(file));
    }
    const missing = new Set<string>();
    for (const file of files) {
      const links = file.imports.flatMap((from) => {
        const to = choose(byBase.get(baseOf(pathOf(from.source))) ?? [], from.source, file);
        if (to) return { from, to };
        missing.add(from.source);
        this.diagnostics.push(
          warning(
            'missing-import',
            `The script ${cite(from.source)} is not found, so nothing is imported from it.`,
            from,
          ),
        );
        return [];
      });
      this.#links.set(file, links);
    }
    this.missing = [...missing];
    this.#check(files);
  }

  /** The files that one imports, directly or not, nearest first. */
  reach(file: ScriptFile): ReadonlyMap<ScriptFile, Reach> {
    const known = this.#reaches.get(file);
    if (known) return known;
    const reach = new Map<ScriptFile, Reach>([[file, '*']]);
    let level = [file];
    for (let depth = 0; depth < MAX_IMPORT_DEPTH && level.length > 0; depth++) {
      const links = level.flatMap((importer) => this.#links.get(importer) ?? []);
      level = [];
      for (const { from, to } of links) {
        const seen = reach.get(to);
        if (!seen) level.push(to);
        reach.set(to, seen === '*' || from.target === '*' ? '*' : (seen ?? new Set<string>()).add(from.target));
      }
    }
    this.#reaches.set(file, reach);
    return reach;
  }

  /** Names cycles and chains that are too long. */
  #check(files: readonly ScriptFile[]): void {
    const done = new Set<ScriptFile>();
    const visit = (file: ScriptFile, importers: readonly ScriptFile[]) => {
      if (done.has(file)) return;
      done.add(file);
      const chain = [...importers, file];
      for (const { from, to } of this.#links.get(file) ?? []) {
        if (chain.includes(to)) {
          const names = [...chain.slice(chain.indexOf(to)), to].map(({ source }) => cite(source.name));
          this.diagnostics.push(
            warning('import-cycle', `Imports run in a circle: ${names.join(', ')}. Remove one of them.`, from),
          );
        } else if (chain.length > MAX_IMPORT_DEPTH) {
          this.diagnostics.push(
            warning('script-limit', `Imports are over ${MAX_IMPORT_DEPTH} deep, so this one is left out.`, from),
          );
        } else {
          visit(to, chain);
        }
      }
    };
    for (const file of files) visit(file, []);
  }
}

/** Of the files with the right base name: one beside the importer, or else one whose path ends rightly, or any. */
function choose(candidates: readonly ScriptFile[], source: string, importer: ScriptFile): ScriptFile | undefined {
  const wanted = pathOf(source);
  const beside = pathOf(importer.source.name).replace(/\/[^/]*$/, '') + wanted;
  const others = candidates.length > 1 ? candidates.filter((file) => file !== importer) : candidates;
  return (
    others.find((file) => file.owner === importer.owner && pathOf(file.source.name) === beside) ??
    others.find((file) => pathOf(file.source.name).endsWith(wanted)) ??
    others.at(0)
  );
}
