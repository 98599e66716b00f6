import { LazyChunk } from '../../../core/resources/lazy-chunk.js';
import type { SceneManager } from '../../../core/scene-manager.js';
import type { Camera } from '../../../core/scene/nodes/camera.js';
import { attributes } from '../../base/attributes.js';
import type { OgreElement } from '../../base/ogre-element.js';
import { oneOf, onOff, positive } from '../../base/value-types.js';
import { withChunk } from '../../base/with-chunk.js';

export type ControlsMode = 'none' | 'orbit' | 'fly';

export const CONTROL_DEFAULTS = {
  controls: 'none' as ControlsMode,
  flySpeed: null as number | null,
  trapScroll: false,
};

export const CONTROL_ATTRIBUTES = attributes(CONTROL_DEFAULTS, {
  controls: oneOf('none', 'orbit', 'fly'),
  flySpeed: positive,
  trapScroll: onOff,
});

/** A camera, or the scene on behalf of its default camera. */
export type ControlledElement = OgreElement & Readonly<typeof CONTROL_DEFAULTS>;

const CONTROLS = new LazyChunk('camera controls', () => import('./scene-controls.js'));

/** Call when `element` has joined the scene, or its controls have changed. They end by themselves. */
export function updateControls(scene: SceneManager, element: ControlledElement, camera: Camera): void {
  scene.requestFrame();
  if (element.controls === 'none') return;
  withChunk(CONTROLS, scene, ({ controlsOf }) => {
    controlsOf(scene).add(element, camera);
  });
}
