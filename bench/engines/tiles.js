// Coarse culling for the two hand-written engines.
const SIZE = 12;

/** Sorts object indices into square tiles, row by row. A tile's sphere allows for the objects' movement. */
export function makeTiles(objects) {
  const tiles = new Map();
  objects.forEach(({ x, z }, i) => {
    const [column, row] = [Math.floor(x / SIZE), Math.floor(z / SIZE)];
    const key = row * 1000 + column;
    if (!tiles.has(key)) tiles.set(key, { x: (column + 0.5) * SIZE, y: 1.5, z: (row + 0.5) * SIZE, members: [] });
    tiles.get(key).members.push(i);
  });
  return [...tiles.values()];
}

/** The tiles inside the four side planes of a column-major view-projection matrix. */
export function visibleTiles(tiles, m) {
  const radius = SIZE * Math.SQRT1_2 + 1;
  for (const [row, sign] of [
    [0, 1],
    [0, -1],
    [1, 1],
    [1, -1],
  ]) {
    const [a, b, c, d] = [0, 4, 8, 12].map((column) => m[column + 3] + sign * m[column + row]);
    const limit = -radius * Math.hypot(a, b, c);
    tiles = tiles.filter((tile) => a * tile.x + b * tile.y + c * tile.z + d > limit);
  }
  return tiles;
}
