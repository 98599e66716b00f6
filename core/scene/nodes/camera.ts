import { mat4, type quat, vec3 } from 'gl-matrix';
import type { SceneGraph } from '../scene-graph.js';
import { defineSettings } from '../settings.js';
import { createPlacement, type Placement, RADIANS_PER_DEGREE } from './placement.js';
import { SceneNode } from './scene-node.js';

export type Projection = 'perspective' | 'orthographic';
export type PolygonMode = 'solid' | 'wireframe' | 'points';

export const CAMERA_DEFAULTS = {
  fovY: 45,
  near: 0.1,
  far: 10000,
  aspect: null as number | null,
  projection: 'perspective' as Projection,
  orthoHeight: 1000,
  polygonMode: 'solid' as PolygonMode,
  lodBias: 1,
};

/** Keeps what is at infinity just inside the depth range. */
const INFINITE_FAR_MARGIN = 0.00001;
/** An orthographic view has no infinity, so this stands in for it. */
const ORTHOGRAPHIC_FAR = 100000;

/** Sixteen doubles, column by column. Floats would blur a camera that is far from the origin. */
export function createMatrix(): mat4 {
  return [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1];
}

/** A point of view, looking down its own -Z. */
export class Camera extends SceneNode {
  /** The whole vertical angle, in degrees. */
  declare fovY: number;
  declare near: number;
  /** 0 sets no limit. */
  declare far: number;
  /** Width over height; `null` follows the viewport. */
  declare aspect: number | null;
  declare projection: Projection;
  /** The height of an orthographic view, in world units. */
  declare orthoHeight: number;
  declare polygonMode: PolygonMode;
  /** Above 1 keeps detail for longer. */
  declare lodBias: number;

  /** @internal As of the last update. */
  readonly world: Placement = createPlacement();

  static {
    defineSettings(this, CAMERA_DEFAULTS, (camera) => {
      camera.touch();
    });
  }

  constructor(settings?: Partial<typeof CAMERA_DEFAULTS>) {
    super();
    Object.assign(this, settings);
  }

  /** @internal With depth from 0 to 1, as WebGPU has it. */
  projectionMatrix(viewportAspect: number): mat4 {
    const aspect = this.aspect ?? viewportAspect;
    const { near, far } = this;
    if (this.projection === 'orthographic') {
      const top = this.orthoHeight / 2;
      return mat4.orthoZO(createMatrix(), -top * aspect, top * aspect, -top, top, near, far || ORTHOGRAPHIC_FAR);
    }
    const matrix = mat4.perspectiveZO(createMatrix(), this.fovY * RADIANS_PER_DEGREE, aspect, near, far || Infinity);
    if (!far) matrix[10] += INFINITE_FAR_MARGIN;
    return matrix;
  }

  /** @internal */
  protected override attached(graph: SceneGraph): void {
    graph.cameras.add(this);
  }

  /** @internal */
  protected override detached(graph: SceneGraph): void {
    graph.cameras.delete(this);
  }

  /** @internal */
  protected override renamed(graph: SceneGraph): void {
    graph.cameras.invalidate();
  }

  /** @internal */
  protected override placed(world: Readonly<Placement>): void {
    world.forEach((value, i) => (this.world[i] = value));
  }
}

/** From the world to the space of an eye at `world`. A camera's scale does not count. */
export function viewMatrix(world: Readonly<Placement>): mat4 {
  const [x, y, z, , , , w, i, j, k] = world;
  const back: quat = [-i, -j, -k, w];
  return mat4.fromRotationTranslation(createMatrix(), back, vec3.transformQuat([0, 0, 0], [-x, -y, -z], back));
}
