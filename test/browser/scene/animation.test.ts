import { expect } from 'chai';
import { comparePixels, mount } from '../../../testing/index.js';
import {
  animationFrames,
  captureConsole,
  codes,
  expectNear,
  glow,
  litPixels,
  MEDIA,
  nextEvent,
  serve,
} from '../support.js';

const STAGE = `<ogre-resources src="${MEDIA}"></ogre-resources>${glow('red')}
  <ogre-camera position="0 1.5 9" projection="orthographic" ortho-height="8"></ogre-camera>`;
const bar = (attributes, children = '') =>
  `<ogre-entity mesh="bar.mesh" material="red" ${attributes}>${children}</ogre-entity>`;

async function stage(markup, options?) {
  const scene = await mount(STAGE + markup, options);
  return [scene, scene.querySelector('ogre-entity')];
}

describe('animation', () => {
  it('lists an entity’s animations and bones', async () => {
    const [, entity] = await stage(bar(''));
    expect(entity.animations).to.deep.equal([
      { name: 'Bend', length: 2 },
      { name: 'Stretch', length: 1 },
      { name: 'Twist', length: 4 },
    ]);
    expect(entity.bones).to.deep.equal(['Root', 'Middle', 'Tip']);
  });

  it('instances entities that are each at their own time', async () => {
    const bars = [
      bar('animation="Bend" animation-time="0.2" position="-2 0 0"'),
      bar('animation="Bend" animation-time="1" position="2 0 0"'),
    ];
    const [together] = await stage(bars.join(''));
    expect(together.stats.drawCalls).to.equal(1);
    const apart = await Promise.all(bars.map(async (one) => (await (await stage(one))[0].readPixels()).data));
    const { data } = await together.readPixels();
    expect(data.every((value, at) => value === Math.max(apart[0][at], apart[1][at]))).to.equal(true);
  });

  it('has bounds that follow the pose, so that what leans into view is drawn', async () => {
    const [scene, entity] = await stage(
      bar('animation="Stretch" animation-time="0.5"', '<ogre-node bone="Tip" position="0 0.9 0"></ogre-node>'),
    );
    const tip = entity.firstElementChild.core.derivedPosition;
    Object.assign(scene.querySelector('ogre-camera'), { position: [tip[0], tip[1], 9], orthoHeight: 0.05 });
    expect(litPixels(await scene.readPixels())).to.be.above(0);
    entity.animation = null;
    entity.animationFade = 0;
    await scene.settled();
    expect(scene.stats.triangles).to.equal(0);
  });

  it('plays with the clock, and pauses, seeks and rests', async () => {
    const [scene, entity] = await stage(bar('animation="Twist"'));
    await animationFrames(4);
    expect(entity.currentTime).to.be.above(0);
    entity.animationPaused = true;
    entity.currentTime = 1.25;
    await scene.settled();
    const { frame } = scene.stats;
    await animationFrames(4);
    expect([entity.currentTime, scene.stats.frame]).to.deep.equal([1.25, frame]);
    const [frozen] = await stage(bar('animation="Twist" animation-speed="0.5"'), { time: 2.5 });
    expect(comparePixels(await scene.readPixels(), await frozen.readPixels()).pass).to.equal(true);
  });

  it('tells when an animation that does not loop has ended', async () => {
    const [scene, entity] = await stage(bar('animation-loop="off" animation-speed="20"'));
    entity.animation = 'Bend';
    const { target, detail } = await nextEvent(scene, 'ogre-animation-end');
    expect([target, detail.name, entity.currentTime]).to.deep.equal([entity, 'Bend', 2]);
  });

  it('fades from one animation to the next', async () => {
    const [scene, entity] = await stage(
      bar('animation="Bend" animation-time="1" animation-fade="100000"', '<ogre-node bone="Tip"></ogre-node>'),
    );
    const tip = () => entity.firstElementChild.core.derivedPosition;
    const bent = tip();
    entity.animation = 'Twist';
    await animationFrames(3);
    expectNear(tip(), bent, 0.01);
    entity.animationFade = 0;
    await scene.settled();
    expect(Math.hypot(...tip().map((value, i) => value - bent[i]))).to.be.above(0.3);
  });

  it('names an unknown animation, bone or submesh, and draws the rest', async () => {
    captureConsole();
    const [scene] = await stage(
      bar('animation="Bent"', '<ogre-node bone="Top"></ogre-node><ogre-sub-entity index="4"></ogre-sub-entity>'),
    );
    expect(codes(scene)).to.deep.equal(['unknown-animation', 'unknown-bone', 'unknown-submesh']);
    expect(scene.diagnostics[0].message).to.contain('Bend, Stretch, Twist');
    expect(litPixels(await scene.readPixels())).to.be.above(50);
  });
});

describe('mesh files', () => {
  beforeEach(captureConsole);
  const bytesOf = async (name) => new Uint8Array(await (await fetch(MEDIA + name)).arrayBuffer());

  it('finds a skeleton beside its mesh, and draws a mesh whose skeleton is missing', async () => {
    serve({ 'bar.mesh': await bytesOf('bar.mesh') });
    const near = await mount(`<ogre-entity mesh="${MEDIA}bar.mesh"></ogre-entity>`);
    expect([codes(near), near.firstElementChild.bones.length]).to.deep.equal([[], 3]);
    const alone = await mount('<ogre-entity mesh="/files/bar.mesh"></ogre-entity>');
    expect([codes(alone), alone.stats.triangles]).to.deep.equal([['unknown-skeleton'], 100]);
  });

  it('gives a diagnostic and a stand-in for a damaged mesh, and says which versions are read', async () => {
    const cube = await bytesOf('cube.mesh');
    serve({
      'cut.mesh': cube.slice(0, 200),
      'new.mesh': new Uint8Array([0, 16, ...new TextEncoder().encode('[MeshSerializer_v9.9]\n')]),
    });
    const scene = await mount(
      '<ogre-resources src="/files/"></ogre-resources><ogre-entity mesh="cut.mesh"></ogre-entity><ogre-entity mesh="new.mesh"></ogre-entity>',
    );
    expect(codes(scene)).to.deep.equal(['unreadable-file', 'unreadable-file']);
    expect(scene.diagnostics[0].message).to.match(/at byte \d+/);
    expect(scene.diagnostics[1].message).to.contain('9.9').and.contain('1.100');
    expect(litPixels(await scene.readPixels())).to.be.above(500);
  });

  it('draws an XML mesh, and its manual level of detail from afar', async () => {
    const mesh = (material, more = '') => `<mesh><submeshes><submesh material="${material}" usesharedvertices="false">
      <faces count="1"><face v1="0" v2="1" v3="2"/></faces><geometry vertexcount="3"><vertexbuffer positions="true">
      ${[
        [-1, -1],
        [1, -1],
        [0, 1],
      ]
        .map(([x, y]) => `<vertex><position x="${x}" y="${y}" z="0"/></vertex>`)
        .join('')}
      </vertexbuffer></geometry></submesh></submeshes>${more}</mesh>`;
    serve({
      'near.mesh.xml': mesh(
        'red',
        '<levelofdetail numlevels="2" manual="true"><lodmanual value="20" meshname="far.mesh.xml"/></levelofdetail>',
      ),
      'far.mesh.xml': mesh('blue'),
    });
    const scene =
      await mount(`<ogre-resources src="/files/"></ogre-resources>${glow('red')}${glow('blue')}<ogre-entity mesh="near.mesh.xml"></ogre-entity>
      <ogre-camera name="near" position="0 0 5" projection="orthographic" ortho-height="2"></ogre-camera>
      <ogre-camera name="far" position="0 0 50" projection="orthographic" ortho-height="2"></ogre-camera>
      <ogre-viewport camera="near" width="0.5"></ogre-viewport><ogre-viewport camera="far" left="0.5" width="0.5"></ogre-viewport>`);
    const { data } = await scene.readPixels();
    const at = (x) => [...data.slice((32 * 64 + x) * 4, (32 * 64 + x) * 4 + 3)];
    expect([at(16), at(48), codes(scene)]).to.deep.equal([[255, 0, 0], [0, 0, 255], []]);
  });

  it('sizes a built-in shape, and warns of a size that it lacks', async () => {
    const [scene] = await stage(
      '<ogre-mesh name="m" shape="cube" width="4" height="1" radius="2"></ogre-mesh><ogre-entity mesh="m" material="red" position="0 1.5 0"></ogre-entity>',
    );
    expect([litPixels(await scene.readPixels()), codes(scene)]).to.deep.equal([32 * 8, ['no-effect']]);
  });
});
