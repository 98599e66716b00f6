import { cite } from '../scripts/block.js';
import { decodeVerbatim, WINDOWS_1252_EXTRAS, type TextEncoding } from '../text.js';
import { proseOf, splitChunks, type Chunk } from './chunks.js';
import type { Libmaterial, LibmaterialSurface } from './model.js';
import { readLibmaterial } from './read.js';

/** The text of each tag, by its usual spelling. */
type Tags = Record<string, string | undefined>;

/**
 * Writes a libmaterial file. One that was read keeps every line but those of the values that have changed,
 * so an unchanged file comes back byte for byte. Throws a `TypeError` for a value that the format cannot hold.
 */
export function writeLibmaterial(material: Libmaterial): Uint8Array {
  const { source } = material;
  const { text, encoding } = decodeVerbatim(source ?? new Uint8Array());
  const before: Libmaterial = source ? readLibmaterial(source) : { description: {}, defaults: {}, frames: [] };
  const editor = new Editor(text);
  const oldTags = tagsByChunk(before);
  const newTags = tagsByChunk(material);

  for (const name of oldTags.keys()) if (!newTags.has(name)) editor.removeChunk(name);
  for (const [name, tags] of newTags) {
    if (!oldTags.has(name) || (!source && name === 'defaults')) editor.chunk(name);
    for (const [tag, value] of Object.entries(tags)) {
      if (value !== oldTags.get(name)?.[tag]) editor.setTag(name, tag, value);
    }
    if (name === 'description' && material.description.text !== before.description.text)
      editor.setProse(material.description.text ?? '');
  }

  const edited = editor.toString();
  return source && edited === text ? source.slice() : encode(edited, encoding);
}

function tagsByChunk({ description, defaults, frames }: Libmaterial): Map<string, Tags> {
  const surfaceTags = ({ color, image, resize, shininess }: LibmaterialSurface): Tags => ({
    color: color?.join(' '),
    image,
    resize: resize?.join('x'),
    shininess: shininess?.toString(),
  });
  return new Map([
    ['description', { Name: description.name, Artist: description.artist, License: description.license }],
    ['defaults', surfaceTags(defaults)],
    ...frames.map((frame): [string, Tags] => [`frame ${frame.index}`, surfaceTags(frame)]),
  ]);
}

class Editor {
  readonly #chunks: Set<Chunk>;
  readonly #byName = new Map<string, Chunk[]>();
  readonly #mark: string;
  readonly #ending: string;
  /** The last line has no ending, and is lent one while lines are added. */
  readonly #unended: boolean;

  constructor(text: string) {
    this.#mark = text.startsWith('\ufeff') ? '\ufeff' : '';
    this.#ending = /\r\n?|\n/.exec(text)?.[0] ?? '\n';
    this.#unended = /[^\r\n]$/.test(text);
    this.#chunks = new Set(splitChunks(text.slice(this.#mark.length) + (this.#unended ? this.#ending : '')));
    for (const chunk of this.#chunks) {
      const namesakes = this.#byName.get(chunk.name) ?? [];
      namesakes.push(chunk);
      this.#byName.set(chunk.name, namesakes);
    }
  }

  /** The last chunk of a name, which is added if there is none. */
  chunk(name: string): Chunk {
    const existing = this.#byName.get(name)?.at(-1);
    if (existing) return existing;
    const chunk = { name, head: `[${name}]${this.#ending}`, lines: [] };
    this.#chunks.add(chunk);
    this.#byName.set(name, [chunk]);
    return chunk;
  }

  removeChunk(name: string): void {
    for (const chunk of this.#byName.get(name) ?? []) this.#chunks.delete(chunk);
  }

  setTag(chunkName: string, spelling: string, value: string | undefined): void {
    const tag = spelling.toLowerCase();
    const lines = (this.#byName.get(chunkName) ?? [])
      .flatMap((chunk) => chunk.lines)
      .filter((line) => line.tag === tag);
    if (value === undefined) {
      for (const line of lines) line.text = '';
      return;
    }
    if (/[\r\n]/.test(value)) throw new TypeError(`The ${tag} of a libmaterial must be one line, not ${cite(value)}.`);
    const last = lines.at(-1);
    if (last) {
      last.text = last.text.replace(/(:[^\S\r\n]*)[^\r\n]*/, (_, colon: string) => colon + value);
      return;
    }
    // After the tags that open the chunk, and so before a description's prose.
    const { lines: all } = this.chunk(chunkName);
    const prose = all.findIndex((line) => !line.tag && line.value);
    const at = all.slice(0, prose < 0 ? undefined : prose).findLastIndex((line) => line.tag) + 1;
    all.splice(at, 0, { text: `${spelling}: ${value}${this.#ending}`, number: 0, tag, value });
  }

  setProse(text: string): void {
    for (const line of (this.#byName.get('description') ?? []).flatMap(proseOf)) line.text = '';
    if (!text) return;
    const [written, next] = splitChunks(text.trim().replace(/\r\n?|\n|$/g, this.#ending)) as [Chunk, Chunk?];
    if (next)
      throw new TypeError(
        `A libmaterial's description cannot hold the line ${cite(next.head.trim())}, which starts a chunk.`,
      );
    const { lines } = this.chunk('description');
    for (const line of written.lines) lines.push(line);
  }

  toString(): string {
    const text = [...this.#chunks].map(({ head, lines }) => head + lines.map((line) => line.text).join('')).join('');
    return this.#mark + (this.#unended ? text.replace(/(\r\n?|\n)$/, '') : text);
  }
}

/** Text that Windows-1252 cannot hold is written as UTF-8. */
function encode(text: string, encoding: TextEncoding): Uint8Array {
  const units = Array.from({ length: text.length }, (_, index) => text.charCodeAt(index));
  if (encoding === 'windows-1252') {
    const codes = units.map((unit, index) => (unit < 0x100 ? unit : WINDOWS_1252_EXTRAS.indexOf(text[index]) + 0x80));
    if (codes.every((code, index) => code >= 0x80 || code === units[index])) return Uint8Array.from(codes);
  } else if (encoding !== 'utf-8') {
    const view = new DataView(new ArrayBuffer(units.length * 2));
    units.forEach((unit, index) => {
      view.setUint16(index * 2, unit, encoding === 'utf-16le');
    });
    return new Uint8Array(view.buffer);
  }
  return new TextEncoder().encode(text);
}
