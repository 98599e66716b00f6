/** An element whose DOM edits are applied in a batch. */
export interface Reconciled {
  /** Leaves the old place, if the element is no longer there. */
  unlink(): void;
  /** Takes the present place. */
  link(): void;
  /** Hands the present values to the engine. */
  refresh(): void;
}

// One batch and one microtask serve the page, so that no element needs a promise of its own.
let displaced: Reconciled[] = [];
const edited = new Set<Reconciled>();
let scheduled = false;

const textListeners = new WeakMap<Node, () => void>();
let textObserver: MutationObserver | undefined;

function schedule(): void {
  if (scheduled) return;
  scheduled = true;
  queueMicrotask(() => {
    scheduled = false;
    flushEdits();
  });
}

/** Notes that an element came, went or moved. The caller notes each element once a batch. */
export function noteDisplaced(element: Reconciled): void {
  displaced.push(element);
  schedule();
}

export function noteEdited(element: Reconciled): void {
  edited.add(element);
  schedule();
}

/** Calls `listener` when text anywhere inside `element` changes. */
export function watchText(element: Element, listener: () => void): void {
  textListeners.set(element, listener);
  textObserver ??= new MutationObserver(announceText);
  textObserver.observe(element, { childList: true, characterData: true, subtree: true });
}

function announceText(records: MutationRecord[]): void {
  for (const { target } of records) {
    for (let node: Node | null = target; node; node = node.parentNode) textListeners.get(node)?.();
  }
}

/** Applies every edit noted so far. */
export function flushEdits(): void {
  if (textObserver) announceText(textObserver.takeRecords());
  if (displaced.length) {
    const batch = displaced;
    displaced = [];
    // All leave before any arrives: a parent and a child that swap places would otherwise form a loop.
    for (const element of batch) element.unlink();
    for (const element of batch) element.link();
  }
  for (const element of edited) {
    edited.delete(element);
    element.refresh();
  }
}
