import { type Eye, eyesOf } from '../../core/render/targets/eyes.js';
import type { RenderWindow } from '../../core/render/targets/render-window.js';

/** A place on a target, in its pixels from the top left. */
export type Pixel = readonly [x: number, y: number];

/** From back to front. */
export function eyesOn(window: RenderWindow): Eye[] {
  const graph = window.renderer?.graph;
  return graph ? window.shownViewports().flatMap((viewport) => eyesOf(viewport, graph)) : [];
}

export function pixelUnder(window: RenderWindow, { clientX, clientY }: MouseEvent): Pixel {
  const { left, top, width, height } = (window.canvas as HTMLCanvasElement).getBoundingClientRect();
  return [((clientX - left) / width) * window.width, ((clientY - top) / height) * window.height];
}

/** Those of `eyes` that show at a pixel, from front to back. A viewport that clears colour hides the rest. */
export function eyesAt(eyes: readonly Eye[], [x, y]: Pixel): Eye[] {
  const shown: Eye[] = [];
  for (const eye of eyes) {
    const { left, top, width, height } = eye.scissor;
    const { clearBuffers, colourWrite } = eye.viewport;
    if (!colourWrite || !(x >= left && x < left + width && y >= top && y < top + height)) continue;
    if (clearBuffers.includes('colour')) shown.length = 0;
    shown.unshift(eye);
  }
  return shown;
}
