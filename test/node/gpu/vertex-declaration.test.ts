import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import fc from 'fast-check';
import { VERTEX_SEMANTICS } from '../../../core/formats/mesh/vertex-elements.js';
import { VertexDeclaration } from '../../../core/gpu/index.js';

function declare(...rows) {
  const declaration = new VertexDeclaration();
  for (const row of rows) declaration.addElement(...row);
  return declaration;
}
const places = (declaration) =>
  declaration.elements.map(({ source, offset, semantic }) => `${source}:${offset} ${semantic}`);

describe('VertexDeclaration', () => {
  it('adds, inserts, modifies, finds and removes elements', () => {
    const declaration = declare([0, 0, 'float3', 'position'], [2, 0, 'float2', 'texture_coordinates']);
    const normal = declaration.insertElement(1, 0, 12, 'float3', 'normal');
    declaration.insertElement(99, 2, 8, 'half2', 'texture_coordinates', 1);
    assert.deepEqual(normal, { source: 0, offset: 12, type: 'float3', semantic: 'normal', index: 0 });
    assert.equal(declaration.getElement(1), normal);
    assert.deepEqual(
      [declaration.elementCount, declaration.maxSource, declaration.nextFreeTextureCoordinate],
      [4, 2, 2],
    );
    assert.deepEqual(
      [0, 1, 2].map((source) => declaration.getVertexSize(source)),
      [24, 0, 12],
    );
    assert.equal(declaration.findElementBySemantic('texture_coordinates', 1).type, 'half2');
    assert.equal(declaration.findElementBySemantic('tangent'), null);
    assert.equal(declaration.findElementsBySource(2).length, 2);

    declaration.modifyElement(1, 1, 0, 'colour_argb', 'diffuse');
    declaration.removeElement('texture_coordinates');
    declaration.removeElement('tangent');
    declaration.removeElement(0);
    assert.deepEqual(places(declaration), ['1:0 diffuse', '2:8 texture_coordinates']);
    assert.equal(declaration.nextFreeTextureCoordinate, 2);
    declaration.removeAllElements();
    assert.deepEqual([declaration.elements, declaration.maxSource], [[], 0]);
  });

  it('refuses bad elements and positions, and stays as it was', () => {
    const declaration = declare([0, 0, 'float3', 'position']);
    assert.throws(() => declaration.addElement(0, 0, 'float5', 'normal'), /type must be one of/);
    assert.throws(() => declaration.addElement(0, 0, 'float3', 'uv'), /semantic must be one of/);
    assert.throws(() => declaration.modifyElement(0, 0, -4, 'float3', 'normal'), /offset is out of range/);
    assert.throws(() => declaration.removeElement(1), /position is out of range/);
    assert.deepEqual(places(declaration), ['0:0 position']);
  });

  it('sorts by meaning, or for V2 by offset, and closes gaps', () => {
    const declaration = declare(
      [5, 0, 'float2', 'texture_coordinates'],
      [2, 0, 'float3', 'normal'],
      [2, 12, 'float3', 'position'],
    );
    const [uv, normal, position] = declaration.elements;
    assert.ok(VertexDeclaration.vertexElementLess(position, normal) && VertexDeclaration.vertexElementLess(normal, uv));
    assert.ok(VertexDeclaration.vertexElementLessForV2(normal, position));
    declaration.closeGapsInSource();
    assert.deepEqual(places(declaration), ['0:12 position', '0:0 normal', '1:0 texture_coordinates']);
    assert.equal(declaration.isSortedForV2, false);
    declaration.sortForV2();
    assert.deepEqual(places(declaration), ['0:0 normal', '0:12 position', '1:0 texture_coordinates']);
    assert.equal(declaration.isSortedForV2, true);
  });

  it('organises sources for each kind of animation as OGRE does', () => {
    const plain = [
      [3, 0, 'float2', 'texture_coordinates'],
      [1, 0, 'float3', 'normal'],
      [2, 4, 'float3', 'position'],
    ];
    const organise = (rows, ...flags) => places(declare(...rows).getAutoOrganisedDeclaration(...flags));
    assert.deepEqual(organise(plain, false, false, false), ['0:0 position', '0:12 normal', '0:24 texture_coordinates']);
    assert.deepEqual(organise(plain, true, false, false), ['0:0 position', '0:12 normal', '1:0 texture_coordinates']);
    assert.deepEqual(organise(plain, false, true, false), ['0:0 position', '1:0 normal', '1:12 texture_coordinates']);
    assert.deepEqual(organise(plain, false, true, true), ['0:0 position', '0:12 normal', '1:0 texture_coordinates']);
    assert.deepEqual(organise([plain[0], plain[2]], true, false, false), ['0:0 position', '1:0 texture_coordinates']);
    const skinned = [...plain, [0, 0, 'ubyte4', 'blend_indices'], [0, 4, 'float2', 'blend_weights']];
    assert.deepEqual(organise(skinned, true, false, false), [
      '0:0 position',
      '1:0 blend_weights',
      '1:8 blend_indices',
      '2:0 normal',
      '3:0 texture_coordinates',
    ]);
  });

  it('clones apart from the original', () => {
    const declaration = declare([0, 0, 'float3', 'position']);
    const clone = declaration.clone();
    assert.ok(clone.equals(declaration));
    clone.modifyElement(0, 0, 0, 'float4', 'position');
    assert.ok(!clone.equals(declaration));
    assert.equal(declaration.getElement(0).type, 'float3');
  });

  it('converts from V2, numbering repeated semantics across buffers', () => {
    const uv = { semantic: 'texture_coordinates', type: 'float2' };
    const v2 = [[{ semantic: 'position', type: 'float3' }, uv], [uv]];
    const declaration = new VertexDeclaration();
    declaration.convertFromV2(v2);
    assert.ok(
      declaration.equals(
        declare([0, 0, 'float3', 'position'], [0, 12, 'float2', uv.semantic], [1, 0, 'float2', uv.semantic, 1]),
      ),
    );
    assert.deepEqual(declaration.convertToV2(), v2);
    declaration.convertFromV2(v2[1]);
    assert.deepEqual(places(declaration), ['0:0 texture_coordinates']);
  });

  it('loses nothing on the way to V2 and back', () => {
    const row = fc.tuple(
      fc.nat(2),
      fc.nat(6).map((n) => n * 4),
      fc.constantFrom('float1', 'half4'),
      fc.constantFrom(...VERTEX_SEMANTICS.slice(5)),
      fc.nat(3),
    );
    fc.assert(
      fc.property(fc.uniqueArray(row, { selector: (each) => each.slice(3).join() }), (rows) => {
        const declaration = declare(...rows);
        const back = new VertexDeclaration();
        back.convertFromV2(declaration.convertToV2());
        assert.deepEqual(back.elements, declaration.elements);
      }),
      { seed: 4 },
    );
  });
});
