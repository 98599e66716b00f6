import { expect } from 'chai';
import { centre, mount, pixelAt } from '../../../testing/index.js';
import {
  animationFrames,
  BLACK,
  BLUE,
  captureConsole,
  centreOf,
  codes,
  expectNear,
  flat,
  glow,
  GREEN,
  litPixels,
  MEDIA,
  nextEvent,
  RED,
  spy,
  wall,
} from '../support.js';

describe('a lone entity', () => {
  const lone = (mesh, options?) =>
    mount(`<ogre-scene pixel-ratio="1"><ogre-entity mesh="${mesh}"></ogre-entity></ogre-scene>`, options);
  const greys = ({ data }) => new Set(data.filter((_, at) => at % 4 === 0));

  it('is lit, framed and antialiased', async () => {
    const scene = await lone('cube');
    const image = await scene.readPixels();
    expect(litPixels(image) / 64 ** 2).to.be.within(0.3, 0.7);
    for (let i = 0; i < 64; i++) {
      for (const [x, y] of [
        [i, 0],
        [i, 63],
        [0, i],
        [63, i],
      ])
        expect(pixelAt(image, x, y)).to.deep.equal(BLACK);
    }
    expect(greys(image).size).to.be.above(8);

    scene.samples = 1;
    expect(greys(await scene.readPixels()).size, 'three faces and the background').to.equal(4);
    expect(scene.diagnostics).to.deep.equal([]);
  });

  for (const shape of ['sphere', 'plane', 'cylinder', 'cone', 'torus']) {
    it(`shows a ${shape}`, async () => {
      expect(litPixels(await (await lone(shape)).readPixels())).to.be.above(400);
    });
  }

  it('stays framed whatever its size and place, and in a tall box', async () => {
    const scene = await lone('cube', { width: 32, height: 96 });
    const before = litPixels(await scene.readPixels());
    Object.assign(scene.firstElementChild, { scale: 500, position: [900, -40, 7] });
    const image = await scene.readPixels();
    expect(litPixels(image)).to.be.closeTo(before, 4);
    expect([pixelAt(image, 0, 48), pixelAt(image, 31, 48)]).to.deep.equal([BLACK, BLACK]);
  });

  it('loses the camera’s light to an ambient light, even a black one', async () => {
    const scene = await lone('cube');
    scene.ambientLight = 'black';
    expect(await centreOf(scene)).to.deep.equal(BLACK);
    scene.ambientLight = null;
    expect((await centreOf(scene))[0]).to.be.above(100);
    scene.insertAdjacentHTML('beforeend', '<ogre-light type="directional" diffuse="red"></ogre-light>');
    expect((await centreOf(scene)).slice(1, 3)).to.deep.equal([0, 0]);
  });

  it('follows its CSS size and pixel ratio by itself', async () => {
    const scene = await lone('cube');
    scene.style.width = '101px';
    await nextEvent(scene, 'ogre-frame');
    const canvas = scene.shadowRoot.querySelector('canvas');
    expect([canvas.width, canvas.height]).to.deep.equal([101, 64]);
    scene.pixelRatio = 2;
    expect(await scene.readPixels()).to.include({ width: 202, height: 128 });
  });
});

describe('a scene', () => {
  it('draws an edit by itself, once, and then rests', async () => {
    const scene = await flat(glow('red') + wall('red'));
    await animationFrames(3);
    const submissions = spy(GPUQueue.prototype, 'submit');
    const { frame } = scene.stats;
    scene.querySelector('ogre-material').emissive = 'blue';
    await animationFrames(6);
    expect([scene.stats.frame - frame, submissions.length]).to.deep.equal([1, 1]);
    expect(centre(await scene.readPixels())).to.deep.equal(BLUE);
  });

  it('draws nothing for an edit that changes nothing', async () => {
    const scene = await flat(glow('red') + wall('red', 'position="0 0 1"'));
    const { frame } = scene.stats;
    Object.assign(scene.querySelector('ogre-entity'), { position: [0, 0, 1], material: 'red', visible: true });
    await animationFrames(3);
    expect(scene.stats.frame).to.equal(frame);
  });

  it('keeps drawing while a texture scrolls, until its time is frozen', async () => {
    const scene = await flat(`<ogre-material name="M" lighting="off">
      <ogre-texture-unit texture="${MEDIA}letter.png" scroll-anim="1 0"></ogre-texture-unit></ogre-material>${wall('M')}`);
    const times = [];
    for (let i = 0; i < 3; i++) times.push((await nextEvent(scene, 'ogre-frame')).detail.time);
    expect(times[2]).to.be.above(times[0]);
    scene.time = 2;
    expect((await nextEvent(scene, 'ogre-frame')).detail.time).to.equal(2);
    const { frame } = scene.stats;
    await animationFrames(4);
    expect(scene.stats.frame).to.equal(frame);
  });

  it('applies edits and submits at once in renderFrame, new pipelines included', async () => {
    const scene = await flat('');
    const { frame } = scene.stats;
    scene.insertAdjacentHTML(
      'beforeend',
      `<ogre-material name="M" emissive="lime" diffuse="black" depth-func="less"></ogre-material>${wall('M')}`,
    );
    scene.renderFrame();
    expect(scene.stats).to.include({ frame: frame + 1, drawCalls: 1, triangles: 2, pipelines: 1 });
    expect(scene.stats.gpuBytes).to.be.above(64 * 64 * 4);
    expect(centre(await scene.readPixels())).to.deep.equal(GREEN);
  });

  it('compiles pipelines in the background, and none for a new colour or transform', async () => {
    const scene = await flat(
      `<ogre-material name="M" lighting="off" texture="${MEDIA}letter.png"></ogre-material>${wall('M')}`,
    );
    const [now, later] = ['createRenderPipeline', 'createRenderPipelineAsync'].map((key) =>
      spy(GPUDevice.prototype, key),
    );
    const material = scene.querySelector('ogre-material');
    material.alphaRejection = 'not_equal 7';
    await scene.settled();
    expect([now.length, later.length]).to.deep.equal([0, 1]);
    material.alphaRejection = 'not_equal 9';
    material.diffuse = 'red';
    material.innerHTML = '<ogre-texture-unit rotate="30" scale="2 3"></ogre-texture-unit>';
    material.firstChild.texture = material.texture;
    material.texture = null;
    await scene.settled();
    expect([now.length, later.length]).to.deep.equal([0, 1]);
  });

  it('tells of its progress, that it is ready, and of its device', async () => {
    const events = [];
    const stop = new AbortController();
    for (const type of ['ogre-progress', 'ogre-ready']) {
      document.addEventListener(type, ({ detail }) => events.push([type, detail]), { signal: stop.signal });
    }
    const scene = await mount(
      `<ogre-resources src="${MEDIA}" scripts="parts.material"></ogre-resources><ogre-entity mesh="parts.mesh"></ogre-entity>`,
    );
    stop.abort();
    expect(events.pop()[0]).to.equal('ogre-ready');
    expect(events.map(([, { loaded, total }]) => loaded === total).indexOf(true)).to.equal(events.length - 1);
    expect(events.at(-1)[1].total).to.be.at.least(3);
    expect(scene.device)
      .to.be.instanceOf(GPUDevice)
      .and.equal((await mount('')).device);
  });

  it('sends a diagnostic to its list, an event and the console, once', async () => {
    const lines = captureConsole();
    const scene = await flat('');
    const heard = [];
    scene.addEventListener('ogre-diagnostic', ({ detail }) => heard.push(detail));
    scene.insertAdjacentHTML('beforeend', wall('Gone') + wall('Gone'));
    await scene.settled();
    for (let i = 0; i < 3; i++) scene.renderFrame();
    expect(scene.diagnostics).to.have.length(1).and.deep.equal(heard);
    expect(heard[0]).to.include({
      severity: 'error',
      code: 'unknown-material',
      element: scene.querySelector('ogre-entity'),
    });
    expect(lines).to.have.length(1);
    expect(lines[0]).to.contain('"Gone"');
  });

  it('gives a translucent canvas premultiplied colour, multiplied once', async () => {
    const scene = await flat(`<ogre-viewport background="1 0 0 0.5"></ogre-viewport>${glow('blue')}
      <ogre-material name="Glass" emissive="lime" diffuse="0 0 0 0.5" scene-blend="alpha_blend"></ogre-material>
      <ogre-entity mesh="plane" material="Glass" position="-0.5 0.5 0"></ogre-entity>
      <ogre-entity mesh="plane" material="blue" position="0.5 0.5 0"></ogre-entity>`);
    const image = await scene.readPixels();
    expectNear(pixelAt(image, 8, 56), [255, 0, 0, 128]);
    expectNear(pixelAt(image, 8, 8), [85, 170, 0, 191]);
    expect(pixelAt(image, 56, 8)).to.deep.equal(BLUE);
    expect(scene.shadowRoot.querySelector('canvas').getContext('webgpu').getConfiguration().alphaMode).to.equal(
      'premultiplied',
    );
  });

  it('reads tightly packed pixels at any width', async () => {
    const scene = await mount('<ogre-viewport background="red"></ogre-viewport>', { width: 37, height: 5 });
    const { data } = await scene.readPixels();
    expect([...data]).to.deep.equal(
      Array(37 * 5)
        .fill(RED)
        .flat(),
    );
    expect(codes(scene)).to.deep.equal([]);
  });

  it('draws a render target before what shows it, whatever their order', async () => {
    const target = (name, mask, background) =>
      `<ogre-render-target name="${name}" width="8" height="8"><ogre-viewport visibility-mask="${mask}" background="${background}"></ogre-viewport></ogre-render-target>
      <ogre-material name="${name}" lighting="off" texture="${name}"></ogre-material>`;
    const scene = await flat(`${target('Outer', 2, 'black')}${target('Inner', 0, 'red')}
      ${wall('Outer', 'visibility-flags="1"')}${wall('Inner', 'visibility-flags="2"')}<ogre-viewport visibility-mask="1"></ogre-viewport>`);
    scene.querySelector('[name=Inner] ogre-viewport').background = 'blue';
    scene.renderFrame();
    expect(centre(await scene.readPixels())).to.deep.equal(BLUE);
  });
});
