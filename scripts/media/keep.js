// Makes examples/media/keep.pk3: a Quake 3 level with its images and its shader script.
import { zipSync } from 'fflate';
import { bake } from './keep/light.js';
import { START } from './keep/plan.js';
import { normalOn, SURFACES } from './keep/surfaces.js';
import { IMAGES, SHADERS } from './keep/textures.js';
import { buildTree, findVisibility } from './keep/tree.js';
import { bspFile } from './lib/bsp-file.js';
import { pngFile, writeMedia } from './lib/files.js';

const [SURFACE_SKY, CONTENTS_SOLID] = [4, 1];
const UNLIT = ['sky', 'lamp', 'lava', 'water'];

const names = Object.keys(IMAGES);
const lit = SURFACES.filter(({ shader }) => !UNLIT.includes(shader));
const { lightmaps, places } = bake(lit);
const normals = SURFACES.map((surface) => normalOn(surface, 0.5, 0.5));

function faceOf(surface, index) {
  const { shader, points } = surface;
  const [columns, rows] = [points[0].length, points.length];
  const place = places[lit.indexOf(surface)];
  const vertices = points.flat().map((point, i) => {
    const [u, v] = [(i % columns) / (columns - 1), Math.floor(i / columns) / (rows - 1)];
    return { ...point, normal: normalOn(surface, u, v), lightmapUv: place?.coordinates(u, v) ?? [0, 0] };
  });
  const shape = rows > 2 ? { patchSize: [columns, rows] } : { indices: [0, 1, 2, 2, 1, 3] };
  return { shader: names.indexOf(shader), lightmap: place?.number ?? -1, normal: normals[index], vertices, ...shape };
}

const [x, y, z] = START.position.map(Math.round);
const map = bspFile({
  entities: [
    { classname: 'worldspawn', message: 'The keep' },
    { classname: 'info_player_start', origin: `${x} ${-z} ${y}`, angle: START.angle },
  ],
  shaders: names.map((name) => ({
    name: `textures/keep/${name}`,
    surface: name === 'sky' ? SURFACE_SKY : 0,
    contents: CONTENTS_SOLID,
  })),
  ...buildTree(SURFACES, normals),
  faces: SURFACES.map(faceOf),
  lightmaps,
  visibility: findVisibility(),
});

const images = names.map((name) => [`textures/keep/${name}.png`, pngFile(...IMAGES[name])]);
const files = { 'maps/keep.bsp': map, 'scripts/keep.shader': Buffer.from(SHADERS), ...Object.fromEntries(images) };
// A fixed date keeps the archive the same from run to run.
writeMedia('keep.pk3', zipSync(files, { level: 9, mtime: '2000-01-01T12:00' }));
