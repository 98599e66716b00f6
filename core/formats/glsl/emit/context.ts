import { warning, type Diagnostic } from '../../diagnostic.js';
import { invalid } from '../glsl-error.js';
import type { GlslOptions } from '../options.js';
import { Samplers } from '../stage/samplers.js';
import type { StageVariable } from '../stage/stage-variables.js';
import { Uniforms } from '../stage/uniforms.js';
import type { FunctionInstance, Overload } from './functions.js';
import { Scope } from './scope.js';
import { VOID, type Type } from './types.js';
import type { Value } from './value.js';
import { Writer, type Line } from './writer.js';

/** All that one translation knows. */
export class Context {
  readonly options: GlslOptions;
  readonly out: Writer;
  readonly uniforms: Uniforms;
  readonly samplers: Samplers;
  readonly warnings: Diagnostic[] = [];

  /** Shared by the program and the sources attached to it. */
  readonly globals = new Scope();
  readonly overloads = new Map<string, Overload[]>();
  /** The functions that `main` reaches, which are the only ones emitted. */
  readonly instances = new Map<string, FunctionInstance>();
  /** The statements that give each global its first value, at its place in the order of declaration. */
  readonly initialisers: Line[][] = [];
  /** The inputs and outputs that are used. */
  readonly stageVariables: StageVariable[] = [];
  /** The `gl_` variables that are used, and the WGSL built-in values that they stand for. */
  readonly builtInVariables = new Map<string, Value>();
  readonly builtInValues = new Map<string, Value>();
  /** How many globals have been declared. */
  declared = 0;

  scope = this.globals;
  /** The function being emitted. */
  caller?: FunctionInstance;
  resultType: Type = VOID;
  /** The loops and switches around the statement being emitted. */
  readonly enclosing: ('loop' | 'switch')[] = [];
  expressionDepth = 0;

  constructor(options: GlslOptions) {
    this.options = options;
    this.out = new Writer(options.file === undefined ? {} : { file: options.file });
    this.uniforms = new Uniforms(this.out);
    this.samplers = new Samplers(this.out, options.stage);
  }

  inScope<Result>(scope: Scope, emit: () => Result): Result {
    const outer = this.scope;
    this.scope = scope;
    const result = emit();
    this.scope = outer;
    return result;
  }

  inNewScope<Result>(emit: () => Result): Result {
    return this.inScope(new Scope(this.scope), emit);
  }

  requireFragment(feature: string): void {
    if (this.options.stage !== 'fragment') throw invalid(`Only a fragment program can use "${feature}".`);
  }

  /** Reports something that is accepted but does not do what it does in OpenGL. */
  warn(message: string, origin = this.out.origin): void {
    this.warnings.push(warning('glsl-no-effect', message, origin));
  }
}
