import type { SceneManager } from '../../core/scene-manager.js';
import { Camera, CAMERA_DEFAULTS, type PolygonMode, type Projection } from '../../core/scene/nodes/camera.js';
import { type Attribute, attributes } from '../base/attributes.js';
import { notNegative, numberWhere, oneOf, positive } from '../base/value-types.js';
import {
  CONTROL_ATTRIBUTES,
  CONTROL_DEFAULTS,
  type ControlsMode,
  updateControls,
} from '../interaction/controls/control-attributes.js';
import { OgreNode } from './ogre-node.js';

/**
 * A point of view, looking down its own -Z.
 *
 * @tag ogre-camera
 * @fires ogre-camera-change - The controls have moved it.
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
    ...CONTROL_ATTRIBUTES,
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
  /** Lets the user move it with a mouse, by touch and with the keyboard. */
  declare controls: ControlsMode;
  /** How fast `fly` goes, in world units a second. While it is absent, it suits the size of the content. */
  declare flySpeed: number | null;
  /** Gives the controls every turn of the wheel and every swipe, so that the page does not scroll. */
  declare trapScroll: boolean;

  declare readonly core: Camera;
  readonly #own = { ...CONTROL_DEFAULTS };

  /** @internal */
  protected override createCore(): Camera {
    return new Camera();
  }

  /** @internal */
  protected override holderOf({ field }: Attribute): object | undefined {
    return field in this.#own ? this.#own : undefined;
  }

  /** @internal */
  protected override write(attribute: Attribute, value: unknown): void {
    super.write(attribute, value);
    if (attribute.field === 'controls') this.requestCommit();
  }

  /** @internal */
  protected override join(scene: SceneManager): void {
    super.join(scene);
    this.commit(scene);
  }

  /** @internal */
  protected override commit(scene: SceneManager): void {
    updateControls(scene, this, this.core);
  }
}

declare global {
  interface HTMLElementTagNameMap {
    'ogre-camera': OgreCamera;
  }
}
