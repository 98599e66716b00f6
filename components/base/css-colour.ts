/** Has the browser read a colour in any of CSS's spaces, such as `oklch(…)` or `color-mix(…)`, as sRGB. */
export function parseCssColour(text: string): [number, number, number, number] | undefined {
  if (!CSS.supports('color', text) || /\b(var|env|currentcolor|inherit|initial|unset|revert)\b/i.test(text))
    return undefined;
  const context = new OffscreenCanvas(1, 1).getContext('2d', { willReadFrequently: true });
  if (!context) return undefined;
  context.fillStyle = text;
  context.fillRect(0, 0, 1, 1);
  const [red, green, blue, alpha] = context.getImageData(0, 0, 1, 1).data;
  return [red / 255, green / 255, blue / 255, alpha / 255];
}
