import { mat4, vec3 } from 'gl-matrix';
import { type Camera, createMatrix, viewMatrix } from '../../scene/nodes/camera.js';
import { positionOf, RADIANS_PER_DEGREE } from '../../scene/nodes/placement.js';
import type { SceneGraph } from '../../scene/scene-graph.js';
import { intersect, type Rect } from '../graph/framebuffer.js';
import type { Lens } from '../view.js';
import type { Viewport } from './viewport.js';

/** One picture of a viewport, which has two in stereo. The rectangles are in the target's pixels. */
export interface Eye extends Lens {
  readonly viewport: Viewport;
  readonly camera: Camera;
  /** -1 for the left eye, 1 for the right, and 0 without stereo. */
  readonly side: number;
  /** What the projection covers. */
  readonly rect: Rect;
  readonly scissor: Rect;
}

/** The camera that a viewport shows. In place of one that is missing, it is the scene's first. */
export function cameraOf({ camera }: Viewport, graph: SceneGraph): Camera {
  const named = typeof camera === 'string' ? graph.cameras.get(camera) : camera;
  return named?.graph === graph ? named : (graph.cameras.list.at(0) ?? graph.defaultCamera);
}

export function lensOf(viewport: Viewport, camera: Camera, aspect: number, side: number): Lens {
  const position = positionOf(camera.world);
  const view = viewMatrix(camera.world);
  const projection = camera.projectionMatrix(aspect);
  // As in OGRE, the field of view stays with the target's vertical.
  mat4.rotateZ(projection, projection, viewport.orientationMode * RADIANS_PER_DEGREE);
  if (!side) return { position, view, projection };

  // The eyes look the same way, and their frustums lean together. Turning them instead would give vertical parallax.
  const offset = (side * viewport.eyeSeparation) / 2;
  const lean = createMatrix();
  lean[8] = -offset / viewport.focalLength;
  view[12] -= offset;
  const [x, y, z] = vec3.scaleAndAdd([0, 0, 0], position, [view[0], view[4], view[8]], offset);
  return { position: [x, y, z], view, projection: mat4.multiply(projection, projection, lean) };
}

/** The half of `rect` for one eye. Left and right turn with the picture. */
function halfOf(rect: Rect, side: number, { orientationMode }: Viewport): Rect {
  const [start, size] = orientationMode % 180 ? (['top', 'height'] as const) : (['left', 'width'] as const);
  const half = rect[size] >> 1;
  const isFirst = side < 0 === (orientationMode === 0 || orientationMode === 270);
  return { ...rect, [start]: rect[start] + (isFirst ? 0 : half), [size]: isFirst ? half : rect[size] - half };
}

/** The viewport's pictures as of the scene's last update, without those of which nothing shows. */
export function eyesOf(viewport: Viewport, graph: SceneGraph): Eye[] {
  const { target, actualDimensions } = viewport;
  if (!target) return [];
  const camera = cameraOf(viewport, graph);
  return viewport.sides.flatMap((side) => {
    const whole = viewport.stereo ? halfOf(actualDimensions, side, viewport) : actualDimensions;
    const rect = intersect(whole, { left: 0, top: 0, width: target.width, height: target.height });
    const scissor = intersect(viewport.scissorActualDimensions, rect);
    if (!scissor.width || !scissor.height) return [];
    const lens = lensOf(viewport, camera, whole.width / whole.height, side);
    // WebGPU wants a viewport inside its target, so the projection is cut along with one that hangs over.
    const crop = createMatrix();
    crop[0] = whole.width / rect.width;
    crop[5] = whole.height / rect.height;
    crop[12] = crop[0] - 1 - (2 * (rect.left - whole.left)) / rect.width;
    crop[13] = 1 - crop[5] + (2 * (rect.top - whole.top)) / rect.height;
    mat4.multiply(lens.projection, crop, lens.projection);
    return { ...lens, viewport, camera, rect, scissor, side };
  });
}
