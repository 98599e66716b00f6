// The keep's plan. Y is up, and the plan's rows run along +Z.

export const CELL = 128;
/** The solid ends this far below and above 0. */
export const [BOTTOM, TOP] = [-128, 640];

const ROWS = [
  '##############',
  '#ooooooo######',
  '#oo~~~oo---###',
  '#oo~~~oo##-###',
  '#ooooooo##-###',
  '####=#####-###',
  '##.....#ccccc#',
  '##.....#cLLLc#',
  '##.....#cLLLc#',
  '##.....#ccccc#',
  '##.....###-###',
  '##.....###-###',
  '####-#####-###',
  '####-------###',
  '##############',
];
export const [COLUMNS, DEPTH] = [ROWS[0].length, ROWS.length];

const KINDS = {
  '.': { floor: 0, ceiling: 512, ground: 'marble' },
  '-': { floor: 0, ceiling: 160, ground: 'paving', roof: 'stone' },
  '=': { floor: 0, ceiling: 208, ground: 'paving', roof: 'stone' },
  o: { floor: 0, ceiling: 224, ground: 'paving', roof: 'sky' },
  '~': { floor: -40, ceiling: 224, ground: 'marble', roof: 'sky', liquid: 'water' },
  c: { floor: 0, ceiling: 224, ground: 'paving', roof: 'stone' },
  L: { floor: -24, ceiling: 224, ground: 'lava', roof: 'stone' },
};

const CELLS = ROWS.map((text) => [...text].map((letter) => KINDS[letter]));

/** Undefined for a solid cell. */
export const kindAt = (column, row) => CELLS[row]?.[column];

export const OPEN_CELLS = ROWS.flatMap((text, row) =>
  [...text].flatMap((_, column) => (kindAt(column, row) ? [{ column, row, ...kindAt(column, row) }] : [])),
);

/** The hall's barrel vault: its sides, its ends, and the height that it springs from. */
export const VAULT = { left: 2 * CELL, right: 7 * CELL, north: 6 * CELL, south: 12 * CELL, foot: 288, crown: 500 };

export const PILLAR_RADIUS = 24;
const pillars = (columns, rows, height) =>
  columns.flatMap((column) => rows.map((row) => ({ x: column * CELL, z: row * CELL, height })));
export const PILLARS = [...pillars([3, 6], [7, 8.5, 10], 480), ...pillars([8.75, 12.25], [6.75, 9.25], 224)];

/** Each hangs on a wall, which faces along X. */
export const LAMPS = [
  ...[7.5, 9.5, 11.5].flatMap((row) => [
    { position: [2 * CELL, 150, row * CELL], facing: 1 },
    { position: [7 * CELL, 150, row * CELL], facing: -1 },
  ]),
  ...[2.5, 4.5, 11.5, 13.5].map((row) => ({ position: [11 * CELL, 100, row * CELL], facing: -1 })),
  { position: [4 * CELL, 100, 13.5 * CELL], facing: 1 },
];

export const START = { position: [4.2 * CELL, 56, 11.6 * CELL], angle: 86 };
