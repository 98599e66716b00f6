import type { Colour } from '../../formats/colour.js';
import { ALL_BITS } from '../../formats/scripts/descriptions/words.js';
import { DEFAULT_SCHEME } from '../../materials/material.js';
import type { Camera } from '../../scene/nodes/camera.js';
import { defineSettings } from '../../scene/settings.js';
import type { Rect } from '../graph/framebuffer.js';
import type { ClearValues } from '../graph/render-pass.js';
import type { RenderTarget } from './render-target.js';

export type BufferName = 'colour' | 'depth' | 'stencil';
export type OrientationMode = 0 | 90 | 180 | 270;
export type DrawBuffer = 'back' | 'back_left' | 'back_right';
/** Values for the uniforms of compositors, under keys such as `Bloom.threshold`. */
export type CompositorParams = Readonly<Record<string, number | readonly number[]>>;
/** Left, top, width and height, as fractions of the target. */
export type Fractions = readonly [left: number, top: number, width: number, height: number];

export const VIEWPORT_DEFAULTS = {
  camera: '' as Camera | string,
  left: 0,
  top: 0,
  width: 1,
  height: 1,
  zOrder: 0,
  background: [0, 0, 0, 1] as Colour,
  clearBuffers: ['colour', 'depth'] as readonly BufferName[],
  scissor: null as Fractions | null,
  visibilityMask: ALL_BITS,
  lightVisibilityMask: ALL_BITS,
  materialScheme: DEFAULT_SCHEME,
  skiesEnabled: true,
  overlaysEnabled: true,
  shadowsEnabled: true,
  colourWrite: true,
  readOnly: [] as readonly BufferName[],
  orientationMode: 0 as OrientationMode,
  autoUpdate: true,
  stereo: false,
  drawBuffer: 'back' as DrawBuffer,
  eyeSeparation: 0.065,
  focalLength: 2,
  compositors: [] as readonly string[],
  compositorScheme: '',
  compositorParams: {} as CompositorParams,
};

/** As OGRE does, each of the four is rounded down by itself. The small addition keeps a third of 192 from giving 63. */
function inPixels([left, top, width, height]: Fractions, target: { width: number; height: number }): Rect {
  const round = (fraction: number, size: number): number => Math.floor(fraction * size + 1e-4);
  return {
    left: round(left, target.width),
    top: round(top, target.height),
    width: round(width, target.width),
    height: round(height, target.height),
  };
}

/** A rectangle of a render target, and the camera that is shown in it. */
export class Viewport {
  /** What `orientationMode` starts as in viewports that are made from now on. */
  static defaultOrientationMode: OrientationMode = 0;

  /** A camera or its name. With neither, the scene's first. */
  declare camera: Camera | string;
  /** The four are fractions of the target, from its top left. */
  declare left: number;
  declare top: number;
  declare width: number;
  declare height: number;
  /** Higher is in front. */
  declare zOrder: number;
  declare background: Colour;
  /** What is cleared before each update. */
  declare clearBuffers: readonly BufferName[];
  /** Nothing outside this is drawn or cleared. `null` is the viewport's own rectangle. */
  declare scissor: Fractions | null;
  declare visibilityMask: number;
  declare lightVisibilityMask: number;
  declare materialScheme: string;
  declare skiesEnabled: boolean;
  declare overlaysEnabled: boolean;
  declare shadowsEnabled: boolean;
  declare colourWrite: boolean;
  /** Of depth and stencil, those that are tested but not written. */
  declare readOnly: readonly BufferName[];
  /** Degrees that the picture is turned by, anticlockwise. */
  declare orientationMode: OrientationMode;
  /** Off draws it once, and then only after `update()`. */
  declare autoUpdate: boolean;
  /** Shows both eyes, side by side. */
  declare stereo: boolean;
  /** Without `stereo`, shows one eye over the whole rectangle. */
  declare drawBuffer: DrawBuffer;
  /** The distance between the eyes, in world units. */
  declare eyeSeparation: number;
  /** The distance at which both eyes see a point in the same place. */
  declare focalLength: number;
  /** The names of the effects that its picture goes through, in order. */
  declare compositors: readonly string[];
  /** Picks each compositor's technique of this scheme. */
  declare compositorScheme: string;
  /** Assign a new object to change them. */
  declare compositorParams: CompositorParams;

  /** Null until it is added to one. */
  target: RenderTarget | null = null;
  /** The triangles of the last update. */
  numRenderedFaces = 0;
  /** The draw calls of the last update. */
  numRenderedBatches = 0;
  /** @internal */
  owner: object | undefined;
  /** @internal Whether it has to be drawn even with `autoUpdate` off. */
  isDue = true;
  /** @internal Those that `clear` has asked of the next frame. */
  readonly clears: { buffers: readonly BufferName[]; values: ClearValues }[] = [];

  static {
    defineSettings(this, VIEWPORT_DEFAULTS, ({ target, compositors }, key) => {
      target?.viewportChanged(key.startsWith('compositor') || (key === 'materialScheme' && compositors.length > 0));
    });
  }

  constructor(settings?: Partial<typeof VIEWPORT_DEFAULTS>) {
    Object.assign(this, { orientationMode: Viewport.defaultOrientationMode }, settings);
  }

  /** In pixels. */
  get actualDimensions(): Rect {
    return inPixels([this.left, this.top, this.width, this.height], this.target ?? { width: 0, height: 0 });
  }

  /** In pixels. */
  get scissorActualDimensions(): Rect {
    return this.scissor && this.target ? inPixels(this.scissor, this.target) : this.actualDimensions;
  }

  get actualLeft(): number {
    return this.actualDimensions.left;
  }

  get actualTop(): number {
    return this.actualDimensions.top;
  }

  get actualWidth(): number {
    return this.actualDimensions.width;
  }

  get actualHeight(): number {
    return this.actualDimensions.height;
  }

  get scissorsMatchViewport(): boolean {
    const own = [this.left, this.top, this.width, this.height];
    return this.scissor?.every((fraction, i) => fraction === own[i]) ?? true;
  }

  /** Whether both its rectangle and its scissor do. */
  get coversEntireTarget(): boolean {
    return !this.left && !this.top && this.width === 1 && this.height === 1 && this.scissorsMatchViewport;
  }

  get readOnlyDepth(): boolean {
    return this.readOnly.includes('depth');
  }

  get readOnlyStencil(): boolean {
    return this.readOnly.includes('stencil');
  }

  /** @internal Whether the page shows through where it draws nothing. */
  get isTranslucent(): boolean {
    return this.clearBuffers.includes('colour') && this.background[3] < 1;
  }

  /** @internal The eyes that it shows: -1 is the left, 1 the right and 0 the camera itself. */
  get sides(): number[] {
    return this.stereo ? [-1, 1] : [{ back: 0, back_left: -1, back_right: 1 }[this.drawBuffer]];
  }

  /** With `overrideScissors` false, the scissor stays where it is. */
  setDimensions(left: number, top: number, width: number, height: number, overrideScissors = true): void {
    const scissor = overrideScissors ? null : (this.scissor ?? [this.left, this.top, this.width, this.height]);
    Object.assign(this, { left, top, width, height, scissor });
  }

  /** Where a point of the upright picture is in the turned one. Both are fractions of the viewport, from its top left. */
  pointOrientedToScreen(x: number, y: number, orientationMode = this.orientationMode): [x: number, y: number] {
    if (orientationMode === 90) return [y, 1 - x];
    if (orientationMode === 180) return [1 - x, 1 - y];
    return orientationMode === 270 ? [1 - y, x] : [x, y];
  }

  /** Has it drawn in the next frame, whatever `autoUpdate` says. */
  update(): void {
    this.isDue = true;
    this.target?.viewportChanged();
  }

  /** Has it cleared in the next frame, before any update. With `autoUpdate` off, it stays so until `update()`. */
  clear(
    buffers: readonly BufferName[] = VIEWPORT_DEFAULTS.clearBuffers,
    colour: Colour = VIEWPORT_DEFAULTS.background,
    depth = 1,
    stencil = 0,
  ): void {
    if (!(depth >= 0 && depth <= 1)) throw new RangeError('The depth of a clear must be from 0 to 1.');
    this.clears.push({ buffers, values: { colour, depth, stencil: stencil & 0xff } });
    this.target?.viewportChanged();
  }
}
