// Small scenes and a stand-in network for the browser tests.
import { expect } from 'chai';
import { centre, mount, pixelAt } from '../../testing/index.js';

export const MEDIA = '/test/conformance/media/';

export const BLACK = [0, 0, 0, 255];
export const WHITE = [255, 255, 255, 255];
export const RED = [255, 0, 0, 255];
export const GREEN = [0, 255, 0, 255];
export const BLUE = [0, 0, 255, 255];

/** Shows the square from -1 to 1, straight on. */
export const FLAT_CAMERA = '<ogre-camera position="0 0 5" projection="orthographic" ortho-height="2"></ogre-camera>';

/** A material that is one colour under any light. */
export const glow = (name, colour = name) =>
  `<ogre-material name="${name}" ambient="0 0 0" diffuse="0 0 0" emissive="${colour}"></ogre-material>`;

/** A plane that fills `FLAT_CAMERA`'s view. */
export const wall = (material, more = '') =>
  `<ogre-entity mesh="plane" scale="2" material="${material}" ${more}></ogre-entity>`;

/** `markup` before `FLAT_CAMERA`. */
export const flat = (markup, options?) => mount(FLAT_CAMERA + markup, options);

export const codes = (scene) => scene.diagnostics.map(({ code }) => code);

export async function centreOf(scene) {
  await scene.settled();
  return centre(await scene.readPixels());
}

export async function pixelOf(scene, x, y) {
  await scene.settled();
  return pixelAt(await scene.readPixels(), x, y);
}

export function expectNear(pixel, expected, within = 2) {
  expected.forEach((value, i) => expect(pixel[i], `[${pixel}] against [${expected}]`).to.be.closeTo(value, within));
}

/** How many pixels are not black. */
export function litPixels({ data }) {
  let count = 0;
  for (let at = 0; at < data.length; at += 4) if (data[at] || data[at + 1] || data[at + 2]) count++;
  return count;
}

export async function animationFrames(count = 1) {
  for (let i = 0; i < count; i++) await new Promise(requestAnimationFrame);
}

export const nextEvent = (target, type) =>
  new Promise<CustomEvent>((resolve) => target.addEventListener(type, resolve, { once: true }));

const restorers: (() => void)[] = [];
afterEach(() => {
  for (const restore of restorers.splice(0).reverse()) restore();
});

/** Replaces a member until the test ends. */
export function replace(object, key, value) {
  const original = Object.getOwnPropertyDescriptor(object, key);
  Object.defineProperty(object, key, { value, configurable: true, writable: true });
  restorers.push(() => (original ? Object.defineProperty(object, key, original) : delete object[key]));
}

/** Records the calls of a method until the test ends, and lets them through. */
export function spy(object, key) {
  const calls = [];
  const original = object[key];
  replace(object, key, function (...args) {
    calls.push(args);
    return original.apply(this, args);
  });
  return calls;
}

/** Keeps the diagnostics that a test expects off the console, and returns the lines. */
export function captureConsole() {
  const lines = [];
  for (const method of ['warn', 'error']) replace(console, method, (...args) => lines.push(args.join(' ')));
  return lines;
}

/**
 * Answers requests under /files/ from `files` until the test ends, and returns the paths that were asked for.
 * A file is a body, or a function of the request's options that gives a `Response`.
 */
export function serve(files) {
  const asked = [];
  const { fetch } = window;
  replace(window, 'fetch', async (url, options) => {
    const { origin, pathname } = new URL(url, location.href);
    if (/^(blob|data):/.test(url)) return fetch(url, options);
    asked.push(origin === location.origin ? pathname : String(url));
    if (origin === location.origin && pathname.startsWith('/test/')) return fetch(url, options);
    const name = decodeURIComponent(pathname).replace('/files/', '');
    if (origin !== location.origin || !Object.hasOwn(files, name)) return new Response('', { status: 404 });
    return typeof files[name] === 'function' ? files[name](options) : new Response(files[name]);
  });
  return asked;
}

/** A PNG whose rows are lists of `[r, g, b, a]`. */
export function png(rows) {
  const canvas = new OffscreenCanvas(rows[0].length, rows.length);
  canvas.getContext('2d').putImageData(new ImageData(new Uint8ClampedArray(rows.flat(2)), rows[0].length), 0, 0);
  return canvas.convertToBlob();
}
