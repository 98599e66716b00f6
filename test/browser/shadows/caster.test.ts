import { expect } from 'chai';
import { Entity, ShadowCaster } from '../../../core/index.js';
import { stage } from './stage.js';

const near = (actual, expected) => actual.forEach((value, i) => expect(value).to.be.closeTo(expected[i], 1e-4));

async function cubeUnder(light: string, placement = '') {
  const scene = await stage(
    'none',
    `<ogre-entity mesh="cube" position="0 5 0" scale="2" ${placement}></ogre-entity><ogre-light ${light}></ogre-light>`,
  );
  return [scene.querySelector('ogre-entity'), scene.querySelector('ogre-light')];
}

/** Positive if the triangles face outwards. */
function volumeOf({ positions, indices }) {
  let sum = 0;
  for (let at = 0; at < indices.length; at += 3) {
    const [a, b, c] = [0, 1, 2].map((corner) => positions.subarray(indices[at + corner] * 3));
    for (let i = 0; i < 3; i++) sum += a[i] * (b[(i + 1) % 3] * c[(i + 2) % 3] - b[(i + 2) % 3] * c[(i + 1) % 3]);
  }
  return sum / 6;
}

describe('ShadowCaster', () => {
  it('gives the edge list and the bounds with no shadow technique', async () => {
    const [entity, light] = await cubeUnder('type="directional" direction="0 -1 0"');
    expect(entity.core).to.be.instanceOf(ShadowCaster);
    const { triangles, edges, isClosed } = entity.core.edgeList;
    expect([triangles.length, edges.length, isClosed]).to.eql([12, 18, true]);
    expect(entity.core.edgeList).to.equal(entity.core.edgeList);
    expect(entity.core.lightCapBounds).to.eql({ min: [-1, 4, -1], max: [1, 6, 1] });
    const { min, max } = entity.core.getDarkCapBounds(light.core, 100);
    near([...min, ...max], [-1, -96, -1, 1, -94, 1]);

    entity.mesh = 'plane';
    await entity.closest('ogre-scene').settled();
    expect(entity.core.edgeList.isClosed).to.equal(false);
  });

  it('has no edge list without a mesh', () => {
    const entity = new Entity();
    expect([entity.edgeList, entity.hasEdgeList, entity.castShadows]).to.eql([null, false, true]);
  });

  it('extrudes away from a point light, as far as its range', async () => {
    const [entity, light] = await cubeUnder('position="0 8 0" attenuation="50 1 0 0"');
    expect(entity.core.getPointExtrusionDistance(light.core)).to.equal(48);
    const { min, max } = entity.core.getDarkCapBounds(light.core, 6);
    near([max[0], min[1]], [1 + 6 / Math.sqrt(6), 4 - 24 / Math.sqrt(18)]);
  });

  it('extrudes vertices into the second half of an array', () => {
    const positions = new Float32Array([3, 0, 4, 0, 0, 0]);
    ShadowCaster.extrudeVertices(positions, 1, [0, 0, 0, 1], 5);
    expect([...positions]).to.eql([3, 0, 4, 6, 0, 8]);
    expect(() => ShadowCaster.extrudeVertices(positions, 2, [0, 0, 0, 1], 5)).to.throw('twice');
  });

  it('lists a closed volume, and builds it again only after a change', async () => {
    const [entity, light] = await cubeUnder('type="directional" direction="0 -1 0"');
    const list = () =>
      entity.core.getShadowVolumeRenderableList(light.core, 10, ['include_light_cap', 'include_dark_cap']);
    const [first] = await list();
    expect(volumeOf(first)).to.be.closeTo(40, 1e-3);
    expect((await list())[0]).to.equal(first);
    entity.core.scale = [-1, 1, 1];
    const mirrored = await list();
    expect(volumeOf(mirrored[0])).to.be.closeTo(10, 1e-3);
    ShadowCaster.clearShadowRenderableList(mirrored);
    expect(mirrored).to.eql([]);
  });
});
