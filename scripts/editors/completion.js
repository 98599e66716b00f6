// Completion and hover help for HTML, from the manifest's elements.
import { optionsOf } from '../manifest/options.js';

const withDefault = ({ description, default: initial }) =>
  initial === undefined ? description : `${description} The default is \`${initial}\`.`;

/** For the `html.customData` setting of VS Code. */
export function vsCodeData(elements) {
  const tags = elements.map(({ tagName, description, attributes }) => ({
    name: tagName,
    description: { kind: 'markdown', value: description ?? '' },
    attributes: attributes.map((attribute) => ({
      name: attribute.name,
      description: { kind: 'markdown', value: withDefault(attribute) },
      values: optionsOf(attribute)?.map((name) => ({ name })),
    })),
  }));
  return { version: 1.1, tags };
}

/** JetBrains editors find these through package.json. */
export function webTypes(elements, { name, version }) {
  const described = elements.map(({ tagName, description, attributes, members, events }) => ({
    name: tagName,
    description,
    attributes: attributes.map((attribute) => ({
      name: attribute.name,
      description: attribute.description,
      default: attribute.default,
      value: { type: attribute.type.text, required: false },
    })),
    js: {
      properties: members
        .filter(({ kind }) => kind === 'field')
        .map((field) => ({ name: field.name, description: field.description, type: field.type.text })),
      events: events.map((event) => ({ name: event.name, description: event.description })),
    },
  }));
  const contributions = { html: { elements: described } };
  return { name, version, 'description-markup': 'markdown', 'js-types-syntax': 'typescript', contributions };
}
