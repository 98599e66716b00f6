/* eslint-disable @typescript-eslint/no-unsafe-declaration-merging -- the table makes the properties */
import { TARGET_KEYWORDS } from '../../core/formats/keywords/compositor.js';
import type { Block } from '../../core/formats/scripts/block.js';
import { attribute } from '../base/attributes.js';
import { integer } from '../base/value-types.js';
import { childBlocks, HEAD, type HeadProperties, NestedBlockElement } from '../materials/block-elements.js';
import { keywordAttributes } from '../materials/keyword-attributes.js';
import type { TargetProperties } from './keyword-properties.js';
import { OgreCompositorPass } from './ogre-compositor-pass.js';

export interface OgreTarget extends HeadProperties, TargetProperties {}

/**
 * Draws its passes to one of the compositor's textures, which `name` says.
 *
 * @tag ogre-target
 */
export class OgreTarget extends NestedBlockElement {
  static override readonly tagName = 'ogre-target';
  /** @internal */
  static override readonly attributes = [
    ...HEAD,
    attribute('slice', integer(0, 65535), 0),
    ...keywordAttributes(TARGET_KEYWORDS),
  ];
  /** @internal */
  static override readonly parents = ['ogre-compositor-technique', 'ogre-compositor'];

  /** The cube face or array layer that it draws to. */
  declare slice: number;

  /** @internal */
  toBlock(): Block {
    return this.block('target', {
      values: this.slice ? [String(this.slice)] : [],
      children: childBlocks(this, OgreCompositorPass),
    });
  }
}

declare global {
  interface HTMLElementTagNameMap {
    'ogre-target': OgreTarget;
  }
}
