import type { Origin } from '../diagnostic.js';

export type GlslErrorCode = 'glsl-syntax' | 'glsl-invalid' | 'glsl-unsupported' | 'glsl-limit' | 'glsl-missing-source';

/** Ends a translation. It never leaves `translateGlsl`, which turns it into a diagnostic. */
export class GlslError extends Error {
  constructor(
    readonly code: GlslErrorCode,
    message: string,
    /** Absent when the fault lies in whatever is being emitted. */
    readonly origin?: Origin,
  ) {
    super(message);
  }
}

export function syntaxError(message: string, origin: Origin): GlslError {
  return new GlslError('glsl-syntax', message, origin);
}

export function invalid(message: string, origin?: Origin): GlslError {
  return new GlslError('glsl-invalid', message, origin);
}

export function unsupported(message: string, origin?: Origin): GlslError {
  return new GlslError('glsl-unsupported', message, origin);
}

export function overLimit(what: string, limit: number, origin?: Origin): GlslError {
  return new GlslError('glsl-limit', `The program passes the limit of ${limit} ${what}. Simplify it.`, origin);
}
