import { attributeLines, defaultText, isTyped, typedValue } from '../../core/formats/keywords/attribute-text.js';
import type { Keyword, KeywordTable } from '../../core/formats/keywords/keyword.js';
import { quote } from '../../core/formats/scripts/block.js';
import { type Attribute, attribute } from '../base/attributes.js';
import { reference, type ValueType } from '../base/value-types.js';

/** What a keyword's property takes: the attribute's text, a typed value, the element that a name means, or `null`. */
export type KeywordInput = string | number | boolean | Element | ArrayLike<KeywordInput> | null | undefined;

/** What an element keeps for a keyword. The compiler checks it, so that it means what the same line of a script does. */
export class KeywordValue {
  readonly keyword: string;
  readonly lines: readonly (readonly string[])[];
  /** What the property returns. */
  readonly typed: () => unknown;

  constructor(table: KeywordTable, keyword: Keyword<object>, text: string) {
    this.keyword = keyword.name;
    this.lines = attributeLines(keyword, text);
    this.typed = () => (isTyped(keyword) ? typedValue(table, keyword, this.lines.at(0)) : text);
  }
}

/** Keywords whose attribute or property cannot go by the usual name. */
const RENAMED = new Map([
  // Every element has a `scroll` method.
  ['scroll', { property: 'textureScroll', name: 'scroll', aliases: ['texture-scroll'] }],
  ['source', { property: 'src', name: 'src', aliases: ['source'] }],
]);

/** An attribute for each of a table's keywords, or for those named in `only`. */
export function keywordAttributes(table: KeywordTable, only?: readonly string[]): Attribute[] {
  const defaults = table.create() as Record<string, unknown>;
  return table.keywords
    .filter(({ name }) => !only || only.includes(name))
    .map((keyword) => {
      const { property, ...spelling } = RENAMED.get(keyword.name) ?? {
        property: keyword.name.replace(/_(.)/g, (_, letter: string) => letter.toUpperCase()),
        aliases: keyword.alias ? [keyword.alias.replaceAll('_', '-')] : [],
      };
      const initial = isTyped(keyword)
        ? (defaults[keyword.field ?? ''] ?? null)
        : defaultText(keyword, defaults) || null;
      return attribute(property, valueType(table, keyword), Object.freeze(initial), {
        ...spelling,
        help: keyword.help,
      });
    });
}

function valueType(table: KeywordTable, keyword: Keyword<object>): ValueType<KeywordValue> {
  const parse = (text: string) => new KeywordValue(table, keyword, text);
  return {
    syntax: keyword.syntax,
    options: keyword.kind === 'switch' ? ['on', 'off'] : keyword.kind === 'choice' ? keyword.choices : undefined,
    parse,
    accept(value) {
      const text = toText(value, keyword.repeats === true);
      return text === undefined ? undefined : parse(text);
    },
  };
}

/** A typed value as an attribute would give it. With `repeats`, a list of texts or of lists is a list of lines. */
export function toText(value: unknown, repeats = false): string | undefined {
  if (typeof value === 'string') return value;
  if (typeof value === 'boolean') return value ? 'on' : 'off';
  if (typeof value === 'number') return Number.isFinite(value) ? String(value) : undefined;
  if (!Array.isArray(value) && !ArrayBuffer.isView(value)) {
    const name = reference.accept(value);
    return name === undefined ? undefined : quote(name);
  }
  const items = Array.from(value as ArrayLike<unknown>);
  const areLines = repeats && items.every((item) => typeof item !== 'number');
  const texts = items.map((item) =>
    !areLines && typeof item === 'string' && /\s/.test(item) ? quote(item) : toText(item),
  );
  return texts.includes(undefined) ? undefined : texts.join(areLines ? '; ' : ' ');
}
