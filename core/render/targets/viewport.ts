import type { Colour } from '../../formats/colour.js';
import { ALL_BITS } from '../../formats/scripts/descriptions/words.js';
import { DEFAULT_SCHEME } from '../../materials/material.js';
import type { Camera } from '../../scene/nodes/camera.js';
import { defineSettings } from '../../scene/settings.js';
import type { Rect } from '../graph/framebuffer.js';
import type { RenderTarget } from './render-target.js';

export type BufferName = 'colour' | 'depth' | 'stencil';
export type OrientationMode = 0 | 90 | 180 | 270;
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

  static {
    defineSettings(this, VIEWPORT_DEFAULTS, (viewport) => viewport.target?.viewportChanged());
  }

  constructor(settings?: Partial<typeof VIEWPORT_DEFAULTS>) {
    Object.assign(this, settings);
  }

  /** In pixels. */
  get actualDimensions(): Rect {
    return inPixels([this.left, this.top, this.width, this.height], this.target ?? { width: 0, height: 0 });
  }

  /** In pixels. */
  get scissorActualDimensions(): Rect {
    return this.scissor && this.target ? inPixels(this.scissor, this.target) : this.actualDimensions;
  }

  /** Has it drawn in the next frame, whatever `autoUpdate` says. */
  update(): void {
    this.isDue = true;
    this.target?.viewportChanged();
  }
}
