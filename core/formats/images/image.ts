import type { PixelFormat } from '../pixels/pixel-format.js';

/** The block-compressed formats, by OGRE's names. DXT1, DXT3 and DXT5 are BC1, BC2 and BC3. */
export type CompressedFormat =
  | 'DXT1'
  | 'DXT3'
  | 'DXT5'
  | 'BC4_UNORM'
  | 'BC4_SNORM'
  | 'BC5_UNORM'
  | 'BC5_SNORM'
  | 'BC6H_UF16'
  | 'BC6H_SF16'
  | 'BC7_UNORM';

/** The pixels of an image file. */
export interface DecodedImage {
  readonly width: number;
  readonly height: number;
  /** Above 1 for a volume. */
  readonly depth: number;
  /** 6 for a cube map, in the order +X, -X, +Y, -Y, +Z, -Z. */
  readonly faces: 1 | 6;
  /** The length of a texture array; absent for a single image. */
  readonly layers?: number;
  readonly format: PixelFormat | CompressedFormat;
  /** Indexed by `[layer * faces + face][mip]`. Tightly packed, top row first; a volume's slices follow each other. */
  readonly levels: readonly (readonly Uint8Array[])[];
}

export function isCompressed(format: PixelFormat | CompressedFormat): format is CompressedFormat {
  return /^(DXT|BC)\d/.test(format);
}

/** The bytes that each block of 4 by 4 pixels takes. */
export function blockBytes(format: CompressedFormat): 8 | 16 {
  return format === 'DXT1' || format.startsWith('BC4') ? 8 : 16;
}

/** The width, height or depth of a mip level. */
export function mipExtent(extent: number, mip: number): number {
  return Math.max(1, extent >> mip);
}
