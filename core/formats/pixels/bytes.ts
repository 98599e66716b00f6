export type Bytes = ArrayBufferView | ArrayBuffer;

/** The same memory as a `Uint8Array`. */
export function asBytes(data: Bytes): Uint8Array {
  if (data instanceof Uint8Array) return data;
  if (ArrayBuffer.isView(data)) return new Uint8Array(data.buffer, data.byteOffset, data.byteLength);
  if (data instanceof ArrayBuffer) return new Uint8Array(data);
  throw new TypeError('Data must be a typed array, a DataView or an ArrayBuffer.');
}
