import type { RenderWindow } from '../../core/render/targets/render-window.js';
import type { OgreScene } from './ogre-scene.js';

const UNNAMED = '3D scene';

/** Gives a canvas its role and its name, which is its scene's `alt`. */
export function describeCanvas({ canvas, renderer }: RenderWindow): void {
  const scene = renderer?.graph.root.owner as OgreScene | undefined;
  // A canvas that the page itself made is the page's to describe.
  if (!scene || !(canvas instanceof HTMLCanvasElement) || !canvas.part.contains('canvas')) return;
  const hasControls = canvas.tabIndex >= 0;
  // As on an image, an empty `alt` marks a decoration.
  const isDecoration = !hasControls && !scene.alt && scene.hasAttribute('alt');
  // Only in an application does a screen reader pass the arrow keys on.
  canvas.role = hasControls ? 'application' : 'img';
  canvas.ariaLabel = scene.alt || UNNAMED;
  canvas.ariaHidden = isDecoration ? 'true' : null;
}
