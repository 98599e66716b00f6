import { error, type Origin } from '../diagnostic.js';
import { bindGroupOf, type ProgramInterface, type ProgramResult } from '../program-interface.js';
import { Context } from './emit/context.js';
import { declareFunction, emitFunctions } from './emit/functions.js';
import { declareGlobals } from './emit/globals.js';
import { GlslError } from './glsl-error.js';
import type { GlslOptions } from './options.js';
import { predefinedMacros } from './preprocess/predefined.js';
import { Preprocessor } from './preprocess/preprocessor.js';
import { missingSource, Sources } from './preprocess/sources.js';
import { tokenise, TokenBudget, type Token } from './preprocess/tokens.js';
import { ENTRY_POINT, EntryPoint } from './stage/entry-point.js';
import { addFragmentStage } from './stage/fragment-stage.js';
import { addVertexStage } from './stage/vertex-stage.js';
import { parseSource } from './syntax/parser.js';
import { TokenReader } from './syntax/token-reader.js';

export interface GlslResult extends ProgramResult {
  /** The sources that the lookup could not answer yet. If there are any, fetch them and translate again. */
  readonly missing: readonly string[];
}

/** GLSL samples and takes derivatives in branches and loops, which WGSL would otherwise refuse. */
const PREAMBLE = 'diagnostic(off, derivative_uniformity);';

/** Translates one stage of GLSL 110 to 330, or GLSL ES 100 or 300, to WGSL. A fault in the source never throws. */
export function translateGlsl(source: string, options: GlslOptions): GlslResult {
  const context = new Context(options);
  const sources = new Sources(options.lookup);
  const wholeFile = context.out.origin;
  let faults: GlslError[] = [];
  try {
    const units = preprocess(source, options, sources, wholeFile);
    if (sources.missing.size === 0) {
      return { program: emit(context, units, wholeFile), diagnostics: context.warnings, missing: [] };
    }
  } catch (thrown) {
    if (!(thrown instanceof GlslError)) throw thrown;
    faults = [thrown];
  }
  // Any other fault may only follow from what is missing.
  if (sources.missing.size > 0) faults = [...sources.missing].map(([name, origin]) => missingSource(name, origin));
  return {
    diagnostics: faults.map(({ code, message, origin }) => error(code, message, origin ?? context.out.origin)),
    missing: [...sources.missing.keys()],
  };
}

/** The tokens of the program, and then of each attached source. */
function preprocess(source: string, options: GlslOptions, sources: Sources, origin: Origin): Token[][] {
  const budget = new TokenBudget();
  const attached = new Map(options.attach?.map(({ file, defines }) => [file, defines ?? options.defines]));
  const units = [
    { lines: tokenise(source, options.file), defines: options.defines },
    ...[...attached].map(([file, defines]) => ({ lines: sources.lines(file, origin), defines })),
  ];
  return units.map(({ lines, defines }) =>
    new Preprocessor(sources, budget).run(lines, predefinedMacros(lines, options, defines), origin),
  );
}

function emit(context: Context, units: readonly Token[][], wholeFile: Origin): ProgramInterface {
  const { out, options, uniforms, samplers } = context;
  out.declareLine(PREAMBLE);
  for (const item of units.flatMap((tokens) => parseSource(new TokenReader(tokens, wholeFile)))) {
    out.origin = item.origin;
    if (item.kind === 'function') declareFunction(context, item);
    else declareGlobals(context, item);
  }
  const main = emitFunctions(context);

  out.origin = wholeFile;
  const entry = new EntryPoint();
  const stage = (options.stage === 'vertex' ? addVertexStage : addFragmentStage)(context, entry);
  entry.write(context, main);
  const group = bindGroupOf(options.stage);
  const uniformBlocks = uniforms.finish(group);
  return {
    stage: options.stage,
    code: indent(out.module.map((line) => line.text)),
    entryPoint: ENTRY_POINT,
    group,
    uniformBlocks,
    textures: samplers.textures,
    samplers: samplers.samplers,
    storageBuffers: [],
    unusedUniforms: [...new Set([...uniforms.unused, ...samplers.unused])],
    ...stage,
    lineOrigins: out.module.map((line) => line.origin),
  };
}

function indent(lines: readonly string[]): string {
  let depth = 0;
  return lines
    .map((text) => {
      if (text === '}') depth--;
      const indented = '\t'.repeat(depth) + text;
      if (text.endsWith('{')) depth++;
      return indented;
    })
    .join('\n');
}
