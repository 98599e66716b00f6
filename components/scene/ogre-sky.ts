import { Sky, SKY_DEFAULTS, type SkyType } from '../../core/scene/sky/sky.js';
import { attributes } from '../base/attributes.js';
import { SCENE_OR_NODE } from '../base/ogre-element.js';
import { number, oneOf, positive, reference, vector } from '../base/value-types.js';
import { SpatialElement } from './spatial-element.js';

/**
 * A backdrop that follows every camera: a box, a dome or a plane.
 *
 * @tag ogre-sky
 */
export class OgreSky extends SpatialElement {
  static override readonly tagName = 'ogre-sky';
  /** @internal */
  static override readonly parents = SCENE_OR_NODE;
  /** @internal */
  static override readonly attributes = attributes(
    SKY_DEFAULTS,
    {
      type: oneOf('box', 'dome', 'plane'),
      material: reference,
      distance: positive,
      tiling: number,
      curvature: number,
      plane: vector('x y z d'),
      planeScale: positive,
    },
    { planeScale: 'scale' },
  );

  /** Its shape. */
  declare type: SkyType;
  /** For a box, usually one with a cube map. */
  declare material: string;
  /** From the camera to each face of a box or a dome. */
  declare distance: number;
  /** How often the texture repeats. While it is absent, 8 on a dome and 10 on a plane. */
  declare tiling: number | null;
  /** How strongly a dome bends its texture, from about 2 to 65. */
  declare curvature: number;
  /** A plane's normal, which faces the camera, and its distance. */
  declare plane: readonly [x: number, y: number, z: number, d: number];
  /** A plane is 100 times this across. */
  declare scale: number;

  declare readonly core: Sky;

  /** @internal */
  protected createCore(): Sky {
    return new Sky();
  }
}

declare global {
  interface HTMLElementTagNameMap {
    'ogre-sky': OgreSky;
  }
}
