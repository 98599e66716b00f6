/** Where something was written: in a file, in markup, or in text inside markup. */
export interface Origin {
  readonly file?: string;
  /** Counted from 1. */
  readonly line?: number;
  /** The element that said it. The engine only carries it along. */
  readonly element?: object;
}

/** A problem in the user's content: what is wrong, where, and how to fix it. */
export interface Diagnostic extends Origin {
  /** An error spoils something that is drawn; anything else is a warning. */
  readonly severity: 'error' | 'warning';
  /** A stable, kebab-case name for the kind of problem. */
  readonly code: string;
  readonly message: string;
}

export function warning(code: string, message: string, origin?: Origin): Diagnostic {
  return located({ severity: 'warning', code, message }, origin);
}

export function error(code: string, message: string, origin?: Origin): Diagnostic {
  return located({ severity: 'error', code, message }, origin);
}

/** Copies the origin's fields alone, so that any object that has them can serve as one. */
function located(diagnostic: Diagnostic, { file, line, element }: Origin = {}): Diagnostic {
  return {
    ...diagnostic,
    ...(file !== undefined && { file }),
    ...(line !== undefined && { line }),
    ...(element && { element }),
  };
}

/** The message of anything thrown. */
export function messageOf(thrown: unknown): string {
  return thrown instanceof Error ? thrown.message : String(thrown);
}
