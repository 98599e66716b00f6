import { COLOUR_NAMES } from './colour-names.js';

/** Red, green, blue and alpha, where 1 is full. */
export type Colour = readonly [number, number, number, number];

type Rgba = [number, number, number, number];

const DEGREES_PER_UNIT = new Map([
  ['', 1],
  ['deg', 1],
  ['grad', 0.9],
  ['rad', 180 / Math.PI],
  ['turn', 360],
]);

let hexByName: Map<string, string> | undefined;
let fallback: ((text: string) => Colour | undefined) | undefined;

/** Sets the parser for the CSS colours that `parseColour` does not know itself, such as `oklch()`. */
export function setColourFallback(parse: typeof fallback): void {
  fallback = parse;
}

/** Reads `r g b [a]`, separated by spaces or commas, or a CSS colour. */
export function parseColour(text: string): Rgba | undefined {
  const lower = text.trim().toLowerCase();
  if (/^[\d.+-]/.test(lower)) {
    const numbers = lower.split(/\s*,\s*|\s+/).map((word) => (word ? Number(word) : NaN));
    return numbers.every(Number.isFinite) ? withAlpha(numbers) : undefined;
  }
  hexByName ??= new Map(Array.from(COLOUR_NAMES.matchAll(/(\w+)(#\w+)/g), ([, name, hex]) => [name, hex]));
  const colour = parseHex(hexByName.get(lower) ?? lower) ?? parseFunction(lower) ?? fallback?.(text);
  return colour && [...colour];
}

function withAlpha(channels: number[]): Rgba | undefined {
  const [red, green, blue, alpha = 1] = channels;
  return channels.length === 3 || channels.length === 4 ? [red, green, blue, alpha] : undefined;
}

function parseHex(text: string): Rgba | undefined {
  if (!/^#([\da-f]{3,4}|[\da-f]{6}|[\da-f]{8})$/.test(text)) return undefined;
  const digits = text.length > 5 ? text.slice(1) : text.slice(1).replace(/./g, '$&$&');
  return withAlpha(Array.from(digits.matchAll(/../g), ([pair]) => parseInt(pair, 16) / 255));
}

function parseFunction(text: string): Rgba | undefined {
  const call = /^(rgb|hsl|hwb)a?\(([^()]*)\)$/.exec(text);
  if (!call) return undefined;
  const [, space, inside] = call;
  const values = inside
    .trim()
    .split(/[\s,/]+/)
    .map((word, index) => {
      if (word === 'none') return 0;
      const [, digits, unit] = /^([\d.+-]+(?:e[+-]?\d+)?)(.*)$/.exec(word) ?? [];
      if (index === 0 && space !== 'rgb') return Number(digits) * (DEGREES_PER_UNIT.get(unit) ?? NaN);
      if (unit !== '' && unit !== '%') return NaN;
      const full = unit ? 100 : index === 3 ? 1 : space === 'rgb' ? 255 : 100;
      return Math.min(Math.max(Number(digits) / full, 0), 1);
    });
  const channels = values.every(Number.isFinite) ? withAlpha(values) : undefined;
  if (!channels || space === 'rgb') return channels;

  const [hue, second, third, alpha] = channels;
  if (space === 'hsl') return withAlpha([...fromHsl(hue, second, third), alpha]);
  const grey = second + third;
  const mixed = fromHsl(hue, 1, 0.5).map((pure) => (grey >= 1 ? second / grey : pure * (1 - grey) + second));
  return withAlpha([...mixed, alpha]);
}

function fromHsl(hue: number, saturation: number, lightness: number): number[] {
  const reach = saturation * Math.min(lightness, 1 - lightness);
  return [0, 8, 4].map((offset) => {
    const hour = (((offset + hue / 30) % 12) + 12) % 12;
    return lightness - reach * Math.max(-1, Math.min(hour - 3, 9 - hour, 1));
  });
}
