import { type Block, createBlock, type Line, splitWords, unquote } from '../../core/formats/scripts/block.js';
import type { DefinitionKind, Descriptions } from '../../core/formats/scripts/definition.js';
import type { SceneManager } from '../../core/scene-manager.js';
import { type Attribute, attribute } from '../base/attributes.js';
import { DescribedElement, PartElement } from '../base/described-element.js';
import { flushEdits } from '../base/edit-queue.js';
import type { OgreElement } from '../base/ogre-element.js';
import { reference, type ValueType } from '../base/value-types.js';
import { KeywordValue } from './keyword-attributes.js';

const VARIABLES = /^\s*(\$[^\s;]+\s[^;]+(;\s*|$))*$/;

const variables: ValueType<string> = {
  syntax: '"$name value", with ";" between several',
  parse: (text) => (VARIABLES.test(text) ? text : undefined),
  accept: () => undefined,
};

export const NAME = attribute('name', reference, '', { help: 'The name by which it is found.' });

/** What the head of a script's block says, and its variables. */
export const HEAD: readonly Attribute[] = [
  NAME,
  attribute('extends', reference, '', { help: 'The definition that it inherits from: the script’s colon.' }),
  attribute('set', variables, '', {
    help: 'Values for the variables of what it inherits: "$tint 1 0 0; $image a.png".',
  }),
];

/** The properties of `HEAD`. */
export interface HeadProperties {
  /** The name by which it is found. */
  get name(): string;
  set name(value: string | null);
  /** The definition that it inherits from: the script's colon. */
  get extends(): string;
  set extends(value: string | Element | null);
  /** Values for the variables of what it inherits: `$tint 1 0 0; $image a.png`. */
  get set(): string;
  set set(value: string | null);
}

const unwrap = (value: unknown): unknown => (value instanceof KeywordValue ? value.typed() : value);

/** An element that mirrors a top-level block of a script. */
export abstract class DefinitionElement extends DescribedElement {
  /** @internal */
  abstract toBlock(): Block;

  /** @internal */
  protected override read(attribute: Attribute): unknown {
    return unwrap(super.read(attribute));
  }

  /** @internal */
  protected block(type: string, fields?: Partial<Block>): Block {
    return blockOf(this, this.values, type, fields);
  }

  /** @internal What the element's name stands for in its scene, with all that it inherits. */
  protected described<Kind extends DefinitionKind>(kind: Kind): Descriptions[Kind] | undefined {
    flushEdits();
    this.manager?.scheduler.applyEdits();
    return this.manager?.resources.scripts.library.get(kind, this.read(NAME) as string)?.description;
  }

  /** @internal */
  protected override commit(scene: SceneManager): void {
    scene.resources.scripts.set(this, { block: this.toBlock() });
  }

  /** @internal */
  protected override withdraw(scene: SceneManager): void {
    scene.resources.scripts.set(this);
  }
}

/** An element that mirrors a block inside another. */
export abstract class NestedBlockElement extends PartElement {
  /** @internal */
  abstract toBlock(): Block;

  /** @internal */
  protected override read(attribute: Attribute): unknown {
    return unwrap(super.read(attribute));
  }

  /** @internal */
  protected block(type: string, fields?: Partial<Block>): Block {
    return blockOf(this, this.values, type, fields);
  }
}

/** The blocks of an element's parts, kind by kind. */
export function childBlocks(element: DescribedElement, ...kinds: (abstract new () => NestedBlockElement)[]): Block[] {
  return kinds.flatMap((kind) => element.partsOf(kind)).map((part) => part.toBlock());
}

/** Lines follow the order of the class's attributes, not of the element's, so that the order of edits does not matter. */
function blockOf(
  element: OgreElement,
  values: Readonly<Record<string, unknown>>,
  type: string,
  fields: Partial<Block> = {},
): Block {
  const lines: Line[] = [];
  for (const { property } of (element.constructor as typeof OgreElement).attributes) {
    const value = values[property];
    if (!(value instanceof KeywordValue)) continue;
    for (const words of value.lines) lines.push({ keyword: value.keyword, words, element, markup: true });
  }
  const { name = '', extends: parent, set } = values as Partial<Record<string, string>>;
  return createBlock(type, {
    element,
    markup: true,
    name,
    parents: parent ? [parent] : [],
    variables: set ? readVariables(set) : undefined,
    ...fields,
    lines: lines.concat(fields.lines ?? []),
  });
}

function readVariables(text: string): Map<string, string> {
  const assignments = text
    .split(';')
    .map(splitWords)
    .filter((words) => words.length > 1);
  return new Map(
    assignments.map(([name, ...words]) => [name, words.length === 1 ? unquote(words[0]) : words.join(' ')]),
  );
}
