import { type Diagnostic, error, type Origin } from '../../formats/diagnostic.js';
import type { SourceLookup } from '../../formats/glsl/options.js';
import type { ProgramDescription } from '../../formats/scripts/descriptions.js';
import type { Program } from '../../materials/programs/pass-programs.js';
import type { OpenFile } from '../files/file-system.js';
import { missing } from '../missing.js';
import type { Resources } from '../resources.js';
import { Compiler, type Language } from './compiler.js';
import { Sources } from './sources.js';

/** In order of preference, for a declaration that names several. */
const LANGUAGES: readonly Language[] = ['wgsl', 'glsl', 'glsles'];
/** How deep `unified` programs may delegate to one another. */
const MAX_DELEGATION_DEPTH = 32;

/** What a name turns out to be. */
export type Outcome =
  | { readonly state: 'loading' }
  | { readonly state: 'undeclared' }
  /** Nothing is wrong with it, but it cannot run here. `reason` follows the program's name in a sentence. */
  | { readonly state: 'unsupported'; readonly reason: string }
  | { readonly state: 'faulty'; readonly diagnostics: readonly Diagnostic[] }
  | { readonly state: 'ready'; readonly program: Program; readonly diagnostics: readonly Diagnostic[] };

const LOADING: Outcome = { state: 'loading' };

const unsupported = (reason: string): Outcome => ({ state: 'unsupported', reason });

/** Resolves the names of programs: through delegates to a source, and from that to code. */
export class ProgramNames {
  readonly sources: Sources;
  readonly #resources: Resources;
  readonly #compiler: Compiler;
  readonly #outcomes = new Map<string, Outcome>();

  constructor(resources: Resources) {
    this.#resources = resources;
    this.sources = new Sources(resources);
    this.#compiler = new Compiler(resources);
  }

  resolve(name: string, depth = 0): Outcome {
    let outcome = this.#outcomes.get(name);
    if (outcome) return outcome;
    this.#outcomes.set(name, unsupported('delegates to itself'));
    this.#outcomes.set(name, (outcome = this.#resolve(name, depth)));
    return outcome;
  }

  /** Lets go of whatever was not resolved since the last call. */
  sweep(): void {
    this.#outcomes.clear();
    this.sources.sweep();
    this.#compiler.sweep();
  }

  #resolve(name: string, depth: number): Outcome {
    const { library, isLoading } = this.#resources.scripts;
    const defined = library.get('program', name);
    if (!defined) return isLoading ? LOADING : { state: 'undeclared' };
    const { description, origin } = defined;
    const { languages, type } = description;
    if (languages.includes('unified')) return this.#delegate(description, depth);
    const language = LANGUAGES.find((each) => languages.includes(each));
    if (!language) return unsupported(`is written in ${languages.join(', ') || 'no language'}, not GLSL or WGSL`);
    if (type === 'compute' && language !== 'wgsl') return unsupported('is a compute program, and not in WGSL');
    if (type !== 'vertex' && type !== 'fragment' && type !== 'compute')
      return unsupported('is for a stage that WebGPU lacks');

    this.#compiler.prepare(language);
    const faults: Diagnostic[] = [];
    const source = this.#textOf(description, origin, faults);
    const attached = language === 'wgsl' ? [] : this.#attachedTo(description, origin, faults);
    if (faults.length) return { state: 'faulty', diagnostics: faults };
    if (!source || !attached) return LOADING;

    const lookup: SourceLookup = (file) => {
      const text = attached.find((each) => each.file === file)?.text;
      if (text !== undefined) return text;
      const { value, isLoading: isOnItsWay } = this.sources.read({ name: file, beside: source.opened });
      return value?.text ?? (isOnItsWay ? undefined : null);
    };
    const compiled = this.#compiler.compile(
      {
        language,
        stage: type,
        text: source.text,
        place: source.opened?.place,
        file: description.source ?? undefined,
        entryPoint: description.entryPoint ?? undefined,
        defines: description.preprocessorDefines,
        attach: attached.map(({ file, defines }) => ({ file, defines })),
      },
      lookup,
    );
    if (!compiled) return LOADING;
    const hint =
      language === 'wgsl' && /\bvoid\s+main\b/.test(source.text) ? ' If it is GLSL, set its language to glsl.' : '';
    const diagnostics = compiled.diagnostics.map((fault) => ({
      ...fault,
      message: `In the program "${name}": ${fault.message}${hint}`,
      ...(origin.element && { element: origin.element }),
    }));
    const { code } = compiled;
    if (!code) return { state: 'faulty', diagnostics };
    return { state: 'ready', program: { description, delegators: [], origin, code }, diagnostics };
  }

  /** The first delegate that can run. Failing that, the faults of the first that should have. */
  #delegate(unified: ProgramDescription, depth: number): Outcome {
    let faulty: Outcome | undefined;
    for (const name of depth < MAX_DELEGATION_DEPTH ? unified.delegates : []) {
      const outcome = this.resolve(name, depth + 1);
      if (outcome.state === 'loading') return outcome;
      if (outcome.state === 'faulty') faulty ??= outcome;
      if (outcome.state !== 'ready') continue;
      const { program } = outcome;
      return { ...outcome, program: { ...program, delegators: [...program.delegators, unified] } };
    }
    const cycleOf = () => this.#cycleOf(unified.name);
    return (
      faulty ?? {
        state: 'unsupported',
        // The search is slow in a large library, and most reasons are never shown.
        get reason() {
          const cycle = cycleOf();
          return cycle ? `delegates to itself (${cycle.join(' > ')})` : 'has no delegate in GLSL or WGSL';
        },
      }
    );
  }

  /** The shortest way by which a program's delegates lead back to it. */
  #cycleOf(name: string): string[] | undefined {
    const paths = new Map([[name, [name]]]);
    for (const [last, path] of paths) {
      for (const next of this.#resources.scripts.library.get('program', last)?.description.delegates ?? []) {
        if (next === name) return [...path, name];
        if (!paths.has(next) && path.length < MAX_DELEGATION_DEPTH) paths.set(next, [...path, next]);
      }
    }
    return undefined;
  }

  /** Undefined while it loads, and if there is a fault. */
  #textOf(
    { name, source, sourceText }: ProgramDescription,
    origin: Origin,
    faults: Diagnostic[],
  ): { text: string; opened?: OpenFile } | undefined {
    if (source === null) {
      if (sourceText !== null) return { text: sourceText };
      faults.push(
        error('missing-source', `The program "${name}" has no source. Name its file, or give it text.`, origin),
      );
      return undefined;
    }
    const trusted = this.#resources.scripts.isAuthored(source);
    const { value, isLoading, failure } = this.sources.read({ name: source, trusted });
    if (value) return { text: value.text, opened: value.file };
    if (!isLoading) {
      const fault = missing('source', source, [], origin, failure);
      faults.push({ ...fault, message: `${fault.message} The program "${name}" uses it.` });
    }
    return undefined;
  }

  /** The sources that are linked with a program's, and with theirs in turn. Undefined while any is loading. */
  #attachedTo(
    program: ProgramDescription,
    origin: Origin,
    faults: Diagnostic[],
  ): { file: string; defines?: string; text: string }[] | undefined {
    const { library, isLoading } = this.#resources.scripts;
    const names = new Set(program.attach);
    const attached = [];
    for (const name of names) {
      if (name === program.name) continue;
      const defined = library.get('program', name);
      if (!defined && !isLoading) faults.push(missing('program', name, library.names('program'), origin));
      const source = defined && this.#textOf(defined.description, defined.origin, faults);
      for (const next of defined?.description.attach ?? []) names.add(next);
      attached.push(
        source && {
          file: defined.description.source ?? name,
          defines: defined.description.preprocessorDefines || undefined,
          text: source.text,
        },
      );
    }
    return attached.every((each) => each !== undefined) ? attached : undefined;
  }
}
