import { Camera, CAMERA_DEFAULTS, type PolygonMode, type Projection } from '../../core/scene/nodes/camera.js';
import { attributes } from '../base/attributes.js';
import { notNegative, numberWhere, oneOf, positive } from '../base/value-types.js';
import { OgreNode } from './ogre-node.js';

/**
 * A point of view, looking down its own -Z.
 *
 * @tag ogre-camera
 */
export class OgreCamera extends OgreNode {
  static override readonly tagName = 'ogre-camera';
  /** @internal */
  static override readonly attributes = [
    ...OgreNode.attributes,
    ...attributes(CAMERA_DEFAULTS, {
      fovY: numberWhere('degrees between 0 and 180', (degrees) => degrees > 0 && degrees < 180),
      near: positive,
      far: notNegative,
      aspect: positive,
      projection: oneOf('perspective', 'orthographic'),
      orthoHeight: positive,
      polygonMode: oneOf('solid', 'wireframe', 'points'),
      lodBias: positive,
    }),
  ];

  /** The whole vertical angle of view, in degrees. */
  declare fovY: number;
  /** Nothing nearer than this is drawn. */
  declare near: number;
  /** Nothing further than this is drawn; 0 sets no limit. */
  declare far: number;
  /** Width over height. While it is absent, the viewport's. */
  declare aspect: number | null;
  /** Whether far things are smaller. */
  declare projection: Projection;
  /** The height of an orthographic view, in world units. */
  declare orthoHeight: number;
  /** Shows faces, edges or vertices. */
  declare polygonMode: PolygonMode;
  /** Above 1 keeps detail for longer. */
  declare lodBias: number;

  declare readonly core: Camera;

  /** @internal */
  protected override createCore(): Camera {
    return new Camera();
  }
}

declare global {
  interface HTMLElementTagNameMap {
    'ogre-camera': OgreCamera;
  }
}
