import { adoptStyles, css, html, nothing, render } from 'lit';
import type { Colour } from '../../core/formats/colour.js';
import type { FrameStats } from '../../core/render/renderer.js';
import { CANVAS_SAMPLES, SceneManager } from '../../core/scene-manager.js';
import { ENVIRONMENT_DEFAULTS, type FogMode, type ShadowTechnique } from '../../core/scene/environment.js';
import { type Attribute, attribute, attributes } from '../base/attributes.js';
import { documentOrder } from '../base/composed-tree.js';
import { flushEdits } from '../base/edit-queue.js';
import { OgreElement } from '../base/ogre-element.js';
import { followSlots } from '../base/slots.js';
import { colour, integer, notNegative, number, oneOf, positive, text } from '../base/value-types.js';
import { fire, type SceneDiagnostic } from '../events.js';
import { CANVAS_STYLES, CanvasBox } from './canvas-box.js';

const STYLES = css`
  p {
    position: absolute;
    inset: 0;
    margin: 0;
    display: grid;
    place-content: center;
    text-align: center;
  }
`;

/**
 * A scene, and the canvas that shows it. CSS gives it its size. It draws whenever something in it has changed.
 *
 * @tag ogre-scene
 * @fires ogre-ready - The first whole picture is on the canvas.
 * @fires ogre-progress - Loading has advanced: `detail.loaded` of `detail.total`.
 * @fires ogre-frame - A frame was submitted, at `detail.time` seconds. An edit made by a listener brings on the next.
 * @fires ogre-diagnostic - A problem has appeared, and is the `detail`.
 * @fires ogre-device-change - There is a device, for the first time or after a loss.
 * @csspart canvas - The canvas.
 */
export class OgreScene extends OgreElement {
  static override readonly tagName = 'ogre-scene';
  /** @internal */
  static override readonly attributes = [
    ...attributes(ENVIRONMENT_DEFAULTS, {
      ambientLight: colour,
      fogMode: oneOf('none', 'linear', 'exp', 'exp2'),
      fogColour: colour,
      fogDensity: notNegative,
      fogStart: number,
      fogEnd: number,
      shadowTechnique: oneOf(
        'none',
        'stencil_modulative',
        'stencil_additive',
        'texture_modulative',
        'texture_additive',
      ),
      shadowColour: colour,
      shadowFarDistance: notNegative,
      shadowTextureSize: integer(16, 8192),
      time: number,
    }),
    attribute('samples', integer(0), CANVAS_SAMPLES),
    attribute('pixelRatio', positive, null),
    attribute('alt', text, ''),
  ];

  /** The light that reaches everything. */
  declare ambientLight: Colour;
  /** How fog thickens with depth. */
  declare fogMode: FogMode;
  /** The colour that far things fade to. */
  declare fogColour: Colour;
  /** The thickness of `exp` and `exp2` fog. */
  declare fogDensity: number;
  /** The depth at which `linear` fog begins. */
  declare fogStart: number;
  /** The depth at which `linear` fog hides everything. */
  declare fogEnd: number;
  /** How shadows are drawn. */
  declare shadowTechnique: ShadowTechnique;
  /** What modulative shadows multiply by. */
  declare shadowColour: Colour;
  /** How far from the camera shadows reach; 0 sets no limit. */
  declare shadowFarDistance: number;
  /** The side of a shadow texture, in texels. */
  declare shadowTextureSize: number;
  /** Freezes the clock at this many seconds. While it is absent, the clock runs. */
  declare time: number | null;
  /** Above 1 antialiases, with 4 samples. */
  declare samples: number;
  /** Pixels to a CSS pixel. While it is absent, the screen's. */
  declare pixelRatio: number | null;
  /** Describes the scene to those who cannot see it, and shows where there is no WebGPU. */
  declare alt: string;

  /** The engine's scene. */
  readonly core: SceneManager;
  readonly #canvas = document.createElement('canvas');
  readonly #box: CanvasBox;
  readonly #shadow = this.attachShadow({ mode: 'open' });
  readonly #own = { alt: '' };

  constructor() {
    super();
    const core = (this.core = new SceneManager(this.#canvas, { started: false }));
    this.#box = new CanvasBox(core.window, this.#canvas);
    this.#canvas.part.add('canvas');
    adoptStyles(this.#shadow, [CANVAS_STYLES, STYLES]);

    core.resources.order.compare = documentOrder;
    core.resources.files.baseUrl = () => this.baseURI;
    core.preparers.add((measures) => {
      flushEdits();
      if (measures) this.#box.measure();
    });
    this.#forwardEvents();
  }

  /** The current problems. Each also goes to the console, once. */
  get diagnostics(): readonly SceneDiagnostic[] {
    return this.core.diagnostics as readonly SceneDiagnostic[];
  }

  /** Figures about the last frame. */
  get stats(): FrameStats {
    return this.core.stats;
  }

  /** The device that every scene on the page shares. A lost one is replaced. */
  get device(): GPUDevice | null {
    return this.core.device;
  }

  /**
   * Resolves when all that the markup names has loaded or failed, and a frame that shows it is on the canvas. It also
   * resolves, with nothing drawn, for a scene that is removed, hidden or without WebGPU.
   */
  settled(): Promise<void> {
    return this.core.settled();
  }

  /** Applies pending edits and submits one frame now. */
  renderFrame(): void {
    this.core.renderFrame();
  }

  /** The canvas's pixels, after any frame that is owed. */
  readPixels(): Promise<ImageData> {
    return this.core.readPixels();
  }

  /** @internal */
  protected get values(): object {
    return this.core;
  }

  /** @internal */
  protected override holderOf({ field }: Attribute): object | undefined {
    if (field === 'samples') return this.core.window;
    if (field === 'pixelRatio') return this.#box;
    return field in this.#own ? this.#own : undefined;
  }

  /** @internal */
  protected override write(attribute: Attribute, value: unknown): void {
    super.write(attribute, value);
    if (attribute.field in this.#own) this.requestCommit();
  }

  /** @internal */
  protected override ownScene(): SceneManager {
    return this.core;
  }

  /** @internal */
  protected join(): void {
    this.commit();
    this.#box.watch();
    this.core.start();
    followSlots(this);
  }

  /** @internal */
  protected leave(): void {
    this.#box.unwatch();
    this.core.stop();
  }

  /** @internal */
  protected override commit(): void {
    const hasFailed = this.core.log.current.some(({ code }) => code === 'no-webgpu');
    this.#canvas.role = 'img';
    this.#canvas.ariaLabel = this.alt || null;
    render(html`${this.#canvas}${hasFailed ? html`<p part="fallback">${this.alt}</p>` : nothing}`, this.#shadow);
  }

  #forwardEvents(): void {
    const { core } = this;
    core.on('ready', () => {
      fire(this, 'ogre-ready', null);
    });
    core.on('progress', (progress) => {
      fire(this, 'ogre-progress', progress);
    });
    core.on('frame', (frame) => {
      fire(this, 'ogre-frame', frame);
    });
    core.on('diagnostic', (diagnostic) => {
      if (diagnostic.code === 'no-webgpu') this.commit();
      fire(this, 'ogre-diagnostic', diagnostic as SceneDiagnostic);
    });
    core.on('devicechange', (change) => {
      this.commit();
      fire(this, 'ogre-device-change', change);
    });
  }
}

declare global {
  interface HTMLElementTagNameMap {
    'ogre-scene': OgreScene;
  }
}
