export type PictureElement = HTMLImageElement | HTMLCanvasElement | HTMLVideoElement;

export function isPictureElement(value: unknown): value is PictureElement {
  return value instanceof HTMLImageElement || value instanceof HTMLCanvasElement || value instanceof HTMLVideoElement;
}
