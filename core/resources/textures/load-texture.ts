import type { TextureType } from '../../formats/scripts/descriptions.js';
import type { Texture } from '../../gpu/textures/texture.js';
import type { Open } from '../files/assets.js';
import { makeTexture } from './make-texture.js';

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
  /** The pixel format to convert it to, with `PF_`. */
  readonly format?: string | null;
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

function fileNames({ names, type }: TextureFile): readonly string[] {
  if (type !== 'cubic') return names;
  if (names.length === FACES.length) return FACES.map(([, place]) => names[place]);
  return /\.dds$/i.test(names[0]) ? names : FACES.map(([suffix]) => names[0].replace(/(\.[^./]*)?$/, `${suffix}$1`));
}

export async function loadTexture(open: Open, file: TextureFile): Promise<Texture> {
  const opening = fileNames(file).map(async (name) => (await open({ name, trusted: file.trusted })).data);
  return makeTexture(file, await Promise.all(opening));
}
