import { isCompressed, type DecodedImage } from './image.js';

/** PNG, JPEG, GIF, WebP, BMP and AVIF. None of these can be the start of a TGA file. */
const BROWSER_SIGNATURE = /^(\x89PNG|\xff\xd8\xff|GIF8|RIFF|BM|.{4}ftyp)/s;

/**
 * Decodes the formats that browsers do not, loading each reader on first use. The content decides the
 * format; the name counts only for TGA, which has no signature.
 * @returns `undefined` for anything else, which is left to the browser.
 * @throws FormatError if the file is damaged or too large.
 */
export async function decodeImage(name: string, data: Uint8Array): Promise<DecodedImage | undefined> {
  const start = String.fromCharCode(...data.subarray(0, 64));
  if (BROWSER_SIGNATURE.test(start)) return undefined;
  if (start.startsWith('DDS ')) return (await import('./dds/dds.js')).readDds(data);
  if (/^(II[*+]\0|MM\0[*+])/.test(start)) return (await import('./tiff/tiff.js')).readTiff(data);
  // Text may have a byte-order mark or no-break spaces, and in UTF-16 every other byte is zero.
  const text = start.replaceAll('\0', '').replace(/[\x80-\xff]/g, ' ');
  if (/^\s*P[1-6][\s#]/.test(text)) return (await import('./pnm.js')).readPnm(data);
  if (/^\s*(\/\*|!)\s*XPM/i.test(text) || /\.xpm$/i.test(name)) return (await import('./xpm.js')).readXpm(data);
  if (/\.tga$/i.test(name)) return (await import('./tga.js')).readTga(data);
  return undefined;
}

/** Unpacks a block-compressed image in software. Any other image is returned as it is. */
export async function decompress(image: DecodedImage): Promise<DecodedImage> {
  if (!isCompressed(image.format)) return image;
  return (await import('./blocks/decompress.js')).decompressBlocks(image, image.format);
}
