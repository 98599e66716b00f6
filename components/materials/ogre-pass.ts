/* eslint-disable @typescript-eslint/no-unsafe-declaration-merging -- the table makes the properties */
import { PASS_KEYWORDS } from '../../core/formats/keywords/pass.js';
import { TEXTURE_UNIT_KEYWORDS } from '../../core/formats/keywords/texture-unit.js';
import type { Block } from '../../core/formats/scripts/block.js';
import { SHORT_UNIT_KEYWORDS } from '../../core/formats/scripts/block.js';
import { childBlocks, HEAD, type HeadProperties, NestedBlockElement } from './block-elements.js';
import { keywordAttributes } from './keyword-attributes.js';
import type { PassProperties } from './keyword-properties.js';
import { OgreProgramRef } from './ogre-program-ref.js';
import { OgreTextureUnit } from './ogre-texture-unit.js';

export interface OgrePass extends HeadProperties, PassProperties {}

/**
 * One drawing of a surface: its colours, blending, depth, texture units and programs.
 *
 * @tag ogre-pass
 */
export class OgrePass extends NestedBlockElement {
  static override readonly tagName = 'ogre-pass';
  /** @internal */
  static override readonly attributes = [
    ...HEAD,
    ...keywordAttributes(PASS_KEYWORDS),
    ...keywordAttributes(TEXTURE_UNIT_KEYWORDS, SHORT_UNIT_KEYWORDS),
  ];
  /** @internal */
  static override readonly parents = ['ogre-technique', 'ogre-material'];

  /** @internal */
  toBlock(): Block {
    return this.block('pass', { children: childBlocks(this, OgreProgramRef, OgreTextureUnit) });
  }
}

declare global {
  interface HTMLElementTagNameMap {
    'ogre-pass': OgrePass;
  }
}
