import { blockBytes, isCompressed, mipExtent, type DecodedImage } from '../../formats/images/image.js';
import { Box } from '../../formats/pixels/box.js';
import { copyPixels } from '../../formats/pixels/conversion.js';
import { PixelBox } from '../../formats/pixels/pixel-box.js';
import type { TextureOptions, TextureType } from './texture-options.js';
import { externalSource, type Source } from './external-source.js';
import { Texture } from './texture.js';
import { uploadPixels } from './transfers.js';

export type TextureImage = DecodedImage | ImageBitmap;

export interface ImageOptions {
  /** By default, what the images suggest: six of them are a cube map, and any other list is an array. */
  type?: TextureType;
  /** The levels below the top one. By default the file's own, or all if it has none. */
  mipmaps?: number | 'all';
  gamma?: boolean;
  /** Reads an image of one channel as alpha. */
  alpha?: boolean;
}

/** One face or layer, with its mip levels. */
type Layer =
  ImageBitmap | (Pick<DecodedImage, 'width' | 'height' | 'depth' | 'format'> & { mips: readonly Uint8Array[] });

/** A texture of one image, or of six cube faces or some array layers. It keeps them, for a lost device. */
export function textureFromImage(
  name: string,
  image: TextureImage | readonly TextureImage[],
  options: ImageOptions = {},
): Texture {
  const images = [image].flat();
  const layers = splitLayers(images, options);
  const isArray = images.some((each) => 'layers' in each && each.layers !== undefined && each.faces === 1);
  const texture = new Texture({ name, ...describeLayers(layers, isArray, options) });
  texture.sources = loadLayers(texture, layers);
  return texture;
}

function splitLayers(images: readonly TextureImage[], { alpha, type }: ImageOptions): Layer[] {
  return images.flatMap((original): Layer[] => {
    // WebGPU cannot copy a bitmap into a volume, or into one channel.
    const image = 'levels' in original ? original : (alpha || type === '3d') && readBitmap(original, type === '3d');
    if (!image) return [original as ImageBitmap];
    const format = alpha && (image.format === 'L8' || image.format === 'R8') ? 'A8' : image.format;
    return image.levels.map((mips) => ({ width: image.width, height: image.height, depth: image.depth, format, mips }));
  });
}

/**
 * A bitmap's pixels: as luminance if they are all grey and opaque, because the browser decodes even a file of one channel
 * to four. Others are read only if `evenInColour`, since a canvas premultiplies them.
 */
function readBitmap(bitmap: ImageBitmap, evenInColour: boolean): DecodedImage | undefined {
  const { width, height } = bitmap;
  const context = new OffscreenCanvas(width, height).getContext('2d');
  if (!context) return undefined;
  context.drawImage(bitmap, 0, 0);
  const { data } = context.getImageData(0, 0, width, height);
  const isGrey = data.every((value, i) => value === (i % 4 === 3 ? 255 : data[i - (i % 4)]));
  if (!isGrey && !evenInColour) return undefined;
  const pixels = copyPixels(new PixelBox(width, height, 1, 'A8B8G8R8', data), isGrey ? 'L8' : 'A8B8G8R8');
  return { width, height, depth: 1, faces: 1, format: pixels.format, levels: [[pixels.data]] };
}

/** The texture that holds some layers. */
function describeLayers(layers: readonly Layer[], isArray: boolean, options: ImageOptions): TextureOptions {
  if (!layers.length) throw new Error('A texture needs at least one image.');
  const { width, height } = layers[0];
  const decoded = layers.filter((layer) => 'mips' in layer);
  const depth = decoded.at(0)?.depth ?? 1;
  const isCube = layers.length === 6 && !isArray && width === height;
  const type = options.type ?? (depth > 1 ? '3d' : isCube ? 'cubic' : layers.length > 1 ? '2d_array' : '2d');
  const isStack = type === '2d_array' || type === '3d';
  if (type === 'cubic' && layers.length !== 6)
    throw new Error(`A cube map needs 6 faces, not ${String(layers.length)}.`);
  if (!isStack && type !== 'cubic' && (layers.length > 1 || depth > 1))
    throw new Error(`A ${type} texture cannot hold several faces, layers or slices.`);
  if (layers.some((layer) => layer.width !== width || layer.height !== height))
    throw new Error('All faces or layers of a texture must have the same size.');

  const isUniform = decoded.length === layers.length && decoded.every(({ format }) => format === decoded[0].format);
  if (!isUniform && decoded.some(({ format }) => isCompressed(format)))
    throw new Error('Compressed faces or layers must all have the same format.');
  const format = isUniform ? decoded[0].format : 'A8B8G8R8';
  // Levels made for a volume do not fit an array, nor the other way round.
  const fitsType = type === '3d' ? layers.length === 1 : depth === 1;
  const own = isUniform && fitsType ? Math.min(...decoded.map(({ mips }) => mips.length)) - 1 : 0;
  const { mipmaps = 'all' } = options;
  const hasOwn = own > 0 || isCompressed(format);
  return {
    type,
    width,
    // OGRE shows only the first row of a 1D texture's image.
    height: type === '1d' ? 1 : height,
    depth: isStack ? layers.length * depth : 1,
    format,
    mipmaps: hasOwn ? Math.min(own, mipmaps === 'all' ? own : mipmaps) : mipmaps,
    usage: hasOwn ? 'static' : 'static automipmap',
    gamma: options.gamma,
  };
}

/** Puts the layers in the texture's shadow copies where it can, and returns sources for the rest. */
function loadLayers(texture: Texture, layers: readonly Layer[]): Source[] {
  const isPlain = layers.every((layer) => 'mips' in layer && !isCompressed(layer.format));
  const lastMip = texture.flags.hasAutoMipmaps ? 0 : texture.numMipmaps;
  const sources: Source[] = [];
  if (!isPlain) texture.markRendered();
  layers.forEach((layer, index) => {
    if (!('mips' in layer)) {
      sources.push(externalSource(layer, index));
      return;
    }
    const { format } = layer;
    const isFace = texture.type === 'cubic';
    for (let mip = 0; mip <= lastMip; mip++) {
      const [width, height, depth] = [layer.width, layer.height, layer.depth].map((extent) => mipExtent(extent, mip));
      const surface = texture.surface(isFace ? index : 0, mip);
      const data = layer.mips[mip];
      if (isCompressed(format)) {
        const [across, down] = [Math.ceil(width / 4), Math.ceil(height / 4)];
        const layout = { bytesPerRow: across * blockBytes(format) };
        sources.push((device, target) => {
          device.queue.writeTexture({ texture: target, mipLevel: mip, origin: [0, 0, index] }, data, layout, [
            across * 4,
            down * 4,
          ]);
        });
        continue;
      }
      const pixels = new PixelBox(width, surface.box.height, depth, format, data);
      const front = isFace ? 0 : index * depth;
      const box = new Box(0, 0, front, width, surface.box.height, front + depth);
      if (isPlain) surface.write(pixels, box);
      else
        sources.push((device, target) => {
          uploadPixels(device, target, surface, copyPixels(pixels, texture.pixelFormat), box);
        });
    }
  });
  return sources;
}
