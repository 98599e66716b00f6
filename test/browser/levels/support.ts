import { centre, mount } from '../../../testing/index.js';
import { MEDIA } from '../support.js';

// The map has three rooms in an L, joined by two passages. The first cannot see the last.
export const FIRST_ROOM = [256, 100, -256];
export const MIDDLE_ROOM = [900, 100, -256];
export const LAST_ROOM = [1024, 100, -900];

export const ARCHIVE = `<ogre-resources src="${MEDIA}level.pk3"></ogre-resources>`;
export const LEVEL = '<ogre-bsp-level src="maps/rooms.bsp"></ogre-bsp-level>';
export const RED = '<ogre-material name="Red" ambient="black" diffuse="black" emissive="red"></ogre-material>';

export const camera = (position, target, more = '') =>
  `<ogre-camera position="${position.join(' ')}" look-at="${target.join(' ')}" near="4" ${more}></ogre-camera>`;
/** Sees nothing but the first room's west wall. */
export const AT_WALL = camera([100, 100, -256], [0, 100, -256]);

export const MAP = new Uint8Array(await (await fetch(`${MEDIA}level/maps/rooms.bsp`)).arrayBuffer());

export async function mountLevel(markup, options = {}) {
  const scene = await mount(markup, options);
  return { scene, level: scene.querySelector('ogre-bsp-level') };
}

/** Puts `files`, which are bytes or text by path, before the scene's other resources. */
export async function addFiles(scene, files) {
  const read = (path) => (typeof files[path] === 'string' ? new TextEncoder().encode(files[path]) : files[path]);
  const resources = document.createElement('ogre-resources');
  resources.files = { names: Object.keys(files), find: (name) => (name in files ? name : undefined), read };
  scene.prepend(resources);
  await scene.settled();
  return resources;
}

export async function triangles(scene) {
  await scene.settled();
  return scene.stats.triangles;
}

export async function colourOf(scene) {
  await scene.settled();
  return centre(await scene.readPixels()).slice(0, 3);
}

export const problems = (scene) => scene.diagnostics.map(({ severity, code }) => `${severity} ${code}`);

/** A copy of the map with some of its lumps replaced, by their numbers. */
export function mapWith(lumps) {
  let map = MAP;
  for (const [lump, data] of Object.entries(lumps)) {
    const start = map.length;
    map = Uint8Array.from([...map, ...new Uint8Array(data.buffer, data.byteOffset, data.byteLength)]);
    new Int32Array(map.buffer, 8 + 8 * lump, 2).set([start, data.byteLength]);
  }
  return map;
}

/** A copy of one lump, as whole numbers. */
export function lumpOf(lump) {
  const [start, length] = new Int32Array(MAP.buffer, 8 + 8 * lump, 2);
  return new Int32Array(MAP.slice(start, start + length).buffer);
}
