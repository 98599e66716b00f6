import type { Origin } from '../../formats/diagnostic.js';
import type { GlslOptions } from '../../formats/glsl/options.js';
import type { ProgramInterface, ProgramResult } from '../../formats/program-interface.js';
import type { ProgramDescription, SharedParameters } from '../../formats/scripts/descriptions.js';
import type { ConstBufferPacked, TexBufferPacked } from '../../gpu/buffers/shader-buffers.js';
import type { Pass, PassSource } from '../pass.js';

export type ShaderBuffer = ConstBufferPacked | TexBufferPacked;

/** What a pass and its target add to a GLSL source. */
export type Variation = Pick<
  GlslOptions,
  'borders' | 'fragmentInputs' | 'alphaRejection' | 'opaque' | 'grey' | 'colourTargets'
>;

/** A source that the device has accepted. It is the same object for as long as the text stays the same. */
export interface ProgramCode {
  readonly isGlsl: boolean;
  /** With no variation. */
  readonly plain: ProgramInterface;
  /** WGSL is never changed, so it gives `plain`. */
  vary(variation: Variation): ProgramResult;
}

/** What a program's name stands for. */
export interface Program {
  /** For a `unified` program, that of the chosen delegate. */
  readonly description: ProgramDescription;
  /** The `unified` programs that lead to it, innermost first. */
  readonly delegators: readonly ProgramDescription[];
  readonly origin: Origin;
  readonly code: ProgramCode;
}

/** The programs of one pass, with all that they name. Only this type is in the main bundle. */
export interface PassPrograms {
  readonly byName: ReadonlyMap<string, Program>;
  readonly shared: ReadonlyMap<string, SharedParameters>;
  readonly buffers: ReadonlyMap<string, ShaderBuffer>;
  readonly passIndex: number;
  readonly lodIndex: number;
  /** Whether an automatic parameter is about lights. */
  readonly readsLights: boolean;
  createPass(label: string, source: PassSource): Pass;
}
