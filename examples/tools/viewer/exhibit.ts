import { readBsp, readMesh } from '../../../core/formats/index.js';
import { createInertDocument } from '../stage.js';
import { bytesOf, type Catalogue, type Item } from './catalogue.js';
import { Needs, type Resources } from './needs.js';

/** What the user may change about the way an item is shown. */
export interface Choices {
  readonly animation: string;
  /** Many modellers have Z up, so their meshes lie on their backs. */
  readonly isZUp: boolean;
  /** What a material is shown on. */
  readonly shape: string;
}

export const DEFAULT_CHOICES: Choices = { animation: '', isZUp: false, shape: 'sphere' };

/** Empty attributes are left out. */
type Tag = readonly [name: string, attributes: Record<string, string>];

/** An item, with all that it takes to show it. */
export interface Exhibit {
  readonly item: Item;
  readonly resources: readonly Resources[];
  /** A line about it. */
  readonly facts: string;
  /** The names of those that it uses. */
  readonly materials: readonly string[];
  readonly content: (choices: Choices) => Tag[];
}

const BACKGROUND = '0.25 0.29 0.35';
/** From a player's start to their eyes, in Quake's units. */
const EYE_HEIGHT = 26;

const count = (number: number, things: string) => `${things}: ${number.toLocaleString('en')}`;

function meshExhibit(catalogue: Catalogue, item: Item): Exhibit {
  const mesh = readMesh(bytesOf(item.file));
  const needs = new Needs(catalogue, item.file.place);
  needs.addMesh(mesh);
  const { min, max } = mesh.bounds;
  const size = max.map((most, axis) => Number((most - min[axis]).toPrecision(3))).join(' × ');
  const vertices = [...new Set(mesh.submeshes.map(({ vertexData }) => vertexData))].reduce(
    (sum, { vertexCount }) => sum + vertexCount,
    0,
  );
  return {
    item,
    resources: needs.resources,
    facts: [
      `Version: ${mesh.version ?? 'XML'}`,
      count(mesh.submeshes.length, 'Submeshes'),
      count(vertices, 'Vertices'),
      `Size: ${size}`,
    ].join(' · '),
    materials: [...new Set(mesh.submeshes.map(({ materialName }) => materialName))],
    content: ({ animation, isZUp }) => [
      ['ogre-entity', { mesh: item.name, animation, rotation: isZUp ? '-90 0 0' : '' }],
    ],
  };
}

function materialExhibit(catalogue: Catalogue, item: Item): Exhibit {
  const needs = new Needs(catalogue, item.file.place);
  needs.addMaterial(item.name);
  return {
    item,
    resources: needs.resources,
    facts: count(catalogue.materials.get(item.name)?.techniques.length ?? 0, 'Techniques'),
    materials: [],
    content: ({ shape }) => [['ogre-entity', { mesh: shape, material: item.name }]],
  };
}

function mapExhibit(catalogue: Catalogue, item: Item): Exhibit {
  const { faces, lightmaps, playerStarts } = readBsp(bytesOf(item.file));
  const { place } = item.file;
  // A map names its images from the game's folder, which holds maps/, and they may be in any of the game's archives.
  const game = catalogue.places.find(({ src }) => `${src}maps/`.toLowerCase() === place.src.toLowerCase());
  const needs = new Needs(catalogue, game ?? place);
  for (const other of catalogue.places) if (/\.pk3$/i.test(other.src)) needs.addPlace(other);
  for (const { place: folder, name } of catalogue.filesLike(/\.shader$/i)) {
    if (game && folder.src === `${game.src}scripts/`) needs.addPlace(game).add(`scripts/${name}`);
  }
  const [x, y, z] = playerStarts.at(0)?.position ?? [0, 0, 0];
  const [aheadX, , aheadZ] = playerStarts.at(0)?.direction ?? [0, 0, -1];
  const yaw = Math.round((Math.atan2(-aheadX, -aheadZ) * 180) / Math.PI);
  return {
    item,
    resources: needs.resources,
    facts: [
      count(faces.length, 'Faces'),
      count(lightmaps.length, 'Light maps'),
      count(playerStarts.length, 'Player starts'),
    ].join(' · '),
    materials: [],
    content: () => [
      ['ogre-bsp-level', { src: (game ? place.src.slice(game.src.length) : '') + item.name }],
      [
        'ogre-camera',
        { position: `${x} ${y + EYE_HEIGHT} ${z}`, rotation: `0 ${yaw} 0`, 'fov-y': '70', near: '4', controls: 'fly' },
      ],
    ],
  };
}

/** @throws FormatError if the item's file is damaged. */
export function exhibitOf(catalogue: Catalogue, item: Item): Exhibit {
  return { mesh: meshExhibit, material: materialExhibit, map: mapExhibit }[item.kind](catalogue, item);
}

/** The scene as inert elements. The viewer both draws and prints these, so that what is copied is what was seen. */
export function sceneOf({ item, resources, content }: Exhibit, choices: Choices): Element {
  const inert = createInertDocument();
  const create = ([name, attributes]: Tag) => {
    const element = inert.createElement(name);
    for (const [attribute, value] of Object.entries(attributes)) if (value) element.setAttribute(attribute, value);
    return element;
  };
  const children: Tag[] = [
    ...resources.map(({ src, scripts }): Tag => {
      const url = src.replace(/[%#?]/g, encodeURIComponent);
      return ['ogre-resources', { src: url, scripts: scripts.join(', ') }];
    }),
    ...content(choices),
    ['ogre-viewport', { background: BACKGROUND }],
  ];
  const scene = create(['ogre-scene', { alt: item.name, controls: item.kind === 'map' ? '' : 'orbit' }]);
  scene.append(...children.flatMap((child) => ['\n  ', create(child)]), '\n');
  return scene;
}
