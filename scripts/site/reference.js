// The text of docs/elements.md, from the manifest.

/** Their attributes are a script's keywords, which have a page of their own. */
const KEYWORD_ELEMENTS = /^ogre-(material|technique|pass|texture-unit|program|param|compositor|target)/;

const cell = (text = '') => text.replace(/\s+/g, ' ').replaceAll('|', '\\|');
const code = (text) => (text ? `\`${text}\`` : '');

function table(headings, rows) {
  if (!rows.length) return [];
  const lines = [headings, headings.map(() => '---'), ...rows].map((row) => `| ${row.map(cell).join(' | ')} |`);
  return [lines.join('\n')];
}

const signature = ({ kind, name, parameters = [] }) =>
  kind === 'method' ? `${name}(${parameters.map((parameter) => parameter.name).join(', ')})` : name;

/** `node` is the element whose attributes the other nodes share, and which they need not repeat. */
function section({ tagName, description, attributes, members, events, cssParts, cssProperties }, node) {
  const isShared = ({ name }) => node.attributes.some((attribute) => attribute.name === name);
  const isNode = tagName !== node.tagName && attributes.filter(isShared).length === node.attributes.length;
  const own = attributes.filter((attribute) => !(isNode && isShared(attribute)));
  const named = (list) => list.map(({ name, description }) => [code(name), description]);
  return [
    `## ${tagName}`,
    description + (isNode ? ' It also has the attributes of [`ogre-node`](#ogre-node).' : ''),
    ...table(
      ['Attribute', 'Default', 'Meaning'],
      own.map((each) => [code(each.name), code(each.default), each.description]),
    ),
    ...table(
      ['Member', 'Meaning'],
      members.filter((each) => !each.attribute).map((each) => [code(signature(each)), each.description]),
    ),
    ...table(['Event', 'Meaning'], named(events)),
    ...table(['CSS part or property', 'Meaning'], named([...cssParts, ...cssProperties])),
  ].join('\n\n');
}

export function elementReference(elements) {
  const node = elements.find(({ tagName }) => tagName === 'ogre-node');
  const rank = ({ tagName }) => ['ogre-entity', 'ogre-node', 'ogre-scene'].indexOf(tagName);
  const listed = elements.filter(({ tagName }) => !KEYWORD_ELEMENTS.test(tagName)).sort((a, b) => rank(b) - rank(a));
  return `<!-- Written by \`npm run build\` from the elements' comments. -->

# Elements

Each attribute is also a camelCase property. [A first scene](first-scene.md) gives the rules that all elements share.
Materials, programs and compositors take the [keywords](keywords.md) of OGRE's scripts.

${listed.map(({ tagName }) => `[${code(tagName)}](#${tagName})`).join(', ')}

${listed.map((element) => section(element, node)).join('\n\n')}
`;
}
