import assert from 'node:assert/strict';
import { test } from 'node:test';
import { decodeImage } from '../../../core/formats/images/decode.js';
import { readTga } from '../../../core/formats/images/tga.js';
import { bytes, media, refusal, rgba, survivesDamage } from './support.js';

function tga({ type, bits, width = 2, height = 1, descriptor = 0x20, palette = [0, 0, 0] }, ...data) {
  const [first, count, entryBits] = palette;
  const words = (...values) => new Uint16Array(values).buffer;
  const header = [[2, count ? 1 : 0, type], words(first, count), [entryBits], words(0, 0, width, height)];
  return bytes(...header, [bits, descriptor], 'id', ...data);
}

const read = (header, ...data) => rgba(readTga(tga(header, ...data)));
const mapped = tga({ type: 9, bits: 8, width: 3, palette: [5, 2, 24] }, [1, 2, 3, 4, 5, 6], [0x81, 6, 0, 5]);

test('true colour is stored blue first', () => {
  assert.deepEqual(read({ type: 2, bits: 24 }, [1, 2, 3, 4, 5, 6]), [3, 2, 1, 255, 6, 5, 4, 255]);
  assert.deepEqual(read({ type: 2, bits: 32, width: 1 }, [1, 2, 3, 4]), [3, 2, 1, 4]);
});

test('the 16th bit is alpha only if it is declared and used', () => {
  const pixels = [0x00, 0xfc, 0x1f, 0x00];
  assert.deepEqual(read({ type: 2, bits: 16, descriptor: 0x21 }, pixels), [255, 0, 0, 255, 0, 0, 255, 0]);
  assert.deepEqual(read({ type: 2, bits: 16 }, pixels), [255, 0, 0, 255, 0, 0, 255, 255]);
  assert.deepEqual(read({ type: 2, bits: 15 }, pixels), [255, 0, 0, 255, 0, 0, 255, 255]);
  assert.deepEqual(read({ type: 2, bits: 16, width: 1, descriptor: 0x21 }, [0xe0, 0x03]), [0, 255, 0, 255]);
});

test('grey may have alpha', () => {
  assert.deepEqual(read({ type: 3, bits: 16, width: 1 }, [9, 7]), [9, 9, 9, 7]);
});

test('a palette may start at any entry, and have 16-bit indices', () => {
  assert.deepEqual(rgba(readTga(mapped)), [6, 5, 4, 255, 6, 5, 4, 255, 3, 2, 1, 255]);
  assert.deepEqual(read({ type: 1, bits: 16, width: 1, palette: [256, 1, 32] }, [1, 2, 3, 4], [0, 1]), [3, 2, 1, 4]);
  assert.throws(
    () => read({ type: 1, bits: 8, palette: [0, 1, 24] }, [1, 2, 3], [0, 1]),
    refusal(/outside the palette/),
  );
});

test('rows start at any corner, and runs may cross them', () => {
  const from = (descriptor) => [
    ...readTga(tga({ type: 11, bits: 8, height: 2, descriptor }, [0x82, 1, 0, 2])).levels[0][0],
  ];
  assert.deepEqual([0x20, 0x30, 0, 0x10].map(from), [
    [1, 1, 1, 2],
    [1, 1, 2, 1],
    [1, 2, 1, 1],
    [2, 1, 1, 1],
  ]);
});

test('a header cannot ask for more than the file holds', () => {
  assert.throws(() => read({ type: 10, bits: 32, width: 16000, height: 16000 }, [255, 1, 2, 3, 4]), refusal(/cut off/));
  assert.throws(() => read({ type: 2, bits: 32, width: 60000 }), refusal(/1 to 16384/));
  const runs = new Uint8Array(16384 * 128 * 5).fill(255);
  assert.throws(() => read({ type: 10, bits: 32, width: 16384, height: 16384 }, runs), refusal(/limit of 512 MiB/));
});

test('content decides the format, and the name counts only for TGA', async () => {
  assert.equal((await decodeImage('A.TGA', mapped)).width, 3);
  assert.equal(await decodeImage('a.png', mapped), undefined);
  assert.equal(await decodeImage('a.tga', media('letter.png')), undefined);
  assert.equal((await decodeImage('a.tga', media('dxt1.dds'))).format, 'DXT1');
  await assert.rejects(decodeImage('a.tga', bytes('<!doctype html><title>Not found</title>')), refusal(/not a TGA/));
});

test('damaged files give an image or a FormatError', async () => {
  for (const file of [mapped, media('rle.tga'), media('alpha.tga')]) await survivesDamage(file, readTga);
});
