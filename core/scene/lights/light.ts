import type { Colour } from '../../formats/colour.js';
import { ALL_BITS } from '../../formats/scripts/descriptions/words.js';
import { type Placement, positionOf, turnDirection, type Vector3 } from '../nodes/placement.js';
import { SceneNode } from '../nodes/scene-node.js';
import type { SceneGraph } from '../scene-graph.js';
import { defineSettings } from '../settings.js';

export type LightType = 'point' | 'directional' | 'spot';
export type Attenuation = readonly [range: number, constant: number, linear: number, quadratic: number];
export type SpotRange = readonly [inner: number, outer: number, falloff: number];

export const LIGHT_DEFAULTS = {
  type: 'point' as LightType,
  diffuse: [1, 1, 1, 1] as Colour,
  specular: [0, 0, 0, 1] as Colour,
  direction: [0, 0, -1] as Vector3,
  attenuation: [100000, 1, 0, 0] as Attenuation,
  spotRange: [30, 40, 1] as SpotRange,
  powerScale: 1,
  castShadows: true,
  lightMask: ALL_BITS,
};

/** Lights the scene, and moves with its parent like any node. */
export class Light extends SceneNode {
  declare type: LightType;
  declare diffuse: Colour;
  declare specular: Colour;
  /** In the node's own space. */
  declare direction: Vector3;
  /** The light reaches the objects that come within `range` of it. */
  declare attenuation: Attenuation;
  /** The cones are whole angles, in degrees. */
  declare spotRange: SpotRange;
  declare powerScale: number;
  declare castShadows: boolean;
  /** The light reaches the objects whose own mask shares a bit with this one. */
  declare lightMask: number;

  /** @internal As of the last update. */
  worldPosition: Vector3 = [0, 0, 0];
  /** @internal As of the last update, at unit length. */
  worldDirection = LIGHT_DEFAULTS.direction;
  /** @internal Rises with each update, so that what is made from a light can tell when it is stale. */
  revision = 0;

  static {
    defineSettings(this, LIGHT_DEFAULTS, (light) => {
      light.touch();
    });
  }

  constructor(settings?: Partial<typeof LIGHT_DEFAULTS>) {
    super();
    Object.assign(this, settings);
  }

  get derivedDirection(): Vector3 {
    return turnDirection(this.measureWorld(), this.direction);
  }

  /** The position and 1, or for a directional light the direction towards it and 0. */
  get as4DVector(): [x: number, y: number, z: number, w: number] {
    const [x, y, z] = this.derivedDirection;
    return this.type === 'directional' ? [-x, -y, -z, 0] : [...this.derivedPosition, 1];
  }

  /** @internal */
  protected override attached(graph: SceneGraph): void {
    graph.lights.add(this);
  }

  /** @internal */
  protected override detached(graph: SceneGraph): void {
    graph.lights.delete(this);
  }

  /** @internal */
  protected override placed(world: Readonly<Placement>, graph: SceneGraph): void {
    this.worldPosition = positionOf(world);
    this.worldDirection = turnDirection(world, this.direction);
    this.revision++;
    graph.lightsRevision++;
  }
}
