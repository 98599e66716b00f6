/* eslint-disable @typescript-eslint/no-unsafe-declaration-merging, @typescript-eslint/no-empty-object-type -- the table makes the properties */
import { COMPOSITOR_PASS_KEYWORDS } from '../../core/formats/keywords/compositor.js';
import type { Block } from '../../core/formats/scripts/block.js';
import { attribute } from '../base/attributes.js';
import { oneOf } from '../base/value-types.js';
import { NestedBlockElement } from '../materials/block-elements.js';
import { keywordAttributes } from '../materials/keyword-attributes.js';
import type { CompositorPassProperties } from './keyword-properties.js';

export interface OgreCompositorPass extends CompositorPassProperties {}

/**
 * One step in drawing a compositor's target: a quad, the scene, a clear, a stencil state or a compute program.
 *
 * @tag ogre-compositor-pass
 */
export class OgreCompositorPass extends NestedBlockElement {
  static override readonly tagName = 'ogre-compositor-pass';
  /** @internal */
  static override readonly attributes = [
    attribute('type', oneOf('render_quad', 'render_scene', 'clear', 'stencil', 'compute'), 'render_quad'),
    ...keywordAttributes(COMPOSITOR_PASS_KEYWORDS),
  ];
  /** @internal */
  static override readonly parents = ['ogre-target', 'ogre-target-output'];

  /** What it does, and so which of the other attributes count. */
  declare type: 'render_quad' | 'render_scene' | 'clear' | 'stencil' | 'compute';

  /** @internal */
  toBlock(): Block {
    return this.block('pass', { values: [this.type] });
  }
}

declare global {
  interface HTMLElementTagNameMap {
    'ogre-compositor-pass': OgreCompositorPass;
  }
}
