import { composedParent } from '../../base/composed-tree.js';

/** Whether a wheel or a swipe over `element` has anything to scroll. */
export function canScrollPast(element: Element): boolean {
  // What is round a frame cannot always be asked.
  if (window.parent !== window) return true;
  for (let box = composedParent(element); box; box = composedParent(box)) {
    const { overflowY } = getComputedStyle(box);
    const scrolls = box === document.scrollingElement ? overflowY !== 'hidden' : /auto|scroll/.test(overflowY);
    if (scrolls && box.scrollHeight > box.clientHeight) return true;
  }
  return false;
}
