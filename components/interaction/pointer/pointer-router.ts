import type { RenderWindow } from '../../../core/render/targets/render-window.js';
import { composedParent } from '../../base/composed-tree.js';
import type { PointerHit } from '../../events.js';
import { elementOf, pick } from './pick.js';
import { withhold } from './pointer-gate.js';

/** A press that strays further than this is a drag, and gives no click. In CSS pixels; a finger is less steady. */
const CLICK_SLOP = { mouse: 4, other: 10 };
/** How often a resting pointer is tested again while the picture changes. */
const HOVER_INTERVAL_MS = 100;

interface Hover {
  /** The pointer's last event. */
  readonly event: PointerEvent;
  /** The element under the pointer and those round it, up to but without the scene. */
  readonly path: readonly Element[];
}

/** Sends a canvas's pointer events to the entities under the pointer, as the browser does for elements with a box. */
export class PointerRouter {
  readonly #host: Element;
  readonly #window: RenderWindow;
  /** By pointer id. */
  readonly #hovers = new Map<number, Hover>();
  #press: PointerEvent | null = null;
  #wasDragged = false;
  #isRecheckDue = false;

  /** `host` is the element that holds the canvas: the scene, or a viewport outside it. */
  constructor(host: Element, window: RenderWindow) {
    this.#host = host;
    this.#window = window;
    window.on('postupdate', () => {
      this.#recheckSoon();
    });
  }

  /** Takes an event of the canvas, either on its way or after it was withheld. */
  route(event: PointerEvent): void {
    const { type } = event;
    this.#followPress(event);
    if (this.#wasDragged && type.endsWith('click')) {
      withhold(event);
      return;
    }

    const hovered = this.#hovers.get(event.pointerId)?.path.at(0);
    const hasEnded = type === 'pointerout' || type === 'pointercancel';
    const hit = hasEnded ? null : pick(this.#window, event);
    const target = hasEnded ? hovered : elementOf(hit?.object ?? null);
    // The events of an outside viewport do not pass through the scene, so they can go on beside their copies.
    const isInScene = !this.#window.owner;
    const wasWithheld = isInScene && event.eventPhase === Event.NONE;
    if (target && isInScene) withhold(event);

    const isCrossing = type === 'pointerover' || type === 'pointerout';
    const isSent = isCrossing && target !== this.#host;
    if (isCrossing) this.#cross(event, hit, event.relatedTarget, false);
    else if (type.startsWith('pointer') && !hasEnded) this.#cross(event, hit, this.#host, isInScene);
    if (type === 'pointerout') this.#hovers.delete(event.pointerId);

    const receiver = target ? !isSent && target : wasWithheld && this.#host;
    if (receiver && !receiver.dispatchEvent(copyOf(event, type, hit))) event.preventDefault();
  }

  #followPress(event: PointerEvent): void {
    const press = this.#press;
    if (event.type === 'pointerdown') {
      // A second finger makes a gesture of the first one's press.
      this.#wasDragged = !event.isPrimary;
      if (event.isPrimary) this.#press = event;
    } else if (press?.pointerId === event.pointerId) {
      const slop = CLICK_SLOP[press.pointerType === 'mouse' ? 'mouse' : 'other'];
      this.#wasDragged ||= Math.hypot(event.clientX - press.clientX, event.clientY - press.clientY) > slop;
      if (event.type === 'pointerup' || event.type === 'pointercancel') this.#press = null;
    }
  }

  /**
   * Sends out, leave, over and enter if the pointer is over another element than before. `outside` stands for
   * no entity, and with `tellsOutside` it gets its own out and over.
   */
  #cross(event: PointerEvent, hit: PointerHit | null, outside: EventTarget | null, tellsOutside: boolean): void {
    const before = this.#hovers.get(event.pointerId)?.path ?? [];
    const path = this.#pathOf(hit);
    this.#hovers.set(event.pointerId, { event, path });
    if (before[0] === path[0]) return;

    const [from, to] = [before.at(0) ?? outside, path.at(0) ?? outside];
    const send = (target: EventTarget | null, type: string, relatedTarget: EventTarget | null): void => {
      const bubbles = type === 'pointerover' || type === 'pointerout';
      const changes = { relatedTarget, bubbles, cancelable: bubbles, composed: bubbles };
      if (target !== outside || tellsOutside) target?.dispatchEvent(copyOf(event, type, hit, changes));
    };
    send(from, 'pointerout', to);
    for (const element of before) if (!path.includes(element)) send(element, 'pointerleave', to);
    send(to, 'pointerover', from);
    for (const element of [...path].reverse()) if (!before.includes(element)) send(element, 'pointerenter', from);
  }

  #pathOf(hit: PointerHit | null): Element[] {
    const scene = this.#window.renderer?.graph.root.owner;
    const path = [];
    for (let step = elementOf(hit?.object ?? null); step && step !== scene; step = composedParent(step)) {
      path.push(step);
    }
    return path;
  }

  /** Entities also come and go under a pointer that rests. */
  #recheckSoon(): void {
    if (this.#isRecheckDue || !this.#hovers.size) return;
    this.#isRecheckDue = true;
    setTimeout(() => {
      this.#isRecheckDue = false;
      if (!this.#host.isConnected) this.#hovers.clear();
      for (const { event } of this.#hovers.values()) {
        this.#cross(event, pick(this.#window, event), this.#host, !this.#window.owner);
      }
    }, HOVER_INTERVAL_MS);
  }
}

function copyOf(event: PointerEvent, type: string, hit: PointerHit | null, changes?: PointerEventInit): PointerEvent {
  // An event's fields are getters of its prototypes, which spreading would miss.
  const fields: Record<string, unknown> = {};
  for (const key in event) fields[key] = Reflect.get(event, key);
  return Object.assign(new PointerEvent(type, { ...fields, ...changes }), { hit });
}
