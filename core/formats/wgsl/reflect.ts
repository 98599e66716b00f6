import type { FunctionInfo } from 'wgsl_reflect';
import { WgslReflect } from 'wgsl_reflect/wgsl_reflect.module.js';
import { error, messageOf, type Origin } from '../diagnostic.js';
import { FormatError } from '../format-error.js';
import { bindGroupOf, type ProgramResult, type ProgramStage } from '../program-interface.js';
import { outline, oversizedType, reachedFrom } from './outline.js';
import { resourcesOf } from './resources.js';
import { stageValuesOf } from './stage-values.js';

/** In characters. */
export const MAX_WGSL_LENGTH = 1_000_000;
/** Structs within structs, counted at every place where they appear. */
export const MAX_NESTED_STRUCTS = 10_000;

export interface WgslOptions {
  readonly stage: ProgramStage;
  /** The source's name in diagnostics. */
  readonly file?: string;
  /** By default, the first entry point of the stage. */
  readonly entryPoint?: string;
}

/** Describes one entry point of a WGSL module. The device, not this, is the judge of whether the code is valid. */
export function reflectWgsl(source: string, { stage, file, entryPoint }: WgslOptions): ProgramResult {
  const originAt = (line?: number): Origin => ({ ...(file !== undefined && { file }), ...(line && { line }) });
  if (source.length > MAX_WGSL_LENGTH) {
    return {
      diagnostics: [error('wgsl-limit', `The program has more than ${MAX_WGSL_LENGTH} characters.`, originAt())],
    };
  }
  // The device refuses a byte-order mark.
  const code = source.replace(/^\uFEFF/, '').replace(/\r\n?/g, '\n');
  const outlined = outline(code);
  const oversized = oversizedType(outlined, MAX_NESTED_STRUCTS);
  if (oversized !== undefined) {
    const message = `The type "${oversized}" holds itself, or takes the program past ${MAX_NESTED_STRUCTS} nested structs.`;
    return { diagnostics: [error('wgsl-limit', message, originAt())] };
  }
  let entry: FunctionInfo | undefined;
  try {
    const module = new WgslReflect(outlined.declarations);
    entry = findEntry(module, stage, entryPoint);
    const program = {
      stage,
      code,
      entryPoint: entry.name,
      group: bindGroupOf(stage),
      ...resourcesOf(module, reachedFrom(outlined, entry.name), stage),
      unusedUniforms: [],
      ...stageValuesOf(entry, stage),
      lineOrigins: code.split('\n').map((_, index) => originAt(index + 1)),
    };
    return { program, diagnostics: [] };
  } catch (thrown) {
    if (thrown instanceof FormatError)
      return { diagnostics: [error('wgsl-interface', thrown.message, originAt(entry?.startLine))] };
    // The library throws plain errors that end in the line, and overflows the stack on deep nesting.
    const found = /^(.*?)\.* Line: (\d+)/s.exec(messageOf(thrown));
    const message = found ? `${found[1]}.` : 'This is not valid WGSL. Look for a bracket that is left open.';
    return { diagnostics: [error('wgsl-syntax', message, originAt(Number(found?.[2] ?? 0)))] };
  }
}

function findEntry(module: WgslReflect, stage: ProgramStage, name: string | undefined): FunctionInfo {
  const entries = module.entry[stage];
  const entry = entries.find((candidate) => name === undefined || candidate.name === name);
  if (entry) return entry;
  const others = entries.length > 0 ? ` It has ${entries.map((other) => `"${other.name}"`).join(', ')}.` : '';
  throw new FormatError(`The program has no @${stage} function${name === undefined ? '' : ` "${name}"`}.${others}`);
}
