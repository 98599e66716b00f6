/** A reply that brings nothing for this long has stalled. */
export const STALL_SECONDS = 20;

/** A file that could not be had. `code` is that of the diagnostic. */
export class FileError extends Error {
  readonly code: 'file-not-found' | 'network-error' | 'file-too-large';

  constructor(code: FileError['code'], message: string) {
    super(message);
    this.code = code;
  }
}
