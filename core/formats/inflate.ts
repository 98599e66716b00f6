import { Inflate } from 'fflate';
import { FormatError } from './format-error.js';

/** Deflate packs at most about 1,032 to 1. */
export const MAX_DEFLATE_RATIO = 1040;
/** Input is fed in steps, so that a stream which outgrows its stated size is stopped within some megabytes. */
const STEP = 16_384;

/**
 * Unpacks a raw Deflate stream into `target`, stopping soon after it is full.
 * @param offset Where the stream lies in its file, for errors.
 * @returns How many bytes came out, which is over `target.length` if they did not fit.
 */
export function inflateInto(target: Uint8Array, stream: Uint8Array, what: string, offset: number): number {
  let length = 0;
  const inflater = new Inflate((chunk) => {
    if (length < target.length) target.set(chunk.subarray(0, target.length - length), length);
    length += chunk.length;
  });
  try {
    for (let start = 0; start < stream.length && length <= target.length; start += STEP) {
      inflater.push(stream.subarray(start, start + STEP), start + STEP >= stream.length);
    }
  } catch {
    throw new FormatError(`The packed data of ${what} is damaged`, offset);
  }
  return length;
}
