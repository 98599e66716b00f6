import { vec3 } from 'gl-matrix';
import { type Diagnostic, warning } from '../../../core/formats/diagnostic.js';
import { didYouMean } from '../../../core/formats/suggest.js';
import type { Eye } from '../../../core/render/targets/eyes.js';
import type { SceneManager } from '../../../core/scene-manager.js';
import { styleSheet } from '../../scene/style-sheet.js';
import { eyesAt, eyesOn, type Pixel } from '../canvas-eyes.js';
import type { OgreOverlay } from '../ogre-overlay.js';
import { OverlaySlots } from './overlay-slots.js';

const STYLES = `
  :host { display: block; position: absolute; width: max-content; z-index: 2147483647 }
  :host([hidden]) { display: none }
  :host(:state(anchored)) { left: 0; top: 0 }
  :host(:not(:state(shown))) { visibility: hidden !important }
`;

const states = new WeakMap<OgreOverlay, CustomStateSet>();

/** Gives an overlay its styles the first time. */
function statesOf(overlay: OgreOverlay): CustomStateSet {
  let own = states.get(overlay);
  if (own) return own;
  states.set(overlay, (own = overlay.attachInternals().states));
  const root = overlay.attachShadow({ mode: 'closed' });
  root.adoptedStyleSheets = [styleSheet(STYLES)];
  root.append(document.createElement('slot'));
  return own;
}

function setState(overlay: OgreOverlay, state: string, isOn: boolean): void {
  if (isOn) statesOf(overlay).add(state);
  else statesOf(overlay).delete(state);
}

/** Where an overlay's place is on the canvas. */
interface Anchor {
  readonly pixel: Pixel;
  readonly depth: number;
}

/** A scene's overlays. It places them with each frame, so that they move with the picture. */
class OverlayLayer {
  readonly #scene: SceneManager;
  readonly #slots: OverlaySlots;
  readonly #overlays = new Set<OgreOverlay>();

  constructor(scene: SceneManager) {
    this.#scene = scene;
    this.#slots = new OverlaySlots(scene.root.owner as Element);
    scene.on('frame', () => {
      if (this.#overlays.size) this.#place();
    });
  }

  /** An overlay has come, gone or moved. */
  update(overlay: OgreOverlay): void {
    if (overlay.manager === this.#scene) this.#overlays.add(overlay);
    else this.#overlays.delete(overlay);
    statesOf(overlay);
    this.#scene.preparers.add(this.#assignSlots);
  }

  readonly #assignSlots = (): void => {
    this.#scene.preparers.delete(this.#assignSlots);
    this.#slots.show(this.#overlays);
    if (!this.#overlays.size) this.#scene.log.set(this, []);
  };

  #place(): void {
    const { window, graph, log } = this.#scene;
    const canvas = window.canvas as HTMLCanvasElement;
    const scale = [canvas.clientWidth / window.width, canvas.clientHeight / window.height];
    const eyes = eyesOn(window);
    const faults: Diagnostic[] = [];
    const anchored: { overlay: OgreOverlay; depth: number }[] = [];

    for (const overlay of this.#overlays) {
      const { camera: name, isAnchored, core } = overlay;
      const camera = name ? graph.cameras.get(name) : undefined;
      if (name && !camera) faults.push(unknownCamera(overlay, graph.cameras.names));
      const eye = eyes.find((each) => each.viewport.overlaysEnabled && (!camera || each.camera === camera));
      const anchor = eye && isAnchored ? anchorOf(overlay, eye, eyes) : undefined;
      if (!isAnchored && statesOf(overlay).has('anchored')) overlay.style.translate = overlay.style.zIndex = '';
      setState(overlay, 'anchored', isAnchored);
      setState(overlay, 'shown', core.shown && !!(isAnchored ? anchor : eye));
      if (anchor) {
        const [x, y] = anchor.pixel.map((pixels, axis) => (pixels * scale[axis]).toFixed(1));
        overlay.style.translate = `calc(${x}px - 50%) calc(${y}px - 50%)`;
        anchored.push({ overlay, depth: anchor.depth });
      }
    }
    // The nearer covers the further, and those that CSS places cover them all.
    anchored.sort((a, b) => b.depth - a.depth);
    anchored.forEach(({ overlay }, place) => (overlay.style.zIndex = String(place + 1)));
    log.set(this, faults);
  }
}

/** Undefined while the place is behind the camera, beyond its far plane, outside the viewport or under another. */
function anchorOf(overlay: OgreOverlay, eye: Eye, eyes: readonly Eye[]): Anchor | undefined {
  const inView = vec3.transformMat4([0, 0, 0], overlay.core.derivedPosition, eye.view);
  const depth = -inView[2];
  if (!(depth >= eye.camera.near && depth <= (eye.camera.far || Infinity))) return undefined;
  const [across, up] = vec3.transformMat4(inView, inView, eye.projection);
  const { left, top, width, height } = eye.rect;
  const pixel = [left + ((1 + across) / 2) * width, top + ((1 - up) / 2) * height] as const;
  return eyesAt(eyes, pixel).includes(eye) ? { pixel, depth } : undefined;
}

function unknownCamera(element: OgreOverlay, names: Iterable<string>): Diagnostic {
  const { camera } = element;
  const message = `There is no camera "${camera}" in the scene, so the overlay is in the first viewport.${didYouMean(camera, names)}`;
  return warning('unknown-camera', message, { element });
}

const layers = new WeakMap<SceneManager, OverlayLayer>();

export function layerOf(scene: SceneManager): OverlayLayer {
  const layer = layers.get(scene) ?? new OverlayLayer(scene);
  layers.set(scene, layer);
  return layer;
}
