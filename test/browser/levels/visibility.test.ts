import { expect } from 'chai';
import { comparePixels, pixelAt } from '../../../testing/index.js';
import {
  addFiles,
  ARCHIVE,
  AT_WALL,
  camera,
  colourOf,
  FIRST_ROOM,
  LAST_ROOM,
  LEVEL,
  lumpOf,
  mapWith,
  MIDDLE_ROOM,
  mountLevel,
  RED,
  triangles,
} from './support.js';

const [ENTITIES, LEAVES, MODELS, VISIBILITY] = [0, 4, 7, 16];
const cube = (position) =>
  `<ogre-entity mesh="cube" material="Red" scale="40" position="${position.join(' ')}"></ogre-entity>`;
const TOWARDS_LAST = camera(FIRST_ROOM, LAST_ROOM, 'fov-y="90"');

describe("a level's visibility", () => {
  it('leaves out the faces of a hidden room that is in the frustum, and the picture is the same', async () => {
    const { scene } = await mountLevel(ARCHIVE + LEVEL + TOWARDS_LAST);
    const [culled, picture] = [await triangles(scene), await scene.readPixels()];
    await addFiles(scene, { 'maps/rooms.bsp': mapWith({ [VISIBILITY]: new Uint8Array() }) });
    expect(await triangles(scene)).to.be.above(culled + 10);
    expect(comparePixels(await scene.readPixels(), picture).pass).to.equal(true);
  });

  it('draws the faces of a room once the camera can see it', async () => {
    // The two places are on either side of the end of the first room.
    const { scene } = await mountLevel(ARCHIVE + LEVEL + camera([511, 100, -256], LAST_ROOM, 'fov-y="60"'));
    const before = await triangles(scene);
    scene.querySelector('ogre-camera').position = [513, 100, -256];
    expect(await triangles(scene)).to.be.above(before + 10);
  });

  it('judges the entities of each render queue by their own places', async () => {
    const { scene } = await mountLevel(ARCHIVE + LEVEL + TOWARDS_LAST + cube(MIDDLE_ROOM) + cube(LAST_ROOM));
    const together = await triangles(scene);
    scene.querySelector('ogre-entity').renderQueue = 40;
    expect(await triangles(scene)).to.equal(together);
  });

  it('leaves out the leaves that are outside the frustum', async () => {
    const { scene } = await mountLevel(ARCHIVE + LEVEL + AT_WALL);
    expect(await triangles(scene)).to.be.within(2, 42);
  });

  it('leaves out an entity until it or the camera has moved into sight', async () => {
    const { scene } = await mountLevel(ARCHIVE + LEVEL + RED + TOWARDS_LAST + cube(LAST_ROOM));
    const entity = scene.querySelector('ogre-entity');
    const entityTriangles = async () => {
      entity.visible = false;
      const without = await triangles(scene);
      entity.visible = true;
      return (await triangles(scene)) - without;
    };
    expect(await entityTriangles()).to.equal(0);
    entity.position = MIDDLE_ROOM;
    expect(await entityTriangles()).to.equal(12);
    entity.position = LAST_ROOM;
    expect(await entityTriangles()).to.equal(0);
    scene.querySelector('ogre-camera').position = [1024, 100, -400];
    expect(await entityTriangles()).to.equal(12);
    expect(await colourOf(scene)).to.deep.equal([255, 0, 0]);
  });

  it('hides nothing while the level is hidden, and follows the level when it moves', async () => {
    const { scene, level } = await mountLevel(ARCHIVE + LEVEL + RED + TOWARDS_LAST + cube(LAST_ROOM));
    const picture = await scene.readPixels();
    level.visible = false;
    expect(await triangles(scene)).to.equal(12);

    Object.assign(level, { visible: true, position: [5000, 0, 0], rotation: [0, 90, 0], scale: [0.5, 0.5, 0.5] });
    const [eye, entity] = ['ogre-camera', 'ogre-entity'].map((name) => scene.querySelector(name));
    level.append(eye, entity);
    await scene.settled();
    eye.lookAt = entity.core.derivedPosition;
    const withEntity = await triangles(scene);
    expect(comparePixels(await scene.readPixels(), picture).pass).to.equal(true);
    entity.remove();
    expect(await triangles(scene)).to.equal(withEntity);
  });

  it('is decided for each viewport', async () => {
    const cameras = camera(FIRST_ROOM, LAST_ROOM, 'name="a"') + camera([1024, 100, -400], LAST_ROOM, 'name="b"');
    const content = ARCHIVE + LEVEL + RED + cube(LAST_ROOM) + cameras;
    const viewports =
      '<ogre-viewport camera="a" width="0.5"></ogre-viewport><ogre-viewport camera="b" left="0.5" width="0.5"></ogre-viewport>';
    const both = await (await mountLevel(content + viewports, { width: 128 })).scene.readPixels();
    const first = await (await mountLevel(content)).scene.readPixels();
    expect(pixelAt(both, 96, 32)).to.deep.equal([255, 0, 0, 255]);
    expect(pixelAt(both, 32, 32))
      .to.deep.equal(pixelAt(first, 32, 32))
      .and.not.deep.equal([0, 0, 0, 255]);
  });

  it('draws a door, which is in no leaf, where its entity puts it', async () => {
    // The pyramid, which is the last face, becomes model 1, and moves to the first room.
    const bounds = new Int32Array(Float32Array.of(900, 800, 0, 1150, 1000, 200).buffer);
    const models = Int32Array.from([...lumpOf(MODELS), ...bounds, 107, 1, 0, 0]);
    const leaves = lumpOf(LEAVES);
    leaves[3 * 12 + 9] = 0;
    const door = (classname) =>
      new TextEncoder().encode(`{ "classname" "${classname}" "model" "*1" "origin" "-768 -640 0" }`);
    const paint = RED.replace('Red', 'textures/rooms/curve');
    const { scene } = await mountLevel(ARCHIVE + LEVEL + paint + camera([256, 250, -250], [256, 0, -256]));
    await addFiles(scene, {
      'maps/rooms.bsp': mapWith({ [LEAVES]: leaves, [MODELS]: models, [ENTITIES]: door('func_door') }),
    });
    expect(await colourOf(scene)).to.deep.equal([255, 0, 0]);
    await addFiles(scene, {
      'maps/rooms.bsp': mapWith({ [LEAVES]: leaves, [MODELS]: models, [ENTITIES]: door('trigger_hurt') }),
    });
    expect(await colourOf(scene)).not.to.deep.equal([255, 0, 0]);
  });

  it('lets cull_software choose the side of a face', async () => {
    const wall = RED.replace('name="Red"', 'name="textures/rooms/wall" cull-hardware="none"');
    const { scene } = await mountLevel(ARCHIVE + LEVEL + wall + AT_WALL);
    const material = scene.querySelector('ogre-material');
    const isWallSeen = async (cullSoftware) => {
      material.cullSoftware = cullSoftware;
      return String(await colourOf(scene)) === '255,0,0';
    };
    expect([await isWallSeen('back'), await isWallSeen('front'), await isWallSeen('none')]).to.deep.equal([
      true,
      false,
      true,
    ]);
  });
});
