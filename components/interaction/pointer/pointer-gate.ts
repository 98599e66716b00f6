import type { RenderWindow } from '../../../core/render/targets/render-window.js';
import { chunkFailure } from '../../../core/resources/lazy-chunk.js';
import type { PointerRouter } from './pointer-router.js';

const ROUTED_EVENTS = [
  'pointerover',
  'pointerout',
  'pointermove',
  'pointerdown',
  'pointerup',
  'pointercancel',
  'click',
  'auxclick',
  'dblclick',
  'contextmenu',
] as const;

let Router: typeof PointerRouter | undefined;

/** For each canvas, what hears its events once the entities have. The canvas itself does not get them all. */
export const pointerFollowers = new WeakMap<object, (event: PointerEvent) => void>();

/** Keeps the browser's event from the page, which gets a copy of it. A link round the scene must open only once. */
export function withhold(event: Event): void {
  event.stopImmediatePropagation();
  if (event.type.endsWith('click')) event.preventDefault();
}

/** Loads the code that sends a canvas's pointer events to entities when the first comes, and keeps them until then. */
export function routePointers(host: Element, window: RenderWindow): void {
  let router: PointerRouter | undefined;
  let waiting: PointerEvent[] | null = [];

  const load = async (): Promise<void> => {
    try {
      Router = (await import('./pointer-router.js')).PointerRouter;
      router = new Router(host, window);
      for (const event of waiting ?? []) router.route(event);
    } catch (reason) {
      window.renderer?.graph.resources.log.set('pointer', [chunkFailure('pointer events', reason)]);
    }
    waiting = null;
  };

  const listener = (event: Event): void => {
    if (event.composedPath()[0] !== window.canvas) return;
    const pointerEvent = event as PointerEvent;
    if (Router && waiting?.length === 0) [router, waiting] = [new Router(host, window), null];
    if (waiting) {
      if (!window.owner) withhold(event);
      if (waiting.push(pointerEvent) === 1) void load();
    } else router?.route(pointerEvent);
    pointerFollowers.get(window.canvas)?.(pointerEvent);
  };
  // On the way down, before any listener of the host's has seen the event.
  for (const type of ROUTED_EVENTS) host.addEventListener(type, listener, true);
}
