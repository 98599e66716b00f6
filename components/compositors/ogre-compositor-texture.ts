/* eslint-disable @typescript-eslint/no-unsafe-declaration-merging, @typescript-eslint/no-empty-object-type -- the table makes the properties */
import { COMPOSITOR_TEXTURE_KEYWORDS } from '../../core/formats/keywords/compositor.js';
import type { Block } from '../../core/formats/scripts/block.js';
import { NAME, NestedBlockElement } from '../materials/block-elements.js';
import { keywordAttributes } from '../materials/keyword-attributes.js';
import type { CompositorTextureProperties } from './keyword-properties.js';

export interface OgreCompositorTexture extends CompositorTextureProperties {}

/**
 * A texture that a compositor's targets draw to and its passes read, or a local name for another compositor's.
 *
 * @tag ogre-compositor-texture
 */
export class OgreCompositorTexture extends NestedBlockElement {
  static override readonly tagName = 'ogre-compositor-texture';
  /** @internal */
  static override readonly attributes = [NAME, ...keywordAttributes(COMPOSITOR_TEXTURE_KEYWORDS)];
  /** @internal */
  static override readonly parents = ['ogre-compositor-technique', 'ogre-compositor'];

  /** The name by which targets and inputs refer to it. */
  declare name: string;

  /** @internal */
  toBlock(): Block {
    return this.block(COMPOSITOR_TEXTURE_KEYWORDS.block);
  }
}

declare global {
  interface HTMLElementTagNameMap {
    'ogre-compositor-texture': OgreCompositorTexture;
  }
}
