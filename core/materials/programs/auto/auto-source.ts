import type { ReadonlyMat4 } from 'gl-matrix';
import type { PassDescription } from '../../../formats/scripts/descriptions.js';
import type { Texture } from '../../../gpu/textures/texture.js';
import type { Fog } from '../../wgsl/view-bindings.js';
import type { ValueShape } from '../parameter-places.js';

export type Numbers = readonly number[];

export interface AutoLight {
  readonly type: 'point' | 'directional' | 'spot';
  readonly diffuse: Numbers;
  readonly specular: Numbers;
  readonly attenuation: Numbers;
  readonly spotRange: Numbers;
  readonly powerScale: number;
  readonly castShadows: boolean;
  readonly worldPosition: Numbers;
  readonly worldDirection: Numbers;
}

export interface ShadowTexture {
  readonly texture: Texture;
  readonly viewProjection: ReadonlyMat4;
  readonly near: number;
  readonly far: number;
}

/** All that automatic parameters are worked out from, for one draw. Projections have depth from 0 to 1. */
export interface AutoSource {
  readonly pass: PassDescription;
  readonly passIndex: number;
  readonly lodIndex: number;
  readonly textures: readonly (Texture | undefined)[];

  /** In seconds, as is `frameTime`. */
  readonly time: number;
  readonly frameTime: number;
  readonly ambient: Numbers;
  readonly fog: Fog;
  readonly shadowColour: Numbers;
  readonly shadowTextures: readonly ShadowTexture[];
  readonly sceneLights: readonly AutoLight[];

  readonly view: {
    readonly view: ReadonlyMat4;
    readonly projection: ReadonlyMat4;
    readonly viewProjection: ReadonlyMat4;
    readonly eye: Numbers;
    readonly width: number;
    readonly height: number;
    readonly camera: { readonly fovY: number; readonly near: number; readonly far: number };
  };
  /** The camera's own view matrix. That of a compositor's quad is the identity. */
  readonly cameraView: ReadonlyMat4;
  /** The height of the target if it is a canvas, where OpenGL counts rows from the bottom. Otherwise 0. */
  readonly canvasHeight: number;
  readonly mirrored: boolean;

  world: ReadonlyMat4;
  /** Three rows of four for each bone, in the object's space. */
  bones: ArrayLike<number>;
  lights: readonly AutoLight[];
  iteration: number;
}

/** What a value changes with, besides the pass and the view. */
export type Dependency = 'object' | 'lights' | 'iteration' | 'clock';

export interface AutoDefinition {
  readonly shape: ValueShape;
  readonly dependsOn: readonly Dependency[];
  /** Whether `use_linear_colours` converts it. */
  readonly isColour?: boolean;
  /** `extra` is the number after the name. `isGlsl` asks for depth from -1 to 1. */
  readonly get: (source: AutoSource, extra: number, isGlsl: boolean) => ArrayLike<number>;
}

export type AutoEntry = readonly [name: string, definition: AutoDefinition];
