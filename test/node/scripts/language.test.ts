import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { compileScripts } from '../../../core/formats/scripts/compile.js';
import { MAX_DIAGNOSTICS, MAX_SCRIPT_SIZE } from '../../../core/formats/scripts/limits.js';
import { writeScripts } from '../../../core/formats/scripts/write.js';
import { clean, compile, faults, inPass, passOf, savedForms, SCRIPT } from './samples.js';

const passesOf = (result, name) => result.materials.get(name).techniques[0].passes;
const files = (texts) => compileScripts(Object.entries(texts).map(([name, data]) => ({ name, data })));
const repeat = (count, line) => Array.from({ length: count }, (_, index) => line(index)).join('\n');

test('an heir overrides by name, unnamed blocks in turn, and appends the rest', () => {
  const result = clean(`
    material A { technique { pass One { max_lights 1 } pass { max_lights 2 } pass Three { max_lights 3 } } }
    material B: A { technique { pass { lighting off } pass Three { max_lights 30 } pass Four { } } }`);
  const passes = passesOf(result, 'B').map(({ name, maxLights, lighting }) => [name, maxLights, lighting]);
  assert.deepEqual(passes, [
    ['One', 1, true],
    ['', 2, false],
    ['Three', 30, true],
    ['Four', 8, true],
  ]);
});

test('a wildcard overrides every block whose name fits', () => {
  const result = clean(`
    abstract technique T { pass red_one {} pass blue {} pass dark_red {} }
    material M { technique : T { pass *red* { lighting off } pass *none { } } }`);
  assert.deepEqual(
    passesOf(result, 'M').map(({ lighting }) => lighting),
    [false, true, false],
  );
  assert.deepEqual([...result.materials.keys()], ['M']);
});

test('several parents apply in turn, before the heir', () => {
  const result = clean(`abstract pass A { max_lights 1 \n start_light 1 \n line_width 1.5 }
    abstract pass B { max_lights 2 \n start_light 2 }
    material M { technique { pass : A B { start_light 3 } } }`);
  const { lineWidth, maxLights, startLight } = passOf(result);
  assert.deepEqual([lineWidth, maxLights, startLight], [1.5, 2, 3]);
});

test('a variable set around the heir beats the parent’s, which beats the file’s', () => {
  const result = clean(`set $a 1 \n set $b 1 \n set $c 1
    abstract pass P { set $a 2 \n set $b 2 \n set $rgb "$a $b $c" \n diffuse $rgb }
    material M { set $a 3 \n technique { pass : P {} } }`);
  assert.deepEqual(passOf(result).diffuse, [3, 2, 1, 1]);
});

test('aliases replace textures by alias or by name, and keep frames and options', () => {
  const result = clean(`
    material A { technique { pass {
      texture_unit Skin { texture a.png gamma }
      texture_unit Skin2 { texture_alias Fire \n anim_texture a.png 2 1 } } } }
    material M : A { set_texture_alias Skin b.png \n set_texture_alias Fire c.png \n set_texture_alias Skin2 d.png }`);
  const [skin, fire] = passOf(result).textureUnits;
  assert.deepEqual([skin.frames, skin.gamma, fire.frames], [['b.png'], true, ['c_0.png', 'c_1.png']]);
});

test('pass keywords and texture units may stand directly in a material', () => {
  assert.deepEqual(
    clean('material M { Lighting off \n filtering none \n texture_layer { texture a.png } }').materials,
    clean(inPass('lighting off \n texture_unit { texture a.png \n filtering none }')).materials,
  );
  assert.deepEqual(clean('material M {}').materials.get('M').techniques, []);
});

test('imports reach later files by the end of their path, through other imports, and by name', () => {
  const result = files({
    'a.material': 'import * from "b.material"\nmaterial A : C {}\nmaterial Hidden : D {}',
    'lib/b.material': 'import C from C.Material',
    'lib/c.material': `material C { receive_shadows off }\nmaterial D { receive_shadows off }`,
  });
  assert.equal(result.materials.get('A').receiveShadows, false);
  assert.equal(result.materials.get('Hidden').receiveShadows, true);
  assert.deepEqual(faults(result), ['missing-parent 3']);
  assert.match(result.diagnostics[0].message, /import \* from "lib\/c.material"/);
});

test('the first of two definitions stays, with both places named; a file given twice is no clash', () => {
  const result = files({
    a: 'material M { receive_shadows off }',
    b: '\nmaterial M {}',
    'x/a': 'material M { receive_shadows off }',
  });
  assert.equal(result.materials.get('M').receiveShadows, false);
  assert.deepEqual(faults(result), ['duplicate-name 2']);
  assert.match(result.diagnostics[0].message, /a, line 1.*b, line 2/);
});

test('a fault in the braces, a plug-in’s block or an open quote loses nothing else', () => {
  const result = compile(`material A { technique { pass { lighting off }
    material B { technique { pass { rtshader_system { lighting on } \n lighting off } } } }
    particle_system P { emitter Point { material X } }
    material C { technique { scheme "Open \n pass { lighting off } } }
    /* never closed \n material D {}`);
  assert.deepEqual(faults(result).sort(), [
    'script-syntax 1',
    'script-syntax 3',
    'script-syntax 5',
    'script-syntax 7',
    'unknown-block 2',
    'unknown-block 4',
  ]);
  assert.deepEqual(
    [...result.materials.keys()].map((name) => [name, passOf(result, name).lighting]),
    [
      ['A', false],
      ['B', false],
      ['C', false],
    ],
  );
});

test('an undeclared program is reported at its reference', () => {
  assert.deepEqual(faults(compile(inPass('vertex_program_ref None {}'))), ['missing-program 2']);
});

test('a script reads the same however it was saved', () => {
  const expected = clean(SCRIPT);
  for (const [form, data] of savedForms(SCRIPT)) assert.deepEqual(compile(data), expected, form);
  assert.deepEqual(compile(SCRIPT.replace(/^ +/gm, '\t').replace(/ (?=[\d{])/g, '\u00a0')), expected);
  assert.deepEqual(
    compile(SCRIPT.replace(/^ *[a-z_]+|alpha_blend|gamma|previous/gm, (word) => word.toUpperCase())),
    expected,
  );
});

test('cycles are named', () => {
  assert.match(compile('material A : B {}\nmaterial B : A {}').diagnostics[0].message, /"A" : "B" : "A"/);
  assert.match(compile(inPass('set $a $b\nset $b $a\nline_width $a')).diagnostics[0].message, /"\$a", "\$b", "\$a"/);
  const result = files({
    a: 'import * from "b"\nmaterial A : B {}',
    b: 'import * from "a"\nmaterial B { lod_values 1 }',
  });
  assert.match(result.diagnostics[0].message, /"a", "b", "a"/);
  assert.deepEqual(result.materials.get('A').lodValues, [1]);
});

test('text that passes a limit is refused, and its neighbour is not', () => {
  const bombs = {
    nesting: `material X ${'a { '.repeat(100_000)}${'} '.repeat(100_000)}`,
    depth: `${repeat(200, (n) => `abstract material P${n} : P${n + 1} {}`)}\nmaterial X : P0 {}`,
    doubling: `abstract material P40 { lod_values 1 }\n${repeat(40, (n) => `abstract material P${n} : P${n + 1} P${n + 1} {}`)}\nmaterial X : P0 {}`,
    variables: `set $v30 1\n${repeat(30, (n) => `set $v${n} "$v${n + 1} $v${n + 1}"`)}\nmaterial X { lod_values $v0 }`,
  };
  for (const [kind, bomb] of Object.entries(bombs)) {
    const result = compile(`${bomb}\n${inPass('lighting off')}`);
    assert.ok(
      result.diagnostics.some(({ code }) => code === 'script-limit'),
      kind,
    );
    assert.equal(passOf(result).lighting, false, kind);
  }
  assert.match(compile(new Uint8Array(MAX_SCRIPT_SIZE + 1)).diagnostics[0].message, /over 32 MiB/);
  assert.match(
    compile(inPass('texture_unit { anim_texture a.png 4000000000 1 }')).diagnostics[0].message,
    /between 1 and 4096/,
  );
  assert.equal(compile('}\n'.repeat(1000)).diagnostics.length, MAX_DIAGNOSTICS + 1);
});

test('names of JavaScript’s own are just names', () => {
  const result = compile('material __proto__ { constructor 1 \n toString {} }\nmaterial valueOf : __proto__ {}');
  assert.deepEqual([...result.materials.keys()], ['__proto__', 'valueOf']);
});

test('a damaged script gives descriptions that can be written back, and diagnostics with a place', () => {
  const pieces = fc.constantFrom(
    '',
    '{',
    '}',
    '"',
    ':',
    '$',
    '*',
    '\n',
    ' ',
    '/*',
    '//',
    '-1',
    '1e99',
    '\0',
    'pass',
    'set',
  );
  const edit = fc.tuple(fc.nat(SCRIPT.length), fc.nat(40), pieces);
  fc.assert(
    fc.property(fc.array(edit, { minLength: 1, maxLength: 4 }), (edits) => {
      const result = compile(
        edits.reduce((text, [at, cut, piece]) => text.slice(0, at) + piece + text.slice(at + cut), SCRIPT),
      );
      for (const { file, line } of result.diagnostics) assert.ok(file === 'a.material' && line >= 1);
      const again = compile(writeScripts(result));
      assert.deepEqual({ ...again, diagnostics: [] }, { ...result, diagnostics: [] });
    }),
    { seed: 3, numRuns: Number(process.env.FUZZ_RUNS ?? 400) },
  );
});
