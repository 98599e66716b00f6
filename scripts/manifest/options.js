/** The words that an attribute of the manifest is limited to, or undefined. */
export function optionsOf({ type }) {
  return type.text.match(/(?<=^'| ')[^']+(?=')/g) ?? undefined;
}
