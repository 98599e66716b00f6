/* eslint-disable @typescript-eslint/no-unsafe-declaration-merging -- the table makes the properties */
import type { Block } from '../../core/formats/scripts/block.js';
import type { CompositorDescription } from '../../core/formats/scripts/descriptions.js';
import { childBlocks, DefinitionElement, type HeadProperties } from '../materials/block-elements.js';
import type { CompositorTechniqueProperties } from './keyword-properties.js';
import { OgreCompositorTechnique } from './ogre-compositor-technique.js';
import { OgreCompositorTexture } from './ogre-compositor-texture.js';
import { OgreTargetOutput } from './ogre-target-output.js';
import { OgreTarget } from './ogre-target.js';

export interface OgreCompositor extends HeadProperties, CompositorTechniqueProperties {}

/**
 * An effect on a viewport's picture. It holds techniques, or the textures and targets of its only one.
 *
 * @tag ogre-compositor
 */
export class OgreCompositor extends DefinitionElement {
  static override readonly tagName = 'ogre-compositor';
  /** @internal */
  static override readonly attributes = [...OgreCompositorTechnique.attributes];

  /** The engine's description of the compositor, to be read only. Undefined outside a scene. */
  get core(): CompositorDescription | undefined {
    return this.described('compositor');
  }

  /** @internal */
  toBlock(): Block {
    return this.block('compositor', {
      children: childBlocks(this, OgreCompositorTechnique, OgreCompositorTexture, OgreTarget, OgreTargetOutput),
    });
  }
}

declare global {
  interface HTMLElementTagNameMap {
    'ogre-compositor': OgreCompositor;
  }
}
