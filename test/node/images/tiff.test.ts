import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { test } from 'node:test';
import { decodeImage } from '../../../core/formats/images/decode.js';
import { readTiff } from '../../../core/formats/images/tiff/tiff.js';
import { bytes, refusal, rgba, survivesDamage } from './support.js';

/** The fixtures are this pattern, 37 by 21, as ImageMagick saves it. */
const PATTERN = Array.from({ length: 37 * 21 }, (_, pixel) => {
  const [x, y] = [pixel % 37, Math.floor(pixel / 37)];
  return [x * 7, y * 12, (x * y * 5) % 256, 255 - x * 3];
}).flat();

const folder = new URL('fixtures/', import.meta.url);
for (const name of readdirSync(folder).filter((file) => file.endsWith('.tif'))) {
  const file = new Uint8Array(readFileSync(new URL(name, folder)));
  test(`${name} has the pattern`, async () => assert.deepEqual(rgba(await decodeImage(name, file)), PATTERN));
  test(`damaged copies of ${name} give an image or a FormatError`, () => survivesDamage(file, readTiff, 80));
}

const [WIDTH, HEIGHT, BITS, COMPRESSION, MODEL, OFFSETS, ORIENTATION] = [256, 257, 258, 259, 262, 273, 274];
const [SAMPLES, PALETTE, EXTRA] = [277, 320, 338];

/** One plain strip, then the values of each tag as shorts, then the directory. */
function tiff(tags, pixels) {
  const entries = Object.entries({ [WIDTH]: 2, [HEIGHT]: 1, [BITS]: 8, [MODEL]: 1, [OFFSETS]: 8, ...tags });
  const lists = [];
  const directory = entries.flatMap(([tag, value]) => {
    if (!Array.isArray(value)) return [Number(tag), 3, 1, 0, value, 0];
    const offset = 8 + pixels.length + 2 * lists.length;
    lists.push(...value);
    return [Number(tag), 3, value.length, 0, offset, 0];
  });
  const shorts = (...values) => new Uint16Array(values).buffer;
  const start = 8 + pixels.length + 2 * lists.length;
  return readTiff(bytes('II', shorts(42, start, 0), pixels, shorts(...lists, entries.length, ...directory)));
}

test('grey may be of any depth, with white at either end', () => {
  assert.deepEqual([...tiff({ [BITS]: 1, [MODEL]: 0, [HEIGHT]: 2 }, [0x80, 0x40]).levels[0][0]], [0, 255, 255, 0]);
  assert.deepEqual([...tiff({ [BITS]: 4 }, [0x3c]).levels[0][0]], [0x33, 0xcc]);
  assert.deepEqual([...new Uint16Array(tiff({ [BITS]: 12 }, [0xff, 0xf5, 0x55]).levels[0][0].buffer)], [65535, 21845]);
});

test('palettes, CMYK and premultiplied alpha become plain RGBA', () => {
  const palette = [0xffff, 0, 0x8080, 0, 0, 0x1010];
  assert.deepEqual(
    rgba(tiff({ [BITS]: 1, [MODEL]: 3, [PALETTE]: palette }, [0x40])),
    [255, 128, 0, 255, 0, 0, 16, 255],
  );
  assert.deepEqual(rgba(tiff({ [WIDTH]: 1, [MODEL]: 5, [SAMPLES]: 4 }, [255, 0, 0, 55])), [0, 200, 200, 255]);
  assert.deepEqual(rgba(tiff({ [WIDTH]: 1, [SAMPLES]: 2, [EXTRA]: 1 }, [17, 51])), [85, 85, 85, 51]);
});

test('all eight orientations come out upright', () => {
  const upright = [1, 2, 3, 4, 5, 6, 7, 8].map((orientation) => {
    const { width, levels } = tiff({ [WIDTH]: 3, [HEIGHT]: 2, [ORIENTATION]: orientation }, [1, 2, 3, 4, 5, 6]);
    return `${width}:${levels[0][0].join('')}`;
  });
  assert.equal(upright.join(' '), '3:123456 3:321654 3:654321 3:456123 2:142536 2:415263 2:635241 2:362514');
});

test('what cannot be read is named', () => {
  assert.throws(() => tiff({ [COMPRESSION]: 7 }, [1, 2]), refusal(/compression 7 .*save with LZW/));
  assert.throws(() => tiff({ [MODEL]: 6 }, [1, 2]), refusal(/grey, RGB/));
  assert.throws(() => tiff({ [WIDTH]: 9000, [HEIGHT]: 9000, [COMPRESSION]: 8 }, [1, 2]), refusal(/cut off/));
  assert.throws(() => tiff({ [WIDTH]: 16000, [HEIGHT]: 16000, [SAMPLES]: 4 }, [1, 2]), refusal(/limit of 512 MiB/));
});
