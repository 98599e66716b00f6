import type { Colour } from '../colour.js';
import type { Diagnostic } from '../diagnostic.js';

export const MAX_LIBMATERIAL_SIZE = 4 * 1024 * 1024;

/** The `[description]` chunk. */
export interface LibmaterialAbout {
  name?: string;
  artist?: string;
  license?: string;
  /** The lines that are not tags. */
  text?: string;
}

/** The tags of `[defaults]`, or those that a frame changes. */
export interface LibmaterialSurface {
  color?: Colour;
  image?: string;
  /** Width and height. */
  resize?: readonly [number, number];
  /** From 0, matt, to 1. */
  shininess?: number;
}

/** A `[frame n]` chunk. */
export interface LibmaterialFrame extends LibmaterialSurface {
  index: number;
}

/** A material file of the libmaterial library. Change its fields and write it to edit the file. */
export interface Libmaterial {
  description: LibmaterialAbout;
  defaults: LibmaterialSurface;
  /** By rising index. */
  frames: LibmaterialFrame[];
  /** The file as it was read. The writer keeps its comments, unknown chunks and tags, layout and encoding. */
  readonly source?: Uint8Array;
  readonly diagnostics?: readonly Diagnostic[];
}
