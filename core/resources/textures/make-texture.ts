import { decodeImage, decompress } from '../../formats/images/decode.js';
import { type DecodedImage, isCompressed, mipExtent } from '../../formats/images/image.js';
import { copyPixels } from '../../formats/pixels/conversion.js';
import { PixelBox } from '../../formats/pixels/pixel-box.js';
import { isPixelFormat, type PixelFormat } from '../../formats/pixels/pixel-format.js';
import { gpu } from '../../gpu/device.js';
import { textureFromImage } from '../../gpu/textures/image-sources.js';
import { Texture } from '../../gpu/textures/texture.js';
import type { TextureFile } from './load-texture.js';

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

/**
 * Whether an image can become a texture as it is. If not, decompress it first. That includes a compressed image with no
 * mip levels of its own, because they can only be generated for plain pixels.
 */
export function canSample({ format, width, height, depth, levels }: DecodedImage): boolean {
  if (!isCompressed(format)) return true;
  const hasFeature = gpu.device?.features.has('texture-compression-bc') ?? false;
  return hasFeature && width % 4 === 0 && height % 4 === 0 && depth === 1 && levels[0].length > 1;
}

async function decode(name: string, data: Uint8Array): Promise<DecodedImage | ImageBitmap> {
  const image = await decodeImage(name, data);
  if (!image) {
    const bytes = data as Uint8Array<ArrayBuffer>;
    const isSvg = /<svg[\s>]/.test(String.fromCharCode(...data.subarray(0, 1024)));
    return (isSvg ? rasterise(bytes) : createImageBitmap(new Blob([bytes]), UNTOUCHED)).catch(() => {
      throw new Error('it is damaged, or in no image format that we or this browser know');
    });
  }
  return canSample(image) ? image : decompress(image);
}

async function convert(image: DecodedImage | ImageBitmap, format: PixelFormat): Promise<DecodedImage> {
  const source = 'levels' in image ? await decompress(image) : await pixelsOf(image);
  const from = source.format;
  if (isCompressed(from)) return source;
  const level = (data: Uint8Array, mip: number): Uint8Array => {
    const [width, height, depth] = [source.width, source.height, source.depth].map((extent) => mipExtent(extent, mip));
    return copyPixels(new PixelBox(width, height, depth, from, data), format).data;
  };
  return { ...source, format, levels: source.levels.map((mips) => mips.map(level)) };
}

/** Through the GPU, since a canvas would premultiply them. */
async function pixelsOf(bitmap: ImageBitmap): Promise<DecodedImage> {
  const texture = textureFromImage('Conversion', bitmap, { mipmaps: 0 });
  try {
    const { width, height, data } = await texture.readPixels();
    return { width, height, depth: 1, faces: 1, format: 'A8B8G8R8', levels: [[new Uint8Array(data.buffer)]] };
  } finally {
    texture.destroy();
  }
}

/** Makes a texture of the bytes of its file, or of those of its six faces. */
export async function makeTexture(file: TextureFile, contents: readonly Uint8Array[]): Promise<Texture> {
  const { names, type, gamma } = file;
  const format = file.format?.replace(/^PF_/, '') ?? '';
  const alpha = file.alpha || format === 'A8';
  // The device decides whether blocks can stay compressed, and how large an image may be.
  await gpu.request();
  let images = await Promise.all(contents.map((data) => decode(names[0], data)));
  if (isPixelFormat(format) && !alpha) images = await Promise.all(images.map((image) => convert(image, format)));
  // 2d is also what a script gets by saying nothing, so then the file decides.
  const options = { mipmaps: file.mipmaps ?? ('all' as const), gamma, alpha, ...(type !== '2d' && { type }) };
  return textureFromImage(names[0], images.length === 1 ? images[0] : images, options);
}
