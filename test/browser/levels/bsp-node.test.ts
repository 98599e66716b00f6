import { expect } from 'chai';
import { BspLevel, BspNode, SceneManager } from '../../../index.js';
import { MEDIA } from '../support.js';
import { ARCHIVE, AT_WALL, FIRST_ROOM, LAST_ROOM, LEVEL, MIDDLE_ROOM, mountLevel } from './support.js';

describe('BspNode', () => {
  let scene, level;
  beforeEach(async () => {
    const entity = '<ogre-entity mesh="cube" scale="40" position="256 100 -256"></ogre-entity>';
    ({ scene, level } = await mountLevel(ARCHIVE + LEVEL + AT_WALL + entity));
  });

  it("runs the core API's example", () => {
    const leaf = level.core.findLeaf([0, 60, 0]);
    const otherLeaf = level.core.findLeaf(LAST_ROOM);
    expect(leaf).to.be.instanceOf(BspNode);
    expect([leaf.isLeafVisible(otherLeaf), leaf.objects.size, leaf.solidBrushes.length]).to.deep.equal([false, 1, 0]);
    const { object, point, distance } = scene.core.raycast([100, 60, -100], [0, -1, 0]);
    expect(object).to.equal(level.core);
    expect([point, distance]).to.deep.equal([[100, 0, -100], 60]);
  });

  it('splits space at a plane', () => {
    const root = level.core.rootNode;
    expect([root.isLeaf, root.splitPlane]).to.deep.equal([false, { normal: [1, 0, 0], distance: 0 }]);
    const points = [7, 0, -7].map((x) => [x, 1, 2]);
    expect(points.map((point) => root.getDistance(point))).to.deep.equal([7, 0, -7]);
    expect(points.map((point) => root.getSide(point))).to.deep.equal(['positive_side', 'no_side', 'negative_side']);
    expect(points.map((point) => root.getNextNode(point))).to.have.ordered.members([root.front, root.front, root.back]);
    let node = root;
    while (!node.isLeaf) node = node.getNextNode(FIRST_ROOM);
    expect(node).to.equal(level.core.findLeaf(FIRST_ROOM));
    expect([String(root), String(node)].join()).to.match(/^BspNode\(splitter.*BspNode\(leaf.*"cluster":0/);
  });

  it("has a leaf's bounds, faces, brushes and visibility", () => {
    const [first, middle, last, wall] = [FIRST_ROOM, MIDDLE_ROOM, LAST_ROOM, [-8, 9, -9]].map((point) =>
      level.core.findLeaf(point),
    );
    expect(first.boundingBox).to.deep.equal({ min: [0, 0, -512], max: [512, 256, 0] });
    expect([first.faceGroupStart, first.numFaceGroups]).to.deep.equal([87, 21]);
    expect([first, middle, last, wall].map((leaf) => first.isLeafVisible(leaf))).to.deep.equal([
      true,
      true,
      false,
      false,
    ]);
    expect(wall.isLeafVisible(last)).to.equal(true);
    expect(wall.solidBrushes.map(({ planes }) => planes.length)).to.deep.equal([6]);
  });

  it('lists the entities in a leaf as they move, with no frame between', () => {
    const entity = scene.querySelector('ogre-entity');
    const leaves = [FIRST_ROOM, [576, 100, -256], LAST_ROOM].map((point) => level.core.findLeaf(point));
    const holders = () => leaves.map((leaf) => leaf.objects.has(entity.core));
    expect(holders()).to.deep.equal([true, false, false]);
    entity.position = [500, 100, -256];
    expect(holders()).to.deep.equal([true, true, false]);
    entity.setAttribute('position', LAST_ROOM.join(' '));
    expect(holders()).to.deep.equal([false, false, true]);
    entity.remove();
    expect(holders()).to.deep.equal([false, false, false]);
  });

  it('throws for a member of the other kind of node', () => {
    const [root, leaf] = [level.core.rootNode, level.core.findLeaf(FIRST_ROOM)];
    for (const name of ['front', 'back', 'splitPlane']) expect(() => leaf[name]).to.throw(/A leaf has no/);
    for (const name of ['getSide', 'getDistance', 'getNextNode'])
      expect(() => leaf[name](FIRST_ROOM)).to.throw(/A leaf has no/);
    for (const name of ['boundingBox', 'faceGroupStart', 'numFaceGroups', 'objects', 'solidBrushes']) {
      expect(() => root[name]).to.throw(/Only a leaf/);
    }
    expect(() => leaf.isLeafVisible(root)).to.throw(/Only a leaf/);
  });
});

describe('BspLevel', () => {
  it('loads and draws with no element', async () => {
    const scene = new SceneManager(Object.assign(document.createElement('canvas'), { width: 32, height: 32 }));
    scene.addResourceLocation({ src: `${MEDIA}level.pk3` });
    const level = scene.root.addChild(new BspLevel({ src: 'maps/rooms.bsp' }));
    expect([level.rootNode, level.findLeaf(FIRST_ROOM), level.playerStarts]).to.deep.equal([null, null, []]);
    await scene.settled();
    expect(level.playerStarts).to.deep.equal([{ position: [96, 64, -256], direction: [1, 0, 0] }]);
    expect(level.entities.map((entity) => entity.get('classname'))).to.deep.equal([
      'worldspawn',
      'info_player_deathmatch',
    ]);
    expect(scene.stats.triangles).to.be.above(50);
    scene.root.removeChild(level);
    scene.stop();
  });
});
