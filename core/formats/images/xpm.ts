import { FormatError } from '../format-error.js';
import { decodeText } from '../text.js';
import type { DecodedImage } from './image.js';
import { checkExtents, Raster } from './raster.js';
import { x11Colour } from './x11-colours.js';

/** The displays that a colour may be given for, best first. `s` gives a symbolic name instead. */
const VISUALS = ['c', 'g', 'g4', 'm'];

/** XPM is for icons; a photograph of 2048 by 2048 pixels still fits. */
export const MAX_XPM_BYTES = 16 * 2 ** 20;
/** Colours and rows together. Later lines are not read. */
export const MAX_XPM_ROWS = 2 ** 19;

interface Row {
  readonly text: string;
  readonly line: number;
}

/** Reads an X PixMap: the C source of version 3, or the bare lines of version 2. */
export function readXpm(data: Uint8Array): DecodedImage {
  if (data.length > MAX_XPM_BYTES)
    throw new FormatError(`The XPM file is over the limit of ${MAX_XPM_BYTES / 2 ** 20} MiB; save it as PNG`);
  const source = decodeText(data).replaceAll('\u00a0', ' ');
  const rows = /^\s*!\s*XPM2/.test(source) ? bareRows(source) : quotedRows(source);
  const header = /^\s*(\d+)\s+(\d+)\s+(\d+)\s+([1-9]\d*)(\s|$)/.exec(rows.at(0)?.text ?? '');
  if (!header) throw fault(rows.at(0), 'an XPM starts with its width, height, colour count and characters a pixel');
  const [width, height, colourCount, keyLength] = header.slice(1).map(Number);
  checkExtents([width, height]);
  if (1 + colourCount + height > MAX_XPM_ROWS)
    throw fault(rows[0], `colours and rows pass the limit of ${MAX_XPM_ROWS}`);
  if (rows.length < 1 + colourCount + height) {
    throw fault(rows.at(-1), `the file is cut off; it needs ${header[3]} colours and ${header[2]} rows`);
  }

  const palette = new Map<string, number[]>();
  for (const row of rows.slice(1, 1 + colourCount)) palette.set(row.text.slice(0, keyLength), colourOf(row, keyLength));
  const pixelRows = rows.slice(1 + colourCount, 1 + colourCount + height);
  const short = pixelRows.find(({ text }) => text.length < width * keyLength);
  if (short) throw fault(short, `the row has fewer than ${header[1]} pixels`);

  const raster = new Raster(width, height, 'A8B8G8R8');
  for (const [y, row] of pixelRows.entries()) {
    for (let x = 0; x < width; x++) {
      const key = row.text.slice(x * keyLength, (x + 1) * keyLength);
      const colour = palette.get(key);
      if (!colour) throw fault(row, `"${key}" is not among the colours`);
      raster.set(y * width + x, colour[0], colour[1], colour[2], colour[3]);
    }
  }
  return raster.image;
}

function fault(row: Row | undefined, cause: string): FormatError {
  return new FormatError(`Line ${row?.line ?? 1}: ${cause}`);
}

function bareRows(source: string): Row[] {
  const rows = source.split('\n', MAX_XPM_ROWS).flatMap((text, index) => (text ? { text, line: index + 1 } : []));
  return rows.slice(rows.findIndex(({ text }) => text.includes('XPM2')) + 1);
}

/** The string literals outside comments. As in X11's own reader, a backslash is an ordinary character. */
function quotedRows(source: string): Row[] {
  const rows: Row[] = [];
  let line = 1;
  for (const [token] of source.matchAll(/"[^"\n]*"|\/\*[^]*?(?:\*\/|$)|\/\/.*|\n/g)) {
    if (rows.length === MAX_XPM_ROWS) break;
    if (token.startsWith('"')) rows.push({ text: token.slice(1, -1), line });
    else line += token.split('\n').length - 1;
  }
  return rows;
}

function colourOf(row: Row, keyLength: number): number[] {
  // A colour's name may be several words, and runs up to the next visual.
  const byVisual = new Map<string, string[]>();
  let words: string[] | undefined;
  for (const word of row.text.slice(keyLength).toLowerCase().match(/\S+/g) ?? []) {
    if ((VISUALS.includes(word) || word === 's') && words?.length !== 0) byVisual.set(word, (words = []));
    else words?.push(word);
  }
  const name = VISUALS.map((visual) => byVisual.get(visual)?.join(' ')).find(Boolean);
  if (!name) throw fault(row, 'expected a colour, such as "c #ff8000"');
  if (name === 'none' || name === 'transparent') return [0, 0, 0, 0];
  const colour = hexColour(name) ?? x11Colour(name);
  if (!colour) throw fault(row, `"${name}" is not a colour; write it as #rrggbb`);
  return [...colour, 255];
}

/** One to four digits a channel. */
function hexColour(text: string): number[] | undefined {
  if (!/^#([\da-f]{3}){1,4}$/.test(text)) return undefined;
  const digits = (text.length - 1) / 3;
  return [0, 1, 2].map((channel) => {
    const value = parseInt(text.slice(1 + channel * digits, 1 + (channel + 1) * digits), 16);
    // Writers widen a byte to 16 bits both by repeating it and by adding zeros.
    return digits === 1 ? value * 17 : value >> (4 * (digits - 2));
  });
}
