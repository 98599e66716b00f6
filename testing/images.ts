/** RGBA bytes, top row first: the shape of `ImageData`. */
export interface Pixels {
  readonly width: number;
  readonly height: number;
  readonly data: Uint8ClampedArray | Uint8Array;
}

/** Each channel is 0 to 255. */
export type Pixel = [red: number, green: number, blue: number, alpha: number];

/** The pixel that holds the point (x, y), measured from the top left. */
export function pixelAt({ width, height, data }: Pixels, x: number, y: number): Pixel {
  if (!(x >= 0 && x < width && y >= 0 && y < height)) {
    throw new RangeError(`(${x}, ${y}) is outside the ${width}x${height} image.`);
  }
  const at = (Math.floor(y) * width + Math.floor(x)) * 4;
  return [data[at], data[at + 1], data[at + 2], data[at + 3]];
}

/** The pixel in the middle of an image. */
export function centre(image: Pixels): Pixel {
  return pixelAt(image, image.width / 2, image.height / 2);
}

/** Fetches and decodes a picture, with its colours as they are stored. */
export async function loadImage(url: string | URL): Promise<ImageData> {
  const response = await fetch(url);
  if (!response.ok) throw new Error(`Could not load ${url.toString()}: HTTP ${response.status}.`);
  const bitmap = await createImageBitmap(await response.blob(), { colorSpaceConversion: 'none' });
  const { width, height } = bitmap;
  const context = new OffscreenCanvas(width, height).getContext('2d', { willReadFrequently: true });
  if (!context) throw new Error('This browser has no 2D canvas.');
  context.drawImage(bitmap, 0, 0);
  bitmap.close();
  return context.getImageData(0, 0, width, height);
}
