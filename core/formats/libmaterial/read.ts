import { parseColour } from '../colour.js';
import { FormatError } from '../format-error.js';
import { cite } from '../scripts/block.js';
import { MAX_FRAMES } from '../scripts/limits.js';
import { Report } from '../scripts/report.js';
import { didYouMean } from '../suggest.js';
import { decodeVerbatim } from '../text.js';
import { isAboutTag, proseOf, splitChunks, type Chunk } from './chunks.js';
import {
  MAX_LIBMATERIAL_SIZE,
  type Libmaterial,
  type LibmaterialAbout,
  type LibmaterialFrame,
  type LibmaterialSurface,
} from './model.js';

/** For each tag, what it takes and how it is read. */
const SURFACE_TAGS = new Map<string, [string, (value: string) => unknown]>([
  [
    'color',
    ['red, green, blue and alpha from 0 to 1', (value) => (/\d,\d+\s/.test(value) ? undefined : parseColour(value))],
  ],
  ['image', ['a file name', (value) => value || undefined]],
  [
    'resize',
    [
      'a size such as 256x256',
      (value) => /^([1-9]\d{0,4})\s*[x×]\s*([1-9]\d{0,4})$/i.exec(value)?.slice(1).map(Number),
    ],
  ],
  [
    'shininess',
    ['a number from 0 to 1', (value) => (value && Number.isFinite(Number(value)) ? Number(value) : undefined)],
  ],
]);

/** Reads a libmaterial file. A bad line is skipped with a diagnostic; text with no chunk is a `FormatError`. */
export function readLibmaterial(data: Uint8Array | string): Required<Libmaterial> {
  if (data.length > MAX_LIBMATERIAL_SIZE)
    throw new FormatError(`The libmaterial file is over ${MAX_LIBMATERIAL_SIZE >> 20} MiB`);
  const source = typeof data === 'string' ? new TextEncoder().encode(data) : new Uint8Array(data);
  const chunks = splitChunks(decodeVerbatim(source).text);
  if (chunks.length === 1) throw new FormatError('This is not a libmaterial file: it has no chunk, such as [defaults]');

  const report = new Report();
  const description: LibmaterialAbout = {};
  const defaults: LibmaterialSurface = {};
  const frames = new Map<number, LibmaterialFrame>();
  let line = 0;
  for (const chunk of chunks) {
    if (chunk.name === 'description') {
      readAbout(chunk, description);
    } else if (chunk.name === 'defaults') {
      readSurface(chunk, defaults, report);
    } else if (/^frame \d+$/.test(chunk.name)) {
      const index = Number(chunk.name.slice('frame '.length));
      const frame = frames.get(index) ?? { index };
      readSurface(chunk, frame, report);
      if (index < MAX_FRAMES) frames.set(index, frame);
      else
        report.warn('script-limit', `Frames are numbered below ${MAX_FRAMES}, so this one is skipped.`, {
          line,
        });
    } else if (!chunk.head) {
      const stray = chunk.lines.find(({ tag = '' }) => SURFACE_TAGS.has(tag));
      if (stray)
        report.warn('script-syntax', 'This tag is in no chunk, so it is skipped. Put [defaults] above it.', {
          line: stray.number,
        });
    } else if (!report.isFull) {
      // Unknown chunks are allowed, so only a near miss is worth a word.
      const hint = didYouMean(chunk.name, ['defaults', 'description']);
      if (hint) report.warn('unknown-block', `The chunk ${cite(chunk.name)} is not used.${hint}`, { line });
    }
    line += chunk.lines.length + 1;
  }
  return {
    description,
    defaults,
    frames: [...frames.values()].sort((a, b) => a.index - b.index),
    source,
    diagnostics: report.diagnostics,
  };
}

function readAbout(chunk: Chunk, about: LibmaterialAbout): void {
  for (const { tag, value } of chunk.lines) if (isAboutTag(tag)) about[tag] = value;
  const text = proseOf(chunk)
    .map((line) => line.text.trim())
    .join('\n')
    .trim();
  if (text) about.text = text;
}

function readSurface(chunk: Chunk, surface: LibmaterialSurface, report: Report): void {
  for (const { tag, value, number: line } of chunk.lines) {
    const known = SURFACE_TAGS.get(tag ?? '');
    if (tag === undefined) {
      if (value) report.warn('script-syntax', `${cite(value)} is skipped. Write it as "tag: value".`, { line });
    } else if (known) {
      const [syntax, read] = known;
      const result = read(value);
      const hint = /\d,\d/.test(value) ? ' Write decimals with a point, not a comma: 0.5.' : '';
      if (result === undefined)
        report.warn('bad-value', `${tag} takes ${syntax}, not ${cite(value)}.${hint}`, { line });
      else Object.assign(surface, { [tag]: result });
    } else if (!report.isFull) {
      const hint = didYouMean(tag, SURFACE_TAGS.keys());
      if (hint) report.warn('unknown-keyword', `The tag ${cite(tag)} is not used.${hint}`, { line });
    }
  }
}
