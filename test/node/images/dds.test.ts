import assert from 'node:assert/strict';
import { test } from 'node:test';
import { readDds } from '../../../core/formats/images/dds/dds.js';
import { decompress } from '../../../core/formats/images/decode.js';
import { bytes, media, refusal, rgba, survivesDamage } from './support.js';

function dds({ width = 1, height = 1, pitch = 0, depth = 0, mips = 0, caps = 0, ...format }, ...data) {
  const { dx10, code = dx10 && 'DX10', flags = code ? 4 : 0x41, bits = 0, masks = [] } = format;
  const header = new Uint32Array(32);
  header.set([0x20534444, 124, 0x1007, height, width, pitch, depth, mips]);
  header.set(
    [32, flags, typeof code === 'string' ? Buffer.from(code).readUint32LE() : (code ?? 0), bits, ...masks],
    19,
  );
  header[28] = caps;
  return bytes(header.buffer, new Uint32Array(dx10 ?? []).buffer, ...data);
}

const read = (header, ...data) => readDds(dds(header, ...data));
const sizes = ({ levels }) => levels.map((mips) => mips.map((level) => level.length));
const contents = ({ levels }) => levels.map((mips) => mips.map((level) => level.join('')));
const LUMINANCE = { flags: 0x20000, bits: 8, masks: [0xff] };
/** Red and blue, with the indices 0, 1, 2 and 3 in every row. */
const BLOCK = [0x00, 0xf8, 0x1f, 0x00, 0xe4, 0xe4, 0xe4, 0xe4];

test('mips, cubes and volumes are split into levels', () => {
  assert.deepEqual(sizes(readDds(media('dxt1.dds'))), [[512, 128, 32, 8, 8, 8]]);
  assert.deepEqual(sizes(readDds(media('cube.dds'))), new Array(6).fill([3072]));
  const volume = read({ ...LUMINANCE, width: 2, depth: 4, mips: 3, caps: 0x200000 }, [1, 2, 3, 4, 5, 6, 7, 8, 9, 0, 1]);
  assert.deepEqual([volume.depth, volume.format, contents(volume)], [4, 'L8', [['12345678', '90', '1']]]);
});

test('an array stores each layer with its mips', () => {
  const array = read({ width: 2, mips: 2, dx10: [65, 3, 0, 2, 0] }, [1, 2, 3, 4, 5, 6]);
  assert.deepEqual(
    [array.layers, array.format, contents(array)],
    [
      2,
      'A8',
      [
        ['12', '3'],
        ['45', '6'],
      ],
    ],
  );
  const cubes = read({ dx10: [65, 3, 4, 2, 0] }, new Uint8Array(12));
  assert.deepEqual([cubes.faces, cubes.layers, cubes.levels.length], [6, 2, 12]);
});

test('any bit masks are read', () => {
  const pixel = (bits, masks, data, flags = 0x41) => rgba(read({ bits, masks, flags }, data));
  assert.deepEqual(pixel(32, [0xff0000, 0xff00, 0xff, 0xff000000], [1, 2, 3, 4]), [3, 2, 1, 4]);
  assert.deepEqual(pixel(32, [0xff0000, 0xff00, 0xff, 0xff000000], [1, 2, 3, 4], 0x40), [3, 2, 1, 255]);
  assert.deepEqual(pixel(32, [0xff000000, 0xff0000, 0xff00, 0xff], [1, 2, 3, 200]), [200, 3, 2, 1]);
  assert.deepEqual(pixel(16, [0x7c00, 0x3e0, 0x1f, 0], [0xe0, 0x03]), [0, 255, 0, 255]);
  assert.deepEqual(pixel(8, [0x0f, 0, 0, 0xf0], [0x3c], 0x20001), [0xcc, 0xcc, 0xcc, 0x33]);
  assert.deepEqual(pixel(32, [0xffff, 0xffff0000, 0, 0], [0x11, 0x11, 0xee, 0xee]), [0x11, 0xee, 0, 255]);
});

test('palettes and padded rows are undone', () => {
  const palette = Uint8Array.from({ length: 1024 }, (_, index) => index);
  assert.deepEqual(rgba(read({ flags: 0x21, bits: 8 }, palette, [2])), [8, 9, 10, 11]);
  assert.deepEqual(contents(read({ ...LUMINANCE, height: 2, pitch: 4 }, [1, 0, 0, 0, 2, 0, 0, 0])), [['12']]);
  assert.deepEqual(contents(read({ ...LUMINANCE, height: 2, pitch: 4 }, [1, 2])), [['12']]);
});

test('floats are read in every packing', () => {
  const orange = [255, 64, 0, 255];
  assert.deepEqual(rgba(read({ code: 116 }, new Float32Array([1, 0.25, 0, 1]).buffer)), orange);
  assert.deepEqual(rgba(read({ code: 112 }, new Uint16Array([0x3c00, 0x3400]).buffer)).slice(0, 2), [255, 64]);
  assert.deepEqual(rgba(read({ dx10: [10, 3, 0, 1, 0] }, new Uint16Array([0x3c00, 0x3400, 0, 0x3c00]).buffer)), orange);
  assert.deepEqual(rgba(read({ dx10: [26, 3, 0, 1, 0] }, new Uint32Array([0x3c0 | (0x340 << 11)]).buffer)), orange);
  assert.deepEqual(
    rgba(read({ dx10: [67, 3, 0, 1, 0] }, new Uint32Array([256 | (64 << 9) | (16 << 27)]).buffer)),
    orange,
  );
});

test('blocks are cropped to a size that is no multiple of 4', async () => {
  const image = await decompress(read({ code: 'DXT1', width: 5, height: 2, mips: 3 }, BLOCK, BLOCK, BLOCK, BLOCK));
  const row = [255, 0, 0, 255, 0, 0, 255, 255, 170, 0, 85, 255, 85, 0, 170, 255, 255, 0, 0, 255];
  assert.deepEqual(rgba(image), [...row, ...row]);
  assert.deepEqual(sizes(image), [[40, 8, 4]]);
  assert.equal(await decompress(image), image);
});

test('each slice of a compressed volume has blocks of its own', async () => {
  const green = [0xe0, 0x07, 0, 0, 0, 0, 0, 0];
  const { levels } = await decompress(read({ code: 'DXT1', depth: 2, caps: 0x200000 }, BLOCK, green));
  assert.deepEqual([...levels[0][0]], [255, 0, 0, 255, 0, 255, 0, 255]);
});

test('headers that cannot be true are refused', async () => {
  assert.throws(() => read({ code: 'DXT1', width: 16384, height: 16384 }, BLOCK), refusal(/cut off/));
  assert.throws(() => read({ code: 'DXT1', width: 2 ** 31 }), refusal(/1 to 16384/));
  assert.throws(() => read({ code: 'DXT1', mips: 2 ** 31 }), refusal(/mip levels/));
  assert.throws(() => read({ dx10: [65, 3, 0, 2 ** 31, 0] }), refusal(/2048 layers/));
  assert.throws(() => read({ code: 'DXT1', caps: 0x600 }), refusal(/six faces/));
  assert.throws(() => read({ code: 'ETC2' }), refusal(/"ETC2" is not read.*byte 84/));
  const huge = { width: 16384, height: 16384, depth: 1, faces: 1, format: 'DXT1', levels: [[new Uint8Array(2 ** 27)]] };
  await assert.rejects(decompress(huge), refusal(/limit of 512 MiB/));
});

test('damaged files give an image or a FormatError', async () => {
  const modern = [95, 98].map((format) => dds({ width: 4, height: 4, dx10: [format, 3, 0, 1, 0] }, BLOCK, BLOCK));
  for (const file of [...['dxt5.dds', 'rgb565.dds', 'volume.dds'].map(media), ...modern]) {
    await survivesDamage(file, (data) => decompress(readDds(data)));
  }
});
