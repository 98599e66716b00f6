import type { Words } from './words.js';

/** A value as it is written back. The writer quotes text that needs it, and spells a boolean `on` or `off`. */
export type Word = string | number | boolean;

/** What a keyword's value is to a property or an editor. A `name` may hold spaces; `text` is any other syntax. */
export type ValueKind = 'switch' | 'number' | 'choice' | 'vector' | 'colour' | 'name' | 'text';

interface Syntax {
  readonly kind?: ValueKind;
  /** The values, as the reference shows them. */
  readonly syntax: string;
  /** The words that are a whole value by themselves. */
  readonly choices?: readonly string[];
}

/** A type of value, shared by keywords. */
export interface Value<Type> extends Syntax {
  read(words: Words): Type;
  write(value: Type): readonly Word[];
}

/** One keyword of the block that `Description` describes. */
export interface Keyword<Description> extends Syntax {
  readonly name: string;
  readonly help: string;
  /** Only for a keyword whose default `write` does not show. */
  readonly default?: string;
  /** Another name that OGRE has known it by. */
  readonly alias?: string;
  /** Each line adds to the last, so an attribute may hold several. */
  readonly repeats?: boolean;
  /** Why it has no effect. Using it gives a warning. */
  readonly inert?: string;
  /** The field that holds its value, if one does. */
  readonly field?: string;
  /** Splits an attribute's text whose names may hold spaces, or returns nothing to leave it to the usual rules. */
  split?(text: string): string[] | undefined;
  /** Returns the fields that a line changes, or throws `BadValue`. */
  read(words: Words, current: Description): Partial<Description>;
  /** The lines that give a description's value. Absent where another keyword says the same. */
  write?(description: Description): readonly (readonly Word[])[];
}

/** The keywords of one kind of block, in the order in which attributes are applied and lines are written. */
export interface KeywordTable<Description = object> {
  /** The block's name in messages and in the reference. */
  readonly block: string;
  readonly keywords: readonly Keyword<Description>[];
  create(): Description;
  find(name: string): Keyword<Description> | undefined;
}

export function table<Description>(
  block: string,
  create: () => Description,
  keywords: readonly Keyword<NoInfer<Description>>[],
): KeywordTable<Description> {
  const byName = new Map(keywords.map((keyword) => [keyword.name, keyword]));
  for (const keyword of keywords) if (keyword.alias) byName.set(keyword.alias, keyword);
  return { block, keywords, create, find: (name) => byName.get(name) };
}

type Extras<Description> = Partial<Keyword<Description>>;
type ItemOf<List> = List extends readonly (infer Item)[] ? Item : never;

/** Makers of the two common kinds of keyword. */
export function keywordsOf<Description>() {
  return {
    /** Sets one field, and is named after it: `depthCheck` is `depth_check`. */
    field: <Field extends keyof Description & string>(
      field: Field,
      value: Value<NonNullable<Description[Field]>>,
      help: string,
      extras?: Extras<Description>,
    ): Keyword<Description> => ({
      ...value,
      name: field.replace(/[A-Z]/g, '_$&').toLowerCase(),
      field,
      help,
      read: (words) => ({ [field]: value.read(words) }) as Partial<Description>,
      write(description) {
        const current = description[field];
        return current === null || current === undefined ? [] : [value.write(current)];
      },
      ...extras,
    }),

    /** Adds an item to a list with each line. */
    list: <Field extends keyof Description>(
      name: string,
      field: Field,
      value: Value<ItemOf<Description[Field]>>,
      help: string,
      extras?: Extras<Description>,
    ): Keyword<Description> => {
      const itemsOf = (description: Description) => description[field] as ItemOf<Description[Field]>[];
      return {
        name,
        syntax: value.syntax,
        kind: value.kind,
        repeats: true,
        help,
        read(words, current) {
          const item = value.read(words);
          words.end();
          // In place: a copy for each line would make the time grow with the square of their number.
          itemsOf(current).push(item);
          return {};
        },
        write: (description) => itemsOf(description).map((item) => value.write(item)),
        ...extras,
      };
    },
  };
}
