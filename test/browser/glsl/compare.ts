import { expect } from 'chai';
import type { GlslOptions } from '../../../core/formats/glsl/options.js';
import { SIZE, type Scene } from './scene.js';
import { drawWithWebGl } from './webgl.js';
import { drawWithWebGpu } from './webgpu.js';

/** Of 255. The two compilers round differently. */
const TOLERANCE = 2;

export const HEADER = `#version 300 es
precision highp float; precision highp int; precision highp sampler2DArray; precision highp sampler3D;
precision highp sampler2DShadow; precision highp usampler2D;
`;

export const VERTEX = `${HEADER} in vec4 vertex; in vec2 uv0; out vec2 uv; void main() { gl_Position = vertex; uv = uv0; }`;

/** A fragment program that has `uv`, the pixel's column `x` and row `y`, and writes `colour`. */
export function fragmentOf(body: string, globals = ''): string {
  return `${HEADER} in vec2 uv; out vec4 colour;
${globals}
void main() { int x = int(uv.x * ${SIZE}.0), y = int(uv.y * ${SIZE}.0); colour = vec4(0, 0, 0, 1);
${body}
}`;
}

export function plain(body: string, globals = ''): Scene {
  return { vertex: VERTEX, fragment: fragmentOf(body, globals) };
}

export function expectSamePicture(actual: number[], expected: number[]): void {
  expect(new Set(expected).size, 'different values in the reference').to.be.above(2);
  const at = expected.findIndex((value, index) => !(Math.abs(value - actual[index]) <= TOLERANCE));
  if (at < 0) return;
  const pixel = at >> 2;
  const [ours, theirs] = [actual, expected].map((picture) => picture.slice(pixel * 4, pixel * 4 + 4).join(' '));
  expect.fail(`Pixel (${pixel % SIZE}, ${Math.floor(pixel / SIZE)}) is ${ours}, but WebGL draws ${theirs}.`);
}

/** `ours` replaces parts of the scene with GLSL that WebGL does not take, but that means the same. */
export async function expectAsWebGl(scene: Scene, ours: Partial<Scene> = {}, options: Partial<GlslOptions> = {}) {
  expectSamePicture(await drawWithWebGpu({ ...scene, ...ours }, options), drawWithWebGl(scene));
}

/** Declares a test of one fragment program. */
export function probe(name: string, body: string, globals = '', inputs: Partial<Scene> = {}): void {
  it(name, () => expectAsWebGl({ ...plain(body, globals), ...inputs }));
}
