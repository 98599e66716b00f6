import type { Eye } from '../../../core/render/targets/eyes.js';
import type { RenderWindow } from '../../../core/render/targets/render-window.js';
import type { Viewport } from '../../../core/render/targets/viewport.js';
import { RADIANS_PER_DEGREE } from '../../../core/scene/nodes/placement.js';
import { describeCanvas } from '../../scene/describe-canvas.js';
import { eyesAt, eyesOn, type Pixel, pixelUnder } from '../canvas-eyes.js';
import { pointerFollowers } from '../pointer/pointer-gate.js';
import type { CameraControls } from './camera-controls.js';
import { describeKeys, motionOfKey } from './key-bindings.js';
import { addMotion, noMotion } from './motion.js';
import { canScrollPast } from './page-scrolling.js';

/** The zoom for each pixel that a wheel would scroll. */
const WHEEL_ZOOM = 0.002;
/** A pinch on a trackpad comes as many small turns of a wheel, with Ctrl. */
const PINCH_ZOOM = 0.01;
/** Of one event, so that a notch of a real wheel with Ctrl is not a leap. */
const MAX_WHEEL_ZOOM = 0.3;
/** By `WheelEvent.deltaMode`: a pixel, a line and a page. */
const PIXELS_PER_DELTA = [1, 32, 800];
/** The shortest press of a key does as much as holding it for this long. */
const TAP_SECONDS = 0.05;

/** A viewport's eye whose camera has controls. */
interface Subject {
  readonly eye: Eye;
  readonly controls: CameraControls;
}

/** Turns the pointers, wheel and keys of one canvas into motion of the cameras that it shows. */
export class CanvasInput {
  readonly #window: RenderWindow;
  readonly #canvas: HTMLCanvasElement;
  readonly #controlsIn: (viewport: Viewport) => CameraControls | undefined;
  readonly #listening = new AbortController();
  /** By pointer id, where each pointer of the drag is. */
  readonly #pointers = new Map<number, Pixel>();
  #dragged: Subject | undefined;
  /** Whether the browser may yet take the drag to scroll with. It says so only after the first moves. */
  #mayScroll = false;
  /** By code, the event that pressed each held key. */
  readonly #keys = new Map<string, KeyboardEvent>();
  /** The controls that the held keys are moving. */
  #keyed: CameraControls | undefined;
  /** The viewport that was last used. */
  #chosen: Viewport | undefined;

  constructor(window: RenderWindow, controlsIn: (viewport: Viewport) => CameraControls | undefined) {
    const canvas = window.canvas as HTMLCanvasElement;
    this.#window = window;
    this.#canvas = canvas;
    this.#controlsIn = controlsIn;
    const options = { signal: this.#listening.signal, passive: false };
    canvas.addEventListener('wheel', this.#wheel, options);
    canvas.addEventListener('touchmove', this.#touchMove, options);
    canvas.addEventListener('lostpointercapture', this.#release, options);
    canvas.addEventListener('keydown', this.#keyDown, options);
    canvas.addEventListener('keyup', this.#keyUp, options);
    canvas.addEventListener('blur', this.#releaseKeys, options);
    pointerFollowers.set(canvas, this.#pointer);
    canvas.tabIndex = 0;
    describeCanvas(window);
  }

  /** Tells a screen reader which keys work. */
  describe(): void {
    const description = describeKeys(this.#keyboardControls?.flies ?? false);
    if (this.#canvas.ariaDescription !== description) this.#canvas.ariaDescription = description;
  }

  end(): void {
    this.#listening.abort();
    this.#releaseKeys();
    pointerFollowers.delete(this.#canvas);
    this.#canvas.removeAttribute('tabindex');
    this.#canvas.ariaDescription = null;
    describeCanvas(this.#window);
  }

  get #viewports(): Viewport[] {
    return this.#window.shownViewports().filter(this.#controlsIn);
  }

  get #keyboardControls(): CameraControls | undefined {
    const viewports = this.#viewports;
    const viewport = viewports.find((each) => each === this.#chosen) ?? viewports.at(0);
    return viewport && this.#controlsIn(viewport);
  }

  #subjectUnder(event: MouseEvent): Subject | undefined {
    for (const eye of eyesAt(eyesOn(this.#window), pixelUnder(this.#window, event))) {
      const controls = this.#controlsIn(eye.viewport);
      if (controls) return { eye, controls };
    }
    return undefined;
  }

  /** Whether the camera gets what would otherwise scroll the page. */
  #takesScrolling({ controls }: Subject): boolean {
    return controls.element.trapScroll || !canScrollPast(this.#canvas);
  }

  readonly #pointer = (event: PointerEvent): void => {
    const { type } = event;
    if (type === 'pointerdown') this.#press(event);
    else if (type === 'pointermove') this.#drag(event);
    else if (type === 'pointerup' || type === 'pointercancel') this.#release(event);
    // The right button pans.
    else if (type === 'contextmenu' && event.button === 2 && this.#subjectUnder(event)) event.preventDefault();
  };

  #press(event: PointerEvent): void {
    if (event.isPrimary) this.#pointers.clear();
    if (event.defaultPrevented) return;
    if (!this.#pointers.size) this.#dragged = this.#subjectUnder(event);
    if (!this.#dragged) return;
    this.#chosen = this.#dragged.eye.viewport;
    this.#mayScroll = event.pointerType !== 'mouse' && !this.#pointers.size && !this.#takesScrolling(this.#dragged);
    this.#pointers.set(event.pointerId, pixelUnder(this.#window, event));
    // An event made by a script has no pointer to capture.
    if (event.isTrusted) this.#canvas.setPointerCapture(event.pointerId);
  }

  #drag(event: PointerEvent): void {
    const from = this.#pointers.get(event.pointerId);
    if (!from || !this.#dragged) return;
    const { eye, controls } = this.#dragged;
    const to = pixelUnder(this.#window, event);
    this.#mayScroll &&= Math.abs(to[1] - from[1]) >= Math.abs(to[0] - from[0]);
    if (this.#mayScroll) return;
    const other = [...this.#pointers.values()].find((pixel) => pixel !== from);
    this.#pointers.set(event.pointerId, to);

    const [x, y] = inPicture(eye, [to[0] - from[0], to[1] - from[1]]);
    if (other) {
      const span = (pixel: Pixel): number => Math.max(Math.hypot(pixel[0] - other[0], pixel[1] - other[1]), 1);
      controls.push({ panX: x / 2, panY: y / 2, zoom: Math.log(span(from) / span(to)) });
    } else if (event.buttons > 1 || event.shiftKey || event.ctrlKey || event.metaKey) {
      controls.push({ panX: x, panY: y });
    } else controls.push({ turnX: x, turnY: y });
  }

  readonly #release = ({ pointerId }: PointerEvent): void => {
    this.#pointers.delete(pointerId);
  };

  /** The style lets a finger scroll up and down. This keeps the swipe where the camera is to have it. */
  readonly #touchMove = (event: TouchEvent): void => {
    const subject = this.#pointers.size ? this.#dragged : undefined;
    if (subject && event.cancelable && (this.#pointers.size > 1 || this.#takesScrolling(subject))) {
      event.preventDefault();
    }
  };

  readonly #wheel = (event: WheelEvent): void => {
    const subject = this.#subjectUnder(event);
    if (!subject || !event.deltaY || !(event.ctrlKey || event.metaKey || this.#takesScrolling(subject))) return;
    event.preventDefault();
    const zoom = event.deltaY * PIXELS_PER_DELTA[event.deltaMode] * (event.ctrlKey ? PINCH_ZOOM : WHEEL_ZOOM);
    subject.controls.push({ zoom: Math.sign(zoom) * Math.min(Math.abs(zoom), MAX_WHEEL_ZOOM) });
  };

  readonly #keyDown = (event: KeyboardEvent): void => {
    const controls = this.#keyboardControls;
    // The browser's shortcuts stay its own. On a Mac, no key's release is reported while Command is down.
    if (!controls || event.ctrlKey || event.metaKey || event.altKey) {
      this.#releaseKeys();
      return;
    }
    const motion = motionOfKey(event, controls.flies, event.shiftKey);
    const numbered = /^[1-9]$/.test(event.key) ? this.#viewports.at(Number(event.key) - 1) : undefined;
    if (motion) {
      if (!this.#keys.has(event.code)) controls.push(motion, TAP_SECONDS);
      this.#keys.set(event.code, event);
    } else if (numbered) this.#chosen = numbered;
    else if (event.key === 'Home') controls.reset();
    if (motion ?? event.key === 'Home') event.preventDefault();
    this.#holdKeys(event.shiftKey);
  };

  readonly #keyUp = (event: KeyboardEvent): void => {
    this.#keys.delete(event.code);
    this.#holdKeys(event.shiftKey);
  };

  readonly #releaseKeys = (): void => {
    this.#keys.clear();
    this.#holdKeys(false);
  };

  #holdKeys(withShift: boolean): void {
    this.#keyed?.hold(null);
    const controls = (this.#keyed = this.#keys.size ? this.#keyboardControls : undefined);
    if (!controls) return;
    const held = noMotion();
    for (const key of this.#keys.values()) addMotion(held, motionOfKey(key, controls.flies, withShift) ?? {});
    controls.hold(held);
  }
}

/** A drag along the picture's own axes, which `orientation-mode` may have turned, in heights of the picture. */
function inPicture({ rect, viewport }: Eye, [x, y]: Pixel): Pixel {
  const angle = viewport.orientationMode * RADIANS_PER_DEGREE;
  const height = viewport.orientationMode % 180 ? rect.width : rect.height;
  const [sin, cos] = [Math.sin(angle) / height, Math.cos(angle) / height];
  return [x * cos - y * sin, x * sin + y * cos];
}
