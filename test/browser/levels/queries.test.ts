import { expect } from 'chai';
import { ARCHIVE, AT_WALL, FIRST_ROOM, LEVEL, mountLevel } from './support.js';

const rounded = (vector) => vector.map((part) => Math.round(part * 1000) / 1000 + 0);

describe('queries of a level', () => {
  let scene, level;
  beforeEach(async () => {
    ({ scene, level } = await mountLevel(ARCHIVE + LEVEL + AT_WALL));
  });

  it('finds the nearest brush along a ray', () => {
    const hit = scene.core.raycast([256, 200, -256], [1, 0, 0]);
    expect([hit.distance, hit.point, rounded(hit.normal)]).to.deep.equal([256, [512, 200, -256], [-1, 0, 0]]);
    expect(scene.core.raycast(FIRST_ROOM, [0, 1, 0], { maxDistance: 150 })).to.equal(null);
    expect(scene.core.raycast([-8, 100, -256], [1, 0, 0]).distance).to.equal(0);
    expect(scene.core.raycast([-100, 100, -256], [-1, 0, 0])).to.equal(null);
  });

  it('meets a patch before the wall behind it', () => {
    const cast = (drawnOnly) => scene.core.raycast([900, 100, -256], [1, 0, 0], { drawnOnly }).point[0];
    expect(cast(false)).to.be.within(1000, 1140).and.equal(cast(true));
  });

  it('passes through the backs of faces when it looks for what is drawn', () => {
    const cast = (drawnOnly) => scene.core.raycast([-100, 200, -250], [1, 0, 0], { drawnOnly }).point[0];
    expect([cast(false), cast(true)]).to.deep.equal([-16, 512]);
  });

  it('tests spheres and boxes exactly, also at an edge', () => {
    const inSphere = (centre, radius) => scene.core.querySphere(centre, radius).includes(level.core);
    expect([99, 101].map((radius) => inSphere(FIRST_ROOM, radius))).to.deep.equal([false, true]);
    // The side of the doorway is 30 away along X and 40 along Z.
    expect([49, 51].map((radius) => inSphere([482, 80, -232], radius))).to.deep.equal([false, true]);
    expect(inSphere([-8, 100, -256], 0)).to.equal(true);
    const inBox = (bottom) => scene.core.queryBox([10, bottom, -500], [500, 200, -10]).includes(level.core);
    expect([inBox(1), inBox(-1)]).to.deep.equal([false, true]);
  });

  it('follows its place and its mask', () => {
    Object.assign(level, { position: [0, 10, 0], scale: [1, 2, 1], queryFlags: 2 });
    expect(scene.core.raycast(FIRST_ROOM, [0, 1, 0]).distance).to.equal(422);
    expect([89, 91].map((radius) => scene.core.querySphere(FIRST_ROOM, radius).length)).to.deep.equal([0, 1]);
    expect(scene.core.raycast(FIRST_ROOM, [0, 1, 0], { queryMask: 1 })).to.equal(null);
  });
});
