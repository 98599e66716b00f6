import { expect } from 'chai';
import { mount } from '../../../testing/index.js';
import { click, drag, moveAway, moveTo, tap, until } from './input.js';

// 20 pixels to a unit, with the origin at 100, 100.
const CAMERA = '<ogre-camera name="front" position="0 0 10" projection="orthographic" ortho-height="10"></ogre-camera>';
const PAIR = `${CAMERA}
  <ogre-node id="group">
    <ogre-entity id="left" mesh="cube" position="-2 0 0" scale="2"></ogre-entity>
    <ogre-entity id="right" mesh="cube" position="2 0 0" scale="2"></ogre-entity>
  </ogre-node>`;
const SIZE = { width: 200, height: 200, id: 'scene' };
const [LEFT, RIGHT, EMPTY] = [
  [60, 100],
  [140, 100],
  [100, 20],
];

function record(element, types, options?) {
  const heard = [];
  for (const type of types) element.addEventListener(type, ({ target }) => heard.push(`${type} ${target.id}`), options);
  return heard;
}

describe('pointer events', () => {
  afterEach(moveAway);

  it('gives the very first tap to its entity, though the code for that has yet to load', async () => {
    const scene = await mount(PAIR, SIZE);
    const heard = record(scene, ['pointerdown', 'pointerup', 'click']);
    await tap(scene, LEFT);
    await until(() => heard.length >= 3);
    expect(heard).to.eql(['pointerdown left', 'pointerup left', 'click left']);
  });

  it('bubbles one click from the entity, with the hit, and gives the scene the rest', async () => {
    const scene = await mount(PAIR, SIZE);
    const [bubbled, captured] = [record(scene, ['click']), record(scene, ['click'], true)];
    let hit;
    scene.querySelector('#group').addEventListener('click', (event) => ({ hit } = event));
    await click(scene, [150, 90]);
    await click(scene, EMPTY);
    expect(bubbled).to.eql(['click right', 'click scene']);
    expect(captured).to.eql(bubbled);
    expect(hit.object).to.equal(scene.querySelector('#right').core);
    [2.5, 0.5, 1].forEach((part, axis) => expect(hit.point[axis]).to.be.closeTo(part, 1e-4));
  });

  it('sends over, out, enter and leave as the browser does for boxes', async () => {
    const scene = await mount(PAIR, SIZE);
    // The first events wait for the code that routes them.
    const arrived = new Promise((resolve) => scene.addEventListener('pointermove', resolve));
    await Promise.all([moveTo(scene, EMPTY), arrived]);
    const heard = record(scene, ['pointerover', 'pointerout', 'pointerenter', 'pointerleave'], true);
    const after = async (move) => (await move, heard.splice(0).join(', '));
    expect(await after(moveTo(scene, LEFT))).to.equal(
      'pointerout scene, pointerover left, pointerenter group, pointerenter left',
    );
    expect(await after(moveTo(scene, RIGHT))).to.equal(
      'pointerout left, pointerleave left, pointerover right, pointerenter right',
    );
    expect(await after(moveAway())).to.match(
      /^pointerout right, pointerleave right, pointerleave group, pointerleave scene/,
    );
  });

  it('notices an entity that moves under a resting pointer', async () => {
    const scene = await mount(PAIR, SIZE);
    await moveTo(scene, EMPTY);
    const heard = record(scene.querySelector('#left'), ['pointerenter']);
    scene.querySelector('#left').position = [0, 4, 0];
    await until(() => heard.length);
    expect(heard).to.eql(['pointerenter left']);
  });

  it('gives no click after a drag', async () => {
    const scene = await mount(PAIR, SIZE);
    const heard = record(scene, ['pointerup', 'click']);
    await drag(scene, [50, 100], [70, 100]);
    await drag(scene, [50, 100], [52, 100]);
    expect(heard).to.eql(['pointerup left', 'pointerup left', 'click left']);
  });

  it('passes through a hole, a culled face, and what is hidden or has no query flags', async () => {
    const scene = await mount(
      `${CAMERA}
      <ogre-entity id="ring" mesh="torus" rotation="90 0 0" scale="8" position="0 0 5"></ogre-entity>
      <ogre-entity mesh="plane" rotation="0 180 0" position="0 0 4"></ogre-entity>
      <ogre-entity mesh="plane" visible="off" position="0 0 3"></ogre-entity>
      <ogre-entity mesh="plane" query-flags="0" position="0 0 2"></ogre-entity>
      <ogre-entity mesh="plane" position="0 0 9.95"></ogre-entity>
      <ogre-entity id="back" mesh="plane"></ogre-entity>`,
      SIZE,
    );
    const heard = record(scene, ['click']);
    await click(scene, [100, 100]);
    await click(scene, [160, 100]);
    expect(heard).to.eql(['click back', 'click ring']);
  });

  it('picks through the camera, the mask and the orientation of the viewport under the pointer', async () => {
    const scene = await mount(
      `${PAIR}
      <ogre-entity id="masked" mesh="cube" position="0 3 0" visibility-flags="2"></ogre-entity>
      <ogre-camera name="behind" position="0 0 -10" look-at="0 0 0" projection="orthographic" ortho-height="10"></ogre-camera>
      <ogre-viewport camera="front" width="0.5" visibility-mask="1"></ogre-viewport>
      <ogre-viewport camera="behind" left="0.5" width="0.5"></ogre-viewport>`,
      { ...SIZE, width: 400 },
    );
    const heard = record(scene, ['click']);
    for (const place of [LEFT, [260, 100], [100, 40], [300, 40]]) await click(scene, place);
    scene.querySelector('ogre-viewport').orientationMode = 90;
    await scene.settled();
    await click(scene, [100, 60]);
    expect(heard).to.eql(['click left', 'click right', 'click scene', 'click masked', 'click right']);
  });

  it('stops at a viewport that clears colour, and looks through one that does not', async () => {
    const scene = await mount(
      `${PAIR}<ogre-viewport></ogre-viewport><ogre-viewport id="top" visibility-mask="0"></ogre-viewport>`,
      SIZE,
    );
    const heard = record(scene, ['click']);
    await click(scene, LEFT);
    scene.querySelector('#top').clear = 'depth';
    await click(scene, LEFT);
    expect(heard).to.eql(['click scene', 'click left']);
  });

  it('picks in a perspective view with no far plane, on a scaled canvas', async () => {
    const scene = await mount(
      '<ogre-camera position="0 0 5" fov-y="90" far="0"></ogre-camera><ogre-entity mesh="plane" scale="20"></ogre-entity>',
      { ...SIZE, pixelRatio: 0.5 },
    );
    let hit;
    scene.addEventListener('click', (event) => ({ hit } = event));
    await click(scene, [160, 100]);
    expect(hit.point[0]).to.be.closeTo(3, 1e-4);
    expect(hit.distance).to.be.closeTo(Math.hypot(3, 5), 1e-4);
  });

  it('picks in a viewport outside the scene', async () => {
    const scene = await mount(
      `<ogre-viewport scene="scene" style="width: 200px; height: 200px"></ogre-viewport><ogre-scene>${PAIR}</ogre-scene>`,
      { id: 'scene' },
    );
    const heard = record(scene, ['click']);
    await click(scene.previousElementSibling, RIGHT);
    expect(heard).to.eql(['click right']);
  });

  it('gives a level the clicks on its walls, which hide what is behind them', async () => {
    const scene = await mount(
      `<ogre-resources src="/test/conformance/media/level.pk3"></ogre-resources>
      <ogre-bsp-level id="level" src="maps/rooms.bsp"></ogre-bsp-level>
      <ogre-entity id="box" mesh="cube" scale="20" position="110 -100 -150"></ogre-entity>
      <ogre-camera position="110 100 -150" rotation="-90 0 0" near="4"></ogre-camera>`,
      SIZE,
    );
    const heard = record(scene, ['click']);
    await click(scene, [100, 100]);
    scene.querySelector('#box').position = [110, 40, -150];
    await scene.settled();
    await click(scene, [100, 100]);
    expect(heard).to.eql(['click level', 'click box']);
  });

  it('activates what is round the scene once', async () => {
    const scene = await mount(`<details><summary><ogre-scene>${PAIR}</ogre-scene></summary></details>`, SIZE);
    await click(scene, LEFT);
    expect(scene.closest('details').open).to.be.true;
  });
});
