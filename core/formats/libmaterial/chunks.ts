/** One line of a file, with its ending. */
export interface FileLine {
  text: string;
  readonly number: number;
  /** The key of a `key: value` line, in lower case and under its usual name. */
  readonly tag?: string;
  /** A tag's value, or else the whole line, trimmed. Empty for a comment. */
  readonly value: string;
}

export interface Chunk {
  /** In lower case, such as `defaults` or `frame 5`. Empty for what comes before the first. */
  readonly name: string;
  /** The line that names it, as written. */
  readonly head: string;
  readonly lines: FileLine[];
}

const SYNONYMS = new Map([
  ['colour', 'color'],
  ['texture', 'image'],
  ['licence', 'license'],
]);

/** Splits text so that joining every head and line gives it back. */
export function splitChunks(text: string): Chunk[] {
  let chunk: Chunk = { name: '', head: '', lines: [] };
  const chunks = [chunk];
  let number = 0;
  for (const [line] of text.matchAll(/[^\r\n]*(?:\r\n?|\n)|[^\r\n]+/g)) {
    number++;
    const content = line.trim();
    if (content.startsWith('[') && content.endsWith(']')) {
      const name = content
        .slice(1, -1)
        .trim()
        .toLowerCase()
        .replace(/^frame\s*0*(?=\d)/, 'frame ');
      chunk = { name, head: line, lines: [] };
      chunks.push(chunk);
      continue;
    }
    const tagged = /^([a-z][\w-]*)\s*:/i.exec(content);
    const key = tagged?.[1].toLowerCase();
    const value = content.startsWith('#') ? '' : content.slice(tagged?.[0].length).trim();
    chunk.lines.push({ text: line, number, tag: key && (SYNONYMS.get(key) ?? key), value });
  }
  return chunks;
}

/** The lines of a `[description]` that are prose: all from the first that is not a tag, but for the known tags. */
export function proseOf({ lines }: Chunk): FileLine[] {
  const start = lines.findIndex((line) => !line.tag && line.value);
  return start < 0
    ? []
    : lines.slice(start).filter((line) => !isAboutTag(line.tag) && !line.text.trim().startsWith('#'));
}

export const ABOUT_TAGS = ['name', 'artist', 'license'] as const;

export function isAboutTag(tag: string | undefined): tag is (typeof ABOUT_TAGS)[number] {
  return ABOUT_TAGS.some((known) => known === tag);
}
