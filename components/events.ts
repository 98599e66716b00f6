import type { Diagnostic } from '../core/formats/diagnostic.js';
import type { Viewport } from '../core/render/targets/viewport.js';
import type { Progress } from '../core/resources/tasks.js';
import type { RayHit } from '../core/scene/queries/queryable.js';

/** What is under the pointer. Its `distance` is from the camera. */
export interface PointerHit extends RayHit {
  readonly viewport: Viewport;
}

/** A pointer event or a click on an entity. `hit` is null when the pointer has left it for no other. */
export type OgrePointerEvent = PointerEvent & { readonly hit: PointerHit | null };

/** A diagnostic of a scene in a page. */
export type SceneDiagnostic = Omit<Diagnostic, 'element'> & { readonly element?: Element };

/** The `detail` of each event. */
interface Details {
  'ogre-ready': null;
  'ogre-progress': Progress;
  'ogre-frame': { readonly time: number; readonly frame: number };
  'ogre-diagnostic': SceneDiagnostic;
  'ogre-device-change': { readonly device: GPUDevice };
  'ogre-animation-end': { readonly name: string };
  'ogre-camera-change': null;
  'ogre-before-update': null;
  'ogre-after-update': null;
}

export type OgreEventMap = { [Type in keyof Details]: CustomEvent<Details[Type]> };

/** Those that come with every frame stay at their element. */
const STAYING: readonly string[] = ['ogre-frame', 'ogre-before-update', 'ogre-after-update'];

export function fire<Type extends keyof Details>(element: Element, type: Type, detail: Details[Type]): void {
  const bubbles = !STAYING.includes(type);
  element.dispatchEvent(new CustomEvent(type, { detail, bubbles, composed: bubbles }));
}

declare global {
  // eslint-disable-next-line @typescript-eslint/no-empty-object-type -- It adds our events to the platform's.
  interface GlobalEventHandlersEventMap extends OgreEventMap {}
}
