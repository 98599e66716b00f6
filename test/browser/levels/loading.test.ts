import { expect } from 'chai';
import { comparePixels, pixelAt } from '../../../testing/index.js';
import { MEDIA } from '../support.js';
import {
  addFiles,
  ARCHIVE,
  AT_WALL,
  camera,
  colourOf,
  LEVEL,
  MAP,
  mountLevel,
  problems,
  RED,
  triangles,
} from './support.js';

const FOLDER = `<ogre-resources src="${MEDIA}level/"></ogre-resources>`;
const KEEP =
  '<ogre-resources src="/examples/media/keep.pk3"></ogre-resources><ogre-bsp-level src="maps/keep.bsp"></ogre-bsp-level>';
const wallShader = (stages) => ({ 'scripts/a.shader': `textures/rooms/wall\n{\n${stages}\n}` });

describe('<ogre-bsp-level>', () => {
  it('reports a missing or a damaged map, and recovers', async () => {
    const { scene, level } = await mountLevel(LEVEL + AT_WALL);
    expect(problems(scene)).to.deep.equal(['error unknown-level']);
    expect(scene.diagnostics[0].element).to.equal(level);
    const damaged = await addFiles(scene, { 'maps/rooms.bsp': MAP.slice(0, 2000) });
    expect(problems(scene)).to.deep.equal(['error unreadable-file']);
    expect(scene.diagnostics[0].message).to.match(/maps\/rooms\.bsp.*cut off/);
    expect([level.core.rootNode, scene.stats.triangles]).to.deep.equal([null, 0]);
    damaged.outerHTML = ARCHIVE;
    expect(await triangles(scene)).to.be.above(0);
    expect(problems(scene)).to.deep.equal([]);
  });

  it('warns of each missing image, and draws the lightmaps alone', async () => {
    const { scene } = await mountLevel(
      `<ogre-bsp-level src="${MEDIA}level/maps/rooms.bsp"></ogre-bsp-level>${AT_WALL}`,
    );
    expect(problems(scene)).to.deep.equal(Array(4).fill('warning quake-shader-image'));
    const bare = await colourOf(scene);
    expect(Math.min(...bare)).to.be.above(60);
    scene.insertAdjacentHTML('afterbegin', FOLDER);
    expect(await colourOf(scene)).not.to.deep.equal(bare);
    expect(problems(scene)).to.deep.equal([]);
  });

  it('reads the shader scripts that a folder lists', async () => {
    const listed = '<ogre-resources src="/test/browser/levels/" scripts="rooms.shader"></ogre-resources>';
    const { scene } = await mountLevel(listed + FOLDER + LEVEL + AT_WALL);
    expect([await colourOf(scene), problems(scene)]).to.deep.equal([[0, 255, 0], []]);
    scene.querySelector('ogre-resources').scripts = 'gone.shader';
    expect(await colourOf(scene)).not.to.deep.equal([0, 255, 0]);
    expect(problems(scene)).to.deep.equal(['warning file-not-found']);
  });

  it("reads an archive's shader scripts, and lets a material of the same name win", async () => {
    const { scene } = await mountLevel(ARCHIVE + LEVEL + AT_WALL);
    await addFiles(scene, wallShader('{ map $whiteimage rgbGen const ( 0 0 1 ) }'));
    expect(await colourOf(scene)).to.deep.equal([0, 0, 255]);
    scene.insertAdjacentHTML('beforeend', RED.replace('Red', 'textures/rooms/wall'));
    expect(await colourOf(scene)).to.deep.equal([255, 0, 0]);
    scene.lastElementChild.remove();
    expect(await colourOf(scene)).to.deep.equal([0, 0, 255]);
  });

  it('gives materials its lightmaps', async () => {
    const { scene } = await mountLevel(ARCHIVE + LEVEL + AT_WALL);
    await addFiles(scene, wallShader('{ map $lightmap }'));
    const light = await colourOf(scene);
    const unit = '<ogre-texture-unit texture="maps/rooms.bsp#lightmap" tex-coord-set="1"></ogre-texture-unit>';
    scene.insertAdjacentHTML(
      'beforeend',
      `<ogre-material name="textures/rooms/wall" lighting="off">${unit}</ogre-material>`,
    );
    expect([await colourOf(scene), problems(scene)]).to.deep.equal([light, []]);
  });

  it('tints a shader that has an environment map only with shaders="quake"', async () => {
    const { scene, level } = await mountLevel(ARCHIVE + LEVEL + AT_WALL);
    await addFiles(scene, wallShader('{ map $whiteimage tcGen environment rgbGen const ( 0 0 1 ) }'));
    expect(await colourOf(scene)).to.deep.equal([255, 255, 255]);
    level.setAttribute('shaders', 'quake');
    expect(await colourOf(scene)).to.deep.equal([0, 0, 255]);
  });

  it('blends a face over the entity behind it', async () => {
    const behind = '<ogre-entity mesh="cube" material="Red" scale="60" position="-32 100 -256"></ogre-entity>';
    const { scene } = await mountLevel(ARCHIVE + LEVEL + AT_WALL + RED + behind);
    await addFiles(scene, wallShader('{ map $whiteimage rgbGen const ( 0 0 1 ) blendFunc add }'));
    expect(await colourOf(scene)).to.deep.equal([255, 0, 255]);
  });

  it('draws its sky within any far distance, unless the viewport has no skies', async () => {
    const upwards = camera([576, 100, 384], [576, 500, 380], 'far="600"');
    const { scene } = await mountLevel(`${KEEP}${upwards}<ogre-viewport></ogre-viewport>`, { time: 0 });
    expect(problems(scene)).to.deep.equal([]);
    expect(pixelAt(await scene.readPixels(), 32, 32)[2]).to.be.above(180);
    scene.querySelector('ogre-viewport').skies = false;
    expect(await colourOf(scene)).to.deep.equal([0, 0, 0]);
  });

  it('puts each image of a sky box where Quake 3 does', async () => {
    // 4 by 4, so that the middle of a face is not filtered with its neighbours.
    const header = [0, 0, 2, 0, 0, 0, 0, 0, 0, 0, 0, 0, 4, 0, 4, 0, 24, 0];
    const tga = (red) => Uint8Array.from([...header, ...Array(16).fill([0, 0, red]).flat()]);
    const directions = { rt: [1, 0, 0], lf: [-1, 0, 0], bk: [0, 0, -1], ft: [0, 0, 1], up: [0, 1, 0] };
    const images = [...Object.keys(directions), 'dn'].map((face, i) => [`box_${face}.tga`, tga(40 * (i + 1))]);
    const { scene } = await mountLevel(KEEP + camera([0, 2000, 0], [0, 0, 0]));
    await addFiles(scene, { 'a.shader': 'textures/keep/sky { skyParms box - - }', ...Object.fromEntries(images) });
    const seen = [];
    for (const [x, y, z] of Object.values(directions)) {
      scene.querySelector('ogre-camera').lookAt = [x, 2000 + y, z];
      seen.push((await colourOf(scene))[0]);
    }
    expect(seen).to.deep.equal([40, 80, 120, 160, 200]);
  });

  it("starts the default camera at the first player's eyes", async () => {
    const { scene } = await mountLevel(ARCHIVE + LEVEL);
    const byDefault = await scene.readPixels();
    scene.insertAdjacentHTML('beforeend', camera([96, 90, -256], [200, 90, -256], 'fov-y="70"'));
    await scene.settled();
    expect(comparePixels(byDefault, await scene.readPixels()).pass).to.equal(true);
  });

  it('can be there twice, and frees its GPU memory when it goes', async () => {
    const { scene } = await mountLevel(ARCHIVE + LEVEL + AT_WALL);
    const colour = await colourOf(scene);
    const bytesWithout = async () => {
      for (const level of scene.querySelectorAll('ogre-bsp-level')) level.remove();
      await scene.settled();
      return scene.stats.gpuBytes;
    };
    const loaded = scene.stats.gpuBytes;
    const empty = await bytesWithout();
    expect(empty).to.be.below(loaded - 100_000);
    scene.insertAdjacentHTML('beforeend', LEVEL + LEVEL);
    expect([await colourOf(scene), problems(scene)]).to.deep.equal([colour, []]);
    scene.querySelector('ogre-bsp-level').remove();
    expect([await colourOf(scene), problems(scene)]).to.deep.equal([colour, []]);
    expect(await bytesWithout()).to.be.closeTo(empty, 1024);
  });
});
