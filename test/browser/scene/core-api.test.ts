import { expect } from 'chai';
import { Box, Camera, Entity, PixelBox, SceneManager, SceneNode, VertexArrayObject } from '../../../core/index.js';
import { centre } from '../../../testing/index.js';
import {
  BLACK,
  BLUE,
  captureConsole,
  centreOf,
  codes,
  expectNear,
  flat,
  glow,
  nextEvent,
  pixelOf,
  RED,
  wall,
} from '../support.js';

describe('the core through a scene', () => {
  beforeEach(captureConsole);

  it('paints on a texture, and the write wakes the scene', async () => {
    const scene = await flat(
      `<ogre-material name="M" lighting="off"><ogre-texture-unit texture="Paint" filtering="none"></ogre-texture-unit></ogre-material>${wall('M')}`,
      { width: 256, height: 256 },
    );
    const image = new PixelBox(64, 64, 1, 'R5G6B5');
    image.setColourAt([1, 0.5, 0, 1], 3, 4, 0);
    expectNear(image.getSubVolume(new Box(2, 2, 10, 10)).getColourAt(1, 2, 0), [1, 0.5, 0, 1], 0.01);

    const texture = scene.core.createTexture({
      name: 'Paint',
      width: 256,
      height: 256,
      format: 'A8R8G8B8',
      usage: 'dynamic',
    });
    await scene.settled();
    const surface = texture.getBuffer(0, 0);
    const locked = await surface.lock(new Box(0, 0, 16, 16), 'normal');
    locked.setColourAt([1, 0, 0, 1], 3, 4, 0);
    surface.unlock();
    await nextEvent(scene, 'ogre-frame');
    expect([await pixelOf(scene, 3, 4), await pixelOf(scene, 4, 4)]).to.deep.equal([RED, BLACK]);

    surface.blitFromMemory(image, new Box(0, 0, 128, 128));
    expect((await pixelOf(scene, 7, 9))[0]).to.be.above(100);
    await surface.blitToMemory(new Box(0, 0, 128, 128), image);
    expect(image.getColourAt(3, 4, 0)[0]).to.be.above(0.4);

    texture.destroy();
    await scene.settled();
    expect(codes(scene)).to.deep.equal(['unknown-texture']);
  });

  it('draws a mesh of buffers, and a write to one wakes the scene', async () => {
    const scene = await flat(`${glow('Cloth', 'blue')}<ogre-entity mesh="Sail"></ogre-entity>`);
    const vertices = scene.core.createVertexBuffer({
      elements: [{ semantic: 'position', type: 'float3' }],
      numElements: 3,
      bufferType: 'default',
      initialData: new Float32Array(9),
      keepAsShadow: true,
    });
    const vao = new VertexArrayObject([vertices], null, 'triangle_list');
    const mesh = scene.core.createMesh({
      name: 'Sail',
      submeshes: [{ vao, materialName: 'Cloth' }],
      bounds: { min: [0, 0, 0], max: [1, 1, 0] },
    });
    expect([await pixelOf(scene, 36, 28), codes(scene)]).to.deep.equal([BLACK, []]);

    vertices.upload(new Float32Array([1, 0, 0, 0, 1, 0]), 1, 2);
    await nextEvent(scene, 'ogre-frame');
    expect(await pixelOf(scene, 36, 28)).to.deep.equal(BLUE);

    const bytes = await vertices.readRequest(0, 3).map();
    const staging = scene.core.getStagingBuffer(1024, true);
    (await staging.map(12)).set(bytes.subarray(12, 24));
    staging.unmap([{ destination: vertices, dstOffset: 0, srcOffset: 0, length: 12 }]);
    staging.removeReferenceCount();
    expect(await pixelOf(scene, 36, 28)).to.deep.equal(BLACK);

    scene.core.removeMesh(mesh);
    expect(codes(scene)).to.deep.equal(['unknown-mesh']);
  });

  it('gives each element the engine object behind it', async () => {
    const scene = await flat(
      `${glow('red')}<ogre-mesh name="m" shape="plane" width="3"></ogre-mesh><ogre-node position="0 0 -1"><ogre-entity mesh="m" material="red" position="1 0 0"></ogre-entity></ogre-node>`,
    );
    const entity = scene.querySelector('ogre-entity');
    expect(entity.core)
      .to.be.instanceOf(Entity)
      .and.include({ parent: scene.querySelector('ogre-node').core });
    expect(entity.core.derivedPosition).to.deep.equal([1, 0, -1]);
    expect(scene.querySelector('ogre-mesh').core.bounds.max[0]).to.equal(1.5);
    expect(scene.querySelector('ogre-material').core.techniques[0].passes[0].emissive).to.deep.equal([1, 0, 0, 1]);
    entity.core.visible = false;
    expect([entity.visible, await centreOf(scene)]).to.deep.equal([false, BLACK]);
  });
});

describe('the core alone', () => {
  it('builds and draws a scene on a canvas, with no element', async () => {
    const scene = new SceneManager(new OffscreenCanvas(32, 32));
    const remove = scene.addScript('material Paint { technique { pass { diffuse 0 0 0\n emissive 1 0 0 } } }');
    const node = scene.root.addChild(new SceneNode());
    node.addChild(new Entity({ mesh: 'cube', material: 'Paint' }));
    scene.root.addChild(new Camera({ fovY: 30 })).position = [0, 0, 4];
    await new Promise((resolve) => scene.on('ready', resolve));
    expect(centre(await scene.readPixels())).to.deep.equal(RED);
    expect(() => node.children[0].addChild(node)).to.throw('descendants');

    scene.root.removeChild(node);
    remove();
    expect([centre(await scene.readPixels()), scene.diagnostics]).to.deep.equal([BLACK, []]);
    scene.stop();
  });
});
