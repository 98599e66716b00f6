import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { FormatError } from '../../../core/formats/format-error.js';
import { copyPixels } from '../../../core/formats/pixels/conversion.js';
import { PixelBox } from '../../../core/formats/pixels/pixel-box.js';

export const media = (name) =>
  new Uint8Array(readFileSync(new URL(`../../conformance/media/${name}`, import.meta.url)));
export const bytes = (...parts) => new Uint8Array(Buffer.concat(parts.map((part) => Buffer.from(part))));
export const refusal = (message) => ({ name: 'FormatError', message });

/** The first level as bytes of red, green, blue and alpha. */
export function rgba({ width, height, format, levels }) {
  return [...copyPixels(new PixelBox(width, height, 1, format, levels[0][0]), 'A8B8G8R8').data];
}

/** A text as editors save it. */
export function savedForms(text) {
  return [
    bytes(`\ufeff${text}`),
    bytes(text.replaceAll('\n', '\r\n')),
    bytes(text.replaceAll('\n', '\r')),
    bytes(`\n${text}`),
    bytes(text.replaceAll(' ', '\u00a0')),
    bytes(Buffer.from(text.replaceAll(' ', '\u00a0'), 'latin1')),
    bytes(Buffer.from(`\ufeff${text}`, 'utf16le')),
    bytes(Buffer.from(text, 'utf16le').swap16()),
  ];
}

/**
 * Feeds `read` altered and cut-off copies of a file. It may only return, or throw a FormatError.
 * Set FUZZ_RUNS and FUZZ_SEED for a longer search.
 */
export async function survivesDamage(file, read, runs = 150) {
  // Headers are at the start, and directories at the end.
  const near = fc.nat(Math.min(file.length - 1, 200));
  const place = fc.oneof(
    near,
    near.map((at) => file.length - 1 - at),
    fc.nat(file.length - 1),
  );
  const value = fc.oneof(fc.constantFrom(0, 1, 0x7f, 0x80, 0xff), fc.nat(255));
  const edits = fc.array(fc.tuple(place, value), { minLength: 1, maxLength: 4 });
  const length = fc.oneof({ arbitrary: fc.constant(file.length), weight: 5 }, { arbitrary: place, weight: 1 });
  const property = fc.asyncProperty(edits, length, async (changes, end) => {
    const copy = file.slice();
    for (const [at, byte] of changes) copy[at] = byte;
    try {
      await read(copy.slice(0, end));
    } catch (thrown) {
      assert.ok(thrown instanceof FormatError, thrown);
    }
  });
  await fc.assert(property, {
    seed: Number(process.env.FUZZ_SEED ?? 1),
    numRuns: Number(process.env.FUZZ_RUNS ?? runs),
  });
}
