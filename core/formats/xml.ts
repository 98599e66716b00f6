import { FormatError } from './format-error.js';
import { decodeText } from './text.js';

/** The largest XML file, in bytes. */
export const MAX_XML_BYTES = 128 * 2 ** 20;
export const MAX_XML_ELEMENTS = 4_000_000;
export const MAX_XML_DEPTH = 64;

const ENTITIES = new Map(Object.entries({ amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" }));
const NAME = /[^\s<>/='"]+/y;
const ATTRIBUTE = /\s*([^\s<>/='"]+)\s*=\s*(?:"([^"]*)"|'([^']*)')/y;
const TAG_END = /\s*(\/?)>/y;
const DOCTYPE = /<!DOCTYPE[^[>]*(?:\[[^\]]*\]\s*)?>/iy;
/** What exporters print for a number that is not one. OGRE reads on, so we do. */
const NOT_A_NUMBER = /^[-+]?(?:nan|inf|1\.#)/i;

function matchAt(pattern: RegExp, text: string, at: number): RegExpExecArray | null {
  pattern.lastIndex = at;
  return pattern.exec(text);
}

function failAt(text: string, at: number, cause: string): never {
  let line = 1;
  for (let index = 0; index < at; index++) if (text[index] === '\n') line++;
  throw new FormatError(`${cause} (at line ${line})`);
}

/** A lone `&` and an unknown entity stay as written: exporters do not escape names. */
function unescape(value: string): string {
  if (!value.includes('&')) return value;
  return value.replace(/&(#x[\da-f]{1,6}|#\d{1,7}|[a-z]{2,4});/gi, (written, name: string) => {
    if (!name.startsWith('#')) return ENTITIES.get(name) ?? written;
    const code = Number(`0${name.slice(1)}`);
    return code <= 0x10ffff ? String.fromCodePoint(code) : written;
  });
}

/**
 * An element's name, attributes and child elements; OGRE's formats have no text. Names are in lower case.
 * Meshes have millions of elements, so attributes stay in the file's text until they are asked for.
 */
export class XmlElement {
  readonly name: string;
  readonly #text: string;
  /** Where the attributes start. */
  readonly #start: number;
  #children: XmlElement[] | undefined;

  constructor(name: string, text: string, start: number) {
    this.name = name;
    this.#text = text;
    this.#start = start;
  }

  append(child: XmlElement): void {
    if (this.#children) this.#children.push(child);
    else this.#children = [child];
  }

  /** All children, or those of one name. */
  children(name?: string): XmlElement[] {
    return this.#children?.filter((child) => name === undefined || child.name === name) ?? [];
  }

  child(name: string): XmlElement | undefined {
    return this.#children?.find((child) => child.name === name);
  }

  /** The `item` children of every `list` child. */
  list(list: string, item: string): XmlElement[] {
    return this.children(list).flatMap((child) => child.children(item));
  }

  requiredChild(name: string): XmlElement {
    return this.child(name) ?? this.fail(`<${this.name}> needs a <${name}>`);
  }

  attribute(name: string): string | undefined {
    for (let match = matchAt(ATTRIBUTE, this.#text, this.#start); match; match = ATTRIBUTE.exec(this.#text)) {
      if (match[1].toLowerCase() === name) return unescape(match.at(2) ?? match[3]);
    }
    return undefined;
  }

  string(name: string): string {
    return this.attribute(name) ?? this.fail(`<${this.name}> needs the attribute ${name}`);
  }

  /** Without a `fallback`, the attribute is required. */
  number(name: string, fallback?: number): number {
    const text = (fallback === undefined ? this.string(name) : this.attribute(name))?.trim();
    if (!text && fallback !== undefined) return fallback;
    const value = text ? Number(text) : NaN;
    if (isFinite(Math.fround(value))) return value;
    return NOT_A_NUMBER.test(text ?? '') ? 0 : this.#refuse(name, 'a number such as -1.5');
  }

  /** A count or an index. */
  wholeNumber(name: string, fallback?: number): number {
    const value = this.number(name, fallback);
    return value === value >>> 0 ? value : this.#refuse(name, 'a whole number, from 0');
  }

  boolean(name: string, fallback = false): boolean {
    const text = this.attribute(name)?.trim().toLowerCase();
    if (!text) return fallback;
    if (['true', 'yes', 'on', '1'].includes(text)) return true;
    return ['false', 'no', 'off', '0'].includes(text) ? false : this.#refuse(name, 'true or false');
  }

  /** One of `words`, in any letter case. */
  word<Word extends string>(name: string, words: readonly Word[], fallback?: Word): Word {
    const text = this.attribute(name)?.trim().toLowerCase();
    return (text ? words.find((word) => word === text) : fallback) ?? this.#refuse(name, `one of ${words.join(', ')}`);
  }

  vector3(): [number, number, number] {
    return [this.number('x'), this.number('y'), this.number('z')];
  }

  fail(cause: string): never {
    return failAt(this.#text, this.#start, cause);
  }

  #refuse(name: string, expected: string): never {
    return this.fail(`<${this.name}> has ${name}="${this.string(name).slice(0, 40)}", which should be ${expected}`);
  }
}

/** Where the comment, instruction or declaration at `at` ends, if there is one. */
function skipNonElement(text: string, at: number): number | undefined {
  if (text[at + 1] !== '!' && text[at + 1] !== '?') return undefined;
  if (text.slice(at, at + 9).toUpperCase() === '<!DOCTYPE') {
    return matchAt(DOCTYPE, text, at) ? DOCTYPE.lastIndex : failAt(text, at, 'The <!DOCTYPE> is cut off or damaged');
  }
  const closer = text.startsWith('<!--', at) ? '-->' : text.startsWith('<![', at) ? ']]>' : '>';
  const end = text.indexOf(closer, at + 2);
  return end < 0 ? failAt(text, at, `The file is cut off: ${closer} is missing`) : end + closer.length;
}

/** Returns the root element, which must be `rootName`. Declared entities are never expanded or fetched. */
export function parseXml(data: Uint8Array | string, rootName: string): XmlElement {
  if (data.length > MAX_XML_BYTES) throw new FormatError(`The file is larger than the limit of ${MAX_XML_BYTES} bytes`);
  const text = decodeText(data);
  const open: XmlElement[] = [];
  // One string for each name, rather than one for each element.
  const names = new Map<string, string>();
  let count = 0;

  for (let at = text.indexOf('<'); at >= 0; at = text.indexOf('<', at)) {
    const skipped = skipNonElement(text, at);
    if (skipped) {
      at = skipped;
      continue;
    }
    const closes = text[at + 1] === '/';
    const written = matchAt(NAME, text, at + (closes ? 2 : 1))?.[0] ?? failAt(text, at, 'A tag has no name');
    const start = NAME.lastIndex;
    const name = names.get(written) ?? written.toLowerCase();
    names.set(written, name);
    if (!count && name !== rootName) {
      failAt(text, at, `This is not an OGRE ${rootName}: it starts with <${name.slice(0, 40)}>, not <${rootName}>`);
    }
    for (at = start; matchAt(ATTRIBUTE, text, at);) at = ATTRIBUTE.lastIndex;
    const end = matchAt(TAG_END, text, at) ?? failAt(text, at, `<${name}> is cut off, or has a value with no quotes`);
    at = TAG_END.lastIndex;

    if (!closes) {
      if (++count > MAX_XML_ELEMENTS)
        failAt(text, at, `The file has more elements than the limit of ${MAX_XML_ELEMENTS}`);
      const element = new XmlElement(name, text, start);
      open.at(-1)?.append(element);
      if (open.push(element) > MAX_XML_DEPTH) element.fail(`Elements nest deeper than the limit of ${MAX_XML_DEPTH}`);
    }
    if (closes || end[1]) {
      const element = open.pop();
      if (element?.name !== name) failAt(text, start, `</${name}> does not close <${element?.name ?? ''}>`);
      if (!open.length) return element;
    }
  }
  const unclosed = open.at(-1);
  const cause = unclosed ? `The file is cut off: <${unclosed.name}> is never closed` : `The file has no <${rootName}>`;
  return failAt(text, text.length, cause);
}
