import { GrowingBuffer } from '../../gpu/buffers/growing-buffer.js';

/** Each page is twice the last, between these sizes in 4-byte words. */
const FIRST_PAGE_WORDS = 256;
const LARGEST_PAGE_WORDS = 2 ** 18;

interface Page {
  readonly words: Uint32Array;
  readonly buffer: GrowingBuffer;
  gpuBuffer: GPUBuffer;
  used: number;
}

/** The uniforms of one pass's draws in one frame. A page never moves, so a draw can bind it as it is recorded. */
export class UniformPages {
  readonly #label: string;
  readonly #pages: Page[] = [];
  #current = 0;

  constructor(label: string) {
    this.#label = label;
  }

  begin(device: GPUDevice): void {
    this.#current = 0;
    for (const page of this.#pages) {
      page.used = 0;
      page.gpuBuffer = page.buffer.write(device, page.words, 0, 0);
    }
  }

  /** Copies in a whole number of aligned blocks. The offset is in bytes. */
  add(device: GPUDevice, words: Uint32Array): { buffer: GPUBuffer; offset: number } {
    for (; ; this.#current++) {
      const page = this.#pages.at(this.#current) ?? this.#addPage(device, words.length);
      const at = page.used;
      if (at + words.length > page.words.length) continue;
      page.words.set(words, at);
      page.used += words.length;
      return { buffer: page.gpuBuffer, offset: at * 4 };
    }
  }

  /** Sends the frame's uniforms, and frees the pages that it had no need of. */
  upload(device: GPUDevice): void {
    for (const { buffer } of this.#pages.splice(this.#current + 1)) buffer.destroy();
    for (const { buffer, words, used } of this.#pages) buffer.write(device, words, 0, used * 4);
  }

  release(): void {
    for (const { buffer } of this.#pages.splice(0)) buffer.destroy();
    this.#current = 0;
  }

  #addPage(device: GPUDevice, leastWords: number): Page {
    const doubled = Math.min(2 * (this.#pages.at(-1)?.words.length ?? 0), LARGEST_PAGE_WORDS);
    const words = new Uint32Array(Math.max(FIRST_PAGE_WORDS, doubled, leastWords));
    const buffer = new GrowingBuffer(`${this.#label}, uniforms`, GPUBufferUsage.UNIFORM);
    const page = { words, buffer, gpuBuffer: buffer.write(device, words), used: 0 };
    this.#pages.push(page);
    return page;
  }
}
