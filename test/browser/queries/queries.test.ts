import { expect } from 'chai';
import { VertexArrayObject } from '../../../index.js';
import { mount, pixelAt } from '../../../testing/index.js';

const MEDIA = '<ogre-resources src="/test/conformance/media/"></ogre-resources>';
const AWAY = [0, 0, -1];
const ROW = `
  <ogre-entity name="far" mesh="cube" position="0 0 -6" query-flags="2" visibility-flags="1"></ogre-entity>
  <ogre-entity name="near" mesh="cube" query-flags="1" visibility-flags="2" static></ogre-entity>
  <ogre-entity name="middle" mesh="cube" position="0 0 -3" query-flags="3" render-queue="60"></ogre-entity>`;

const namesOf = (found) => found.map((each) => (each.object ?? each).name);

function expectNear(actual, expected) {
  expected.forEach((part, axis) => expect(actual[axis], `${actual}`).to.be.closeTo(part, 1e-5));
}

describe('raycast', () => {
  it('gives the nearest hit, in world units whatever the length of the direction', async () => {
    const scene = await mount(ROW);
    const hit = scene.core.raycast([0.25, 0, 5], [0, 0, -20]);
    expect(hit.object).to.equal(scene.querySelector('[name=near]').core);
    expect(hit).to.include({ distance: 4.5, submesh: 0 });
    expectNear(hit.point, [0.25, 0, 0.5]);
    expectNear(hit.normal, [0, 0, 1]);
    expect(scene.core.raycast([0.51, 0, 5], AWAY)).to.be.null;
    expect(scene.core.raycast([0, 0, 5], [0, 0, 1])).to.be.null;
  });

  it('gives all hits in order, within the masks and the distance', async () => {
    const { core } = await mount(ROW);
    const along = (options) => namesOf(core.raycastAll([0, 0, 5], AWAY, options));
    expect(along()).to.eql(['near', 'middle', 'far']);
    expect(along({ queryMask: 2 })).to.eql(['middle', 'far']);
    expect(along({ visibilityMask: 2 })).to.eql(['near', 'middle']);
    expect(along({ maxDistance: 7.6 })).to.eql(['near', 'middle']);
    expect(along({ maxDistance: 7.4 })).to.eql(['near']);
  });

  it('sees edits that no frame has shown, and not what is hidden', async () => {
    const scene = await mount(ROW);
    const [far, near, middle] = scene.children;
    near.remove();
    middle.visible = false;
    Object.assign(far, { position: [0, 0, 1], visibilityFlags: 0 });
    expect(scene.core.raycastAll([0, 0, 5], AWAY).map(({ distance }) => distance)).to.eql([3.5]);
  });

  it('follows turns and uneven, mirrored and flattened scales', async () => {
    const scene = await mount(
      '<ogre-node rotation="0 45 0"><ogre-entity mesh="cube" scale="-8 1 2"></ogre-entity></ogre-node>',
    );
    const hit = scene.core.raycast([0, 0, 5], AWAY, { drawnOnly: true });
    expectNear(hit.point, [0, 0, Math.SQRT2]);
    expectNear(hit.normal, [Math.SQRT1_2, 0, Math.SQRT1_2]);
    scene.querySelector('ogre-entity').scale = [1, 1, 0];
    expectNear(scene.core.raycast([0, 0, 5], AWAY).point, [0, 0, 0]);
  });

  it('hits back faces, unless it looks only for what is drawn', async () => {
    const scene = await mount(
      '<ogre-material name="Skin"></ogre-material><ogre-entity mesh="cube" material="Skin"></ogre-entity>',
    );
    expectNear(scene.core.raycast([0, 0, 0], AWAY).normal, [0, 0, 1]);
    expect(scene.core.raycast([0, 0, 0], AWAY, { drawnOnly: true })).to.be.null;
    scene.firstElementChild.setAttribute('cull-hardware', 'anticlockwise');
    expect(scene.core.raycast([0, 0, 5], AWAY, { drawnOnly: true }).distance).to.equal(5.5);
  });

  it('follows writes to a buffer', async () => {
    const { core } = await mount('<ogre-entity mesh="Sail"></ogre-entity>');
    const vertices = core.createVertexBuffer({
      elements: [{ semantic: 'position', type: 'float2' }],
      numElements: 4,
      initialData: new Float32Array([0, 0, 1, 0, 0, 1, 1, 1]),
    });
    const vao = new VertexArrayObject([vertices], null, 'triangle_strip');
    core.createMesh({ name: 'Sail', submeshes: [{ vao }] });
    expect(core.raycast([0.9, 0.9, 1], AWAY).triangle).to.equal(1);
    vertices.upload(new Float32Array([0.6, 0.6]), 3, 1);
    expect(core.raycast([0.9, 0.9, 1], AWAY)).to.be.null;
  });

  for (const [kind, attributes] of [
    ['a mesh with a hole', 'mesh="torus" rotation="60 20 0" scale="3"'],
    ['a skinned mesh', 'mesh="bar.mesh" animation="Bend" animation-time="0.7" position="0 -1 0"'],
    ['a morphed mesh', 'mesh="morph.mesh" animation="Morph" animation-time="0.7"'],
  ]) {
    it(`hits ${kind} where it is drawn`, async () => {
      const scene = await mount(`${MEDIA}<ogre-entity material="BaseWhiteNoLighting" ${attributes}></ogre-entity>
        <ogre-camera position="0 0 10" projection="orthographic" ortho-height="4"></ogre-camera>`);
      const image = await scene.readPixels();
      let [drawn, differing] = [0, 0];
      for (let at = 0; at < 64 * 64; at++) {
        const [x, y] = [at % 64, at >> 6];
        const isDrawn = pixelAt(image, x, y)[0] > 0;
        const hit = scene.core.raycast([(x + 0.5) / 16 - 2, 2 - (y + 0.5) / 16, 10], AWAY, { drawnOnly: true });
        drawn += Number(isDrawn);
        differing += Number(isDrawn !== !!hit);
      }
      expect(drawn).to.be.above(100);
      // The rasteriser rounds vertices to a fraction of a pixel, which can move an edge past a pixel's centre.
      expect(differing).to.be.below(drawn / 50);
    });
  }
});

describe('querySphere and queryBox', () => {
  it('find the entities whose bounds they touch, within the mask', async () => {
    const { core } = await mount(ROW);
    expect(namesOf(core.querySphere([0, 0, -1.5], 1.01))).to.have.members(['near', 'middle']);
    expect(core.querySphere([0, 0, -1.5], 0.99)).to.eql([]);
    expect(namesOf(core.querySphere([0, 0, 0], 0))).to.eql(['near']);
    expect(namesOf(core.querySphere([0, 0, 0], Infinity, { queryMask: 2 }))).to.have.members(['middle', 'far']);
    expect(namesOf(core.queryBox([0.4, 0, -9], [2, 2, -3]))).to.have.members(['middle', 'far']);
    expect(core.queryBox([0.6, 0, -9], [2, 2, 9])).to.eql([]);
  });

  it('follow turns and scales', async () => {
    const { core } = await mount('<ogre-entity mesh="cube" scale="10 1 1" rotation="0 0 90"></ogre-entity>');
    expect(core.querySphere([0, 5.4, 0], 0.5)).to.have.length(1);
    expect(core.querySphere([1.1, 0, 0], 0.5)).to.eql([]);
  });
});

describe('a query that makes no sense', () => {
  it('throws an error that names the rule', async () => {
    const { core } = await mount('');
    expect(() => core.raycast([0, 0], AWAY)).to.throw(TypeError, 'origin must be 3 finite numbers');
    expect(() => core.raycast([0, 0, 0], [0, NaN, 0])).to.throw(TypeError, 'direction');
    expect(() => core.raycast([0, 0, 0], [0, 0, 0])).to.throw(RangeError, 'direction');
    expect(() => core.querySphere([0, 0, 0], -1)).to.throw(RangeError, 'radius');
    expect(() => core.queryBox([1, 0, 0], [0, 1, 1])).to.throw(RangeError, 'min');
  });
});
