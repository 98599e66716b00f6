// The keywords that no conformance case draws.
import { expect } from 'chai';
import { pixelAt } from '../../../testing/index.js';
import {
  BLACK,
  BLUE,
  captureConsole,
  centreOf,
  codes,
  expectNear,
  flat,
  GREEN,
  litPixels,
  pixelOf,
  png,
  RED,
  serve,
  wall,
  WHITE,
} from '../support.js';

const material = (attributes, children = '') => `<ogre-material name="M" ${attributes}>${children}</ogre-material>`;
const shape = (operation, positions, more = '') =>
  `<ogre-mesh name="shape"><ogre-submesh material="M" operation="${operation}" positions="${positions}" ${more}></ogre-submesh></ogre-mesh><ogre-entity mesh="shape"></ogre-entity>`;
const covered = async (markup, options?) => litPixels(await (await flat(markup, options)).readPixels());
const POINT = shape('point_list', '0 0 0');
const FILES = '<ogre-resources src="/files/"></ogre-resources>';

describe('points and lines', () => {
  it('point_size', async () => {
    expect(await covered(material('lighting="off" point-size="8"') + POINT)).to.equal(64);
  });

  it('point_size_attenuation, with point_size_min and point_size_max', async () => {
    const attenuated = (more) =>
      covered(material(`lighting="off" point-size="1.25" point-size-attenuation="on 0 0 1" ${more}`) + POINT);
    expect([
      await attenuated(''),
      await attenuated('point-size-max="0.125"'),
      await attenuated('point-size-min="0.5"'),
    ]).to.deep.equal([16 ** 2, 8 ** 2, 32 ** 2]);
  });

  it('point_sprites', async () => {
    serve({
      'a.png': await png([
        [RED, GREEN],
        [BLUE, WHITE],
      ]),
    });
    const scene = await flat(
      FILES +
        material(
          'lighting="off" point-size="32" point-sprites',
          '<ogre-texture-unit texture="a.png" filtering="none"></ogre-texture-unit>',
        ) +
        POINT,
    );
    const image = await scene.readPixels();
    expect(
      [
        [24, 24],
        [40, 24],
        [24, 40],
        [40, 40],
      ].map(([x, y]) => pixelAt(image, x, y)),
    ).to.deep.equal([RED, GREEN, BLUE, WHITE]);
  });

  it('line_width', async () => {
    expect(
      await covered(material('lighting="off" line-width="6"') + shape('line_strip', '-0.5 0 0  0 0 0  0.5 0 0')),
    ).to.equal(32 * 6);
    expect(await covered(material('lighting="off" line-width="4"') + shape('line_list', '0 0.5 0  0 -0.5 0'))).to.equal(
      32 * 4,
    );
  });

  it('polygon_mode points and polygon_mode_overrideable', async () => {
    const plane = '<ogre-entity mesh="plane" material="M"></ogre-entity>';
    expect(await covered(material('lighting="off" polygon-mode="points" point-size="2"') + plane)).to.equal(4 * 4);
    const scene = await flat(material('lighting="off"') + plane);
    scene.querySelector('ogre-camera').polygonMode = 'wireframe';
    expect(litPixels(await scene.readPixels())).to.be.within(100, 200);
    scene.querySelector('ogre-material').polygonModeOverrideable = false;
    expect(litPixels(await scene.readPixels())).to.equal(32 * 32);
  });
});

describe('pass keywords', () => {
  const GREY_BACKGROUND = '<ogre-viewport background="0.5 0.5 0.5"></ogre-viewport>';

  it('colour_write for each channel', async () => {
    expectNear(
      await centreOf(await flat(GREY_BACKGROUND + material('lighting="off" colour-write="on off on on"') + wall('M'))),
      [255, 128, 255],
    );
  });

  it('separate_scene_blend_op', async () => {
    const scene =
      await flat(`<ogre-render-target name="T" width="4" height="4"><ogre-viewport background="0.5 0.5 0.5 0.5"></ogre-viewport></ogre-render-target>
      ${material('emissive="0.25 0.25 0.25" diffuse="0 0 0 0.25" scene-blend="add" separate-scene-blend-op="add reverse_subtract"')}${wall('M')}`);
    expectNear(pixelAt(await scene.querySelector('ogre-render-target').readPixels(), 2, 2), [191, 191, 191, 64]);
  });

  it('alpha_to_coverage', async () => {
    const scene = await flat(material('emissive="white" diffuse="0 0 0 0.5" alpha-to-coverage') + wall('M'), {
      samples: 4,
    });
    expect((await centreOf(scene))[0]).to.be.within(60, 195);
  });

  it('light_mask', async () => {
    const lights =
      '<ogre-light type="directional" diffuse="red" light-mask="1"></ogre-light><ogre-light type="directional" diffuse="blue" light-mask="2"></ogre-light>';
    expect(await centreOf(await flat(lights + material('light-mask="2" max-lights="1"') + wall('M')))).to.deep.equal(
      BLUE,
    );
  });

  it('iteration per_n_lights, also for more lights than eight', async () => {
    const lights = '<ogre-light position="0 0 9000" diffuse="0.05 0 0"></ogre-light>'.repeat(11);
    const scene = await flat(
      lights +
        material('emissive="0 0 0.1" scene-blend="add" max-lights="20" iteration="2 per_n_lights 4"') +
        wall('M'),
    );
    scene.querySelectorAll('ogre-light').forEach((light) => (light.powerScale = 0.5));
    expectNear(await centreOf(scene), [2 * 11 * 0.025 * 255, 0, 6 * 0.1 * 255], 4);
  });

  it('iteration_depth_bias', async () => {
    const repeated = async (bias) =>
      centreOf(
        await flat(
          material(
            `emissive="0.2 0 0" scene-blend="add" depth-func="less" iteration="3" iteration-depth-bias="${bias}"`,
          ) + wall('M'),
        ),
      );
    expect([(await repeated(0))[0], (await repeated(4))[0]]).to.deep.equal([51, 153]);
  });

  it('transparent_sorting force', async () => {
    const nearFirst = (more) =>
      `<ogre-material name="a" emissive="red" depth-check="off" ${more}></ogre-material><ogre-material name="b" emissive="blue" depth-check="off" ${more}></ogre-material>${wall('a', 'position="0 0 1"')}${wall('b')}`;
    expect(await centreOf(await flat(nearFirst('transparent-sorting="force"')))).to.deep.equal(RED);
  });

  it('the hints that change no picture', async () => {
    const lit = (hints) =>
      flat(`<ogre-light position="0 0 2" attenuation="3 1 0 0"></ogre-light>${material(hints)}${wall('M')}`);
    const [plain, hinted] = [await lit(''), await lit('light-scissor light-clip-planes normalise-normals')];
    expect((await centreOf(plain))[0]).to.be.above(150);
    expect((await hinted.readPixels()).data).to.deep.equal((await plain.readPixels()).data);
  });
});

describe('material and technique keywords', () => {
  beforeEach(captureConsole);
  const technique = (attributes, colour) =>
    `<ogre-technique ${attributes}><ogre-pass emissive="${colour}"></ogre-pass></ogre-technique>`;
  const levels = technique('', 'red') + technique('lod-index="1"', 'blue');

  for (const [strategy, finer, coarser] of [
    ['distance_box', 6, 4],
    ['pixel_count', 5000, 8000],
    ['screen_ratio_pixel_count', 1, 2],
  ]) {
    it(`lod_strategy ${strategy}`, async () => {
      const scene = await flat(material(`lod-strategy="${strategy}" lod-values="${finer}"`, levels) + wall('M'));
      expect(await centreOf(scene)).to.deep.equal(RED);
      scene.querySelector('ogre-material').lodValues = coarser;
      expect(await centreOf(scene)).to.deep.equal(BLUE);
    });
  }

  it('gpu_vendor_rule and gpu_device_rule', async () => {
    const scene = await flat(
      material(
        '',
        technique('gpu-vendor-rule="include 3dlabs"', 'red') +
          technique('gpu-device-rule="exclude *"', 'lime') +
          technique('gpu-vendor-rule="exclude matrox"', 'blue'),
      ) + wall('M'),
    );
    expect([await centreOf(scene), codes(scene)]).to.deep.equal([BLUE, ['technique-skipped', 'technique-skipped']]);
  });

  it('warns of a keyword that has no effect', async () => {
    const scene = await flat(
      material('', '<ogre-texture-unit colour-op-multipass-fallback="one one"></ogre-texture-unit>') + wall('M'),
    );
    expect(codes(scene)).to.deep.equal(['no-effect']);
  });
});

describe('texture unit keywords', () => {
  const GREY = [128, 128, 128, 255];
  const stripes = (size) =>
    Array.from({ length: size }, () => Array.from({ length: size }, (_, x) => (x % 2 ? WHITE : BLACK)));
  const textured = (unit, more = '', entity = wall('M')) =>
    flat(`${FILES}${material(`lighting="off" ${more}`, `<ogre-texture-unit ${unit}></ogre-texture-unit>`)}${entity}`);
  const contrast = async (scene) => {
    const image = await scene.readPixels();
    const reds = [28, 29, 30, 31, 32, 33, 34, 35].map((x) => pixelAt(image, x, 32)[0]);
    return Math.max(...reds) - Math.min(...reds);
  };

  it('mipmap_bias, and a count of mipmaps', async () => {
    serve({ 'a.png': await png(stripes(64)) });
    expect(await contrast(await textured('texture="a.png"'))).to.equal(255);
    expect(await contrast(await textured('texture="a.png" mipmap-bias="2"'))).to.equal(0);
    expect(await contrast(await textured('texture="a.png 2d 0" mipmap-bias="2"'))).to.equal(255);
  });

  it('max_anisotropy', async () => {
    serve({ 'a.png': await png(stripes(32)) });
    const squashed = async (more) =>
      contrast(await textured(`texture="a.png" scale="1 0.125" filtering="anisotropic" ${more}`));
    expect(await squashed('')).to.be.below(10);
    expect(await squashed('max-anisotropy="16"')).to.be.above(100);
  });

  it('gamma', async () => {
    serve({ 'a.png': await png([[GREY]]) });
    expectNear(await centreOf(await textured('texture="a.png gamma"')), [55, 55, 55]);
  });

  it('alpha', async () => {
    serve({ 'a.pgm': 'P2 1 1 255 64' });
    expectNear(
      await centreOf(
        await textured(
          'texture="a.pgm alpha" colour-op-ex="source1 src_diffuse src_diffuse"',
          'scene-blend="alpha_blend"',
        ),
      ),
      [64, 64, 64],
    );
  });

  it('a pixel format', async () => {
    serve({ 'a.png': await png([[[200, 100, 30, 255]]]) });
    expectNear(await centreOf(await textured('texture="a.png PF_L8"')), [200, 200, 200]);
    expectNear(await centreOf(await textured('texture="a.png PF_A4R4G4B4"')), [204, 102, 17], 17);
  });

  it('2d_array', async () => {
    serve({ 'a.png': await png([[RED]]) });
    expect(await centreOf(await textured('texture="a.png 2d_array"'))).to.deep.equal(RED);
  });

  it('env_map planar', async () => {
    serve({
      'a.png': await png([
        [RED, GREEN],
        [BLUE, WHITE],
      ]),
    });
    const scene = await textured('texture="a.png" filtering="none" env-map="planar"');
    expect([await pixelOf(scene, 48, 16), await pixelOf(scene, 16, 16), await pixelOf(scene, 48, 48)]).to.deep.equal([
      RED,
      GREEN,
      BLUE,
    ]);
  });

  it('src_specular', async () => {
    const scene = await flat(`<ogre-light type="directional" specular="0 0.25 0"></ogre-light>
      ${material('specular="1 1 1 0"', '<ogre-texture-unit colour-op-ex="source1 src_specular src_current"></ogre-texture-unit>')}${wall('M')}`);
    expectNear(await centreOf(scene), [0, 128, 0]);
  });

  it('sampler_ref and binding_type', async () => {
    serve({ 'a.png': await png([[BLACK, WHITE]]) });
    const script = '<ogre-script>sampler Sharp { filtering none }</ogre-script>';
    expect(
      await contrast(
        await textured('texture="a.png" sampler-ref="Sharp" binding-type="vertex"', '', script + wall('M')),
      ),
    ).to.equal(255);
  });

  it('more units than fit are a warning, and the rest still apply', async () => {
    captureConsole();
    const unit = '<ogre-texture-unit colour-op-ex="add src_manual src_current 0.04 0 0"></ogre-texture-unit>';
    const scene = await flat(material('diffuse="black"', unit.repeat(12)) + wall('M'));
    expect(codes(scene)).to.contain('too-many-texture-units');
    expectNear(await centreOf(scene), [102, 0, 0]);
  });
});
