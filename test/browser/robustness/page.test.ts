import { expect } from 'chai';
import { gpu } from '../../../core/gpu/device.js';
import { centre, mount } from '../../../testing/index.js';
import {
  animationFrames,
  BLACK,
  BLUE,
  captureConsole,
  centreOf,
  codes,
  FLAT_CAMERA,
  flat,
  glow,
  MEDIA,
  nextEvent,
  RED,
  replace,
  serve,
  spy,
  wall,
} from '../support.js';

const FROM_FILES = `<ogre-resources src="${MEDIA}" scripts="parts.material"></ogre-resources><ogre-entity mesh="parts.mesh"></ogre-entity>`;
const pixels = async (scene) => (await scene.settled(), (await scene.readPixels()).data);

describe('in a page', () => {
  it('a move fetches and compiles nothing, and neither does removal and return', async () => {
    const scene = await mount(FROM_FILES);
    const [before, home] = [await pixels(scene), scene.parentNode];
    const asked = serve({});
    const compiled = ['createRenderPipeline', 'createRenderPipelineAsync', 'createShaderModule'].map((key) =>
      spy(GPUDevice.prototype, key),
    );
    home.appendChild(document.createElement('p')).append(scene);
    scene.prepend(scene.lastElementChild);
    expect(await pixels(scene)).to.deep.equal(before);
    scene.remove();
    await scene.settled();
    home.append(scene);
    expect(await pixels(scene)).to.deep.equal(before);
    expect([asked, ...compiled].flat()).to.deep.equal([]);
  });

  it('a running scene stops and frees its memory when removed, and starts again when put back', async () => {
    await (await mount('')).settled();
    const bytes = gpu.bytes;
    const scene = await mount(
      `<ogre-entity mesh="${MEDIA}bar.mesh" animation="Bend"></ogre-entity><ogre-render-target name="T"><ogre-viewport></ogre-viewport></ogre-render-target>`,
    );
    const home = scene.parentNode;
    scene.remove();
    await animationFrames(2);
    const { frame } = scene.stats;
    await animationFrames(3);
    expect([scene.stats.frame, gpu.bytes]).to.deep.equal([frame, bytes]);
    home.append(scene);
    await nextEvent(scene, 'ogre-frame');
    await nextEvent(scene, 'ogre-frame');
    expect(scene.stats.triangles).to.equal(200);
  });

  it('edits made while a scene is out of the page count when it returns', async () => {
    const scene = await flat(glow('red') + glow('blue') + wall('red', 'position="0 0 1"'));
    const home = scene.parentNode;
    scene.remove();
    await scene.settled();
    scene.lastElementChild.remove();
    scene.insertAdjacentHTML('beforeend', wall('blue'));
    home.append(scene);
    expect(await centreOf(scene)).to.deep.equal(BLUE);
  });

  it('an entity moves between scenes, and a parent and child swap places', async () => {
    const [first, second] = [
      await flat(`${glow('M', 'red')}<ogre-node>${wall('M')}</ogre-node>`),
      await flat(glow('M', 'blue')),
    ];
    const [node, entity] = first.querySelectorAll('ogre-node, ogre-entity');
    first.append(entity);
    entity.append(node);
    expect(await centreOf(first)).to.deep.equal(RED);
    second.append(entity);
    expect([await centreOf(first), await centreOf(second)]).to.deep.equal([BLACK, BLUE]);
  });

  it('nodes find their scene and parent through wrappers, shadow roots and slots', async () => {
    const scene = await flat(`${glow('red')}<ogre-node position="-9 0 0"><div><span></span></div></ogre-node>`);
    const wrapper = scene.querySelector('span');
    wrapper.attachShadow({ mode: 'open' }).innerHTML = '<ogre-node position="4 0 0"><slot></slot></ogre-node>';
    wrapper.innerHTML = wall('red', 'position="5 0 0"');
    expect(await centreOf(scene)).to.deep.equal(RED);
  });

  it('a scene in a shadow root takes slotted children that were there before it', async () => {
    const host = (await mount('')).parentNode.appendChild(document.createElement('div'));
    host.innerHTML = glow('red') + wall('red');
    await animationFrames();
    host.attachShadow({ mode: 'open' }).innerHTML =
      `<ogre-scene style="width: 16px; height: 16px">${FLAT_CAMERA}<slot></slot></ogre-scene>`;
    const scene = host.shadowRoot.firstChild;
    expect(await centreOf(scene)).to.deep.equal(RED);
    host.lastChild.slot = 'elsewhere';
    await animationFrames();
    expect(await centreOf(scene)).to.deep.equal(BLACK);
  });

  it('a scene that starts hidden settles with nothing drawn, and draws once it is shown', async () => {
    const scene = await mount(`<ogre-scene hidden>${FLAT_CAMERA}${glow('red')}${wall('red')}</ogre-scene>`);
    scene.renderFrame();
    expect([scene.stats.frame, codes(scene)]).to.deep.equal([0, []]);
    scene.hidden = false;
    await nextEvent(scene, 'ogre-ready');
    expect(centre(await scene.readPixels())).to.deep.equal(RED);
  });

  it('an animated scene submits nothing while it is off the screen', async () => {
    const scene = await mount(`<ogre-entity mesh="${MEDIA}bar.mesh" animation="Bend"></ogre-entity>`);
    scene.style.marginTop = '300vh';
    await new Promise((resolve) => new IntersectionObserver(resolve).observe(scene));
    await animationFrames(3);
    const { frame } = scene.stats;
    await animationFrames(4);
    expect(scene.stats.frame).to.equal(frame);
    scene.style.marginTop = '';
    await nextEvent(scene, 'ogre-frame');
  });

  it('many scenes share a device, keep their own sizes and names, and leave each other idle', async () => {
    const colours = [RED, BLUE, RED, BLUE];
    const scenes = [];
    for (const [i, colour] of colours.entries())
      scenes.push(await flat(glow('M', `rgb(${colour.slice(0, 3)})`) + wall('M'), { width: 8 + i, height: 8 }));
    await animationFrames(3);
    const frames = scenes.map(({ stats }) => stats.frame);
    scenes[0].querySelector('ogre-material').emissive = 'blue';
    await scenes[0].settled();
    await animationFrames(3);
    expect(scenes.map(({ stats }, i) => stats.frame > frames[i])).to.deep.equal([true, false, false, false]);
    const images = await Promise.all(scenes.map((scene) => scene.readPixels()));
    expect(images.map(centre)).to.deep.equal([BLUE, BLUE, RED, BLUE]);
    expect(images.map(({ width }) => width)).to.deep.equal([8, 9, 10, 11]);
    expect(new Set(scenes.map(({ device }) => device)).size).to.equal(1);
  });

  it('a scene may be edited, removed and put back while the device is awaited', async () => {
    const scene = await flat(glow('red') + glow('blue') + wall('red'));
    const home = scene.parentNode;
    const { requestAdapter } = GPU.prototype;
    const { promise: allowed, resolve: allow } = Promise.withResolvers();
    replace(GPU.prototype, 'requestAdapter', () => allowed.then(() => requestAdapter.call(navigator.gpu)));
    scene.device.destroy();
    const settling = scene.settled();
    scene.querySelector('ogre-entity').material = 'blue';
    scene.remove();
    await scene.settled();
    allow();
    await settling;
    home.append(scene);
    expect([await centreOf(scene), codes(scene)]).to.deep.equal([BLUE, []]);
  });

  it('a second copy of the module warns and leaves the first in charge', async () => {
    const scene = await flat(glow('red') + wall('red'));
    const lines = captureConsole();
    await import(`/index.ts?copy`);
    expect(lines.join()).to.contain('two copies');
    expect(await centreOf(scene)).to.deep.equal(RED);
  });

  it('a listener that edits in every frame animates the scene, and settled() still ends', async () => {
    const scene = await flat(glow('red') + wall('red'));
    const entity = scene.querySelector('ogre-entity');
    scene.addEventListener('ogre-frame', ({ detail }) => (entity.rotation = [0, 0, detail.frame]));
    scene.renderFrame();
    await scene.settled();
    const { frame } = scene.stats;
    await animationFrames(4);
    expect(scene.stats.frame).to.be.above(frame + 1);
  });

  it('renderFrame() from a listener asks for the next frame, and does not recurse', async () => {
    const scene = await flat(glow('red') + wall('red'));
    const { frame } = scene.stats;
    scene.addEventListener('ogre-frame', () => scene.renderFrame());
    scene.renderFrame();
    expect(scene.stats.frame).to.equal(frame + 1);
    await nextEvent(scene, 'ogre-frame');
  });

  it('nodes nest thousands deep', async () => {
    const scene = await flat(glow('red'));
    let parent = scene;
    for (let depth = 0; depth < 2000; depth++)
      parent = parent.appendChild(Object.assign(document.createElement('ogre-node'), { position: [0.01, 0, 0] }));
    parent.innerHTML = wall('red', 'position="-20 0 0"');
    expect(await centreOf(scene)).to.deep.equal(RED);
  });

  it('names and messages stay text', async () => {
    captureConsole();
    const scene = await flat('');
    const hostile = '"><img src=x onerror="window.ran=1">*/ } @fragment';
    const material = Object.assign(document.createElement('ogre-material'), { name: hostile, emissive: 'red' });
    scene.append(
      material,
      Object.assign(document.createElement('ogre-entity'), { mesh: 'plane', material: hostile, animation: hostile }),
    );
    scene.alt = hostile;
    expect([await centreOf(scene), codes(scene)]).to.deep.equal([RED, ['unknown-animation']]);
    expect([scene.shadowRoot.querySelector('img'), window.ran]).to.deep.equal([null, undefined]);
  });
});
