/** The node above this one as the page is shown: through slots and out of shadow roots. */
export function composedParent(node: Element): Element | null {
  // The scene's own slots only lay out overlays and fallback content.
  const isInScene = node.parentElement?.localName === 'ogre-scene';
  const parent = (isInScene ? null : node.assignedSlot) ?? node.parentNode;
  if (parent instanceof Element) return parent;
  return parent instanceof ShadowRoot ? parent.host : null;
}

/** The elements below this one as the page is shown, in order, at any depth. */
export function* composedDescendants(element: Element): Generator<Element> {
  const assigned = element instanceof HTMLSlotElement ? element.assignedElements() : [];
  for (const child of [...assigned, ...(element.shadowRoot?.children ?? []), ...element.children]) {
    yield child;
    yield* composedDescendants(child);
  }
}

function pathFromRoot(element: Element): Element[] {
  const path = [];
  for (let step: Element | null = element; step; step = composedParent(step)) path.push(step);
  return path.reverse();
}

/** Compares two elements by document order, for `sort`. What is not an element comes after those that are. */
export function documentOrder(a: object | undefined, b: object | undefined): number {
  if (!(a instanceof Element) || !(b instanceof Element))
    return Number(b instanceof Element) - Number(a instanceof Element);
  const [pathA, pathB] = [pathFromRoot(a), pathFromRoot(b)];
  const fork = pathA.findIndex((step, depth) => step !== pathB[depth]);
  if (fork < 0 || fork >= pathB.length) return pathA.length - pathB.length;
  return pathA[fork].compareDocumentPosition(pathB[fork]) & Node.DOCUMENT_POSITION_FOLLOWING ? -1 : 1;
}
