import { splitValues } from '../../core/formats/keywords/attribute-text.js';
import { PARAMETER_OPTIONS } from '../../core/formats/keywords/program.js';
import { type Line, quote } from '../../core/formats/scripts/block.js';
import { attribute } from '../base/attributes.js';
import { type DescribedElement, PartElement } from '../base/described-element.js';
import { integer, reference, type ValueType } from '../base/value-types.js';
import { keywordAttributes, toText } from './keyword-attributes.js';

const words: ValueType<string> = {
  syntax: 'text, a number or a list of numbers',
  parse: (text) => text,
  accept: (value) => toText(typeof value === 'boolean' ? ['bool', value] : value),
};

/**
 * Sets one parameter of the program, or of the reference to a program, that it is in.
 *
 * @tag ogre-param
 */
export class OgreParam extends PartElement {
  static override readonly tagName = 'ogre-param';
  /** @internal */
  static override readonly attributes = [
    attribute('name', reference, ''),
    attribute('index', integer(0, 65535), null),
    attribute('value', words, ''),
    attribute('auto', words, ''),
  ];
  /** @internal */
  static override readonly parents = ['ogre-program', 'ogre-program-ref'];

  /** The uniform that it sets. */
  declare name: string;
  /** The uniform's position, in place of its name. */
  declare index: number | null;
  /** A type and its numbers: `float4 1 0 0 1`. Numbers alone, or a CSS colour, are floats. */
  declare value: string | number | boolean | ArrayLike<number>;
  /** What the engine keeps it equal to, such as `worldviewproj_matrix` or `light_position 0`. It beats `value`. */
  declare auto: string;

  /** @internal */
  toLine(): Line {
    const {
      name,
      index,
      value = '',
      auto,
    } = this.values as { name?: string; index?: number; value?: string; auto?: string };
    const target = name ? [quote(name)] : index === undefined ? [] : [String(index)];
    const keyword = `param_${name || index === undefined ? 'named' : 'indexed'}${auto ? '_auto' : ''}`;
    // With no target, the line is left empty for the compiler to report.
    return {
      keyword,
      words: target.length > 0 ? [...target, ...splitValues(auto ? auto : value)] : [],
      element: this,
      markup: true,
    };
  }
}

/** The attributes of an element that holds parameters. */
export const PARAMETER_ATTRIBUTES = keywordAttributes(PARAMETER_OPTIONS);

export function parameterLines(element: DescribedElement): Line[] {
  return element.partsOf(OgreParam).map((parameter) => parameter.toLine());
}

declare global {
  interface HTMLElementTagNameMap {
    'ogre-param': OgreParam;
  }
}
