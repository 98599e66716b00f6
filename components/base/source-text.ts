import { type Diagnostic, warning } from '../../core/formats/diagnostic.js';
import { OgreElement } from './ogre-element.js';

/** An element's source text: that of its `<script>` child, or else its own. Watch it with `watchText`. */
export function sourceText(element: Element): string {
  const script = [...element.children].find((child) => child.localName === 'script');
  if (script) return script.textContent;
  return [...element.childNodes].map((node) => (node instanceof Text ? node.data : '')).join('');
}

/** A warning if the HTML parser took some of the source text, such as the `<f32>` of `vec4<f32>`, for a tag. */
export function sourceDamage(element: Element): Diagnostic | undefined {
  const tag = [...element.children].find((child) => child.localName !== 'script' && !(child instanceof OgreElement));
  if (!tag) return undefined;
  return warning(
    'damaged-source',
    `HTML read "<${tag.localName}" in the text of <${element.localName}> as a tag, so part of the text is lost. ` +
      'Put the text in a child <script type="text/plain">.',
    { element },
  );
}
