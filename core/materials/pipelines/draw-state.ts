/** The stencil test of a run of draws. The reference value is set apart, as it needs no pipeline. */
export interface StencilSettings {
  readonly front: GPUStencilFaceState;
  readonly back: GPUStencilFaceState;
  readonly readMask: number;
  readonly writeMask: number;
}

/** What a pipeline depends on besides its pass and its geometry. */
export interface DrawSettings {
  readonly colourFormats: readonly GPUTextureFormat[];
  readonly depthFormat: GPUTextureFormat | null;
  readonly samples: number;
  /**
   * What the target's alpha is. `stored` is whatever passes write; `none` stays 1, for a format without alpha;
   * `coverage` is how much of the page a translucent canvas hides, and its colour is premultiplied.
   */
  readonly alpha: 'stored' | 'none' | 'coverage';
  /** The target is a luminance format, stored as colour, so red has to be written to green and blue too. */
  readonly grey: boolean;
  /** The viewport's own switches, which no pass can turn back on. */
  readonly colourWrite: boolean;
  readonly depthWrite: boolean;
  readonly stencil: StencilSettings | null;
  /** An odd number of the object's scale axes is negative, so its winding is reversed. */
  readonly mirrored: boolean;
  /** The object is skinned or morphed. */
  readonly deformed: boolean;
}

/** There are few distinct states, and pipelines are keyed by text, so forgetting them all now and then costs little. */
const MAX_STATES = 1024;
const states = new Map<string, DrawState>();

/** `DrawSettings`, shared by content, so that the frame can compare and look them up by identity. */
export class DrawState {
  readonly settings: DrawSettings;
  readonly #variants: (DrawState | undefined)[] = [];

  private constructor(settings: DrawSettings) {
    this.settings = settings;
  }

  static of(settings: DrawSettings): DrawState {
    const key = JSON.stringify(settings);
    if (states.size > MAX_STATES) states.clear();
    const state = states.get(key) ?? new DrawState(settings);
    states.set(key, state);
    return state;
  }

  with(changes: Partial<DrawSettings>): DrawState {
    return DrawState.of({ ...this.settings, ...changes });
  }

  /** As `with`, but quick enough for every draw. */
  forObject(mirrored: boolean, deformed: boolean): DrawState {
    return (this.#variants[Number(mirrored) + 2 * Number(deformed)] ??= this.with({ mirrored, deformed }));
  }
}
