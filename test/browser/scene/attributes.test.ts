import { expect } from 'chai';
import { BLACK, BLUE, captureConsole, centreOf, codes, expectNear, flat, glow, GREEN, RED, wall } from '../support.js';

describe('attributes and properties', () => {
  it('read text and typed values alike, do not reflect, and go back to the default', async () => {
    const scene = await flat(
      '<ogre-light position="1,2, 3" scale="2" diffuse="#f00" light-mask="0x10" visible="false" static></ogre-light>',
    );
    const light = scene.querySelector('ogre-light');
    expect([light.position, light.scale, light.diffuse, light.lightMask, light.visible, light.static]).to.deep.equal([
      [1, 2, 3],
      [2, 2, 2],
      [1, 0, 0, 1],
      16,
      false,
      true,
    ]);

    Object.assign(light, {
      position: '0.1 0 0',
      scale: new Float32Array([1, 2, 4]),
      diffuse: [0, 1, 0],
      visible: 'on',
      lightMask: ~0,
    });
    expect([light.position, light.scale, light.diffuse, light.visible, light.lightMask]).to.deep.equal([
      [0.1, 0, 0],
      [1, 2, 4],
      [0, 1, 0, 1],
      true,
      0xffffffff,
    ]);
    expect(light.getAttribute('position')).to.equal('1,2, 3');

    Object.assign(light, { position: null, diffuse: undefined });
    light.removeAttribute('scale');
    expect([light.position, light.diffuse, light.scale]).to.deep.equal([
      [0, 0, 0],
      [1, 1, 1, 1],
      [1, 1, 1],
    ]);
  });

  it('take color for colour, and any CSS colour', async () => {
    const scene = await flat(glow('M', 'oklch(62.8% 0.2577 29.23)') + wall('M'), {
      'fog-color': 'hsl(240 100% 50% / 0.25)',
    });
    expectNear(await centreOf(scene), RED);
    expect(scene.fogColor).to.deep.equal(scene.fogColour);
    expectNear(scene.fogColour, [0, 0, 1, 0.25], 0.003);
  });

  it('keep a value that was set before the element was upgraded', async () => {
    const scene = await flat(glow('red') + glow('blue'));
    const template = Object.assign(document.createElement('template'), { innerHTML: wall('red') });
    const entity = template.content.firstElementChild;
    entity.material = 'blue';
    scene.append(entity);
    expect(await centreOf(scene)).to.deep.equal(BLUE);
    entity.material = 'red';
    expect(await centreOf(scene)).to.deep.equal(RED);
  });

  it('take an element where they take a name', async () => {
    const scene = await flat(`<ogre-material emissive="lime"></ogre-material>${wall('')}`);
    scene.querySelector('ogre-entity').material = scene.querySelector('ogre-material');
    expect(await centreOf(scene)).to.deep.equal(GREEN);
  });

  it('let look-at beat orientation, and orientation beat rotation', async () => {
    const scene = await flat(glow('red') + wall('red', 'rotation="0 180 0" orientation="2 0 0 0" look-at="0 0 9"'));
    const entity = scene.querySelector('ogre-entity');
    const seen = [await centreOf(scene)];
    for (const name of ['look-at', 'orientation', 'rotation']) {
      entity.removeAttribute(name);
      seen.push(await centreOf(scene));
    }
    expect(seen).to.deep.equal([BLACK, RED, BLACK, RED]);
  });

  it('give the default and a warning for a bad value, until it is mended', async () => {
    captureConsole();
    const scene = await flat(
      `${glow('red')}${wall('red', 'position="1 2"')}<ogre-light type="spott" power-scale="0,5"></ogre-light>`,
    );
    expect(await centreOf(scene)).to.deep.equal(RED);
    expect(codes(scene)).to.deep.equal(Array(3).fill('bad-attribute'));
    expect(scene.diagnostics.map(({ message }) => message).join())
      .to.contain('3 numbers')
      .and.contain('Did you mean "spot"')
      .and.contain('with a point');
    scene.querySelector('ogre-entity').position = [0, 0, 0];
    scene.querySelector('ogre-light').remove();
    expect(codes(scene)).to.deep.equal([]);
  });

  it('warn of a misspelt attribute with the likely one, and leave foreign ones alone', async () => {
    captureConsole();
    const scene = await flat('<ogre-entity postion="1 2 3" id="a" class="b" data-mesh="c" v-if="d"></ogre-entity>');
    const entity = scene.querySelector('ogre-entity');
    expect(scene.diagnostics.map(({ message }) => message)).to.deep.equal([
      '<ogre-entity> has no attribute "postion". Did you mean "position"?',
    ]);
    entity.removeAttribute('postion');
    expect(codes(scene)).to.deep.equal([]);
    entity.setAttribute('cast_shadows', 'off');
    expect(scene.diagnostics[0].message).to.contain('"cast-shadows"');
  });

  it('warn of a tag that was written as self-closing, and still draw what it swallowed', async () => {
    captureConsole();
    const scene = await flat(`<ogre-material name="M" emissive="red" />${wall('M')}`);
    expect(await centreOf(scene)).to.deep.equal(RED);
    expect(codes(scene)).to.deep.equal(['misplaced-element']);
    expect(scene.diagnostics[0].message).to.contain('<ogre-material></ogre-material>');
  });

  it('warn of a misspelt tag', async () => {
    captureConsole();
    const scene = await flat('<ogre-entiy mesh="cube"></ogre-entiy><other-thing></other-thing>');
    expect(codes(scene)).to.deep.equal(['unknown-element']);
    expect(scene.diagnostics[0].message).to.contain('<ogre-entity>');
    scene.querySelector('ogre-entiy').remove();
    await scene.settled();
    expect(codes(scene)).to.deep.equal([]);
  });
});

describe('names', () => {
  beforeEach(captureConsole);

  it('bind late, follow a rename, and show a stand-in meanwhile', async () => {
    const scene = await flat(wall('Late'));
    const standIn = await centreOf(scene);
    expect(standIn[0]).to.be.above(150);
    scene.insertAdjacentHTML('beforeend', glow('Late', 'blue'));
    expect([await centreOf(scene), codes(scene)]).to.deep.equal([BLUE, []]);
    scene.lastElementChild.name = 'Later';
    expect([await centreOf(scene), codes(scene)]).to.deep.equal([standIn, ['unknown-material']]);
    expect(scene.diagnostics[0].message).to.contain('Did you mean "Later"');
  });

  it('show a stand-in for a mesh and for a texture, until they appear', async () => {
    const scene = await flat(
      '<ogre-entity mesh="Ship"></ogre-entity><ogre-material name="M" lighting="off" texture="Feed"></ogre-material>',
    );
    expect(codes(scene)).to.deep.equal(['unknown-mesh']);
    expect(await centreOf(scene)).to.not.deep.equal(BLACK);
    scene.querySelector('ogre-entity').material = 'M';
    scene.insertAdjacentHTML('beforeend', '<ogre-mesh name="Ship" shape="sphere"></ogre-mesh>');
    expect(codes(scene)).to.deep.equal(['unknown-texture']);
    expect(await centreOf(scene)).to.not.deep.equal(BLACK);
    scene.insertAdjacentHTML(
      'beforeend',
      '<ogre-render-target name="Feed" width="4" height="4"><ogre-viewport background="red" visibility-mask="0"></ogre-viewport></ogre-render-target>',
    );
    expect([await centreOf(scene), codes(scene)]).to.deep.equal([RED, []]);
  });

  it('go to an element before a script, and then to the first in the document', async () => {
    const script = '<ogre-script>material M { technique { pass { emissive 0 1 0 } } }</ogre-script>';
    const scene = await flat(script + glow('M', 'red') + glow('M', 'blue') + wall('M'));
    const [first, second] = scene.querySelectorAll('ogre-material');
    expect([await centreOf(scene), codes(scene)]).to.deep.equal([RED, ['duplicate-name']]);
    first.before(second);
    expect(await centreOf(scene)).to.deep.equal(BLUE);
    first.remove();
    second.remove();
    expect([await centreOf(scene), codes(scene)]).to.deep.equal([GREEN, []]);
  });

  it('pick the first camera in the document, also after a move', async () => {
    const scene = await flat(`${glow('red')}${wall('red')}<ogre-camera position="0 0 -5"></ogre-camera>`);
    expect(await centreOf(scene)).to.deep.equal(RED);
    scene.prepend(scene.lastElementChild);
    expect(await centreOf(scene)).to.deep.equal(BLACK);
  });

  it('are just names, __proto__ included, and belong to one scene', async () => {
    const named = (colour) =>
      flat(
        `${glow('__proto__', colour)}<ogre-mesh name="constructor" shape="plane"></ogre-mesh><ogre-entity mesh="constructor" material="__proto__"></ogre-entity>`,
      );
    const scenes = [await named('red'), await named('blue')];
    expect(await Promise.all(scenes.map(centreOf))).to.deep.equal([RED, BLUE]);
    scenes[0].querySelector('ogre-entity').mesh = 'toString';
    expect(codes(scenes[0])).to.deep.equal(['unknown-mesh']);
  });
});
