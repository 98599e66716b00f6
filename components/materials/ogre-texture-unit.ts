/* eslint-disable @typescript-eslint/no-unsafe-declaration-merging -- the table makes the properties */
import { TEXTURE_UNIT_KEYWORDS } from '../../core/formats/keywords/texture-unit.js';
import type { Block } from '../../core/formats/scripts/block.js';
import { HEAD, type HeadProperties, NestedBlockElement } from './block-elements.js';
import { keywordAttributes } from './keyword-attributes.js';
import type { TextureUnitProperties } from './keyword-properties.js';

export interface OgreTextureUnit extends HeadProperties, TextureUnitProperties {}

/**
 * One texture of a pass: its image, how it is sampled and moved, and how it joins the colour so far.
 *
 * @tag ogre-texture-unit
 */
export class OgreTextureUnit extends NestedBlockElement {
  static override readonly tagName = 'ogre-texture-unit';
  /** @internal */
  static override readonly attributes = [...HEAD, ...keywordAttributes(TEXTURE_UNIT_KEYWORDS)];
  /** @internal */
  static override readonly parents = ['ogre-pass', 'ogre-material'];

  /** @internal */
  toBlock(): Block {
    return this.block('texture_unit');
  }
}

declare global {
  interface HTMLElementTagNameMap {
    'ogre-texture-unit': OgreTextureUnit;
  }
}
