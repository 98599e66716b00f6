import { warning } from '../../../core/formats/diagnostic.js';
import { cameraOf } from '../../../core/render/targets/eyes.js';
import type { RenderWindow } from '../../../core/render/targets/render-window.js';
import type { Viewport } from '../../../core/render/targets/viewport.js';
import type { SceneManager } from '../../../core/scene-manager.js';
import { DefaultCamera } from '../../../core/scene/nodes/default-camera.js';
import type { Camera } from '../../../core/scene/nodes/camera.js';
import { CameraControls } from './camera-controls.js';
import { CanvasInput } from './canvas-input.js';
import type { ControlledElement } from './control-attributes.js';

const IGNORED =
  '<ogre-scene> controls moves the default camera, but the scene has a camera of its own. Put controls on that <ogre-camera>.';

/** A scene's controlled cameras, and the canvases that show them. */
class SceneControls {
  readonly #scene: SceneManager;
  readonly #cameras = new Map<Camera, CameraControls>();
  readonly #inputs = new Map<RenderWindow, CanvasInput>();

  constructor(scene: SceneManager) {
    this.#scene = scene;
    scene.on('frame', () => {
      for (const controls of this.#cameras.values()) controls.announce();
    });
  }

  add(element: ControlledElement, camera: Camera): void {
    if (!this.#cameras.has(camera)) this.#cameras.set(camera, new CameraControls(element, camera));
    this.#scene.preparers.add(this.#prepare);
  }

  readonly #prepare = (): void => {
    const scene = this.#scene;
    for (const [camera, controls] of this.#cameras) {
      if (controls.element.manager !== scene || controls.element.controls === 'none') {
        this.#cameras.delete(camera);
        if (camera instanceof DefaultCamera) camera.reframe();
      } else if (controls.step()) scene.requestFrame();
    }
    const { defaultCamera, cameras } = scene.graph;
    const element = cameras.size ? this.#cameras.get(defaultCamera)?.element : undefined;
    scene.log.set(this, element ? [warning('controls-ignored', IGNORED, { element })] : []);
    this.#followCanvases();
    if (!this.#cameras.size) scene.preparers.delete(this.#prepare);
  };

  readonly #controlsIn = (viewport: Viewport): CameraControls | undefined =>
    this.#cameras.get(cameraOf(viewport, this.#scene.graph));

  #followCanvases(): void {
    const wanted = this.#scene.renderer.windows.filter(
      (window) => window.canvas instanceof HTMLCanvasElement && window.shownViewports().some(this.#controlsIn),
    );
    for (const [window, input] of this.#inputs) {
      if (wanted.includes(window)) continue;
      input.end();
      this.#inputs.delete(window);
    }
    for (const window of wanted) {
      const input = this.#inputs.get(window) ?? new CanvasInput(window, this.#controlsIn);
      this.#inputs.set(window, input);
      input.describe();
    }
  }
}

const byScene = new WeakMap<SceneManager, SceneControls>();

export function controlsOf(scene: SceneManager): SceneControls {
  const controls = byScene.get(scene) ?? new SceneControls(scene);
  byScene.set(scene, controls);
  return controls;
}
