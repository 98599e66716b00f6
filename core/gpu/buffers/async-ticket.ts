/** The answer to a read request: the bytes as they were when it was made. */
export class AsyncTicket {
  #bytes?: Promise<Uint8Array>;
  #isDone = false;
  readonly #free: () => void;

  /** @internal `free` gives back the ticket's room in its staging buffer. */
  constructor(bytes: Promise<Uint8Array>, free: () => void) {
    this.#free = free;
    this.#bytes = bytes.finally(() => (this.#isDone = true));
  }

  /** Whether `map()` has nothing left to wait for. */
  get queryIsTransferDone(): boolean {
    return this.#isDone;
  }

  /** The bytes, which are the caller's to keep. */
  map(): Promise<Uint8Array> {
    if (!this.#bytes) throw new Error('A ticket cannot be mapped after unmap(). Make a new request.');
    this.#free();
    return this.#bytes;
  }

  /** Ends the ticket. Called without `map()`, it cancels the request. */
  unmap(): void {
    this.#free();
    this.#bytes = undefined;
  }
}
