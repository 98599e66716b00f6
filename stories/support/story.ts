import type { StoryObj } from '@storybook/web-components-vite';
import { html } from 'lit';

function parse(markup: string): Document {
  return new DOMParser().parseFromString(markup, 'text/html');
}

/** A story of `scene`, whose controls edit the attributes of its first `tagName`. */
function storyOf(scene: Element, tagName: string): StoryObj {
  const subjectIn = (root: Element) => (root.matches(tagName) ? root : root.querySelector(tagName));
  const written = [...subjectIn(scene).attributes].filter(({ name }) => !/^(id|class|style|data-.*)$/.test(name));
  return {
    args: Object.fromEntries(written.map(({ name, value }) => [name, value])),
    render(args) {
      const copy = document.importNode(scene, true);
      const subject = subjectIn(copy);
      for (const { name } of written) subject.removeAttribute(name);
      for (const [name, value] of Object.entries(args)) {
        if (value !== undefined) subject.setAttribute(name, String(value));
      }
      return copy;
    },
  };
}

/**
 * A story about one element, shown in `markup`: a whole scene, or a scene's content. Files are in `media/`. A story
 * that is meant to have diagnostics lists their codes in its scene's `data-diagnostics`.
 */
export function elementStory(tagName: string, markup: string): StoryObj {
  const whole = markup.includes('<ogre-scene')
    ? markup
    : `<ogre-scene ambient-light="0.3 0.3 0.3">${markup}</ogre-scene>`;
  return storyOf(parse(whole).querySelector('ogre-scene'), tagName);
}

const EXAMPLES = import.meta.glob('../../examples/*.html', { query: '?raw', import: 'default', eager: true });

/** A page whose script is a part of what it shows. */
function framedStory(page: string, title: string): StoryObj {
  const style = 'width: 100%; height: 48rem; border: 0';
  return { render: () => html`<iframe data-example src="examples/${page}" title=${title} style=${style}></iframe>` };
}

/** A story of a page of examples/: its first scene, with controls, or the whole page if that has a script. */
export function exampleStory(page: string): StoryObj {
  const source = parse(EXAMPLES[`../../examples/${page}`]);
  if (source.querySelector('script[type=module]:not([src$="/ogre-elements.js"])'))
    return framedStory(page, source.title);
  const scene = source.querySelector('ogre-scene');
  // The scene has left its page, so what it looked for beside the page has to be found in the page's folder.
  const folder = new URL('examples/', document.baseURI);
  for (const location of scene.querySelectorAll('ogre-resources[src]')) {
    location.setAttribute('src', new URL(location.getAttribute('src'), folder).href);
  }
  scene.appendChild(scene.ownerDocument.createElement('ogre-resources')).setAttribute('src', folder.href);
  return storyOf(scene, 'ogre-scene');
}
