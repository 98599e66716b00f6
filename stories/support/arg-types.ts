import manifest from '../../custom-elements.json';
import { optionsOf } from '../../scripts/manifest/options.js';

/** The controls and the table of docs for an element: a control for each attribute, and a row for all else. */
export function argTypesOf(tagName: string) {
  const element = manifest.modules[0].declarations.find((declaration) => declaration.tagName === tagName);
  if (!element) return {};
  const attributes = element.attributes
    .filter(({ name, fieldName }) =>
      element.members.every((field) => field.name !== fieldName || field.attribute === name),
    )
    .map((attribute) => {
      const { name, description, fieldName, default: initial } = attribute;
      const options = optionsOf(attribute);
      const table = { category: 'attributes', type: { summary: `.${fieldName}` }, defaultValue: { summary: initial } };
      return { name, description, options, control: { type: options ? 'select' : 'text' }, table };
    });
  const rows = (category: string, list) =>
    list.map(({ name, description, type }) => ({
      name: name || '(default)',
      description,
      control: false,
      table: { category, type: { summary: type?.text } },
    }));
  const members = (kind: string) => element.members.filter((member) => member.kind === kind && !member.attribute);
  const all = [
    ...rows('properties', members('field')),
    ...rows('methods', members('method')),
    ...rows('events', element.events),
    ...rows('slots', element.slots),
    ...rows('CSS parts', element.cssParts),
    ...rows('CSS properties', element.cssProperties),
  ];
  const others = all.map((row) => [`${row.table.category}: ${row.name}`, row]);
  return Object.fromEntries([...attributes.map((row) => [row.name, row]), ...others]);
}
