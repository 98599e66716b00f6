import type { Diagnostic, Origin } from '../../formats/diagnostic.js';
import type { GlslOptions, SourceLookup } from '../../formats/glsl/options.js';
import type { ProgramResult, ProgramStage } from '../../formats/program-interface.js';
import type { ProgramCode, Variation } from '../../materials/programs/pass-programs.js';
import { LazyChunk } from '../lazy-chunk.js';
import type { Resources } from '../resources.js';
import { deviceFaults } from './validate.js';

const GLSL = new LazyChunk('GLSL', () => import('../../formats/glsl/translate.js'));
const WGSL = new LazyChunk('WGSL', () => import('../../formats/wgsl/reflect.js'));

/** How many variations of one source are kept. */
const MAX_VARIATIONS = 64;

export type Language = 'wgsl' | 'glsl' | 'glsles';

/** All that a compilation depends on, but for the files that it includes. */
export interface CompileRequest extends Pick<GlslOptions, 'file' | 'defines' | 'attach'> {
  readonly language: Language;
  readonly stage: ProgramStage;
  readonly text: string;
  readonly entryPoint?: string;
  /** Where the source was found, which decides what its includes mean. */
  readonly place?: string;
}

/** With no `code`, the diagnostics hold an error. */
export interface Compiled {
  readonly code?: ProgramCode;
  readonly diagnostics: readonly Diagnostic[];
}

interface Entry {
  readonly includes: ReadonlyMap<string, string | null | undefined>;
  /** Absent until the device has judged it. */
  result?: Compiled;
}

/** Turns sources into code that the device has accepted, and keeps it for as long as it is asked for. */
export class Compiler {
  readonly #resources: Resources;
  #wanted = new Map<string, Entry>();
  #previous = new Map<string, Entry>();

  constructor(resources: Resources) {
    this.#resources = resources;
  }

  /** Undefined while something is on its way. The scene's names are resolved again when it has come. */
  compile(request: CompileRequest, lookup: SourceLookup): Compiled | undefined {
    const key = JSON.stringify(request);
    let entry = this.#wanted.get(key) ?? this.#previous.get(key);
    if (!entry || [...entry.includes].some(([name, text]) => lookup(name) !== text))
      entry = request.language === 'wgsl' ? this.#reflect(request) : this.#translate(request, lookup);
    if (entry) this.#wanted.set(key, entry);
    return entry?.result;
  }

  /** Starts to load the code for a language, so that it comes at the same time as the sources. */
  prepare(language: Language): void {
    (language === 'wgsl' ? WGSL : GLSL).get(this.#resources);
  }

  sweep(): void {
    this.#previous = this.#wanted;
    this.#wanted = new Map();
  }

  #reflect({ text, stage, file, entryPoint }: CompileRequest): Entry | undefined {
    const result = WGSL.get(this.#resources)?.reflectWgsl(text, { stage, file, entryPoint });
    if (!result) return undefined;
    const { program, diagnostics } = result;
    const code = program && { isGlsl: false, plain: program, vary: () => result };
    const originOf = (line: number): Origin => ({ file, line: line || undefined });
    return this.#judge({ includes: new Map() }, { code, diagnostics }, program?.code ?? text, originOf);
  }

  #translate(
    { text, stage, language, file, defines, attach }: CompileRequest,
    lookup: SourceLookup,
  ): Entry | undefined {
    const translateGlsl = GLSL.get(this.#resources)?.translateGlsl;
    if (!translateGlsl) return undefined;
    const includes = new Map<string, string | null | undefined>();
    const options: GlslOptions = {
      stage: stage === 'vertex' ? 'vertex' : 'fragment',
      language: language === 'glsles' ? 'glsles' : 'glsl',
      file,
      defines,
      attach,
      inputScalars: { blend_indices: 'u32' },
    };
    const noted: SourceLookup = (name) => includes.set(name, lookup(name)).get(name);
    const { program, diagnostics, missing } = translateGlsl(text, { ...options, lookup: noted });
    if (missing.length) return { includes };
    if (!program) return { includes, result: { diagnostics } };

    const variations = new Map<string, ProgramResult>();
    const vary = (variation: Variation): ProgramResult => {
      const key = JSON.stringify([variation, [...(variation.borders ?? [])]]);
      if (variations.size > MAX_VARIATIONS) variations.clear();
      const result =
        variations.get(key) ?? translateGlsl(text, { ...options, ...variation, lookup: (name) => includes.get(name) });
      variations.set(key, result);
      return result;
    };
    const compiled = { code: { isGlsl: true, plain: program, vary }, diagnostics };
    return this.#judge({ includes }, compiled, program.code, (line) => program.lineOrigins[line - 1] ?? { file });
  }

  /** Gives `entry` its result once the device has seen the code. The device's messages are better than our own. */
  #judge(entry: Entry, compiled: Compiled, wgsl: string, originOf: (line: number) => Origin): Entry {
    const isTooLarge = compiled.diagnostics.some(({ code }) => code === 'wgsl-limit');
    if (isTooLarge) return { ...entry, result: compiled };
    this.#resources.tasks.track(
      deviceFaults(wgsl, originOf).then((faults) => {
        entry.result = faults.length ? { diagnostics: faults } : compiled;
        this.#resources.invalidate();
      }),
    );
    return entry;
  }
}
