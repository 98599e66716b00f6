/** Red, green, blue and alpha, where 1 is full. */
export type Colour = readonly [number, number, number, number];

let parseCss: ((text: string) => Colour | undefined) | undefined;

/** Lends `parseColour` the browser's parser. Only markup may hold CSS colours, so there is always one where needed. */
export function setCssColourParser(parse: typeof parseCss): void {
  parseCss = parse;
}

/** Reads `r g b [a]`, separated by spaces or commas, or a CSS colour. */
export function parseColour(text: string): Colour | undefined {
  const trimmed = text.trim();
  if (!/^[\d.+-]/.test(trimmed)) return parseCss?.(trimmed);
  const numbers = trimmed.split(/\s*,\s*|\s+/).map((word) => (word ? Number(word) : NaN));
  const [red, green, blue, alpha = 1] = numbers;
  return numbers.length >= 3 && numbers.length <= 4 && numbers.every(Number.isFinite)
    ? [red, green, blue, alpha]
    : undefined;
}
