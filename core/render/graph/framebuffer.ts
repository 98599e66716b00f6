import { Texture } from '../../gpu/textures/texture.js';
import { type DrawSettings, DrawState } from '../../materials/pipelines/draw-state.js';

export const DEPTH_FORMAT = 'depth24plus-stencil8';

/** In pixels, from the top left. */
export interface Rect {
  readonly left: number;
  readonly top: number;
  readonly width: number;
  readonly height: number;
}

export function intersect(a: Rect, b: Rect): Rect {
  const [left, top] = [Math.max(a.left, b.left), Math.max(a.top, b.top)];
  const width = Math.min(a.left + a.width, b.left + b.width) - left;
  const height = Math.min(a.top + a.height, b.top + b.height) - top;
  return { left, top, width: Math.max(width, 0), height: Math.max(height, 0) };
}

export interface FramebufferOptions {
  /** Several make a multiple render target. All have one size. */
  readonly textures: readonly Texture[];
  /** The cube face, array layer or volume slice. */
  readonly layer?: number;
  readonly mip?: number;
  /** Above 1 antialiases, where the format allows it. */
  readonly samples?: number;
  /** Its picture goes to the page, and is never a texture of the user's. */
  readonly isCanvas?: boolean;
  /** For a translucent canvas. See `DrawSettings.alpha`. */
  readonly isCoverage?: boolean;
  /**
   * Null has no depth and stencil, and a texture takes them so that they can be read. Framebuffers that are given any
   * other same object share them. They start each frame cleared.
   */
  readonly depth?: object | null;
}

/** Colour textures that are drawn to together, with a depth and stencil buffer. It does not own the textures. */
export class Framebuffer {
  readonly textures: readonly Texture[];
  readonly layer: number;
  readonly mip: number;
  readonly rect: Rect;
  readonly isCanvas: boolean;
  readonly depth: object | null;
  /** With the depth, if that is a texture. */
  readonly allTextures: readonly Texture[];
  readonly #options: FramebufferOptions;
  #state?: { device: GPUDevice; state: DrawState };
  #copies: Texture[] | undefined;

  constructor(options: FramebufferOptions) {
    const { textures, layer = 0, mip = 0, depth = {}, isCanvas = false } = options;
    this.textures = textures;
    this.layer = layer;
    this.mip = mip;
    this.rect = {
      left: 0,
      top: 0,
      width: Math.max(textures[0].width >> mip, 1),
      height: Math.max(textures[0].height >> mip, 1),
    };
    this.isCanvas = isCanvas;
    this.depth = depth;
    this.allTextures = depth instanceof Texture ? [...textures, depth] : textures;
    this.#options = options;
  }

  /** WebGPU antialiases with 4 samples or not at all, and cannot resolve 32-bit floats or into a volume. */
  static samplesFor(textures: readonly Texture[], wanted: number): number {
    return wanted > 1 && !textures.some(({ format, type }) => format.startsWith('FLOAT32') || type === '3d') ? 4 : 1;
  }

  /** The state of a draw that changes nothing about it. */
  state(device: GPUDevice): DrawState {
    if (this.#state?.device === device) return this.#state.state;
    const { samples = 1, isCoverage } = this.#options;
    const colourFormats = this.textures.map((texture) => texture.gpuFormat(device));
    const settings: DrawSettings = {
      colourFormats,
      depthFormat: this.depth && DEPTH_FORMAT,
      samples: Framebuffer.samplesFor(this.textures, samples),
      alpha: isCoverage ? 'coverage' : this.textures.some((texture) => texture.hasAlpha) ? 'stored' : 'none',
      grey: this.textures[0].isGrey,
      colourWrite: true,
      depthWrite: true,
      stencil: null,
      mirrored: false,
      deformed: false,
    };
    this.#state = { device, state: DrawState.of(settings) };
    return this.#state.state;
  }

  /** Where the earlier contents of one of the textures go, for a pass that both reads it and draws to it. */
  copyOf(texture: Texture): Texture {
    const { name, type, width, height, depth, format, numMipmaps: mipmaps, gamma } = texture;
    const copies = (this.#copies ??= []);
    return (copies[this.allTextures.indexOf(texture)] ??= new Texture({
      name: `${name}, copy`,
      type,
      width,
      height,
      depth,
      format,
      mipmaps,
      gamma,
      usage: 'render_target',
    }));
  }

  release(): void {
    this.#copies?.forEach((copy) => {
      copy.destroy();
    });
    this.#copies = undefined;
  }
}
