import { expect } from 'chai';
import { mount } from '../../../testing/index.js';
import { click, drag, holding, moveAway, press, reduceMotion, rest, swipe, until, wheel } from './input.js';

const SIZE = { width: 200, height: 200 };
const MIDDLE = [100, 100];
const CUBE = '<ogre-entity mesh="cube"></ogre-entity>';
const TALL = '<div style="height: 3000px"></div>';

async function stage(attributes, { after = '', inside = '' } = {}) {
  const scene = await mount(
    `<ogre-scene samples="1">${CUBE}<ogre-camera position="0 0 5" ${attributes}></ogre-camera>${inside}</ogre-scene>${after}`,
    SIZE,
  );
  return { scene, camera: scene.querySelector('ogre-camera') };
}

const ORBIT = 'look-at="0 0 0" controls="orbit"';

function expectNear(actual, expected, tolerance = 1e-3) {
  expected.forEach((part, axis) => expect(actual[axis], `${actual}`).to.be.closeTo(part, tolerance));
}

afterEach(async () => {
  await moveAway();
  scrollTo(0, 0);
});

describe('orbit controls', () => {
  it('ease round the point that the camera looks at, say so, and let the scene rest', async () => {
    const { scene, camera } = await stage(ORBIT);
    let changes = 0;
    scene.addEventListener('ogre-camera-change', ({ target }) => (changes += Number(target === camera)));
    await drag(scene, [50, 100], [150, 100]);
    await rest(scene);
    expectNear(camera.position, [-5, 0, 0]);
    expectNear(camera.lookAt, [0, 0, 0]);
    expect(changes).to.be.above(1);
  });

  it('stop short of the pole', async () => {
    const { scene, camera } = await stage(ORBIT);
    await drag(scene, [100, 10], [100, 190]);
    await rest(scene);
    expectNear(camera.position, [0, 5, 0], 0.01);
    expect(camera.position[2]).to.be.above(0);
  });

  it('pan with the right button, so that the centre follows the pointer', async () => {
    const { scene, camera } = await stage(`${ORBIT} fov-y="90"`);
    await drag(scene, MIDDLE, [140, 120], 'right');
    await rest(scene);
    expectNear(camera.lookAt, [-2, 1, 0]);
  });

  it('pinch and pan with two fingers, and turn with one', async () => {
    const { scene, camera } = await stage(ORBIT, { after: TALL });
    await swipe(
      scene,
      [
        [70, 100],
        [40, 100],
      ],
      [
        [130, 100],
        [160, 100],
      ],
    );
    await rest(scene);
    expectNear(camera.position, [0, 0, 2.5], 0.02);
    await swipe(
      scene,
      [
        [70, 150],
        [70, 50],
      ],
      [
        [130, 150],
        [130, 50],
      ],
    );
    await rest(scene);
    expect(camera.lookAt[1]).to.be.closeTo(-1.03, 0.05);
    expect(scrollY).to.equal(0);
    await swipe(scene, [
      [50, 100],
      [150, 100],
    ]);
    await rest(scene);
    expect(camera.position[0]).to.be.closeTo(-2.5, 0.05);
  });

  it('answer the keyboard, and go home', async () => {
    const { scene, camera } = await stage(ORBIT);
    await press('Tab');
    expect(document.activeElement).to.equal(scene);
    await press('ArrowRight');
    await press('+');
    await rest(scene);
    expect(camera.position[0]).to.be.above(0.3);
    expect(Math.hypot(...camera.position)).to.be.below(4.8);
    await holding('Shift', () => press('ArrowUp'));
    await rest(scene);
    expect(camera.lookAt[1]).to.be.above(0.1);
    await press('Home');
    expect([camera.position, camera.lookAt]).to.eql([
      [0, 0, 5],
      [0, 0, 0],
    ]);
  });

  it('orbit the content when the camera has no look-at, inside a turned parent, and leave its rotation editable', async () => {
    const scene = await mount(
      `${CUBE}<ogre-node rotation="0 90 0" scale="2"><ogre-camera position="0 0 2" controls="orbit"></ogre-camera></ogre-node>`,
      SIZE,
    );
    const camera = scene.querySelector('ogre-camera');
    await drag(scene, [50, 100], [150, 100]);
    await rest(scene);
    expectNear(camera.core.derivedPosition, [0, 0, 4]);
    expectNear(camera.rotation, [0, -90, 0], 0.01);
    expect(camera.lookAt).to.be.null;
  });

  it('go on from an edit', async () => {
    const { scene, camera } = await stage(ORBIT);
    await drag(scene, MIDDLE, [120, 130]);
    await rest(scene);
    camera.setAttribute('position', '0 0 9');
    await drag(scene, [50, 100], [150, 100]);
    await rest(scene);
    expectNear(camera.position, [-9, 0, 0]);
  });

  it('zoom an orthographic camera by its height', async () => {
    const { scene, camera } = await stage(`${ORBIT} projection="orthographic" ortho-height="4"`);
    await wheel(scene, MIDDLE, 100);
    await until(() => camera.orthoHeight !== 4);
    await rest(scene);
    expect(camera.orthoHeight).to.be.closeTo(4 * Math.exp(0.2), 1e-3);
    expectNear(camera.position, [0, 0, 5]);
  });

  it('leave a drag to an entity that cancels the press', async () => {
    const { scene, camera } = await stage(ORBIT);
    scene.querySelector('ogre-entity').addEventListener('pointerdown', (event) => event.preventDefault());
    await drag(scene, MIDDLE, [150, 100]);
    await rest(scene);
    expect(camera.position).to.eql([0, 0, 5]);
  });

  it('end with their attribute', async () => {
    const { scene, camera } = await stage(ORBIT);
    camera.removeAttribute('controls');
    await scene.settled();
    await drag(scene, MIDDLE, [150, 100]);
    await rest(scene);
    expect(camera.position).to.eql([0, 0, 5]);
    expect(scene.shadowRoot.querySelector('canvas').tabIndex).to.equal(-1);
  });

  it('work again after the scene is put back', async () => {
    const { scene, camera } = await stage(ORBIT);
    const parent = scene.parentElement;
    scene.remove();
    await scene.settled();
    parent.append(scene);
    await scene.settled();
    await drag(scene, [50, 100], [150, 100]);
    await rest(scene);
    expectNear(camera.position, [-5, 0, 0]);
  });

  it('move the camera of the viewport that is used, by pointer or by number', async () => {
    const { scene, camera } = await stage(ORBIT, {
      inside: `<ogre-camera name="other" position="0 0 8" ${ORBIT}></ogre-camera>
        <ogre-viewport width="0.5"></ogre-viewport><ogre-viewport camera="other" left="0.5" width="0.5"></ogre-viewport>`,
    });
    await drag(scene, [150, 100], [50, 100]);
    await rest(scene);
    expectNear(scene.querySelector('[name=other]').position, [8, 0, 0]);
    expect(camera.position).to.eql([0, 0, 5]);
    await press('1');
    await press('ArrowLeft');
    await rest(scene);
    expect(camera.position[0]).to.be.below(-0.3);
  });

  it('work in a viewport outside the scene', async () => {
    const scene = await mount(
      `<ogre-viewport scene="scene" style="width: 200px; height: 200px"></ogre-viewport>
      <ogre-scene id="scene">${CUBE}<ogre-camera position="0 0 5" ${ORBIT}></ogre-camera></ogre-scene>`,
    );
    await drag(scene.previousElementSibling, [50, 100], [150, 100]);
    await rest(scene);
    expectNear(scene.querySelector('ogre-camera').position, [-5, 0, 0]);
  });
});

describe('fly controls', () => {
  it('look round without moving, and fly where the camera looks while a key is held', async () => {
    const { scene, camera } = await stage('controls="fly" fly-speed="10"');
    await drag(scene, [0, 100], [200, 100]);
    await rest(scene);
    expectNear(camera.position, [0, 0, 5]);
    expectNear(camera.rotation, [0, -90, 0], 0.01);
    await holding('w', () => until(() => camera.position[0] > 2));
    await rest(scene);
    expectNear(camera.position.slice(1), [0, 5]);
  });

  it('let go of a key when the focus leaves', async () => {
    const { scene, camera } = await stage('controls="fly"', { after: '<button>Next</button>' });
    scene.focus();
    await holding('e', async () => {
      scene.nextElementSibling.focus();
      await rest(scene);
    });
    expect(camera.position[1]).to.be.above(0);
  });
});

describe('the default camera', () => {
  it("keeps the user's view through small changes, and frames content of another size anew", async () => {
    const scene = await mount(CUBE, { ...SIZE, controls: 'orbit' });
    const { defaultCamera } = scene.core.graph;
    const framed = defaultCamera.position;
    await drag(scene, [50, 100], [150, 100]);
    await rest(scene);
    const chosen = defaultCamera.position;
    expectNear(chosen, [-framed[2], framed[1], framed[0]]);
    scene.firstElementChild.position = [0.1, 0, 0];
    await scene.settled();
    expect(defaultCamera.position).to.eql(chosen);
    Object.assign(scene.firstElementChild, { position: null, scale: 10 });
    await scene.settled();
    expectNear(
      defaultCamera.position,
      framed.map((part) => part * 10),
    );
  });

  it('is not there to control in a scene with a camera, which is a warning', async () => {
    const scene = await mount('<ogre-camera></ogre-camera>', { controls: 'orbit' });
    expect(scene.diagnostics.map(({ code }) => code)).to.eql(['controls-ignored']);
    scene.firstElementChild.remove();
    expect(scene.diagnostics).to.eql([]);
  });
});

describe('a scene with controls in a page that scrolls', () => {
  const UPWARDS = [
    [100, 180],
    [100, 80],
  ];

  it('lets the wheel scroll the page, even with the focus, and zooms with Ctrl', async () => {
    const { scene, camera } = await stage(ORBIT, { after: TALL });
    await click(scene, MIDDLE);
    await holding('Control', () => wheel(scene, MIDDLE, -10));
    await until(() => camera.position[2] < 5);
    await rest(scene);
    const zoomed = camera.position;
    expect(scrollY).to.equal(0);
    await wheel(scene, MIDDLE, 50);
    await until(() => scrollY >= 50);
    expect(camera.position).to.eql(zoomed);
  });

  it('takes the wheel and swipes with trap-scroll', async () => {
    const { scene, camera } = await stage(`${ORBIT} trap-scroll`, { after: TALL });
    await wheel(scene, MIDDLE, 100);
    await swipe(scene, UPWARDS);
    await rest(scene);
    expectNear(camera.position, [0, -5 * Math.exp(0.2), 0], 0.02);
    expect(scrollY).to.equal(0);
  });

  it('lets a finger scroll the page', async () => {
    const { scene, camera } = await stage(ORBIT, { after: TALL });
    await swipe(scene, UPWARDS);
    await until(() => scrollY > 50);
    await rest(scene);
    expect(camera.position).to.eql([0, 0, 5]);
  });
});

describe('with reduced motion', () => {
  before(() => reduceMotion(true));
  after(() => reduceMotion(false));

  it('the camera does not glide', async () => {
    const { scene, camera } = await stage(ORBIT);
    scene.scrollIntoView();
    await drag(scene, [50, 100], [150, 100]);
    scene.renderFrame();
    expectNear(camera.position, [-5, 0, 0], 1e-9);
  });
});
