import { type Diagnostic, warning } from '../../core/formats/diagnostic.js';
import { closest } from '../../core/formats/suggest.js';
import type { Attribute, AttributeIndex } from './attributes.js';

/** HTML's own attributes and those of frameworks, which may look like ours. */
const FOREIGN = /^(id|class|style|slot|part|title|lang|dir|role|hidden|inert|is|key|ref|tabindex|on.*|(data|aria)-.*)$/;

/** Longer values are cut in messages, since a list of vertices can run to megabytes. */
const QUOTED_LENGTH = 60;

export function badValue(element: Element, { name, type }: Attribute, value: unknown): Diagnostic {
  const written = typeof value === 'string' || Array.isArray(value) || typeof value === 'number' ? String(value) : null;
  const shown = written === null ? `this ${typeof value}` : `"${written.slice(0, QUOTED_LENGTH)}"`;
  const likely = written && type.options && closest(written, type.options);
  const decimalComma = written && /^\s*-?\d+,\d+\s*$/.test(written);
  const hint = likely ? ` Did you mean "${likely}"?` : decimalComma ? ' Write decimals with a point.' : '';
  const message = `<${element.localName}> ${name} takes ${type.syntax}, not ${shown}, so the default is used.${hint}`;
  return warning('bad-attribute', message, { element });
}

/** A warning if `name` is not one of the element's attributes but is close to one. */
export function misspelling(element: Element, name: string, { byName }: AttributeIndex): Diagnostic | undefined {
  if (byName.has(name) || FOREIGN.test(name)) return undefined;
  const likely = closest(name.replaceAll('_', '-'), [...byName.keys()]);
  if (!likely) return undefined;
  return warning('unknown-attribute', `<${element.localName}> has no attribute "${name}". Did you mean "${likely}"?`, {
    element,
  });
}

const tagNames: string[] = [];

/** Notes the tag of an element that has been defined. */
export function noteTag(tagName: string): void {
  tagNames.push(tagName);
}

/** A warning for each element in `scene` that is not defined, and whose tag is close to one of ours. */
export function checkTags(scene: Element): Diagnostic[] {
  return [...scene.querySelectorAll(':not(:defined)')].flatMap((element) => {
    const { localName } = element;
    const likely = localName.startsWith('ogre') && !tagNames.includes(localName) && closest(localName, tagNames);
    return likely
      ? [warning('unknown-element', `There is no element <${localName}>. Did you mean <${likely}>?`, { element })]
      : [];
  });
}

export function misplacement(element: Element, parent: Element, parents: readonly string[]): Diagnostic {
  const places = parents.map((tag) => `<${tag}>`).join(' or ');
  const { localName } = parent;
  return warning(
    'misplaced-element',
    `<${element.localName}> belongs in ${places}, not in <${localName}>. ` +
      `HTML has no self-closing tags: if you wrote <${localName} />, write <${localName}></${localName}>.`,
    { element },
  );
}
