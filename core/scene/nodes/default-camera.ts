import { vec3 } from 'gl-matrix';
import type { Colour } from '../../formats/colour.js';
import { Light } from '../lights/light.js';
import type { StartingView } from '../renderable.js';
import type { SceneGraph } from '../scene-graph.js';
import { Camera, CAMERA_DEFAULTS } from './camera.js';
import { RADIANS_PER_DEGREE, type Vector3 } from './placement.js';

/** From the content to the camera: a little to the right and above, so that a box shows three faces. */
const BEARING = vec3.normalize([0, 0, 0], [0.5, 0.45, 1]);
/** How much room is left round the content. */
const MARGIN = 1.05;
/** Inside a level, a wider angle shows enough of a room. */
const INDOOR_FOV_Y = 70;
/** How far ahead it looks inside a level, which is what it orbits, in multiples of the near distance. */
const INDOOR_FOCUS = 25;

/** Goes with the camera's light, so that no face is black. */
export const FILL_LIGHT: Colour = [0.25, 0.25, 0.25, 1];

export interface Sphere {
  readonly centre: Vector3;
  readonly radius: number;
}

/** A sphere round all that is visible. */
export function contentSphere(graph: SceneGraph): Sphere {
  const forEach = (visit: (spheres: Float32Array, at: number) => void): void => {
    for (const { count, spheres, visibility } of graph.pools()) {
      for (let row = 0; row < count; row++) if (visibility[row]) visit(spheres, row * 4);
    }
  };
  const min = [Infinity, Infinity, Infinity];
  const max = [-Infinity, -Infinity, -Infinity];
  forEach((spheres, at) => {
    for (let axis = 0; axis < 3; axis++) {
      min[axis] = Math.min(min[axis], spheres[at + axis] - spheres[at + 3]);
      max[axis] = Math.max(max[axis], spheres[at + axis] + spheres[at + 3]);
    }
  });
  const [x, y, z] = min.map((least, axis) => (least + max[axis]) / 2 || 0);
  let radius = 0;
  forEach((spheres, at) => {
    radius = Math.max(
      radius,
      Math.sqrt((spheres[at] - x) ** 2 + (spheres[at + 1] - y) ** 2 + (spheres[at + 2] - z) ** 2) + spheres[at + 3],
    );
  });
  return { centre: [x, y, z], radius: radius || 1 };
}

/** Where a level would have a visitor stand. */
export function startingViewOf(graph: SceneGraph): StartingView | undefined {
  return graph.sources.list.map((source) => source.startingView?.()).find((view) => view);
}

/** The camera of a scene that has none. It frames the content, and can carry a light. */
export class DefaultCamera extends Camera {
  readonly #light = new Light({ type: 'directional', direction: [0.35, -0.55, -1], diffuse: [0.8, 0.8, 0.8, 1] });
  #framed = '';
  #content: Sphere = { centre: [0, 0, 0], radius: 1 };
  /** Whether controls have moved it since it framed the content. */
  isSteered = false;

  get isLit(): boolean {
    return this.#light.parent !== null;
  }

  /** Follows the scene. `aspect` is the canvas's; `mayLight` is false when the author gave an ambient light. */
  follow(graph: SceneGraph, aspect: number, mayLight: boolean): void {
    const isLit = mayLight && graph.lights.size === Number(this.isLit);
    if (isLit && !this.isLit) this.addChild(this.#light);
    if (!isLit && this.isLit) this.removeChild(this.#light);

    const start = startingViewOf(graph);
    const subject = start ? JSON.stringify(start) : `${graph.transforms.revision} ${aspect}`;
    if (subject === this.#framed) return;
    this.#framed = subject;
    if (start) this.#standAt(start);
    else this.#frame(contentSphere(graph), aspect);
  }

  /** Gives up the view that controls chose. */
  reframe(): void {
    this.isSteered = false;
    this.#framed = '';
    this.touch();
  }

  /** It is not one of the scene's cameras: it stands in for them. */
  protected override attached(): void {
    this.reframe();
  }

  #standAt({ position, direction, near }: StartingView): void {
    this.isSteered = false;
    this.position = position;
    this.lookAt = vec3.scaleAndAdd([0, 0, 0], position, direction, near * INDOOR_FOCUS);
    this.fovY = INDOOR_FOV_Y;
    this.near = near;
    this.far = CAMERA_DEFAULTS.far * Math.max(near, 1);
  }

  #frame({ centre, radius }: Sphere, aspect: number): void {
    // The user's own view outlasts an animation or a resize, but not content of another size or in another place.
    const before = this.#content;
    const change = vec3.distance(centre, before.centre) + Math.abs(radius - before.radius);
    if (this.isSteered && change < Math.min(radius, before.radius)) return;
    this.isSteered = false;
    this.#content = { centre, radius };

    this.fovY = CAMERA_DEFAULTS.fovY;
    const halfAngle = Math.atan(Math.tan((this.fovY * RADIANS_PER_DEGREE) / 2) * Math.min(aspect, 1));
    const distance = (radius * MARGIN) / Math.sin(halfAngle);
    this.position = vec3.scaleAndAdd([0, 0, 0], centre, BEARING, distance);
    this.lookAt = centre;
    this.near = radius / 20;
    // Far enough for a sky, too.
    this.far = Math.max(CAMERA_DEFAULTS.far, distance * 100);
  }
}
