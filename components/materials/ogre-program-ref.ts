/* eslint-disable @typescript-eslint/no-unsafe-declaration-merging, @typescript-eslint/no-empty-object-type -- the table makes the properties */
import type { Block } from '../../core/formats/scripts/block.js';
import { UNSTAGED_REF } from '../../core/formats/scripts/block.js';
import { attribute } from '../base/attributes.js';
import { reference } from '../base/value-types.js';
import { NestedBlockElement } from './block-elements.js';
import type { ParameterProperties } from './keyword-properties.js';
import { PARAMETER_ATTRIBUTES, parameterLines } from './ogre-param.js';

export interface OgreProgramRef extends ParameterProperties {}

/**
 * Has a pass use a program. Its `<ogre-param>` children override the program's defaults.
 *
 * @tag ogre-program-ref
 */
export class OgreProgramRef extends NestedBlockElement {
  static override readonly tagName = 'ogre-program-ref';
  /** @internal */
  static override readonly attributes = [attribute('name', reference, ''), ...PARAMETER_ATTRIBUTES];
  /** @internal */
  static override readonly parents = ['ogre-pass', 'ogre-material'];

  /** The program to use. */
  declare name: string;

  /** @internal */
  toBlock(): Block {
    return this.block(UNSTAGED_REF, { lines: parameterLines(this) });
  }
}

declare global {
  interface HTMLElementTagNameMap {
    'ogre-program-ref': OgreProgramRef;
  }
}
