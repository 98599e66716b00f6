import { expect } from 'chai';
import { ObjectMemoryManager } from '../../../core/index.js';
import { BLACK, BLUE, centreOf, flat, glow, pixelOf, RED, spy, wall } from '../support.js';

const row = (count, make) => Array.from({ length: count }, (_, i) => make(i)).join('');

describe('object storage', () => {
  it('draws the entities of one mesh and material as one instanced draw', async () => {
    const scene = await flat(
      glow('red') +
        glow('blue') +
        row(
          200,
          (i) =>
            `<ogre-entity mesh="plane" material="${i % 2 ? 'red' : 'blue'}" position="${i % 2 ? -0.5 : 0.5} 0 ${-i}"></ogre-entity>`,
        ),
    );
    expect(scene.stats).to.include({ drawCalls: 2, triangles: 400, pipelines: 1 });
    expect([await pixelOf(scene, 16, 32), await pixelOf(scene, 48, 32)]).to.deep.equal([RED, BLUE]);
  });

  it('culls a long row of entities exactly, while they and the camera move', async () => {
    // The view's edges fall inside blocks of rows, and whole blocks are in and out of it.
    const at = (i) => `position="${(i - 499.5) / 100} 0 0"`;
    const scene = await flat(row(1000, (i) => `<ogre-entity mesh="plane" scale="0.001" ${at(i)}></ogre-entity>`));
    const drawn = () => (scene.renderFrame(), scene.stats.triangles / 2);
    const entities = scene.querySelectorAll('ogre-entity');
    expect(drawn()).to.equal(200);
    entities[3].position = [0, 0, 0];
    expect(drawn()).to.equal(201);
    entities[480].position = [0, 9, 0];
    entities[481].visible = false;
    expect(drawn()).to.equal(199);
    entities[999].position = [0, 0.5, 0];
    entities[0].remove();
    expect(drawn()).to.equal(200);
    scene.querySelector('ogre-camera').position = [-5, 0, 5];
    expect(drawn()).to.equal(98);
  });

  it('follows edits while everything stays in view', async () => {
    const tile = (material, x) =>
      `<ogre-entity mesh="plane" scale="0.5" material="${material}" position="${x} 0 0"></ogre-entity>`;
    const scene = await flat(glow('red') + glow('blue') + tile('red', -0.5) + tile('blue', 0.5));
    const [left, right] = scene.querySelectorAll('ogre-entity');
    const seen = async () => [await pixelOf(scene, 16, 32), await pixelOf(scene, 48, 32)];
    [left.position, right.position] = [right.position, left.position];
    expect(await seen()).to.deep.equal([BLUE, RED]);
    right.material = 'red';
    expect(await seen()).to.deep.equal([RED, RED]);
    left.visible = false;
    expect(await seen()).to.deep.equal([RED, BLACK]);
    right.remove();
    expect(await seen()).to.deep.equal([BLACK, BLACK]);
  });

  it('puts an entity in the same place whether it or its parent was moved first', async () => {
    const markup = (position, turn) =>
      `${glow('red')}<ogre-node rotation="0 0 ${turn}" scale="0.5">${wall('red', `position="${position}"`)}</ogre-node>`;
    const expected = await (await flat(markup('1 0.5 0', 90))).readPixels();
    for (const order of [1, -1]) {
      const scene = await flat(markup('0 0 0', 0));
      const edits = [
        () => (scene.querySelector('ogre-node').rotation = [0, 0, 90]),
        () => (scene.querySelector('ogre-entity').position = [1, 0.5, 0]),
      ];
      for (const edit of order > 0 ? edits : edits.reverse()) edit();
      expect((await scene.readPixels()).data).to.deep.equal(expected.data);
    }
  });

  it('still instances entities that different lights reach', async () => {
    const light = (x, colour) => `<ogre-light position="${x} 0 3" diffuse="${colour}"></ogre-light>`;
    const scene =
      await flat(`<ogre-material name="M" max-lights="1"></ogre-material>${light(-0.5, 'red')}${light(0.5, 'blue')}
      <ogre-entity mesh="plane" material="M" position="-0.5 0 0"></ogre-entity><ogre-entity mesh="plane" material="M" position="0.5 0 0"></ogre-entity>`);
    const strongest = async (x) => (await pixelOf(scene, x, 32)).slice(0, 3).map((value) => value > 200);
    expect([await strongest(16), await strongest(48), scene.stats.drawCalls]).to.deep.equal([
      [true, false, false],
      [false, false, true],
      1,
    ]);
    scene.querySelector('ogre-entity').position = [0.5, 0, 0.1];
    expect(await strongest(48)).to.deep.equal([false, false, true]);
  });

  it('culls what is outside the view, and not what reaches into it', async () => {
    const scene = await flat(
      glow('red') +
        ['9 0 0', '-9 0 0', '0 9 0', '0 -9 0', '0 0 9', '0 0 -20000']
          .map((at) => wall('red', `position="${at}"`))
          .join(''),
    );
    expect(scene.stats).to.include({ drawCalls: 0, triangles: 0 });
    scene.querySelector('ogre-entity').scale = [20, 1, 1];
    expect([await centreOf(scene), scene.stats.triangles]).to.deep.equal([RED, 2]);
  });

  it('keeps rows by render queue and in static and dynamic twins, and draws from them', async () => {
    const scene = await flat(
      `${glow('red')}<ogre-node>${wall('red', 'render-queue="70" position="0 0 -3"')}</ogre-node>`,
    );
    const entity = scene.querySelector('ogre-entity').core;
    const manager = scene.core.objectMemoryManager;
    expect([manager.totalNumObjects, manager.twin.totalNumObjects, manager.numRenderQueues]).to.deep.equal([1, 0, 71]);

    scene.querySelector('ogre-node').static = true;
    expect(await centreOf(scene)).to.deep.equal(RED);
    const first = { pool: null, row: -1 };
    expect([manager.totalNumObjects, manager.twin.getFirstObjectData(first, 70)]).to.deep.equal([0, 1]);
    expect([first.pool, first.row, ...first.pool.spheres.slice(0, 3)]).to.deep.equal([
      entity.pool,
      entity.row,
      0,
      0,
      -3,
    ]);

    first.pool.visibility[first.row] = 0;
    scene.core.requestFrame();
    expect(await centreOf(scene)).to.deep.equal(BLACK);
  });

  it('uploads only the matrices near those that changed', async () => {
    const scene = await flat(glow('red') + row(3000, (i) => wall('red', `position="50 0 ${-i}"`)));
    const writes = spy(GPUQueue.prototype, 'writeBuffer');
    scene.children[1500].position = [0, 0, 0];
    expect(await centreOf(scene)).to.deep.equal(RED);
    const bytes = writes
      .filter(([buffer]) => buffer.label === 'World matrices')
      .reduce((sum, call) => sum + call[4], 0);
    expect(bytes).to.be.within(48, 1024);
  });

  it('keeps each row’s values through moves, migrations and removals in any order', () => {
    const dynamic = new ObjectMemoryManager();
    const fixed = new ObjectMemoryManager('static', dynamic);
    const rows = Array.from({ length: 200 }, (_, i) => {
      const data = { pool: null, row: 0, id: i };
      dynamic.objectCreated(data, 3);
      data.pool.visibility[data.row] = i;
      return data;
    });
    for (const data of rows) {
      if (data.id % 4 === 0) dynamic.objectDestroyed(data, 3);
      if (data.id % 4 === 1) dynamic.objectMoved(data, 3, 9);
      if (data.id % 4 === 2) dynamic.migrateTo(data, 3, fixed);
    }
    for (const { pool, row: at, id } of rows) expect(pool?.visibility[at]).to.equal(id % 4 ? id : undefined);
    expect([
      dynamic.twin,
      fixed.memoryManagerType,
      dynamic.totalNumObjects,
      fixed.calculateTotalNumObjectDataIncludingFragmentedSlots(),
    ]).to.deep.equal([fixed, 'static', 100, 50]);
    expect(() => dynamic.objectDestroyed(rows[1], 3)).to.throw('not in this manager');
    expect(() => dynamic.objectCreated(rows[1], 3)).to.throw('only one row');
    expect(() => dynamic.objectCreated({ pool: null, row: 0 }, 256)).to.throw('0 to 255');
  });
});
