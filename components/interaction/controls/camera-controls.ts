import type { Camera } from '../../../core/scene/nodes/camera.js';
import { fire } from '../../events.js';
import { reducedMotion } from '../reduced-motion.js';
import { CameraRig } from './camera-rig.js';
import type { ControlledElement } from './control-attributes.js';
import { addMotion, type Motion, MOTION_PARTS, noMotion } from './motion.js';

/** In this many seconds the camera makes up about two thirds of its lag. */
const DAMPING_SECONDS = 0.07;
/** A lag below this would not show, so it is made up at once and the scene can rest. */
const LEAST_LAG = 0.0005;
/** After a stall, a held key moves the camera no further than for this long. */
const LONGEST_STEP_SECONDS = 0.25;

/** One camera's controls: it gathers what the inputs ask for, and eases the camera there. */
export class CameraControls {
  readonly element: ControlledElement;
  readonly #camera: Camera;
  readonly #rig: CameraRig;
  #lag = noMotion();
  /** What the held keys ask for in each second. */
  #held: Motion | null = null;
  /** Null while the camera rests. */
  #steppedAt: number | null = null;
  #hasMoved = false;

  constructor(element: ControlledElement, camera: Camera) {
    this.element = element;
    this.#camera = camera;
    this.#rig = new CameraRig(camera);
  }

  get flies(): boolean {
    return this.element.controls === 'fly';
  }

  push(motion: Partial<Motion>, factor = 1): void {
    addMotion(this.#lag, motion, factor);
    this.#wake();
  }

  hold(motion: Motion | null): void {
    this.step();
    this.#held = motion;
    if (motion) this.#wake();
  }

  reset(): void {
    this.#lag = noMotion();
    this.#rig.reset();
    this.#hasMoved = true;
  }

  /** Moves the camera for the time that has passed. Returns whether it has further to go. */
  step(): boolean {
    if (this.#steppedAt === null) return false;
    const now = performance.now();
    const seconds = (now - this.#steppedAt) / 1000;
    const lag = this.#lag;
    if (this.#held) addMotion(lag, this.#held, Math.min(seconds, LONGEST_STEP_SECONDS));

    const isLast = reducedMotion().matches || MOTION_PARTS.every((part) => Math.abs(lag[part]) < LEAST_LAG);
    const motion = addMotion(noMotion(), lag, isLast ? 1 : 1 - Math.exp(-seconds / DAMPING_SECONDS));
    addMotion(lag, motion, -1);
    if (this.flies) this.#rig.fly(motion, this.element.flySpeed);
    else this.#rig.orbit(motion);
    this.#hasMoved = true;
    this.#steppedAt = isLast && !this.#held ? null : now;
    return this.#steppedAt !== null;
  }

  /** Tells the page if the camera has moved. Listeners may edit the scene, so call it after the frame. */
  announce(): void {
    if (!this.#hasMoved) return;
    this.#hasMoved = false;
    fire(this.element, 'ogre-camera-change', null);
  }

  #wake(): void {
    this.#steppedAt ??= performance.now();
    this.#camera.graph?.wake();
  }
}
