import { warning, type Diagnostic, type Origin } from '../diagnostic.js';
import { MAX_DIAGNOSTICS } from './limits.js';

/** Collects warnings, up to a limit. Whether one spoils a picture is for the engine to say. */
export class Report {
  readonly diagnostics: Diagnostic[] = [];

  get isFull(): boolean {
    return this.diagnostics.length > MAX_DIAGNOSTICS;
  }

  warn(code: string, message: string, origin: Origin): void {
    if (this.isFull) return;
    this.diagnostics.push(
      this.diagnostics.length < MAX_DIAGNOSTICS
        ? warning(code, message, origin)
        : warning('script-limit', `Only the first ${MAX_DIAGNOSTICS} problems are listed.`, origin),
    );
  }
}
