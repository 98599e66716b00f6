export type TextEncoding = 'utf-8' | 'utf-16le' | 'utf-16be' | 'windows-1252';

/** How many leading bytes are searched for the zeros that give away UTF-16 with no byte-order mark. */
const SNIFFED_BYTES = 512;

/** Bytes 0x80 to 0x9f in Windows-1252. Some versions of Node decode them as Latin-1's control characters. */
export const WINDOWS_1252_EXTRAS = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

/** Text as people save it, in any common encoding, with `\n` for every line ending and no byte-order mark. */
export function decodeText(data: Uint8Array | string): string {
  const text = typeof data === 'string' ? data : decodeVerbatim(data).text;
  return text.replace(/^\ufeff+/, '').replace(/\r\n?/g, '\n');
}

/** Decodes bytes and says how, keeping the byte-order mark and the line endings. */
export function decodeVerbatim(bytes: Uint8Array): { text: string; encoding: TextEncoding } {
  const wide = sniffUtf16(bytes);
  if (wide) return { text: new TextDecoder(wide, { ignoreBOM: true }).decode(bytes), encoding: wide };

  // Windows-1252 is seldom valid UTF-8 by chance, so a stray byte among good characters does not make a file that.
  const utf8 = new TextDecoder('utf-8', { ignoreBOM: true }).decode(bytes);
  if (utf8.startsWith('\ufeff') || !isMostlyDamaged(utf8)) return { text: utf8, encoding: 'utf-8' };

  const text = new TextDecoder('windows-1252')
    .decode(bytes)
    .replace(/[\x80-\x9f]/g, (control) => WINDOWS_1252_EXTRAS[control.charCodeAt(0) - 0x80]);
  return { text, encoding: 'windows-1252' };
}

/** Whether most of the characters outside ASCII could not be decoded. */
function isMostlyDamaged(text: string): boolean {
  if (!text.includes('\ufffd')) return false;
  let balance = 0;
  for (let index = 0; index < text.length; index++) {
    const code = text.charCodeAt(index);
    if (code > 0x7f) balance += code === 0xfffd ? 1 : -1;
  }
  return balance > 0;
}

function sniffUtf16(bytes: Uint8Array): TextEncoding | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';

  const pairs = Math.min(bytes.length, SNIFFED_BYTES) >> 1;
  let littleEndian = 0;
  let bigEndian = 0;
  for (let pair = 0; pair < pairs; pair++) {
    const first = bytes[pair * 2];
    const second = bytes[pair * 2 + 1];
    if (first && !second) littleEndian++;
    if (second && !first) bigEndian++;
  }
  if (Math.abs(littleEndian - bigEndian) <= pairs / 8) return undefined;
  return littleEndian > bigEndian ? 'utf-16le' : 'utf-16be';
}
