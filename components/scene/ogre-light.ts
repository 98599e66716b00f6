import type { Colour } from '../../core/formats/colour.js';
import {
  type Attenuation,
  Light,
  LIGHT_DEFAULTS,
  type LightType,
  type SpotRange,
} from '../../core/scene/lights/light.js';
import type { Vector3 } from '../../core/scene/nodes/placement.js';
import { attributes } from '../base/attributes.js';
import { colour, mask, number, oneOf, onOff, vector, xyz } from '../base/value-types.js';
import { OgreNode } from './ogre-node.js';

/**
 * Lights the scene, and moves with its parent like any node.
 *
 * @tag ogre-light
 */
export class OgreLight extends OgreNode {
  static override readonly tagName = 'ogre-light';
  /** @internal */
  static override readonly attributes = [
    ...OgreNode.attributes,
    ...attributes(LIGHT_DEFAULTS, {
      type: oneOf('point', 'directional', 'spot'),
      diffuse: colour,
      specular: colour,
      direction: xyz,
      attenuation: vector('range constant linear quadratic'),
      spotRange: vector('inner outer falloff'),
      powerScale: number,
      castShadows: onOff,
      lightMask: mask,
    }),
  ];

  /** How the light spreads. */
  declare type: LightType;
  /** The colour that it gives to matt surfaces. */
  declare diffuse: Colour;
  /** The colour of its highlights. */
  declare specular: Colour;
  /** Where a directional light or a spot shines, in the node's space. */
  declare direction: Vector3;
  /** The range within which it reaches entities, then the terms of its fall with distance. */
  declare attenuation: Attenuation;
  /** A spot's inner and outer cones in degrees, and the exponent of the fall between them. */
  declare spotRange: SpotRange;
  /** Multiplies both colours. */
  declare powerScale: number;
  /** Whether it casts shadows, in a scene that has them. */
  declare castShadows: boolean;
  /** It reaches an entity when their masks share a bit. */
  declare lightMask: number;

  declare readonly core: Light;

  /** @internal */
  protected override createCore(): Light {
    return new Light();
  }
}

declare global {
  interface HTMLElementTagNameMap {
    'ogre-light': OgreLight;
  }
}
