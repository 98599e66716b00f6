type Numbers = Float32Array<ArrayBuffer> | Uint32Array<ArrayBuffer> | Uint8Array<ArrayBuffer>;

/** `array` if it holds `length` items, or else a copy with room for that many and some to spare. */
export function withRoom<T extends Numbers>(array: T, length: number): T {
  if (length <= array.length) return array;
  // A multiple of 4, so that the GPU can take any such array whole.
  const room = Math.ceil(Math.max(length, array.length * 1.5, 64) / 4) * 4;
  const grown = new (array.constructor as new (length: number) => T)(room);
  grown.set(array);
  return grown;
}
