import type { Quaternion, Vector3 } from '../../core/scene/nodes/placement.js';
import { NODE_DEFAULTS, SceneNode } from '../../core/scene/nodes/scene-node.js';
import { attributes, withStores } from '../base/attributes.js';
import { onOff, reference, scale, vector, xyz } from '../base/value-types.js';
import { SpatialElement } from './spatial-element.js';

/**
 * A place in the scene. What it holds moves, turns, scales and hides with it.
 *
 * @tag ogre-node
 */
export class OgreNode extends SpatialElement {
  static override readonly tagName: string = 'ogre-node';
  /** @internal */
  static override readonly attributes = withStores(
    attributes(NODE_DEFAULTS, {
      name: reference,
      position: xyz,
      rotation: xyz,
      orientation: vector('w x y z'),
      scale,
      lookAt: xyz,
      visible: onOff,
      static: onOff,
      bone: reference,
    }),
    {
      position: ({ core }: OgreNode, value: Vector3) => (core.position = value),
      rotation: ({ core }: OgreNode, value: Vector3) => (core.rotation = value),
    },
  );

  /** What others call it. */
  declare name: string;
  /** Where it is in its parent. */
  declare position: Vector3;
  /** Degrees about X, Y and Z: yaw about Y, then pitch about X, then roll about Z, each local. */
  declare rotation: Vector3;
  /** A quaternion, w first. It beats `rotation`. */
  declare orientation: Quaternion | null;
  /** One number, or one for each axis. */
  declare scale: Vector3;
  /** A point in the world that -Z aims at, with Y up. It beats `orientation` and `rotation`. */
  declare lookAt: Vector3 | null;
  /** Off also hides the children, and puts out their lights. */
  declare visible: boolean;
  /** Keeps its entities in the static half of the object memory. They can still be edited. */
  declare static: boolean;
  /** The bone of the parent entity that it follows. */
  declare bone: string;

  /** @internal */
  protected createCore(): SceneNode {
    return new SceneNode();
  }
}

declare global {
  interface HTMLElementTagNameMap {
    'ogre-node': OgreNode;
  }
}
