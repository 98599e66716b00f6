import { decodeImage, decompress } from '../formats/images/decode.js';
import type { DecodedImage } from '../formats/images/image.js';
import type { TextureType } from '../formats/scripts/descriptions.js';
import { gpu } from '../gpu/device.js';
import { canSample, Texture } from '../gpu/textures/texture.js';
import type { Open } from './files/assets.js';
import type { OpenFile } from './files/file-system.js';

/** A texture to be made from files. */
export interface TextureFile {
  /** One name, or a cube map's six: front, back, left, right, up, down. */
  readonly names: readonly string[];
  readonly trusted: boolean;
  readonly type: TextureType;
  /** The most levels below the image; null for all. */
  readonly mipmaps: number | null;
  readonly gamma: boolean;
  readonly alpha: boolean;
}

/** For each face of a cube map, +X -X +Y -Y +Z -Z: its file's suffix, and its place among six names. */
const FACES = [
  ['_rt', 3],
  ['_lf', 2],
  ['_up', 4],
  ['_dn', 5],
  ['_fr', 0],
  ['_bk', 1],
] as const;

/** Texels reach the GPU as the file has them. */
const UNTOUCHED: ImageBitmapOptions = {
  premultiplyAlpha: 'none',
  colorSpaceConversion: 'none',
  imageOrientation: 'from-image',
};

/** Only an element can draw an SVG image. */
async function rasterise(data: BlobPart): Promise<ImageBitmap> {
  const image = new Image();
  image.src = URL.createObjectURL(new Blob([data], { type: 'image/svg+xml' }));
  try {
    await image.decode();
    return await createImageBitmap(image, { ...UNTOUCHED, resizeWidth: image.width, resizeHeight: image.height });
  } finally {
    URL.revokeObjectURL(image.src);
  }
}

async function decode(name: string, { data }: OpenFile): Promise<DecodedImage | ImageBitmap> {
  const image = await decodeImage(name, data);
  if (!image) {
    const bytes = data as Uint8Array<ArrayBuffer>;
    const isSvg = /<svg[\s>]/.test(String.fromCharCode(...data.subarray(0, 1024)));
    return (isSvg ? rasterise(bytes) : createImageBitmap(new Blob([bytes]), UNTOUCHED)).catch(() => {
      throw new Error('it is damaged, or in no image format that we or this browser know');
    });
  }
  // Whether blocks can stay compressed depends on the device.
  await gpu.request();
  return canSample(image) ? image : decompress(image);
}

function fileNames({ names, type }: TextureFile): readonly string[] {
  if (type !== 'cubic') return names;
  if (names.length === FACES.length) return FACES.map(([, place]) => names[place]);
  return /\.dds$/i.test(names[0]) ? names : FACES.map(([suffix]) => names[0].replace(/(\.[^./]*)?$/, `${suffix}$1`));
}

export async function loadTexture(open: Open, file: TextureFile): Promise<Texture> {
  const { trusted, type, gamma, alpha } = file;
  const images = await Promise.all(fileNames(file).map(async (name) => decode(name, await open({ name, trusted }))));
  // 2d is also what a script gets by saying nothing, so then the file decides.
  const options = { mipmaps: file.mipmaps ?? ('all' as const), gamma, alpha, ...(type !== '2d' && { type }) };
  return Texture.fromImage(file.names[0], images.length === 1 ? images[0] : images, options);
}
