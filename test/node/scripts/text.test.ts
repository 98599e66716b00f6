import assert from 'node:assert/strict';
import { test } from 'node:test';
import { parseColour, setColourFallback } from '../../../core/formats/colour.js';
import { closest } from '../../../core/formats/suggest.js';
import { decodeText } from '../../../core/formats/text.js';

const inBytes = (text) => parseColour(text)?.map((channel) => Math.round(channel * 255));

test('Windows-1252 keeps its own characters, and one bad byte does not spoil UTF-8', () => {
  assert.equal(decodeText(Uint8Array.of(0x80, 0x93, 0xe9, 0x0d, 0x0a)), '€“é\n');
  assert.equal(decodeText(Uint8Array.of(0xef, 0xbb, 0xbf, 0xc3, 0xa9, 0xff)), 'é\ufffd');
  assert.equal(decodeText(Uint8Array.of(0xc3, 0xa9, 0xff)), 'é\ufffd');
});

test('colours are read as numbers and as CSS', () => {
  assert.deepEqual(parseColour(' 0.5, 1 ,2 '), [0.5, 1, 2, 1]);
  const colours = {
    RebeccaPurple: [102, 51, 153, 255],
    transparent: [0, 0, 0, 0],
    '#f808': [255, 136, 0, 136],
    '#102030': [16, 32, 48, 255],
    'rgba(300, 0, 51, 0.2)': [255, 0, 51, 51],
    'rgb(100% none 20% / 40%)': [255, 0, 51, 102],
    'hsl(-240 100% 25%)': [0, 128, 0, 255],
    'hsl(0.5turn, 100%, 50%)': [0, 255, 255, 255],
    'hwb(0 20% 40%)': [153, 51, 51, 255],
  };
  for (const [text, bytes] of Object.entries(colours)) assert.deepEqual(inBytes(text), bytes, text);
  for (const text of ['', '1 0', '0,5 0,5 0,5', '1,,1', '#12', 'rgb(1 2)', 'rgb(1px 2 3)', 'constructor']) {
    assert.equal(parseColour(text), undefined, text);
  }
});

test('other CSS colours go to the fallback', (context) => {
  context.after(() => setColourFallback(undefined));
  setColourFallback((text) => (text.startsWith('oklch') ? [0, 0, 1, 1] : undefined));
  assert.deepEqual([parseColour('oklch(0.45 0.31 264)'), parseColour('reddish')], [[0, 0, 1, 1], undefined]);
});

test('the nearest word is suggested, if any is near', () => {
  assert.equal(closest('Difuse', ['ambient', 'diffused', 'diffuse']), 'diffuse');
  assert.equal(closest('sacle', ['scale']), 'scale');
  assert.equal(closest('weight', ['scale', 'rotate']), undefined);
});
