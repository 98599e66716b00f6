import { setCssColourParser } from '../core/formats/colour.js';
import { parseCssColour } from './base/css-colour.js';
import { noteTag } from './base/markup-checks.js';

type ElementClass = CustomElementConstructor & { readonly tagName: string };

/** Defines the elements. On a server it does nothing, and a second copy of the package leaves the first in charge. */
export function register(classes: readonly ElementClass[]): void {
  if (typeof customElements === 'undefined') return;
  if (customElements.get('ogre-scene')) {
    console.warn('ogre-elements: the page has loaded two copies. The first stays in charge; remove the other.');
    return;
  }
  setCssColourParser(parseCssColour);
  for (const each of classes) {
    noteTag(each.tagName);
    customElements.define(each.tagName, each);
  }
}
