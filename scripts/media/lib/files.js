import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { PNG } from 'pngjs';
import { ROOT } from '../../lib/commands.js';

export function writeMedia(name, data) {
  writeFileSync(join(ROOT, 'examples/media', name), data);
}

/** A square PNG. `colourAt(u, v)` gives red, green and blue from 0 to 1; v runs down. */
export function pngFile(size, colourAt) {
  const image = new PNG({ width: size, height: size });
  for (let y = 0; y < size; y++) {
    for (let x = 0; x < size; x++) {
      const colour = colourAt((x + 0.5) / size, (y + 0.5) / size);
      image.data.set(
        [...colour.map((part) => Math.round(255 * Math.min(Math.max(part, 0), 1))), 255],
        (y * size + x) * 4,
      );
    }
  }
  return PNG.sync.write(image, { colorType: 2 });
}

export function writeImage(name, size, colourAt) {
  writeMedia(name, pngFile(size, colourAt));
}
