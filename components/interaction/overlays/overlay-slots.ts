import { composedParent } from '../../base/composed-tree.js';
import { OgreElement } from '../../base/ogre-element.js';

const slots = new WeakMap<Element, HTMLSlotElement>();

/** The slot through which one of our elements shows chosen children. */
function slotOf(parent: Element, scene: Element): HTMLSlotElement {
  let slot = slots.get(parent);
  if (slot) return slot;
  slots.set(parent, (slot = document.createElement('slot')));
  // With no size, it hides what a wrapper holds besides an overlay. Overlays are placed by the scene, and so escape it.
  if (parent === scene) Object.assign(slot.style, { display: 'block', width: '0', height: '0', overflow: 'clip' });
  // A closed root leaves the way that elements find their parents as it was.
  const root = parent.shadowRoot ?? parent.attachShadow({ mode: 'closed', slotAssignment: 'manual' });
  root.append(slot);
  return slot;
}

/** Has the browser lay out a scene's overlays and the elements round them, and none of the scene's other elements. */
export class OverlaySlots {
  readonly #scene: Element;
  #filled: HTMLSlotElement[] = [];

  constructor(scene: Element) {
    this.#scene = scene;
  }

  show(overlays: Iterable<Element>): void {
    const shown = new Map<HTMLSlotElement, Set<Element>>();
    for (const overlay of overlays) {
      for (let step: Element | null = overlay; step && step !== this.#scene; step = composedParent(step)) {
        const parent = step.parentNode;
        // An overlay shows all its children already.
        if (!(parent instanceof OgreElement) || parent.localName === 'ogre-overlay') continue;
        const slot = slotOf(parent, this.#scene);
        shown.set(slot, (shown.get(slot) ?? new Set<Element>()).add(step));
      }
    }
    for (const slot of this.#filled) if (!shown.has(slot)) slot.assign();
    // The order of the assignment is the order in which they are read and tabbed through.
    for (const [slot, children] of shown) slot.assign(...[...children].sort(bySiblingOrder));
    this.#filled = [...shown.keys()];
  }
}

function bySiblingOrder(a: Element, b: Element): number {
  return a.compareDocumentPosition(b) & Node.DOCUMENT_POSITION_FOLLOWING ? -1 : 1;
}
