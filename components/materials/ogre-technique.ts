/* eslint-disable @typescript-eslint/no-unsafe-declaration-merging -- the table makes the properties */
import { TECHNIQUE_KEYWORDS } from '../../core/formats/keywords/material.js';
import type { Block } from '../../core/formats/scripts/block.js';
import { childBlocks, HEAD, type HeadProperties, NestedBlockElement } from './block-elements.js';
import { keywordAttributes } from './keyword-attributes.js';
import type { TechniqueProperties } from './keyword-properties.js';
import { OgrePass } from './ogre-pass.js';

export interface OgreTechnique extends HeadProperties, TechniqueProperties {}

/**
 * One way to draw a material. The first that can run, for the scheme and the level of detail, is used.
 *
 * @tag ogre-technique
 */
export class OgreTechnique extends NestedBlockElement {
  static override readonly tagName = 'ogre-technique';
  /** @internal */
  static override readonly attributes = [...HEAD, ...keywordAttributes(TECHNIQUE_KEYWORDS)];
  /** @internal */
  static override readonly parents = ['ogre-material'];

  /** @internal */
  toBlock(): Block {
    return this.block('technique', { children: childBlocks(this, OgrePass) });
  }
}

declare global {
  interface HTMLElementTagNameMap {
    'ogre-technique': OgreTechnique;
  }
}
