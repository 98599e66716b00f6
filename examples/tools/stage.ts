import type { OgreScene } from '../../index.js';

/** A document in which nothing loads, runs or upgrades. */
export function createInertDocument(): Document {
  return document.implementation.createHTMLDocument();
}

function copyAttributes(shown: Element, wanted: Element): void {
  for (const name of shown.getAttributeNames()) if (!wanted.hasAttribute(name)) shown.removeAttribute(name);
  for (const { name, value } of wanted.attributes) {
    if (shown.getAttribute(name) !== value) shown.setAttribute(name, value);
  }
}

/** Edits the children of `parent` until they equal those of `model`, so that what is unchanged is not loaded again. */
export function copyChildren(parent: Node, model: Node): void {
  const shown = [...parent.childNodes];
  model.childNodes.forEach((wanted, i) => {
    const node = shown.at(i);
    if (!node) parent.appendChild(document.importNode(wanted, true));
    else if (node.nodeName !== wanted.nodeName) node.replaceWith(document.importNode(wanted, true));
    else if (node instanceof Element && wanted instanceof Element) {
      copyAttributes(node, wanted);
      copyChildren(node, wanted);
    } else if (node.nodeValue !== wanted.nodeValue) node.nodeValue = wanted.nodeValue;
  });
  for (const node of shown.slice(model.childNodes.length)) node.remove();
}

/** The scenes in `root`, once each has drawn what its markup says. */
export async function settledScenes(root: ParentNode): Promise<OgreScene[]> {
  await customElements.whenDefined('ogre-scene');
  const scenes = [...root.querySelectorAll('ogre-scene')];
  await Promise.all(scenes.map((scene) => scene.settled()));
  return scenes;
}
