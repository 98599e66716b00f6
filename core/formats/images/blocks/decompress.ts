import { floatToHalf } from '../../pixels/half-float.js';
import { blockBytes, mipExtent, type CompressedFormat, type DecodedImage } from '../image.js';
import { checkBytes } from '../raster.js';
import { channelDecoder, decodeBc1, decodeBc2, decodeBc3, type BlockDecoder } from './bc1-to-bc5.js';
import { bc6hDecoder } from './bc6h.js';
import { decodeBc7 } from './bc7.js';

function asHalfFloats(decode: BlockDecoder): BlockDecoder {
  return (pixels, data, at) => {
    pixels.fill(0);
    decode(pixels, data, at);
    for (let index = 0; index < pixels.length; index++) pixels[index] = floatToHalf(pixels[index]);
  };
}

const DECODERS: Record<CompressedFormat, readonly [BlockDecoder, 'A8B8G8R8' | 'FLOAT16_RGBA']> = {
  DXT1: [decodeBc1, 'A8B8G8R8'],
  DXT3: [decodeBc2, 'A8B8G8R8'],
  DXT5: [decodeBc3, 'A8B8G8R8'],
  BC4_UNORM: [channelDecoder(1, false), 'A8B8G8R8'],
  BC4_SNORM: [asHalfFloats(channelDecoder(1, true)), 'FLOAT16_RGBA'],
  BC5_UNORM: [channelDecoder(2, false), 'A8B8G8R8'],
  BC5_SNORM: [asHalfFloats(channelDecoder(2, true)), 'FLOAT16_RGBA'],
  BC6H_UF16: [bc6hDecoder(false), 'FLOAT16_RGBA'],
  BC6H_SF16: [bc6hDecoder(true), 'FLOAT16_RGBA'],
  BC7_UNORM: [decodeBc7, 'A8B8G8R8'],
};

/** Unpacks to RGBA: bytes, or half floats for the signed formats and BC6H. */
export function decompressBlocks(image: DecodedImage, compressed: CompressedFormat): DecodedImage {
  const [decode, format] = DECODERS[compressed];
  const Samples = format === 'A8B8G8R8' ? Uint8Array : Uint16Array;
  const step = blockBytes(compressed);
  const pixels = new Float32Array(16 * 4);
  const blockCount = image.levels.flat().reduce((sum, level) => sum + level.length / step, 0);
  checkBytes(blockCount * pixels.length * Samples.BYTES_PER_ELEMENT);

  const unpack = (blocks: Uint8Array, mip: number) => {
    const [width, height, depth] = [image.width, image.height, image.depth].map((extent) => mipExtent(extent, mip));
    const samples = new Samples(4 * width * height * depth);
    for (let slice = 0, at = 0; slice < depth; slice++) {
      for (let top = 0; top < height; top += 4) {
        for (let left = 0; left < width; left += 4, at += step) {
          decode(pixels, blocks, at);
          // Blocks at the right and bottom edges may reach past the image.
          const rowLength = 4 * Math.min(4, width - left);
          for (let row = 0; row < 4 && top + row < height; row++) {
            const start = 4 * ((slice * height + top + row) * width + left);
            for (let index = 0; index < rowLength; index++) samples[start + index] = pixels[16 * row + index];
          }
        }
      }
    }
    return new Uint8Array(samples.buffer);
  };
  return { ...image, format, levels: image.levels.map((mips) => mips.map(unpack)) };
}
