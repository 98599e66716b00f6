import { composedDescendants } from './composed-tree.js';
import { OgreElement } from './ogre-element.js';

/** What each scene held when a slot in it last changed. */
const held = new WeakMap<EventTarget, readonly OgreElement[]>();

function displaceAll(scene: Element): void {
  const now = [...composedDescendants(scene)].filter((element) => element instanceof OgreElement);
  for (const element of [...(held.get(scene) ?? []), ...now]) element.displace();
  held.set(scene, now);
}

function slotChanged({ currentTarget }: Event): void {
  displaceAll(currentTarget as Element);
}

/** An element gets no callback when a slot takes or drops it, so the scene around the slot has it look again. */
export function followSlots(scene: Element): void {
  scene.addEventListener('slotchange', slotChanged);
  if (scene.getRootNode() instanceof ShadowRoot && scene.querySelector('slot')) displaceAll(scene);
}
