import assert from 'node:assert/strict';
import { test } from 'node:test';
import { createBlock } from '../../../core/formats/scripts/block.js';
import { createMaterial, createPass, createTechnique } from '../../../core/formats/scripts/descriptions.js';
import { ScriptLibrary } from '../../../core/formats/scripts/library.js';

const setUp = () => ({ library: new ScriptLibrary((a, b) => a.at - b.at), owners: [{ at: 0 }, { at: 1 }, { at: 2 }] });
const script = (data, name = 'a.material', listed = true) => ({ name, data, listed });
const firstPass = (library, name) => library.get('material', name).description.techniques[0].passes[0];
const codes = (library) => library.diagnostics.map(({ code }) => code);

function markup(name, line = '', fields = {}) {
  const [keyword, ...words] = line.split(' ');
  return createBlock('material', {
    name,
    markup: true,
    lines: line ? [{ keyword, words, markup: true }] : [],
    ...fields,
  });
}

test('a translation stays the same object until something that it depends on changes', () => {
  const {
    library,
    owners: [a, b, c],
  } = setUp();
  library.setBlock(a, markup('Parent', 'max_lights 1'));
  library.setBlock(b, markup('Heir', 'lighting off', { parents: ['Parent'] }));
  const heir = library.get('material', 'Heir');

  const { revision } = library;
  library.setBlock(c, markup('Other'));
  library.reorder();
  assert.ok(library.revision > revision);
  assert.equal(library.get('material', 'Heir'), heir);

  library.setBlock(a, markup('Parent', 'max_lights 2'));
  assert.equal(firstPass(library, 'Heir').maxLights, 2);
  library.remove(a);
  assert.equal(firstPass(library, 'Heir').maxLights, 8);
  assert.deepEqual(codes(library), ['missing-parent']);
});

test('scripts and markup inherit from each other, and an element may extend the script that it hides', () => {
  const {
    library,
    owners: [a, b, c],
  } = setUp();
  library.setScripts(a, [
    script('material S : Element {}\nmaterial Both { technique { pass Named { max_lights 3 } } }'),
  ]);
  library.setBlock(b, markup('Element', 'max_lights 2'));
  library.setBlock(c, markup('Both', 'lighting off', { parents: ['Both'] }));
  assert.equal(firstPass(library, 'S').maxLights, 2);
  assert.deepEqual(library.get('material', 'Both').description.techniques[0].passes, [
    createPass({ name: 'Named', maxLights: 3, lighting: false }),
  ]);
  assert.deepEqual(library.diagnostics, []);
});

test('the first in the document wins, also after a move', () => {
  const {
    library,
    owners: [a, b],
  } = setUp();
  library.setBlock(b, markup('M', 'max_lights 2', { element: b }));
  library.setBlock(a, markup('M', 'max_lights 1', { element: a }));
  assert.deepEqual([firstPass(library, 'M').maxLights, library.diagnostics[0].element], [1, b]);
  a.at = 5;
  library.reorder();
  assert.deepEqual([firstPass(library, 'M').maxLights, library.diagnostics[0].element], [2, a]);
});

test('an import is asked for, and once handed in is a parent but defines nothing', () => {
  const {
    library,
    owners: [a],
  } = setUp();
  const listed = script('import * from "base.material"\nmaterial M : Base {}\nmaterial Plain {}');
  library.setScripts(a, [listed]);
  assert.deepEqual(library.missingImports, ['base.material']);
  const plain = library.get('material', 'Plain');

  library.setScripts(a, [listed, script('material Base { lighting off }', 'base.material', false)]);
  assert.deepEqual([library.missingImports, library.diagnostics, library.names('material')], [[], [], ['M', 'Plain']]);
  assert.equal(firstPass(library, 'M').lighting, false);
  assert.equal(library.get('material', 'Plain'), plain);
});

test('one file loaded by two owners is no clash, has its faults once, and outlives either', () => {
  const {
    library,
    owners: [a, b],
  } = setUp();
  for (const owner of [a, b]) library.setScripts(owner, [script('material M { nonsense 1 }')]);
  assert.deepEqual(codes(library), ['unknown-keyword']);
  library.remove(a);
  assert.ok(library.get('material', 'M'));
  library.remove(b);
  assert.deepEqual([library.get('material', 'M'), library.diagnostics], [undefined, []]);
});

test('ready and built-in materials can be extended', () => {
  const {
    library,
    owners: [a, b, c],
  } = setUp();
  const ready = createMaterial({ techniques: [createTechnique({ passes: [createPass({ diffuse: [1, 0, 0, 1] })] })] });
  library.setMaterial(a, 'Ready', ready);
  library.setBlock(b, markup('M', 'max_lights 1', { parents: ['Ready'] }));
  library.setBlock(c, markup('N', '', { parents: ['BaseWhiteNoLighting'] }));
  assert.equal(library.get('material', 'Ready').description, ready);
  assert.deepEqual(firstPass(library, 'M'), createPass({ diffuse: [1, 0, 0, 1], maxLights: 1 }));
  assert.deepEqual(firstPass(library, 'N'), createPass({ lighting: false }));
});

test('a reference from markup follows its program’s stage, but not its other edits', () => {
  const {
    library,
    owners: [a, b],
  } = setUp();
  library.setBlock(a, markup('M', '', { children: [createBlock('program_ref', { name: 'P', markup: true })] }));
  assert.equal(firstPass(library, 'M').fragmentProgramRef.name, 'P');
  library.setBlock(b, createBlock('vertex_program', { name: 'P', markup: true, sourceText: 'one' }));
  const pass = firstPass(library, 'M');
  assert.deepEqual([pass.vertexProgramRef.name, pass.fragmentProgramRef], ['P', null]);
  library.setBlock(b, createBlock('vertex_program', { name: 'P', markup: true, sourceText: 'two' }));
  assert.equal(firstPass(library, 'M'), pass);
  assert.equal(library.get('program', 'P').description.sourceText, 'two');
});
