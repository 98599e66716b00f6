import { tsImport } from 'tsx/esm/api';

/** The keywords' lines of help are for the manifest and the reference. Nothing in a page reads them. */
export function withoutHelp() {
  let lines;
  return {
    name: 'without-help',
    enforce: 'pre',
    async transform(code, id) {
      if (!/core\/formats\/keywords\/[\w-]+\.ts$/.test(id)) return undefined;
      lines ??= tsImport('../../core/formats/keywords/tables.ts', import.meta.url).then(
        ({ KEYWORD_TABLES }) => new Set(KEYWORD_TABLES.flatMap(({ keywords }) => keywords.map(({ help }) => help))),
      );
      const help = await lines;
      // Blanks of the same length keep the source map right.
      const blanked = code.replace(/'([^'\n]*)'/g, (literal, text) =>
        help.has(text) ? "''".padEnd(literal.length) : literal,
      );
      return { code: blanked, map: null };
    },
  };
}
