import { expect } from 'chai';
import { centre, comparePixels, pixelAt } from '../../../testing/index.js';
import { CAMERA, CASTER, codesOf, expectWall, LIT, picture, shaded, stage, SUN, TECHNIQUES, WALL } from './stage.js';

const MEDIA = '<ogre-resources src="/test/conformance/media/"></ogre-resources>';
const dressed = (entity: string) => entity.replace('mesh', 'material="Own" mesh');
const own = (attributes: string, content = '') => `<ogre-material name="Own" ${attributes}>${content}</ogre-material>`;
const onWall = (material: string) => material + CAMERA + dressed(WALL) + CASTER + SUN;
const onCaster = (material: string) => material + CAMERA + WALL + dressed(CASTER) + SUN;

const HALVE = '<ogre-texture-unit colour-op-ex="modulate src_current src_manual 0.5 0.5 0.5"></ogre-texture-unit>';
const REFS = '<ogre-program-ref name="Place"></ogre-program-ref><ogre-program-ref name="Paint"></ogre-program-ref>';

/** `shift` moves the mesh in its own space. */
const programs = (shift = '0.0') => `
  <ogre-program name="Place" type="vertex" language="glsl">
    uniform mat4 toClip;
    void main() { gl_Position = toClip * (gl_Vertex + vec4(0.0, ${shift}, 0.0, 0.0)); }
    <ogre-param name="toClip" auto="worldviewproj_matrix"></ogre-param>
  </ogre-program>
  <ogre-program name="Paint" type="fragment" language="glsl">
    uniform vec4 light;
    void main() { gl_FragColor = light; }
    <ogre-param name="light" auto="light_diffuse_colour 0"></ogre-param>
  </ogre-program>`;

for (const technique of TECHNIQUES) {
  describe(`materials under ${technique}`, () => {
    const dark = shaded(technique);
    const isAdditive = technique.endsWith('additive');

    it('keep their texture units and later passes', async () => {
      const second = `<ogre-pass lighting="off" scene-blend="modulate">${HALVE}</ogre-pass>`;
      const scene = await stage(technique, onWall(own('', `<ogre-pass>${HALVE}</ogre-pass>${second}`)));
      await expectWall(scene, dark / 4, LIT / 4);
      scene.querySelector('ogre-material').setAttribute('receive-shadows', 'off');
      await expectWall(scene, LIT / 4, LIT / 4);
    });

    it('lose their shadows in thick fog', async () => {
      const fog = { 'fog-mode': 'linear', 'fog-end': 5, 'fog-colour': '0.8 0.8 0.8' };
      await expectWall(await stage(technique, onWall(own('', HALVE)), fog), 204, 204);
    });

    it('receive through programs', async () => {
      await expectWall(await stage(technique, onWall(programs() + own('', `<ogre-pass>${REFS}</ogre-pass>`))), 32, 128);
      const perLight = `<ogre-pass diffuse="0 0 0"></ogre-pass><ogre-pass iteration="once_per_light" scene-blend="add">${REFS}</ogre-pass>`;
      const scene = await stage(technique, onWall(programs() + own('', perLight)));
      await expectWall(scene, isAdditive ? 51 : 179 / 4, 179);
      expect(codesOf(scene)).to.eql([]);
    });

    it('cast when transparent, by the rule of the technique', async () => {
      const scene = await stage(technique, onCaster(own('scene-blend="alpha_blend" depth-write="off"')));
      await expectWall(scene, technique.startsWith('stencil') ? dark : LIT);
      scene.querySelector('ogre-material').setAttribute('transparency-casts-shadows', 'on');
      await expectWall(scene, dark);
    });

    it('cast the pose that a morph has now', async () => {
      const morphing =
        '<ogre-entity mesh="morph.mesh" material="BaseWhite" position="-4 0 4" scale="1.5" animation="Morph" animation-time="0"></ogre-entity>';
      const scene = await stage(technique, MEDIA + CAMERA + WALL + morphing + SUN);
      const shadowOf = (image) =>
        Array.from({ length: 44 * 64 }, (_, i) => pixelAt(image, 20 + (i % 44), Math.floor(i / 44))[0] < 90);
      const before = shadowOf(await picture(scene));
      scene.querySelector('[animation]').setAttribute('animation-time', '1');
      const after = shadowOf(await picture(scene));
      expect(after.filter(Boolean).length).to.be.above(50);
      expect(after.filter((isDark, i) => isDark !== before[i]).length).to.be.above(20);
    });
  });
}

describe('additive shadows', () => {
  it('follow illumination_stage, and warn when only some passes have one', async () => {
    const passes = `<ogre-pass illumination-stage="ambient"></ogre-pass>
      <ogre-pass illumination-stage="per_light" ambient="0 0 0" diffuse="0 0 0" emissive="0.4 0.4 0.4" scene-blend="add"></ogre-pass>`;
    const scene = await stage('stencil_additive', onWall(own('', passes)));
    await expectWall(scene, 51, 153);
    expect(codesOf(scene)).to.eql([]);
    scene.querySelector('ogre-pass').removeAttribute('illumination-stage');
    await scene.settled();
    expect(codesOf(scene)).to.eql(['no-effect']);
  });

  it('add up to the picture with no shadows where nothing casts', async () => {
    const content = `${MEDIA + CAMERA + SUN}<ogre-light position="3 3 5" diffuse="0 0.2 0.3" cast-shadows="off"></ogre-light>
      ${own('texture="alpha.tga" alpha-rejection="greater 128"')}
      <ogre-entity mesh="sphere" material="Own" scale="6" cast-shadows="off"></ogre-entity>`;
    const scene = await stage('none', content, { 'fog-mode': 'exp', 'fog-density': 0.05, 'fog-colour': 'teal' });
    const plain = await picture(scene);
    scene.shadowTechnique = 'texture_additive';
    expect(comparePixels(await picture(scene), plain).badPixels).to.equal(0);
  });
});

describe('casters of texture shadows', () => {
  const HOLE = 'diffuse="1 1 1 0.2" alpha-rejection="greater 128"';

  it('let light through where alpha is rejected', async () => {
    const scene = await stage('texture_modulative', onCaster(own(HOLE)));
    await expectWall(scene, LIT);
    scene.querySelector('ogre-material').setAttribute('diffuse', '1 1 1 0.8');
    await expectWall(scene, LIT / 4);
  });

  it('are drawn with their shadow_caster_material', async () => {
    const materials = `<ogre-material name="Hole" ${HOLE}></ogre-material>
      ${own('', '<ogre-technique shadow-caster-material="Hole"><ogre-pass></ogre-pass></ogre-technique>')}`;
    const scene = await stage('texture_modulative', onCaster(materials));
    await expectWall(scene, LIT);
    scene.querySelector('ogre-technique').setAttribute('shadow-caster-material', 'Absent');
    await expectWall(scene, LIT / 4);
    expect(scene.diagnostics[0].message).to.include('Absent');
  });

  it('cast from where their vertex program puts them', async () => {
    const content = onCaster(programs('0.3') + own('', `<ogre-pass>${REFS}</ogre-pass>`));
    const image = await picture(await stage('texture_modulative', content));
    expect([27, 35].map((y) => pixelAt(image, 32, y)[0] < 90)).to.eql([true, false]);
  });

  it('are seen by a program with a content_type shadow unit', async () => {
    const reader = `
      <ogre-program name="Place" type="vertex" language="glsl">
        uniform mat4 toClip, toWorld, toShadow;
        varying vec4 inShadow;
        void main() { gl_Position = toClip * gl_Vertex; inShadow = toShadow * toWorld * gl_Vertex; }
        <ogre-param name="toClip" auto="worldviewproj_matrix"></ogre-param>
        <ogre-param name="toWorld" auto="world_matrix"></ogre-param>
        <ogre-param name="toShadow" auto="texture_viewproj_matrix 0"></ogre-param>
      </ogre-program>
      <ogre-program name="Paint" type="fragment" language="glsl">
        uniform sampler2D depths;
        varying vec4 inShadow;
        void main() { gl_FragColor = vec4(vec3(step(1.0, texture2DProj(depths, inShadow).r)), 1.0); }
      </ogre-program>
      ${own('', `<ogre-pass>${REFS}<ogre-texture-unit content-type="shadow" tex-address-mode="clamp"></ogre-texture-unit></ogre-pass>`)}`;
    const scene = await stage('texture_additive', onWall(reader));
    await expectWall(scene, 0, 255);
    expect(codesOf(scene)).to.eql([]);
  });

  it('give a warning for shadow_receiver_material', async () => {
    const technique = '<ogre-technique shadow-receiver-material="BaseWhite"><ogre-pass></ogre-pass></ogre-technique>';
    const scene = await stage('texture_additive', onWall(own('', technique)));
    expect(centre(await picture(scene))[0]).to.equal(51);
    expect(scene.diagnostics.map(({ message }) => message).join()).to.include('shadow_receiver_material has no effect');
  });
});
