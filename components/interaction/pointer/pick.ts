import { mat4, vec3 } from 'gl-matrix';
import type { Eye } from '../../../core/render/targets/eyes.js';
import type { RenderWindow } from '../../../core/render/targets/render-window.js';
import { createMatrix } from '../../../core/scene/nodes/camera.js';
import type { SceneNode } from '../../../core/scene/nodes/scene-node.js';
import { raycast } from '../../../core/scene/queries/raycast.js';
import type { SceneGraph } from '../../../core/scene/scene-graph.js';
import type { PointerHit } from '../../events.js';
import { eyesAt, eyesOn, type Pixel, pixelUnder } from '../canvas-eyes.js';

/** What a canvas shows under the pointer. */
export function pick(window: RenderWindow, event: MouseEvent): PointerHit | null {
  const graph = window.renderer?.graph;
  if (!graph) return null;
  const pixel = pixelUnder(window, event);
  for (const eye of eyesAt(eyesOn(window), pixel)) {
    const hit = pickThrough(graph, eye, pixel);
    if (hit) return hit;
  }
  return null;
}

/** The element of a node, or of the nearest node above it that has one. */
export function elementOf(node: SceneNode | null): Element | null {
  while (node && !(node.owner instanceof Element)) node = node.parent;
  return node?.owner instanceof Element ? node.owner : null;
}

function pickThrough(graph: SceneGraph, eye: Eye, [x, y]: Pixel): PointerHit | null {
  const { rect, camera, viewport } = eye;
  const inverse = mat4.multiply(createMatrix(), eye.projection, eye.view);
  if (!mat4.invert(inverse, inverse)) return null;
  const across = (2 * (x - rect.left)) / rect.width - 1;
  const up = 1 - (2 * (y - rect.top)) / rect.height;
  const atDepth = (depth: number): vec3 => vec3.transformMat4([0, 0, 0], [across, up, depth], inverse);

  // Only what lies between the near and far planes is drawn. With no far plane, a depth of 1 is not a point.
  const near = atDepth(0);
  const direction = vec3.subtract([0, 0, 0], atDepth(0.5), near);
  if (![...near, ...direction].every(Number.isFinite) || !vec3.length(direction)) return null;
  const maxDistance = camera.far ? vec3.distance(near, atDepth(1)) : Infinity;
  const options = { maxDistance, visibilityMask: viewport.visibilityMask, drawnOnly: true };
  const hit = raycast(graph, near, direction, options, true).at(0);
  return hit ? { ...hit, distance: vec3.distance(hit.point, eye.position), viewport } : null;
}
