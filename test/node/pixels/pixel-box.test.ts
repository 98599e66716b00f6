import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { describe, it } from 'node:test';
import fc from 'fast-check';
import { Box } from '../../../core/formats/pixels/box.js';
import { bulkPixelConversion, copyPixels, scalePixels } from '../../../core/formats/pixels/conversion.js';
import { floatToHalf, halfToFloat } from '../../../core/formats/pixels/half-float.js';
import { PixelBox } from '../../../core/formats/pixels/pixel-box.js';
import { bytesPerPixel, PIXEL_FORMATS, pixelLayout } from '../../../core/formats/pixels/pixel-format.js';

const ogre = JSON.parse(readFileSync(new URL('../../conformance/pixel-formats.json', import.meta.url), 'utf8'));
const grey = (width, height, depth, values) => new PixelBox(width, height, depth, 'L8', Uint8Array.from(values));

describe('pixel formats', () => {
  for (const [format, { bytes, readBack }] of Object.entries(ogre.formats)) {
    it(`${format} stores and reads what OGRE does`, () => {
      const pixels = new PixelBox(1, 1, 1, format, new Uint8Array(bytes.length / 2).fill(255));
      pixels.setColourAt(ogre.colour, 0, 0, 0);
      assert.equal(Buffer.from(pixels.data).toString('hex'), bytes);
      pixels.getColourAt(0, 0, 0).forEach((value, i) => assert.ok(Math.abs(value - (readBack[i] ?? 0)) < 1e-4));
    });
  }

  it('gives aliases the bytes that their names spell', () => {
    const bytesOf = (format) => [
      ...copyPixels(new PixelBox(1, 1, 1, 'A8B8G8R8', Uint8Array.of(1, 2, 3, 4)), format).data,
    ];
    assert.deepEqual(['BYTE_RGB', 'BYTE_BGR', 'BYTE_RGBA', 'BYTE_BGRA', 'RG8', 'BYTE_A'].map(bytesOf), [
      [1, 2, 3],
      [3, 2, 1],
      [1, 2, 3, 4],
      [3, 2, 1, 4],
      [1, 2],
      [4],
    ]);
  });

  it('clamps integer channels and keeps float ones', () => {
    const colourIn = (format) => {
      const pixels = new PixelBox(1, 1, 1, format);
      pixels.setColourAt([-2, 3, NaN, Infinity], 0, 0, 0);
      return pixels.getColourAt(0, 0, 0);
    };
    assert.deepEqual(colourIn('A4R4G4B4'), [0, 1, 0, 1]);
    assert.deepEqual(colourIn('SHORT_RGBA'), [0, 1, 0, 1]);
    assert.deepEqual(colourIn('FLOAT16_RGBA'), [-2, 3, NaN, Infinity]);
  });

  it('keeps every half float through a double', () => {
    for (let half = 0; half < 65536; half++) {
      if (!Number.isNaN(halfToFloat(half))) assert.equal(floatToHalf(halfToFloat(half)), half);
    }
    assert.deepEqual([0x3c00, 0x0001, 0xfbff].map(halfToFloat), [1, 2 ** -24, -65504]);
  });

  it('keeps every pixel of the small formats through the 8 bits that the GPU stores', () => {
    const every = Uint16Array.from({ length: 65536 }, (_, i) => i);
    for (const format of ['R5G6B5', 'B5G6R5', 'A4R4G4B4', 'A1R5G5B5', 'BYTE_LA', 'R3G3B2']) {
      const pixels = new PixelBox(every.byteLength / bytesPerPixel(format), 1, 1, format, every);
      assert.ok(Buffer.from(pixels.data).equals(copyPixels(copyPixels(pixels, 'A8B8G8R8'), format).data), format);
    }
  });

  it('refuses an unknown format', () => {
    for (const format of ['PF_L8', 'DXT1', '__proto__', 'constructor']) {
      assert.throws(() => new PixelBox(1, 1, 1, format), /is not a pixel format/);
    }
  });
});

describe('Box', () => {
  it('takes each form of extents', () => {
    assert.deepEqual(new Box().size, [1, 1, 1]);
    assert.deepEqual(new Box([4, 5, 6]), new Box(0, 0, 0, 4, 5, 6));
    assert.deepEqual(new Box({ left: 1, top: 2, right: 4, bottom: 8 }), new Box(1, 2, 0, 4, 8, 1));
    const box = new Box(1, 2, 3, 5, 7, 9);
    assert.deepEqual(
      [box.origin, box.size],
      [
        [1, 2, 3],
        [4, 5, 6],
      ],
    );
    assert.ok(box.contains(box) && box.contains(new Box(2, 2, 3, 5, 3, 4)) && !box.contains(new Box(2, 2, 3, 6, 3, 4)));
  });

  it('refuses edges that are reversed, negative, missing or not whole', () => {
    for (const edges of [
      [2, 0, 1, 1],
      [-1, 0, 1, 1],
      [0, 0, 1.5, 1],
      [0, 0, 1],
      [0, 0, 0, 1, 1],
    ]) {
      assert.throws(() => new Box(...edges), RangeError);
    }
  });
});

describe('PixelBox', () => {
  it('shares pixels with its sub-volumes', () => {
    const image = new PixelBox(64, 64, 1, 'R5G6B5');
    image.setColourAt([1, 0.5, 0, 1], 3, 4, 0);
    const part = image.getSubVolume(new Box(2, 2, 10, 10));
    assert.deepEqual(part.getColourAt(1, 2, 0), [1, 32 / 63, 0, 1]);
    assert.deepEqual(
      [part.origin, part.size, part.rowSkip, part.sliceSkip, part.isConsecutive, part.consecutiveSize],
      [[0, 0, 0], [8, 8, 1], 56, 56 * 64, false, 128],
    );
    part.getSubVolume(new Box(1, 1, 3, 3)).setColourAt([0, 0, 1], 1, 1);
    assert.deepEqual(image.getColourAt(4, 4), [0, 0, 1, 1]);
  });

  it('keeps the coordinates of a sub-volume whose origin is not reset', () => {
    const volume = grey(2, 2, 2, [0, 1, 2, 3, 4, 5, 6, 255]);
    const part = volume.getSubVolume(new Box(1, 1, 1, 2, 2, 2), false);
    assert.equal(part.data, volume.data);
    assert.deepEqual([...part.topLeftFrontPixelPtr], [255]);
    assert.deepEqual(part.getColourAt(1, 1, 1), [1, 1, 1, 1]);
    assert.throws(() => part.getColourAt(0, 0, 0), /out of range/);
  });

  it('follows pitches set by hand, a negative slice pitch included', () => {
    const memory = Uint8Array.from({ length: 12 }, (_, i) => i);
    const pixels = Object.assign(new PixelBox(2, 2, 2, 'L8'), {
      data: memory.subarray(6),
      rowPitch: 3,
      slicePitch: -6,
    });
    assert.deepEqual([...copyPixels(pixels).data], [6, 7, 9, 10, 0, 1, 3, 4]);
    assert.deepEqual([...copyPixels(pixels.getSubVolume(new Box(1, 0, 1, 2, 2, 2))).data], [1, 4]);
    pixels.setConsecutive();
    assert.deepEqual([pixels.rowPitch, pixels.slicePitch, pixels.isConsecutive], [2, 4, true]);
  });

  it('refuses what lies outside it, or outside its memory', () => {
    const pixels = new PixelBox(4, 4, 1, 'R8G8B8');
    assert.throws(() => pixels.getSubVolume(new Box(2, 2, 5, 4)), /out of range/);
    assert.throws(() => pixels.setColourAt([1, 1, 1], 4, 0, 0), /out of range/);
    assert.throws(() => pixels.getColourAt(0.5, 0, 0), /out of range/);
    assert.throws(() => new PixelBox(4, 4, 1, 'R8G8B8', new Uint8Array(47)), /must hold all its pixels/);
    pixels.rowPitch = 5;
    assert.throws(() => copyPixels(pixels), /must hold all its pixels/);
    assert.ok(pixels.data.every((byte) => byte === 0));
  });

  it('writes nothing past its data when only part of a pixel fits', () => {
    const memory = new Uint8Array(8);
    const pixels = Object.assign(new PixelBox(2, 1, 1, 'A8R8G8B8'), { data: memory.subarray(0, 6) });
    assert.throws(() => pixels.setColourAt([1, 1, 1, 1], 1, 0, 0), /must hold all its pixels/);
    assert.ok(memory.every((byte) => byte === 0));
  });
});

describe('conversion', () => {
  it('equals setting each colour, for every pair of formats', () => {
    const colours = fc.sample(fc.array(fc.integer({ min: 0, max: 1000 }), { minLength: 4, maxLength: 4 }), {
      seed: 4,
      numRuns: 12,
    });
    for (const from of PIXEL_FORMATS) {
      // An odd address, and a box inside a larger one.
      const memory = new Uint8Array(36 * bytesPerPixel(from) + 1).subarray(1);
      const source = new PixelBox(4, 3, 3, from, memory).getSubVolume(new Box(1, 1, 1, 4, 3, 3));
      const place = (i) => [i % 3, Math.floor(i / 3) % 2, Math.floor(i / 6)];
      colours.forEach((colour, i) =>
        source.setColourAt(
          colour.map((value) => value / 1000),
          ...place(i),
        ),
      );
      for (const to of PIXEL_FORMATS) {
        const [actual, expected] = [0, 1].map(
          () => new PixelBox(5, 3, 2, to, new Uint8Array(30 * bytesPerPixel(to)).fill(7)),
        );
        const box = new Box(1, 1, 0, 4, 3, 2);
        bulkPixelConversion(source, actual.getSubVolume(box, false));
        colours.forEach((_, i) => expected.getSubVolume(box).setColourAt(source.getColourAt(...place(i)), ...place(i)));
        assert.deepEqual(actual.data, expected.data, `${from} to ${to}`);
      }
    }
  });

  it('copies between overlapping boxes', () => {
    const column = grey(1, 4, 1, [1, 2, 3, 4]);
    bulkPixelConversion(column.getSubVolume(new Box(0, 0, 1, 3)), column.getSubVolume(new Box(0, 1, 1, 4)));
    assert.deepEqual([...column.data], [1, 1, 2, 3]);
  });

  it('refuses different sizes', () => {
    assert.throws(() => bulkPixelConversion(grey(1, 1, 1, [0]), grey(2, 1, 1, [0, 0])), /same size/);
  });
});

describe('scaling', () => {
  const scaled = (source, size, filter) => {
    const result = new PixelBox(...size, 'L8');
    scalePixels(source, result, filter);
    return [...result.data];
  };

  it('interpolates between pixel centres along each axis', () => {
    for (const [from, to] of [
      [
        [2, 1, 1],
        [4, 1, 1],
      ],
      [
        [1, 2, 1],
        [1, 4, 1],
      ],
      [
        [1, 1, 2],
        [1, 1, 4],
      ],
    ]) {
      assert.deepEqual(scaled(grey(...from, [0, 200]), to), [0, 50, 150, 200]);
      assert.deepEqual(scaled(grey(...from, [0, 200]), to, 'nearest'), [0, 0, 200, 200]);
    }
  });

  it('halves as a box filter does', () => {
    assert.deepEqual(scaled(grey(2, 2, 2, [0, 8, 16, 24, 32, 40, 48, 56]), [1, 1, 1]), [28]);
  });

  it('keeps a flat colour exactly, in every format and at any size', () => {
    const size = fc.tuple(...[9, 9, 3].map((max) => fc.integer({ min: 1, max })));
    fc.assert(
      fc.property(fc.constantFrom(...PIXEL_FORMATS), size, size, (format, from, to) => {
        const pixel = new PixelBox(1, 1, 1, format);
        pixel.setColourAt(ogre.colour, 0, 0, 0);
        const { data } = copyPixels(copyPixels(pixel, format, from), format, to);
        assert.ok(data.every((byte, i) => byte === pixel.data[i % pixelLayout(format).bytes]));
      }),
      { seed: 4, numRuns: 300 },
    );
  });

  it('refuses an empty source and an unknown filter', () => {
    assert.throws(() => scaled(grey(0, 1, 1, []), [1, 1, 1]), /empty/);
    assert.throws(() => scaled(grey(1, 1, 1, [0]), [2, 1, 1], 'cubic'), /nearest/);
  });
});
