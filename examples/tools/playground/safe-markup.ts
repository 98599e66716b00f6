import type { Problem } from '../problems.js';
import { createInertDocument } from '../stage.js';

/** Enough HTML for an overlay, a picture for a texture, and the text of a program. */
const HTML_TAGS = /^(b|br|button|code|div|em|h[1-6]|i|img|label|li|ol|p|script|small|span|strong|ul)$/;
const HTML_ATTRIBUTES = /^(alt|aria-[a-z]+|class|height|hidden|id|role|src|style|title|type|width)$/;
const OUR_TAGS = /^ogre-[a-z-]+$/;
/** Any plain name but an event handler's. `only-initial` is not one, since handlers have no hyphen. */
const OUR_ATTRIBUTES = /^(?!on[a-z]+$)[a-z][a-z\d_-]*$/;

function clean(parent: ParentNode, leaveOut: (what: string) => void): void {
  for (const element of [...parent.children]) {
    // A form's fields can hide its members.
    const tag = element instanceof HTMLFormElement ? 'form' : element.localName;
    const isOurs = OUR_TAGS.test(tag);
    const isAllowed = tag === 'script' ? element.getAttribute('type') === 'text/plain' : isOurs || HTML_TAGS.test(tag);
    if (!isAllowed) {
      parent.removeChild(element);
      leaveOut(`<${tag}>`);
      continue;
    }
    for (const name of element.getAttributeNames()) {
      if ((isOurs ? OUR_ATTRIBUTES : HTML_ATTRIBUTES).test(name)) continue;
      element.removeAttribute(name);
      leaveOut(`The attribute ${name} of <${tag}>`);
    }
    clean(element, leaveOut);
  }
}

/** Parses markup without running any of it, and keeps only what cannot run. Content with no scene gets one. */
export function parseSafely(markup: string): { content: DocumentFragment; problems: Problem[] } {
  const inert = createInertDocument();
  const content = inert.createRange().createContextualFragment(markup);
  const problems: Problem[] = [];
  clean(content, (what) => {
    const message = `${what} is left out: the playground shows scenes and simple HTML, and runs no script.`;
    problems.push({ severity: 'warning', message });
  });
  if (!content.querySelector('ogre-scene')) {
    const scene = inert.createElement('ogre-scene');
    scene.append(content);
    content.append(scene);
  }
  return { content, problems };
}
