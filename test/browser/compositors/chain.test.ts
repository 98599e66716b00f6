import { expect } from 'chai';
import { centre, pixelAt } from '../../../testing/index.js';
import {
  BLACK,
  BLUE,
  captureConsole,
  centreOf,
  codes,
  expectNear,
  GREEN,
  png,
  RED,
  serve,
  wall,
  WHITE,
} from '../support.js';
import {
  COLOURS,
  edgePixels,
  loseDevice,
  pictureOf,
  QUARTERS,
  quartersOf,
  square,
  YELLOW,
} from '../targets/support.js';
import { clear, composed, compositor, filtering, FULL, quad, quadMaterial, script } from './support.js';

const CYAN = [0, 255, 255, 255];
const RED_WALL = COLOURS + wall('red');
const TILTED = COLOURS + square('red', '0 0 0', 'rotation="0 0 20"');

/** A compositor called Test, of one technique. */
const test = (body, more = '') => script(compositor('Test', `technique {\n${body}\n}`) + more);
const show = (name) => `target_output { ${quad('Copy', name)} }`;

describe('a compositor chain', () => {
  it('follows additions, reordering and removal in the next frame', async () => {
    const { scene, viewport } = await composed(RED_WALL, 'compositors="Invert"');
    for (const [names, expected] of [
      ['Invert, Half', [0, 128, 128]],
      ['Half, Invert', [127, 255, 255]],
      ['Half, Half', [64, 0, 0]],
      [null, RED],
    ]) {
      viewport.compositors = names;
      scene.renderFrame();
      expectNear(centre(await scene.readPixels()), expected);
    }
  });

  it('follows edits to a compositor in markup', async () => {
    const { scene } = await composed(
      `<ogre-compositor name="Fill"><ogre-target-output>
        <ogre-compositor-pass type="clear" colour-value="blue"></ogre-compositor-pass>
      </ogre-target-output></ogre-compositor>`,
      'compositors="Fill" background="lime"',
    );
    expect(await centreOf(scene)).to.eql(BLUE);
    scene.querySelector('ogre-compositor-pass').colourValue = 'auto';
    expect(await centreOf(scene)).to.eql(GREEN);
  });

  it('keeps the scene’s antialiasing, unless the texture says no_fsaa', async () => {
    const rough = script(compositor('Rough', filtering('Copy', `${FULL} no_fsaa`)));
    const { scene, viewport } = await composed(TILTED + rough, '', { samples: 4 });
    const plain = await scene.readPixels();
    expect(edgePixels(plain)).to.be.above(40);
    viewport.compositors = 'Copy, Copy';
    expect((await pictureOf(scene)).data).to.eql(plain.data);
    viewport.compositors = 'Rough';
    expect(edgePixels(await pictureOf(scene))).to.equal(0);
  });

  it('blends over an antialiased viewport of the same size without spoiling it', async () => {
    const { scene } = await composed(
      `${COLOURS}${wall('red', 'visibility-flags="1"')}${wall('blue', 'visibility-flags="2"')}
      ${script(quadMaterial('Add', '', 'scene_blend add') + compositor('Add', filtering('Add')))}
      <ogre-viewport visibility-mask="1"></ogre-viewport>`,
      'visibility-mask="2" compositors="Add"',
      { samples: 4 },
    );
    expect(await centreOf(scene)).to.eql([255, 0, 255, 255]);
  });

  it('follows a resize, down to a scaled texture of less than a pixel', async () => {
    const tiny = script(
      compositor('Tiny', filtering('Invert', 'target_width_scaled 0.1 target_height_scaled 0.1 PF_R8G8B8')),
    );
    const { scene } = await composed(tiny, 'compositors="Tiny" background="red"');
    scene.style.width = scene.style.height = '4px';
    const image = await pictureOf(scene);
    expect([image.width, centre(image)]).to.eql([4, CYAN]);
  });

  it('leaves a translucent canvas as translucent as it was', async () => {
    const { scene, viewport } = await composed(TILTED, 'background="0 0 1 0.4"', { samples: 4 });
    const plain = await scene.readPixels();
    viewport.compositors = 'Copy, Copy';
    const image = await pictureOf(scene);
    expect(image.data).to.eql(plain.data);
    expect([centre(image), pixelAt(image, 1, 1)]).to.eql([RED, [0, 0, 255, 102]]);
  });

  it('runs once for each eye, and is not drawn in wireframe', async () => {
    const { scene } = await composed('', 'stereo compositors="Invert" background="red"');
    scene.querySelector('ogre-camera').polygonMode = 'wireframe';
    expect(quartersOf(await pictureOf(scene))).to.eql([CYAN, CYAN, CYAN, CYAN]);
  });

  it('frees its textures when it is taken off, and comes back with its scene', async () => {
    const { scene, viewport } = await composed(RED_WALL, '');
    const { gpuBytes } = scene.stats;
    viewport.compositors = 'Invert, Copy';
    await scene.settled();
    const parent = scene.parentElement;
    scene.remove();
    await scene.settled();
    parent.append(scene);
    expect(await centreOf(scene)).to.eql(CYAN);
    viewport.compositors = null;
    await scene.settled();
    expect(scene.stats.gpuBytes).to.be.below(gpuBytes + 2048);
  });
});

describe('a compositor’s textures', () => {
  for (const samples of ['no_fsaa', 'fsaa 4']) {
    it(`keep their contents between frames, with ${samples}`, async () => {
      const body = `texture sum ${FULL} ${samples}\n target sum { ${quad('Brighten')} }\n ${show('sum')}`;
      const { scene } = await composed(test(body), 'compositors="Test"');
      const [before] = await centreOf(scene);
      scene.renderFrame();
      expect(centre(await scene.readPixels())[0]).to.equal(before + 51);
    });
  }

  it('can be read by a quad that draws to them', async () => {
    const body = `texture t ${FULL}\n target t {\n input previous\n ${quad('Invert', 't')} }\n ${show('t')}`;
    expect(await centreOf((await composed(RED_WALL + test(body), 'compositors="Test"')).scene)).to.eql(CYAN);
  });

  it('carry values above 1 in a float format', async () => {
    const float = script(compositor('Float', filtering('Half', 'target_width target_height PF_FLOAT16_RGB')));
    expectNear(
      await centreOf((await composed(float, 'compositors="Float" background="1.6 1 0"')).scene),
      [204, 128, 0],
    );
  });

  it('share memory when they are pooled, and give the same picture', async () => {
    const pooled = script(compositor('Pooled', filtering('Invert', `${FULL} pooled`)));
    const { scene, viewport } = await composed(RED_WALL + pooled, `compositors="${Array(5).fill('Invert')}"`);
    const { gpuBytes } = scene.stats;
    viewport.compositors = Array(5).fill('Pooled');
    expect(await centreOf(scene)).to.eql(CYAN);
    expect(gpuBytes - scene.stats.gpuBytes).to.equal(3 * 64 * 64 * 4);
  });

  for (const [pool, expected] of [
    [1, GREEN],
    [2, BLUE],
    [0, BLUE],
  ]) {
    it(`share depth only within a pool: ${pool} after 1`, async () => {
      const body = `texture a ${FULL}\n texture b ${FULL} depth_pool ${pool}
        target a {\n visibility_mask 1\n input previous\n }
        target b {\n visibility_mask 2\n pass clear {\n buffers colour\n colour_value 0 1 0 1\n }\n pass render_scene { } }\n ${show('b')}`;
      const walls =
        COLOURS + wall('red', 'position="0 0 1" visibility-flags="1"') + wall('blue', 'visibility-flags="2"');
      expect(await centreOf((await composed(walls + test(body), 'compositors="Test"')).scene)).to.eql(expected);
    });
  }

  it('are one for the whole scene with global_scope', async () => {
    const { scene } = await composed(
      script(
        compositor('Writer', filtering('Copy', '8 8 PF_R8G8B8 global_scope')) +
          compositor(
            'Reader',
            `technique {\n texture_ref theirs Writer scene\n target_output { ${quad('Invert', 'theirs')} } }`,
          ),
      ) + '<ogre-viewport width="0.5" compositors="Writer" background="red"></ogre-viewport>',
      'left="0.5" width="0.5" compositors="Reader"',
    );
    expect(quartersOf(await scene.readPixels())).to.eql([RED, CYAN, RED, CYAN]);
  });

  it('reach a content_type compositor unit, each viewport’s own', async () => {
    const body = `texture t ${FULL}\n target t { ${clear('auto')} }\n target_output { ${clear('0 0 0 1')} pass render_scene { } }`;
    const material = quadMaterial('Shown', 'content_type compositor Test t');
    const { scene } = await composed(
      `${wall('Shown')}${test(body, material)}<ogre-viewport width="0.5" compositors="Test" background="red"></ogre-viewport>`,
      'left="0.5" width="0.5" compositors="Test" background="blue"',
    );
    expect([codes(scene), quartersOf(await scene.readPixels())]).to.eql([[], [RED, BLUE, RED, BLUE]]);
  });

  it('can be a cube map, which align_to_face fills as a sky shows it', async () => {
    const faces = [0, 1, 2, 3, 4, 5].map(
      (face) => `target cube ${face} { ${clear('0 0 0 1')} pass render_scene {\n camera probe align_to_face\n } }\n`,
    );
    const body = `texture cube 32 32 PF_R8G8B8 cubic\n ${faces.join('')}
      target_output { ${clear('0 0 0 1')} pass render_scene {\n last_render_queue 5\n } }`;
    const { scene } = await composed(
      `${QUARTERS}${test(body, quadMaterial('Sky', 'content_type compositor Test cube'))}
      <ogre-sky material="Sky" distance="50"></ogre-sky>
      <ogre-camera name="probe" position="0 0 1" fov-y="90"></ogre-camera>`,
      'compositors="Test" camera="probe"',
    );
    expect(quartersOf(await scene.readPixels())).to.eql([RED, GREEN, BLUE, YELLOW]);
  });
});

describe('an only_initial target', () => {
  const ONCE = test(`texture t ${FULL}\n target t {\n only_initial on\n input previous\n }\n ${show('t')}`);

  it('is drawn again after a resize and a lost device, but not after an edit', async () => {
    const { scene } = await composed(RED_WALL + ONCE, 'compositors="Test"');
    const entity = scene.querySelector('ogre-entity');
    entity.material = 'blue';
    expect(await centreOf(scene)).to.eql(RED);
    scene.style.width = '60px';
    expect(await centreOf(scene)).to.eql(BLUE);
    entity.material = 'lime';
    await loseDevice(scene);
    expect(await centreOf(scene)).to.eql(GREEN);
  });

  it('waits for all to load, and shows no trace of earlier attempts', async () => {
    serve({ 'blue.png': await png([[BLUE]]) });
    const body = `texture t ${FULL}\n target t {\n only_initial on\n pass render_scene {\n }\n ${quad('Brighten')} }\n ${show('t')}`;
    const { scene, viewport } = await composed(test(body), 'compositors="Copy"');
    const late = '<ogre-material name="Late" lighting="off" texture="/files/blue.png"></ogre-material>';
    scene.insertAdjacentHTML('beforeend', late + square('Late', '-0.5 0.5 0'));
    viewport.compositors = 'Test';
    scene.renderFrame();
    scene.renderFrame();
    const [first, second] = quartersOf(await pictureOf(scene));
    expect([first, second]).to.eql([
      [51, 51, 255, 255],
      [51, 51, 51, 255],
    ]);
  });
});

describe('a stencil pass', () => {
  const stencil = (lines) => `pass stencil {\n check on\n ${lines.join('\n')}\n }\n`;
  const marking = (write, compare) =>
    test(
      `target_output { ${clear('0 0 0 1')} ${stencil(write)} pass render_scene { }\n ${stencil(compare)} ${quad('Copy')} }`,
    );

  it('writes nothing on a viewport whose stencil is read-only', async () => {
    const markup =
      COLOURS +
      square('red', '-0.5 0.5 0') +
      marking(['ref_value 3', 'pass_op replace'], ['comp_func equal', 'ref_value 1', 'mask 1']);
    const { scene, viewport } = await composed(markup, 'compositors="Test"');
    expect(quartersOf(await scene.readPixels())).to.eql([WHITE, BLACK, BLACK, BLACK]);
    viewport.readOnly = 'stencil';
    expect(quartersOf(await pictureOf(scene))).to.eql([RED, BLACK, BLACK, BLACK]);
  });

  it('does the opposite on back faces with two_sided', async () => {
    const { scene } = await composed(
      `<ogre-material name="Both" cull-hardware="none" colour-write="off"></ogre-material>
      ${square('Both', '-0.5 0.5 0')}${square('Both', '0.5 0.5 0', 'rotation="0 180 0"')}
      ${marking(['two_sided on', 'pass_op increment_wrap'], ['comp_func equal', 'ref_value 255'])}`,
      'compositors="Test"',
    );
    expect(quartersOf(await scene.readPixels())).to.eql([BLACK, WHITE, BLACK, BLACK]);
  });
});

describe('the choice of a technique', () => {
  beforeEach(captureConsole);

  it('follows compositor-scheme, and falls back on one with no scheme', async () => {
    const schemes = script(compositor('Test', filtering('Invert', FULL, 'scheme negative'), filtering('Half')));
    const { scene, viewport } = await composed(RED_WALL + schemes, 'compositors="Test" compositor-scheme="negative"');
    expect(await centreOf(scene)).to.eql(CYAN);
    viewport.compositorScheme = 'other';
    expectNear(await centreOf(scene), [128, 0, 0]);
  });

  for (const [what, technique] of [
    ['a missing material', filtering('Absent')],
    ['a format that cannot be drawn to', filtering('Half', 'target_width target_height PF_DXT1')],
    ['too many formats', filtering('Half', `8 8 ${'PF_FLOAT32_RGBA '.repeat(9)}`)],
    ['too large a texture', filtering('Half', '60000 8 PF_R8G8B8')],
    ['a material for another device', filtering('Foreign')],
  ]) {
    it(`passes over one with ${what}`, async () => {
      const foreign = 'material Foreign { technique {\n gpu_vendor_rule include nobody\n pass { } } }\n';
      const markup = RED_WALL + script(foreign + compositor('Test', technique, filtering('Invert')));
      const { scene } = await composed(markup, 'compositors="Test"');
      expect(await centreOf(scene)).to.eql(CYAN);
      expect(codes(scene)).to.include('technique-skipped');
      expect(scene.diagnostics.filter(({ severity }) => severity === 'error')).to.eql([]);
    });
  }

  it('takes a near format when no technique does without', async () => {
    const markup = RED_WALL + script(compositor('Test', filtering('Invert', '8 8 PF_DXT1')));
    const { scene } = await composed(markup, 'compositors="Test"');
    expect([await centreOf(scene), codes(scene)]).to.eql([CYAN, ['bad-texture']]);
  });
});

describe('a faulty compositor', () => {
  beforeEach(captureConsole);

  for (const [what, markup, code] of [
    ['is not defined', '', 'unknown-compositor'],
    ['names a missing material', script(compositor('Test', filtering('Absent'))), 'unknown-material'],
    ['reads an undeclared texture', test(show('absent')), 'unknown-compositor-texture'],
    ['reads a format that its texture lacks', test(`texture t ${FULL}\n ${show('t 1')}`), 'unknown-compositor-texture'],
    [
      'draws to a layer that its texture lacks',
      test(`texture t ${FULL}\n target t 1 { }\n ${show('t')}`),
      'unknown-compositor-texture',
    ],
    ['refers to a local texture', test(`texture_ref t Invert scene\n ${show('t')}`), 'unknown-compositor-texture'],
    [
      'has only techniques of other schemes',
      script(compositor('Test', filtering('Half', FULL, 'scheme other'))),
      'no-technique',
    ],
  ]) {
    it(`that ${what} is left out, with one error, and the rest of the chain works`, async () => {
      const { scene } = await composed(RED_WALL + markup, 'compositors="Invert, Test, Copy"');
      expect([await centreOf(scene), codes(scene)]).to.eql([CYAN, [code]]);
      expect(scene.diagnostics[0].severity).to.equal('error');
    });
  }

  it('starts to work when what it lacked appears', async () => {
    const { scene } = await composed(RED_WALL, 'compositors="Test"');
    scene.insertAdjacentHTML('beforeend', script(compositor('Test', filtering('Late'))));
    expect(codes(scene)).to.eql(['unknown-material']);
    scene.insertAdjacentHTML('beforeend', '<ogre-material name="Late" extends="Invert"></ogre-material>');
    expect([await centreOf(scene), codes(scene)]).to.eql([CYAN, []]);
  });

  it('is warned of keywords that have no effect where they stand', async () => {
    const body = `texture t ${FULL}\n target_output {\n only_initial on\n pass clear {\n material Copy\n }\n ${quad('Copy', 't', 't')} }`;
    const { scene } = await composed(test(body), 'compositors="Test"');
    expect(codes(scene)).to.eql(['no-effect', 'no-effect', 'no-effect']);
  });
});
