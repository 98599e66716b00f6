const sheets = new Map<string, CSSStyleSheet>();

/** One sheet for each text of ours, made on first use and shared by every shadow root. */
export function styleSheet(text: string): CSSStyleSheet {
  let sheet = sheets.get(text);
  if (!sheet) {
    sheets.set(text, (sheet = new CSSStyleSheet()));
    sheet.replaceSync(text);
  }
  return sheet;
}
