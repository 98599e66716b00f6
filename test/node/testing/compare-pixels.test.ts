import assert from 'node:assert/strict';
import { test } from 'node:test';
import { comparePixels, pixelAt } from '../../../testing/index.js';

function grey(level, width = 20, height = 20) {
  const data = new Uint8ClampedArray(width * height * 4);
  for (let at = 0; at < width * height; at++) data.fill(level(at % width, Math.floor(at / width)), at * 4, at * 4 + 3);
  return { width, height, data };
}
const flat = (level) => grey(() => level);
const edgeAt = (column) => grey((x) => (x < column ? 0 : 255));
const dots = (count) => grey((x, y) => (y === 5 && x % 4 === 0 && x / 4 < count ? 255 : 0));

test('a channel may be off by 10 and no more', () => {
  assert.equal(comparePixels(flat(110), flat(100)).pass, true);
  assert.equal(comparePixels(flat(111), flat(100)).badShare, 1);
});

test('an edge may be off by one pixel and no more', () => {
  assert.equal(comparePixels(edgeAt(11), edgeAt(10)).pass, true);
  assert.equal(comparePixels(edgeAt(12), edgeAt(10)).pass, false);
});

test('under half a percent of the pixels may be bad, whichever image has the detail', () => {
  assert.equal(comparePixels(dots(1), flat(0)).pass, true);
  assert.equal(comparePixels(dots(2), flat(0)).pass, false);
  assert.equal(comparePixels(flat(0), dots(2)).pass, false);
});

test('the difference shows bad pixels in red', () => {
  const { diff } = comparePixels(dots(1), flat(0));
  assert.deepEqual(pixelAt(diff, 0, 5), [255, 0, 0, 255]);
  assert.deepEqual(pixelAt(diff, 1, 5), [0, 0, 0, 255]);
});

test('images of different sizes fail, and what is no image is refused', () => {
  const wide = grey(() => 0, 21);
  assert.equal(comparePixels(wide, flat(0)).message, 'size is 21x20, expected 20x20');
  assert.throws(() => comparePixels({ width: 2, height: 2, data: new Uint8Array(3) }, flat(0)), TypeError);
});
