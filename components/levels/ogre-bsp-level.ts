import type { ShaderReading } from '../../core/formats/bsp/bsp-data.js';
import { BspLevel, LEVEL_DEFAULTS } from '../../core/scene/level/bsp-level.js';
import { attributes } from '../base/attributes.js';
import { mask, oneOf, reference } from '../base/value-types.js';
import { OgreNode } from '../scene/ogre-node.js';

/**
 * A Quake 3 map, turned from Z up to Y up. Its visibility data decides what is drawn, of it and of the entities in it.
 *
 * @tag ogre-bsp-level
 */
export class OgreBspLevel extends OgreNode {
  static override readonly tagName = 'ogre-bsp-level';
  /** @internal */
  static override readonly attributes = [
    ...OgreNode.attributes,
    ...attributes(LEVEL_DEFAULTS, { src: reference, shaders: oneOf('ogre', 'quake'), queryFlags: mask }),
  ];

  /** A `.bsp` file: loose, or in an archive that `<ogre-resources>` names. */
  declare src: string;
  /** Whose look shaders with an environment map have: OGRE's, or Quake 3's. */
  declare shaders: ShaderReading;
  /** A query finds the level when its mask shares a bit with these. */
  declare queryFlags: number;

  declare readonly core: BspLevel;

  /** @internal */
  protected override createCore(): BspLevel {
    return new BspLevel();
  }
}

declare global {
  interface HTMLElementTagNameMap {
    'ogre-bsp-level': OgreBspLevel;
  }
}
