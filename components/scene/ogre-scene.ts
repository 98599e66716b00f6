import type { Colour } from '../../core/formats/colour.js';
import type { FrameStats } from '../../core/render/renderer.js';
import { CANVAS_SAMPLES, SceneManager } from '../../core/scene-manager.js';
import { ENVIRONMENT_DEFAULTS, type FogMode, type ShadowTechnique } from '../../core/scene/environment.js';
import { type Attribute, attribute, attributes } from '../base/attributes.js';
import { documentOrder } from '../base/composed-tree.js';
import { flushEdits } from '../base/edit-queue.js';
import { checkTags } from '../base/markup-checks.js';
import { OgreElement } from '../base/ogre-element.js';
import { followSlots } from '../base/slots.js';
import { colour, integer, notNegative, number, oneOf, positive, text } from '../base/value-types.js';
import { fire, type SceneDiagnostic } from '../events.js';
import {
  CONTROL_ATTRIBUTES,
  CONTROL_DEFAULTS,
  type ControlsMode,
  updateControls,
} from '../interaction/controls/control-attributes.js';
import { reducedMotion } from '../interaction/reduced-motion.js';
import { SceneStatus } from '../interaction/status/scene-status.js';
import { Approach } from './approach.js';
import { CanvasBox } from './canvas-box.js';
import { describeCanvas } from './describe-canvas.js';

const PAGE_DEFAULTS = { alt: '', loading: 'eager', reducedMotion: 'pause' };

/**
 * A scene, and the canvas that shows it. CSS gives it its size. It draws whenever something in it has changed.
 *
 * @tag ogre-scene
 * @fires ogre-ready - The first whole picture is on the canvas.
 * @fires ogre-progress - Loading has advanced: `detail.loaded` of `detail.total`.
 * @fires ogre-frame - A frame was submitted, at `detail.time` seconds. An edit made by a listener brings on the next.
 * @fires ogre-diagnostic - A problem has appeared, and is the `detail`.
 * @fires ogre-device-change - There is a device, for the first time or after a loss.
 * @fires ogre-camera-change - The controls have moved the default camera.
 * @slot fallback - Shown in place of the scene where there is no WebGPU.
 * @csspart canvas - The canvas.
 * @csspart progress - The `<progress>` that shows during a long load.
 * @csspart fallback - The box round the fallback content.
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
    ...attributes(PAGE_DEFAULTS, {
      alt: text,
      loading: oneOf('eager', 'lazy'),
      reducedMotion: oneOf('pause', 'ignore'),
    }),
    ...CONTROL_ATTRIBUTES,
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
  /** `lazy` fetches and draws nothing until the scene is about to scroll into view. */
  declare loading: 'eager' | 'lazy';
  /** What the clock does for a user who asks for less motion. */
  declare reducedMotion: 'pause' | 'ignore';
  /** Lets the user move the default camera with a mouse, by touch and with the keyboard. */
  declare controls: ControlsMode;
  /** How fast `fly` goes, in world units a second. While it is absent, it suits the size of the content. */
  declare flySpeed: number | null;
  /** Gives the controls every turn of the wheel and every swipe, so that the page does not scroll. */
  declare trapScroll: boolean;

  /** The engine's scene. */
  readonly core: SceneManager;
  readonly #canvas = document.createElement('canvas');
  readonly #box: CanvasBox;
  readonly #status: SceneStatus;
  readonly #own = { ...PAGE_DEFAULTS, ...CONTROL_DEFAULTS };
  /** Set while a lazy scene waits to come into view. */
  #approach: Approach | null = null;
  #hasStarted = false;

  constructor() {
    super();
    const core = (this.core = new SceneManager(this.#canvas, { started: false }));
    this.#box = new CanvasBox(core.window, this.#canvas);
    // Only overlays and fallback content are given a slot, so that no entity costs any style or layout.
    const shadow = this.attachShadow({ mode: 'open', slotAssignment: 'manual' });
    this.#box.mount(shadow);
    this.#status = new SceneStatus(core, shadow);

    core.root.owner = this;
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
    flushEdits();
    this.#checkTags();
    // Resolving names would start the downloads that a lazy scene puts off.
    return (this.#approach ? this.core.log.current : this.core.diagnostics) as readonly SceneDiagnostic[];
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
   * resolves, with nothing drawn, for a scene that is removed, hidden, without WebGPU, or lazy and far from view.
   */
  async settled(): Promise<void> {
    flushEdits();
    this.#checkTags();
    if (this.#approach?.hasArrived) this.#start();
    if (this.#approach) return;
    await this.core.settled();
    await this.#status.loading;
  }

  /** Applies pending edits and submits one frame now. */
  renderFrame(): void {
    this.#stopWaiting();
    this.core.renderFrame();
  }

  /** The canvas's pixels, after any frame that is owed. */
  readPixels(): Promise<ImageData> {
    this.#stopWaiting();
    return this.core.readPixels();
  }

  /** Focuses the canvas, if it has controls. */
  override focus(options?: FocusOptions): void {
    if (this.#canvas.tabIndex < 0) super.focus(options);
    else this.#canvas.focus(options);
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
    this.#box.watch();
    this.#approach = this.loading === 'lazy' && !this.#hasStarted ? new Approach(this, this.#start) : null;
    if (!this.#approach) this.#start();
    reducedMotion().addEventListener('change', this.#followMotionPreference);
    this.commit();
    followSlots(this);
  }

  /** @internal */
  protected leave(): void {
    this.#box.unwatch();
    this.#approach?.cancel();
    this.#approach = null;
    this.#status.setProgress(null);
    reducedMotion().removeEventListener('change', this.#followMotionPreference);
    this.core.stop();
  }

  /** @internal */
  protected override commit(): void {
    const { core } = this;
    if (this.#approach && this.loading !== 'lazy') this.#start();
    this.#followMotionPreference();
    updateControls(core, this, core.graph.defaultCamera);
    for (const window of core.renderer.windows) describeCanvas(window);
    const hasFailed = core.log.current.some(({ code }) => code === 'no-webgpu');
    this.#canvas.style.visibility = hasFailed ? 'hidden' : '';
    this.#status.setFallback(hasFailed ? this.alt : null);
  }

  readonly #start = (): void => {
    this.#approach?.cancel();
    this.#approach = null;
    this.#hasStarted = true;
    this.core.start();
  };

  readonly #followMotionPreference = (): void => {
    this.core.scheduler.setPaused(this.reducedMotion === 'pause' && reducedMotion().matches);
  };

  /** Whoever asks for a picture does not want to wait for the scene to come into view. */
  #stopWaiting(): void {
    flushEdits();
    if (this.#approach) this.#start();
  }

  /** An element that is not defined tells nobody of its coming, so the scene looks whenever it is asked. */
  #checkTags(): void {
    this.report('tags', ...checkTags(this));
  }

  #forwardEvents(): void {
    const { core } = this;
    core.on('ready', () => {
      this.#checkTags();
      fire(this, 'ogre-ready', null);
    });
    core.on('progress', (progress) => {
      this.#status.setProgress(progress);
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
