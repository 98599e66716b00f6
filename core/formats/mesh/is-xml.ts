/** Whether a mesh or skeleton is XML: it starts with `<`, after any byte-order mark and white space. */
export function isXml(data: Uint8Array): boolean {
  // The zero is the other half of a UTF-16 character. Binary files start with 0x10, before or after a zero.
  const skipped = [0, 0x09, 0x0a, 0x0d, 0x20, 0xef, 0xbb, 0xbf, 0xfe, 0xff];
  return data.find((byte) => !skipped.includes(byte)) === 0x3c;
}
