import assert from 'node:assert/strict';
import { test } from 'node:test';
import { parseColour } from '../../../core/formats/colour.js';
import { closest } from '../../../core/formats/suggest.js';
import { decodeText } from '../../../core/formats/text.js';

test('Windows-1252 keeps its own characters, and one bad byte does not spoil UTF-8', () => {
  assert.equal(decodeText(Uint8Array.of(0x80, 0x93, 0xe9, 0x0d, 0x0a)), '€“é\n');
  assert.equal(decodeText(Uint8Array.of(0xef, 0xbb, 0xbf, 0xc3, 0xa9, 0xff)), 'é\ufffd');
  assert.equal(decodeText(Uint8Array.of(0xc3, 0xa9, 0xff)), 'é\ufffd');
});

test('colours are read as three or four numbers', () => {
  assert.deepEqual(parseColour(' 0.5, 1 ,2 '), [0.5, 1, 2, 1]);
  for (const text of ['', '1 0', '0,5 0,5 0,5', '1,,1']) assert.equal(parseColour(text), undefined, text);
});

test('the nearest word is suggested, if any is near', () => {
  assert.equal(closest('Difuse', ['ambient', 'diffused', 'diffuse']), 'diffuse');
  assert.equal(closest('sacle', ['scale']), 'scale');
  assert.equal(closest('weight', ['scale', 'rotate']), undefined);
});
