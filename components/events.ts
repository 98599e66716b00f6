import type { Diagnostic } from '../core/formats/diagnostic.js';
import type { Progress } from '../core/resources/tasks.js';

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
