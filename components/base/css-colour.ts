import type { Colour } from '../../core/formats/colour.js';

/** These mean nothing away from an element's style. */
const CONTEXTUAL = /\b(var|env|attr|currentcolor|inherit|initial|unset|revert)\b/i;

let context: OffscreenCanvasRenderingContext2D | null | undefined;

/** A canvas gives any colour back as `#rrggbb`, as `rgba(…)`, or in its own space. */
function normalise(text: string): string {
  context ??= new OffscreenCanvas(1, 1).getContext('2d', { willReadFrequently: true });
  if (!context) return '';
  context.fillStyle = text;
  return context.fillStyle;
}

/** Has the browser read a CSS colour, as sRGB. */
export function parseCssColour(text: string): Colour | undefined {
  if (!CSS.supports('color', text) || CONTEXTUAL.test(text)) return undefined;
  const plain = normalise(text);
  const isLegacy = /^(#|rgba)/.test(plain);
  const written = isLegacy ? plain : normalise(`color-mix(in srgb, ${text}, ${text})`);
  const numbers = written.startsWith('#')
    ? Array.from(written.matchAll(/\w\w/g), ([pair]) => parseInt(pair, 16))
    : Array.from(written.matchAll(/none|-?[\d.]+(e-?\d+)?/g), ([number]) => Number(number) || 0);
  const [red, green, blue, alpha = 1] = numbers.map((value, i) =>
    Math.min(Math.max(isLegacy && i < 3 ? value / 255 : value, 0), 1),
  );
  return [red, green, blue, alpha];
}
