/* eslint-disable @typescript-eslint/no-unsafe-declaration-merging, @typescript-eslint/no-empty-object-type -- the table makes the properties */
import { TARGET_KEYWORDS } from '../../core/formats/keywords/compositor.js';
import type { Block } from '../../core/formats/scripts/block.js';
import { childBlocks, NestedBlockElement } from '../materials/block-elements.js';
import { keywordAttributes } from '../materials/keyword-attributes.js';
import type { TargetProperties } from './keyword-properties.js';
import { OgreCompositorPass } from './ogre-compositor-pass.js';

export interface OgreTargetOutput extends TargetProperties {}

/**
 * Draws its passes as the compositor's result: to the next compositor, or to the viewport.
 *
 * @tag ogre-target-output
 */
export class OgreTargetOutput extends NestedBlockElement {
  static override readonly tagName = 'ogre-target-output';
  /** @internal */
  static override readonly attributes = [...keywordAttributes(TARGET_KEYWORDS)];
  /** @internal */
  static override readonly parents = ['ogre-compositor-technique', 'ogre-compositor'];

  /** @internal */
  toBlock(): Block {
    return this.block('target_output', { children: childBlocks(this, OgreCompositorPass) });
  }
}

declare global {
  interface HTMLElementTagNameMap {
    'ogre-target-output': OgreTargetOutput;
  }
}
