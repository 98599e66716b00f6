import { perDevice } from '../../gpu/device.js';

// What generated shaders read about the scene and the view. The renderer fills it.

/** Offsets in the `View` struct, in floats. */
export const VIEW = {
  viewProjection: 0,
  view: 16,
  eye: 32,
  lightStride: 35,
  ambient: 36,
  fog: 40,
  size: 48,
  /** Twelve `vec4f` about one light's shadows, for the draws that make or show them. */
  shadow: 52,
  /** With padding: a dynamic offset is a multiple of 256 bytes. */
  length: 128,
} as const;

/** Offsets in the `Light` struct, in floats. */
export const LIGHT = {
  position: 0,
  diffuse: 4,
  kind: 7,
  specular: 8,
  mask: 11,
  attenuation: 12,
  direction: 16,
  falloff: 19,
  cone: 20,
  length: 24,
} as const;

/** One bit each, so that a pass can ask for any of them. */
export const LIGHT_KINDS = { directional: 1, point: 2, spot: 4 } as const;

const FOG_MODES = ['none', 'linear', 'exp', 'exp2'];

export interface Fog {
  readonly mode: string;
  readonly colour: readonly number[];
  readonly density: number;
  readonly start: number;
  readonly end: number;
}

/** Writes a `Fog` struct. */
export function writeFog(out: Float32Array, at: number, { mode, colour, density, start, end }: Fog): void {
  out.set([colour[0], colour[1], colour[2], FOG_MODES.indexOf(mode), density, start, end], at);
}

/** A draw's first instance is its place in `instances`. The bits from this one up hold the pass's iteration. */
export const ITERATION_SHIFT = 24;

/** The storage buffers, in binding order after the view, with the type of their items. */
export const VIEW_BUFFERS = {
  /** By slot. The columns are the rows of the world matrix. */
  worlds: 'mat3x4f',
  /** The slot of each instance that is drawn. */
  instances: 'u32',
  lights: 'Light',
  /** From `slot * view.lightStride`: a count, then that many indices into `lights`. */
  lightLists: 'u32',
  /** By slot: where an animated object's record is in `poses`. */
  poseIndex: 'u32',
  poses: 'vec4f',
  morphTargets: 'f32',
} as const;

export type ViewBuffer = keyof typeof VIEW_BUFFERS;

const READ_BY_FRAGMENTS: readonly string[] = ['lights', 'lightLists'];

export function viewDeclarations(group: number): string {
  const buffers = Object.entries(VIEW_BUFFERS).map(
    ([name, type], i) => `@group(${group}) @binding(${i + 1}) var<storage> ${name}: array<${type}>;`,
  );
  return `
struct Fog { colour: vec3f, mode: f32, density: f32, start: f32, end: f32 }
struct View {
  viewProjection: mat4x4f, view: mat4x4f, eye: vec3f, lightStride: f32, ambient: vec4f, fog: Fog, size: vec2f,
  shadow: array<vec4f, 12>,
}
struct Light {
  position: vec4f, diffuse: vec3f, kind: u32, specular: vec3f, mask: u32,
  attenuation: vec4f, direction: vec3f, falloff: f32, cone: vec2f,
}
@group(${group}) @binding(0) var<uniform> view: View;
${buffers.join('\n')}`;
}

export const viewLayout = perDevice((device) => {
  const { VERTEX, FRAGMENT } = GPUShaderStage;
  return device.createBindGroupLayout({
    label: 'View',
    entries: [
      { binding: 0, visibility: VERTEX | FRAGMENT, buffer: { hasDynamicOffset: true } },
      ...Object.keys(VIEW_BUFFERS).map((name, i) => ({
        binding: i + 1,
        visibility: READ_BY_FRAGMENTS.includes(name) ? VERTEX | FRAGMENT : VERTEX,
        buffer: { type: 'read-only-storage' as const },
      })),
    ],
  });
});
