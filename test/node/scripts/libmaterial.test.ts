import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { libmaterialToMaterial, readLibmaterial, writeLibmaterial } from '../../../core/formats/libmaterial.js';
import { decodeText } from '../../../core/formats/text.js';
import { faults, LIBMATERIAL, savedForms } from './samples.js';

const fieldsOf = ({ description, defaults, frames }) => ({ description, defaults, frames });
const passOf = ({ description }) => description.techniques[0].passes[0];

const EXPECTED = {
  description: { name: 'Slate', artist: 'Unknown', text: 'Grey roof tiles.\nNote: they are wet.' },
  defaults: { color: [0.5, 0.25, 1, 1], image: 'slate 1.png', shininess: 0.5 },
  frames: [{ index: 2, image: 'slate 3.png' }],
};

test('a file reads the same however it was saved, and is written back byte for byte', () => {
  for (const [form, data] of savedForms(LIBMATERIAL)) {
    const material = readLibmaterial(data);
    assert.deepEqual([fieldsOf(material), material.diagnostics], [EXPECTED, []], form);
    assert.deepEqual(writeLibmaterial(material), new Uint8Array(data), form);
  }
});

test('an edit changes its own lines, and keeps unknown chunks, tags, line endings and the encoding', () => {
  const edited =
    LIBMATERIAL.replace('0.5 0.25 1 1.0', '1 0 0 1')
      .replace('shininess: 0.5\n', '')
      .replace('Year: 1999\n', '$&License: MIT\n') + '[frame 3]\nresize: 8x4\n';
  const forms = new Map(savedForms(edited));
  for (const [form, data] of savedForms(LIBMATERIAL)) {
    const material = readLibmaterial(data);
    material.defaults.color = [1, 0, 0, 1];
    delete material.defaults.shininess;
    material.description.license = 'MIT';
    material.frames.push({ index: 3, resize: [8, 4] });
    assert.deepEqual(Buffer.from(writeLibmaterial(material)), forms.get(form), form);
  }
});

test('a new material is written from its fields', () => {
  assert.deepEqual(fieldsOf(readLibmaterial(writeLibmaterial(EXPECTED))), EXPECTED);
  assert.equal(decodeText(writeLibmaterial({ description: {}, defaults: {}, frames: [] })), '[defaults]\n');
  assert.throws(() => writeLibmaterial({ ...EXPECTED, defaults: { image: 'a\n[frame 1]' } }), /one line/);
});

test('a bad line is reported and loses nothing else', () => {
  const material = readLibmaterial(
    '[defaults]\ncolor: 0,5 0,5 0,5\nimgae: a.png\nresize: big\nTexture: b.png\n[frame 99999999]\n',
  );
  assert.deepEqual(faults(material), ['bad-value 2', 'unknown-keyword 3', 'bad-value 4', 'script-limit 6']);
  assert.match(material.diagnostics[0].message, /point, not a comma/);
  assert.deepEqual(material.defaults, { image: 'b.png' });
  assert.throws(() => readLibmaterial('<!doctype html>'), { name: 'FormatError' });
});

test('it becomes a material that tints its image and plays its frames', () => {
  const material = readLibmaterial(LIBMATERIAL);
  const { ambient, diffuse, specular, shininess, textureUnits } = passOf(libmaterialToMaterial(material));
  assert.deepEqual(
    [ambient, diffuse, specular, shininess],
    [[0.5, 0.25, 1, 1], [0.375, 0.1875, 0.75, 1], [0.5, 0.5, 0.5, 1], 64],
  );
  assert.deepEqual(
    [textureUnits[0].frames, textureUnits[0].animDuration],
    [['slate 1.png', 'slate 1.png', 'slate 3.png'], 0.3],
  );
});

test('a frame’s colour is drawn in a still, and reported in an animation', () => {
  const material = readLibmaterial('[defaults]\ncolor: 1 1 1 1\n[frame 1]\ncolor: 1 0 0 0.5');
  const still = passOf(libmaterialToMaterial(material, 'M', 1));
  assert.deepEqual(
    [still.diffuse, still.sceneBlend],
    [
      [1, 0, 0, 0.5],
      ['src_alpha', 'one_minus_src_alpha'],
    ],
  );
  assert.deepEqual(
    libmaterialToMaterial(material).diagnostics.map(({ code }) => code),
    ['no-effect'],
  );
});

test('damaged bytes give a FormatError, or a material that is written back unchanged', () => {
  const forms = savedForms(LIBMATERIAL).map(([, data]) => data);
  fc.assert(
    fc.property(
      fc.constantFrom(...forms),
      fc.array(fc.tuple(fc.nat(), fc.nat(255))),
      fc.nat(600),
      (form, edits, length) => {
        const data = new Uint8Array(form.subarray(0, length + 1));
        for (const [at, byte] of edits) data[at % data.length] = byte;
        let material;
        try {
          material = readLibmaterial(data);
        } catch (thrown) {
          assert.equal(thrown.name, 'FormatError');
          return;
        }
        assert.deepEqual(writeLibmaterial(material), data);
        assert.equal(libmaterialToMaterial(material).description.techniques.length, 1);
      },
    ),
    { seed: 3, numRuns: Number(process.env.FUZZ_RUNS ?? 400) },
  );
});
