import assert from 'node:assert/strict';
import { test } from 'node:test';
import { parseShaders } from '../../../core/formats/bsp/shaders/parse-shaders.js';
import { shaderMaterial } from '../../../core/formats/bsp/shaders/shader-material.js';
import { bytes, savedForms, survivesDamage } from '../images/support.js';

const BOX = ['rt', 'lf', 'bk', 'ft', 'up', 'dn'].map((face) => `env/sea_${face}.tga`);
const FILES = ['a.jpg', 'a.tga', 'b.jpg', 'c.tga', ...BOX];
const parse = (data) => parseShaders([{ name: 'test.shader', data }]);
const context = (data, more = {}) => ({
  shaders: parse(data).shaders,
  lightmap: 'light',
  exists: (path) => FILES.includes(path),
  ...more,
});
const read = (body, more = {}) => shaderMaterial('Walls/One', context(`walls/one\n{\n${body}\n}`, more));
const passesOf = ({ material }) => material.techniques[0].passes;
const passes = (body, more = {}) => passesOf(read(body, more));
const unit = (lines, more = {}) => passes(`{\nmap a.tga\n${lines}\n}`, more)[0].textureUnits[0];
const pick = (object, ...keys) => keys.map((key) => object[key]);

/** Each pass as its blend, then each unit's image and operation. */
const outline = (list) =>
  list.map(
    ({ sceneBlend, textureUnits }) =>
      `${sceneBlend.join(' ')}: ${textureUnits.map(({ frames, colourOpEx }) => `${frames[0] ?? 'white'} ${colourOpEx.op}`).join(', ')}`,
  );

const SCRIPT = `// Walls
walls/one
{
  qer_editorimage a.tga
  surfaceparm detail
  cull none /* both
  sides */
  {
    map a.tga // the base
    rgbGen const ( 0.5 0.5 1 )
    tcMod scroll 0.5 1
  }
  { animMap 4 b.tga c.jpg
    blendFunc GL_ONE GL_ONE }
}
`;

test('a bare name is its JPEG, or else its TGA, times the lightmap', () => {
  const bare = (name, more = {}) => passesOf(shaderMaterial(name, context('', more)));
  assert.deepEqual(outline(bare('a')), ['one zero: a.jpg source1, light modulate']);
  assert.deepEqual(outline(bare('c', { lightmap: null })), ['one zero: c.tga source1']);
  assert.deepEqual(outline(bare('gone', { lightmap: null })), ['one zero: white source1']);
  const [{ lighting, textureUnits }] = bare('a');
  assert.deepEqual([lighting, textureUnits[1].texCoordSet, textureUnits[1].filtering.mip], [false, 1, 'none']);
});

test('stages share a pass where that draws the same', () => {
  const cases = [
    [
      '{ map $lightmap } { map b.tga blendFunc GL_ZERO GL_SRC_COLOR } { map c blendFunc add }',
      ['one zero: light source1, b.jpg modulate, c.tga add'],
    ],
    ['{ map a.tga } { map c.tga blendFunc blend }', ['one zero: a.tga source1, c.tga blend_texture_alpha']],
    ['{ map a.tga blendFunc add } { map c.tga blendFunc add }', ['one one: a.tga source1, c.tga add']],
    [
      '{ map a.tga alphaFunc GE128 } { map $lightmap blendFunc filter depthFunc equal }',
      ['one zero: a.tga source1, light modulate'],
    ],
    [
      '{ map a.tga alphaFunc GE128 } { map $lightmap blendFunc filter }',
      ['one zero: a.tga source1', 'dest_colour zero: light source1'],
    ],
    [
      '{ map a.tga blendFunc add } { map $lightmap blendFunc filter }',
      ['one one: a.tga source1', 'dest_colour zero: light source1'],
    ],
    [
      '{ map a.tga } { map $whiteimage blendFunc add rgbGen vertex }',
      ['one zero: a.tga source1', 'one one: white modulate'],
    ],
    [
      '{ map a.tga } { map c.tga blendFunc GL_DST_COLOR GL_SRC_ALPHA }',
      ['one zero: a.tga source1', 'dest_colour src_alpha: c.tga source1'],
    ],
  ];
  for (const [body, expected] of cases) assert.deepEqual(outline(passes(body)), expected, body);
});

test('depth, alpha tests, culling and order follow Quake 3', () => {
  const first = (body, ...keys) => pick(passes(body)[0], ...keys);
  assert.deepEqual(first('{ map a blendFunc blend }', 'depthWrite', 'cullHardware'), [false, 'clockwise']);
  assert.deepEqual(first('cull back { map a blendFunc blend depthWrite }', 'depthWrite', 'cullHardware'), [
    true,
    'anticlockwise',
  ]);
  assert.deepEqual(
    first('cull twosided { map a alphaFunc LT128 depthFunc equal }', 'cullHardware', 'alphaRejection', 'depthFunc'),
    ['none', { func: 'less', value: 128 }, 'equal'],
  );
  assert.ok(first('polygonOffset { map a }', 'depthBias')[0].constant > 0);
  const bodies = [
    '{ map a }',
    'polygonOffset',
    '{ map a blendFunc add depthWrite }',
    '{ map a blendFunc add }',
    'sort nearest',
    'sort 11',
  ];
  assert.deepEqual(
    bodies.map((body) => read(body).sort),
    [3, 4, 5, 9, 16, 11],
  );
  assert.equal(read('surfaceparm nodraw { map a }').material, null);
});

test('images may be clamped, animated or generated', () => {
  assert.equal(unit('clampmap b').texAddressMode[0], 'clamp');
  assert.deepEqual(pick(unit('animMap 4 b.tga c.jpg'), 'frames', 'animDuration'), [['b.jpg', 'c.tga'], 0.5]);
  assert.deepEqual([unit('tcGen environment').envMap, unit('tcGen lightmap').texCoordSet], ['spherical', 1]);
  assert.equal(passes('{ map $lightmap }', { lightmap: null })[0].textureUnits[0].colourOpEx.source1, 'src_manual');
  assert.equal(passes('nomipmaps { map a }')[0].textureUnits[0].filtering.mip, 'none');
});

test('rgbGen and alphaGen tint the image', () => {
  assert.deepEqual(pick(unit('rgbGen const (0.5 0 2)').colourOpEx, 'op', 'source2', 'manual2'), [
    'modulate',
    'src_manual',
    [0.5, 0, 1, 1],
  ]);
  assert.deepEqual(pick(unit('alphaGen const 0.25').alphaOpEx, 'op', 'source2', 'manual2'), [
    'modulate',
    'src_manual',
    0.25,
  ]);
  assert.deepEqual(
    pick(unit('rgbGen vertex'), 'colourOpEx', 'alphaOpEx').map(({ source2 }) => source2),
    ['src_diffuse', 'src_diffuse'],
  );
  assert.deepEqual(pick(unit('rgbGen oneMinusVertex').colourOpEx, 'op', 'manual1', 'source2'), [
    'blend_diffuse_colour',
    [0, 0, 0, 1],
    'src_texture',
  ]);
  assert.deepEqual(unit('rgbGen wave sawtooth 0.25 0.5 0 1').colourOpEx.manual2, [0.5, 0.5, 0.5, 1]);
});

test('tcMod lines act in order, on the coordinates', () => {
  // Where OGRE's keywords put the point (1, 1) after two seconds.
  const moved = ({ scale, scroll, scrollAnim }) =>
    [0, 1].map((axis) => 0.5 / scale[axis] + 0.5 + scroll[axis] - 2 * scrollAnim[axis]);
  assert.deepEqual(moved(unit('tcMod scale 4 2\ntcMod scroll 1 -0.5')), [6, 1]);
  assert.deepEqual(moved(unit('tcMod scroll 1 -0.5\ntcMod scale 4 2')), [12, 0]);
  assert.deepEqual(moved(unit('tcMod transform 2 0 0 4 0.5 0.25')), [2.5, 4.25]);
  assert.deepEqual(unit('tcMod transform 1 2 3 4 5 6').transform.slice(0, 8), [1, 3, 0, 5, 2, 4, 0, 6]);
  assert.equal(unit('tcMod rotate 90').rotateAnim, 0.25);
  assert.deepEqual(unit('tcMod stretch sin 1 0.25 0.5 2').waveXforms[1], {
    target: 'scale_y',
    wave: 'sine',
    base: 0.75,
    amplitude: 0.5,
    phase: 0.5,
    frequency: 2,
  });
});

test('a sky is a box and a dome, not faces', () => {
  const { material, sky } = read('skyParms env/sea 256 - { map a }');
  assert.deepEqual([material, sky.dome.curvature, passesOf(sky.dome)[0].depthWrite], [null, 2, false]);
  assert.deepEqual(
    passesOf(sky.box)[0].textureUnits[0].frames,
    ['rt', 'lf', 'bk', 'ft', 'up', 'dn'].map((face) => `env/sea_${face}.tga`),
  );
  assert.deepEqual(read('skyParms full 512 -').sky, { box: null, dome: null });
});

test("OGRE's reading changes only the shaders that have an environment map", () => {
  const ogre = { reading: 'ogre' };
  const lines = 'rgbGen const ( 0 0 0 ) tcMod scale 4 2';
  assert.deepEqual(unit(lines, ogre), unit(lines));
  const shiny = unit(`${lines} tcGen environment`, ogre);
  assert.deepEqual([shiny.colourOpEx.op, shiny.envMap, shiny.scale], ['source1', 'planar', [4, 2]]);
});

test('a stage or a sky box whose image is missing is left out, with a warning', () => {
  const result = read('{ map a.tga } { map gone.tga blendFunc add }');
  assert.deepEqual(outline(passesOf(result)), ['one zero: a.tga source1']);
  assert.deepEqual(pick(result.diagnostics[0], 'severity', 'code'), ['warning', 'quake-shader-image']);
  assert.match(result.diagnostics[0].message, /without "gone.tga"/);
  assert.equal(read('skyParms gone - -').sky.box, null);
});

test('what has no effect, or is mistyped, gives one warning with its line', () => {
  const cases = [
    ['deformVertexes autosprite\n{ map a }', 'unsupported', 3, /deformvertexes autosprite" has no effect/],
    ['{ map a\ntcMod turb 0 1 0 1 }', 'unsupported', 4, /no effect/],
    ['{ map $lightmap\ntcMod scale 2 2 }', 'unsupported', 4, /on a lightmap/],
    ['{ map a\nrgbGen wave sin 0 1 0 1 }', 'unsupported', 4, /does not pulse/],
    ['{ map a\nblendFunk add }', 'syntax', 4, /Did you mean "blendfunc"/],
    ['{ map a\ntcMod scale 0,5 1 }', 'syntax', 4, /not a comma/],
    ['{ map a }\n{ blendFunc add }', 'syntax', 4, /no image/],
    ['sort constructor\n{ map a }', 'syntax', 3, /one of portal/],
  ];
  for (const [body, code, line, message] of cases) {
    const { diagnostics, material } = read(body);
    assert.deepEqual(
      diagnostics.map((each) => pick(each, 'code', 'file', 'line')),
      [[`quake-shader-${code}`, 'test.shader', line]],
      body,
    );
    assert.match(diagnostics[0].message, message);
    assert.ok(material);
  }
});

test('a missing brace loses no other shader, and the first of a name counts', () => {
  const { shaders, diagnostics } = parse('a/b {\n{ map a }\nc/d\n{ { map b } }\n}\nC/D.tga { }\n__proto__ { }');
  assert.deepEqual(
    [...shaders.values()].map(({ name, stages }) => [name, stages.length]),
    [
      ['a/b', 1],
      ['c/d', 1],
      ['__proto__', 0],
    ],
  );
  assert.deepEqual(
    diagnostics.map(({ line }) => line),
    [1, 5],
  );
});

test('stages, lines, frames and the file have limits', () => {
  const fault = (text) => parse(text).diagnostics[0].message;
  assert.match(fault(`a { ${'{ map a }'.repeat(17)} }`), /16 stages/);
  assert.match(fault(`a { ${'cull none\n'.repeat(257)} }`), /256 lines/);
  assert.match(fault(' '.repeat(2 ** 22 + 1)), /4 MiB/);
  assert.match(fault('{'.repeat(2 ** 18 + 1)), /262144 statements/);
  assert.equal(parse('}'.repeat(1000)).diagnostics.length, 20);
  assert.equal(unit(`animMap 1 ${'a '.repeat(100)}`).frames.length, 64);
});

test('scripts read the same however they were saved', () => {
  const expected = shaderMaterial('walls/one', context(SCRIPT));
  assert.deepEqual([expected.diagnostics, passesOf(expected).length], [[], 1]);
  for (const form of savedForms(SCRIPT)) assert.deepEqual(shaderMaterial('walls/one', context(form)), expected);
});

test('a damaged script gives materials with finite numbers', async () => {
  const finite = (_, value) => (assert.ok(typeof value !== 'number' || Number.isFinite(value)), value);
  await survivesDamage(
    bytes(SCRIPT),
    (data) => JSON.stringify(shaderMaterial('walls/one', context(data)), finite),
    500,
  );
});
