/** The side of the picture, in pixels. */
export const SIZE = 16;

export interface TestTexture {
  kind: '2d' | '2d-array' | '3d' | 'cube' | 'depth' | 'uint';
  layers?: number;
}

/** One square, drawn by two programs. */
export interface Scene {
  vertex: string;
  fragment: string;
  /** By OpenGL's names; matrices column by column. */
  uniforms?: Record<string, number[]>;
  /** By sampler name. Each has its own contents. */
  textures?: Record<string, TestTexture>;
}

/** Two triangles that fill the picture: the first anticlockwise, the second clockwise. Each row is x y u v. */
export const VERTICES = new Float32Array(
  [
    [-1, -1, 0, 1],
    [1, -1, 1, 1],
    [-1, 1.01, 0, 0],
    [1, 1.01, 1, 0],
    [1, -1, 1, 1],
    [-1, 1.01, 0, 0],
  ].flat(),
);

export const TEXTURE_SIZE = 4;
export const LEVELS = 3;
/** What every texel of a depth texture holds. */
export const DEPTH = 0.5;

export function layersOf({ kind, layers = 1 }: TestTexture, level: number): number {
  if (kind === '3d') return TEXTURE_SIZE >> level;
  return kind === 'cube' ? 6 : layers;
}

/** RGBA bytes that differ by texture, level and texel. */
export function texels(texture: TestTexture, unit: number, level: number) {
  const length = (TEXTURE_SIZE >> level) ** 2 * layersOf(texture, level) * 4;
  return Uint8Array.from({ length }, (_, at) => at * at * 7 + at * 37 + unit * 91 + level * 113);
}
