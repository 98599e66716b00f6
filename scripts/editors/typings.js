// Typings of the elements in JSX and in Vue templates, from the manifest's elements.
import { optionsOf } from '../manifest/options.js';

const comment = (text) => (text ? `/** ${text.replaceAll('*/', '*\\/').replace(/\s+/g, ' ')} */ ` : '');
const line = (description, name, type) => `  ${comment(description)}'${name}'?: ${type};`;

/**
 * Frameworks assign a prop to the property of that name if there is one, and otherwise write it as an attribute. So
 * `castShadows` takes a typed value or text, while `cast-shadows` takes text alone: React would drop `false`.
 */
function propsOf({ name, attributes, members, events }, listenerName) {
  const textOf = (attribute) => (optionsOf(attribute) ? `${attribute.type.text} | (string & {})` : 'string');
  const fields = members.filter((member) => member.attribute);
  const props = [
    ...fields.map((field) => {
      const attribute = attributes.find((some) => some.name === field.attribute);
      return line(attribute.description, field.name, `Ogre.${name}['${field.name}'] | ${textOf(attribute)} | null`);
    }),
    ...attributes
      .filter((attribute) => !fields.some((field) => field.name === attribute.name))
      .map((attribute) => line(attribute.description, attribute.name, `${textOf(attribute)} | number | true | null`)),
    ...events
      .filter((event) => event.name.startsWith('ogre-'))
      .map((event) =>
        line(event.description, listenerName(event.name), `(event: EventNamed<'${event.name}'>) => void`),
      ),
  ];
  return `interface ${name}Props {\n${props.join('\n')}\n}`;
}

const COMMON = `import type * as Ogre from '../index.js';

type EventNamed<Name> = Name extends keyof HTMLElementEventMap ? HTMLElementEventMap[Name] : Event;`;

const tags = (elements, typeOf) =>
  elements.map((element) => `    ${comment(element.description)}'${element.tagName}': ${typeOf(element)};`).join('\n');

export function reactTypings(elements) {
  return `import type { DetailedHTMLProps, HTMLAttributes } from 'react';
${COMMON}
type Tag<E, Props> = Omit<DetailedHTMLProps<HTMLAttributes<E>, E>, Exclude<keyof Props, 'ref'>> & Omit<Props, 'ref'>;

${elements.map((element) => propsOf(element, (event) => `on${event}`)).join('\n\n')}

declare module 'react' {
  namespace JSX {
    interface IntrinsicElements {
${tags(elements, ({ name }) => `Tag<Ogre.${name}, ${name}Props>`)}
    }
  }
}
`;
}

export function vueTypings(elements) {
  const listenerName = (event) => `on-${event}`.replace(/-(.)/g, (_, letter) => letter.toUpperCase());
  return `import type { HTMLAttributes, PublicProps } from 'vue';
${COMMON}
type Tag<E, Props> = new () => E & { $props: Omit<HTMLAttributes, keyof Props> & Omit<Props, 'ref'> & PublicProps };

${elements.map((element) => propsOf(element, listenerName)).join('\n\n')}

declare module 'vue' {
  interface GlobalComponents {
${tags(elements, ({ name }) => `Tag<Ogre.${name}, ${name}Props>`)}
  }
}
`;
}
