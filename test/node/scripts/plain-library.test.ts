import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import fc from 'fast-check';
import { PASS_KEYWORDS } from '../../../core/formats/keywords/pass.js';
import { createBlock } from '../../../core/formats/scripts/block.js';
import { ScriptLibrary } from '../../../core/formats/scripts/library.js';
import { PlainLibrary } from '../../../core/formats/scripts/plain-library.js';

const material = (lines, fields = {}) => createBlock('material', { name: 'M', markup: true, lines, ...fields });
const line = (keyword, ...words) => ({ keyword, words, markup: true });

describe('the library of plain materials', () => {
  it('gives what the compiler gives for all that it takes, and takes nothing that has a fault', () => {
    const lines = fc
      .constantFrom(...PASS_KEYWORDS.keywords)
      .chain(({ name, choices = [] }) =>
        fc
          .array(fc.constantFrom(...choices, 'on', 'off', '0', '0.5', '2', 'one', 'less', '$x'), { maxLength: 3 })
          .map((words) => line(name, ...words)),
      );
    let taken = 0;
    fc.assert(
      fc.property(fc.array(lines, { minLength: 1, maxLength: 2 }), (given) => {
        const block = material(given);
        const [plain, full] = [new PlainLibrary(), new ScriptLibrary(() => 0)];
        full.setBlock({}, block);
        if (!plain.update([block])) return;
        taken += given.length;
        assert.deepEqual(plain.get('material', 'M'), full.get('material', 'M'));
        assert.deepEqual(full.diagnostics, []);
      }),
      { numRuns: 6000, seed: 1 },
    );
    assert.ok(taken > 200);
  });

  it('leaves parents, children, textures and a name that is given twice to the compiler', () => {
    const others = [
      [material([], { parents: ['BaseWhite'] })],
      [material([], { children: [createBlock('pass')] })],
      [material([line('texture', 'a.png')])],
      [material([]), material([])],
    ];
    for (const blocks of others) {
      const library = new PlainLibrary();
      assert.deepEqual([library.update(blocks), library.get('material', 'M')], [false, undefined]);
    }
  });
});
