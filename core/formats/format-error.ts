/** Thrown by a reader that cannot go on. The message gives the cause and, for binary data, the byte offset. */
export class FormatError extends Error {
  override readonly name = 'FormatError';
  /** Where in the data the fault lies, in bytes. */
  readonly offset: number | undefined;

  constructor(cause: string, offset?: number) {
    super(offset === undefined ? cause : `${cause} (at byte ${String(offset)})`);
    this.offset = offset;
  }
}
