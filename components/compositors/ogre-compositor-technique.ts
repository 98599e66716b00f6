/* eslint-disable @typescript-eslint/no-unsafe-declaration-merging -- the table makes the properties */
import { COMPOSITOR_SCHEME } from '../../core/formats/keywords/compositor.js';
import type { Block } from '../../core/formats/scripts/block.js';
import { childBlocks, HEAD, type HeadProperties, NestedBlockElement } from '../materials/block-elements.js';
import { keywordAttributes } from '../materials/keyword-attributes.js';
import type { CompositorTechniqueProperties } from './keyword-properties.js';
import { OgreCompositorTexture } from './ogre-compositor-texture.js';
import { OgreTargetOutput } from './ogre-target-output.js';
import { OgreTarget } from './ogre-target.js';

export interface OgreCompositorTechnique extends HeadProperties, CompositorTechniqueProperties {}

/**
 * One way to draw a compositor. The first that can run is used.
 *
 * @tag ogre-compositor-technique
 */
export class OgreCompositorTechnique extends NestedBlockElement {
  static override readonly tagName = 'ogre-compositor-technique';
  /** @internal */
  static override readonly attributes = [...HEAD, ...keywordAttributes(COMPOSITOR_SCHEME)];
  /** @internal */
  static override readonly parents = ['ogre-compositor'];

  /** @internal */
  toBlock(): Block {
    return this.block('technique', {
      children: childBlocks(this, OgreCompositorTexture, OgreTarget, OgreTargetOutput),
    });
  }
}

declare global {
  interface HTMLElementTagNameMap {
    'ogre-compositor-technique': OgreCompositorTechnique;
  }
}
