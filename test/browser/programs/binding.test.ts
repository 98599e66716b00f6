import { expect } from 'chai';
import {
  animationFrames,
  BLACK,
  BLUE,
  captureConsole,
  centreOf,
  codes,
  expectNear,
  flat,
  GREEN,
  pixelOf,
  png,
  RED,
  serve,
  wall,
} from '../support.js';
import { auto, errors, glsl, material, PLACE, ref, TINT, value, wallOf } from './support.js';

const painting = (expression, declarations = '', parameters = '') =>
  glsl('Paint', 'fragment', `${declarations}\nvoid main() { gl_FragColor = ${expression}; }`, parameters);

/** A wall of the material M, from a script and the files beside it. */
function scripted(script, files = {}) {
  serve({ 'test.material': script, ...files });
  return flat(`<ogre-resources src="/files/" scripts="test.material"></ogre-resources>${wall('M')}`);
}

const technique = (content) => `technique { pass {\n${content}\n} }`;
const USES_P = `material M { ${technique('emissive 0 0 1\nfragment_program_ref P { }')} }`;

describe('choosing a technique', () => {
  beforeEach(captureConsole);

  const OBSTACLES = {
    Cg: 'fragment_program P cg { source p.cg }',
    assembly: 'fragment_program P asm { source p.asm }',
    'an undeclared program': '',
    'a missing file': 'fragment_program P glsl { source absent.frag }',
    'a fault in the source': 'fragment_program P glsl { source broken.frag }',
    'a program of another stage': 'vertex_program P glsl { source place.vert }',
    'a unified program that names itself': 'fragment_program P unified { delegate P }',
  };
  const FILES = {
    'broken.frag': 'void main() { nothing; }',
    'place.vert': 'void main() { gl_Position = ftransform(); }',
  };

  for (const [obstacle, declaration] of Object.entries(OBSTACLES)) {
    it(`passes over ${obstacle}, with warnings only`, async () => {
      const techniques = technique('fragment_program_ref P { }') + '\n' + technique('emissive 0 1 0');
      const scene = await scripted(`${declaration}\nmaterial M { ${techniques} }`, FILES);
      expect(await centreOf(scene)).to.eql(GREEN);
      expect(codes(scene)).to.include('technique-skipped');
      expect(errors(scene)).to.eql([]);
    });

    it(`draws the fixed-function state when ${obstacle} leaves nothing, with one error`, async () => {
      const scene = await scripted(`${declaration}\n${USES_P}`, FILES);
      expect(await centreOf(scene)).to.eql(BLUE);
      expect(codes(scene)).to.include('fixed-function-fallback');
      expect(errors(scene)).to.have.length(1);
    });
  }

  it('passes over a stage that WebGPU lacks', async () => {
    const techniques = technique('geometry_program_ref G { }') + '\n' + technique('emissive 0 1 0');
    const scene = await scripted(`geometry_program G glsl { source g.geom }\nmaterial M { ${techniques} }`);
    expect(await centreOf(scene)).to.eql(GREEN);
  });

  it('takes a program that is declared later', async () => {
    const scene = await wallOf('', ref('Tint'));
    scene.insertAdjacentHTML('beforeend', TINT);
    expect(await centreOf(scene)).to.eql(RED);
    expect(scene.diagnostics).to.eql([]);
  });
});

describe('the sources of a program', () => {
  it('names a cycle of delegates', async () => {
    captureConsole();
    const scene = await scripted(
      `fragment_program P unified { delegate Q }\nfragment_program Q unified { delegate P }\n${USES_P}`,
    );
    expect(errors(scene).map(({ code }) => code)).to.eql(['fixed-function-fallback']);
    expect(errors(scene)[0].message).to.contain('P > Q > P');
  });

  it('follows delegates, includes, attached programs and defines', async () => {
    const scene = await scripted(
      `fragment_program H hlsl { source p.hlsl }
       fragment_program Helper glsl { source helper.glsl }
       fragment_program G glsl {
         source p.frag
         attach Helper
         preprocessor_defines RED=1.0
       }
       fragment_program P unified {
         delegate Absent
         delegate H
         delegate G
         default_params { param_named alpha float 0.5 }
       }
       ${USES_P}`,
      {
        'p.frag':
          '#include "green.glsl"\nuniform float alpha; float blue(); void main() { gl_FragColor = vec4(RED, GREEN, blue() * alpha, 1); }',
        'green.glsl': '#define GREEN 0.5',
        'helper.glsl': 'float blue() { return 0.5; }',
      },
    );
    expectNear(await centreOf(scene), [255, 128, 64, 255]);
    expect(scene.diagnostics).to.eql([]);
  });

  it('names the included file and the line of a fault', async () => {
    captureConsole();
    const scene = await scripted(`fragment_program P glsl { source p.frag }\n${USES_P}`, {
      'p.frag': '#include "part.glsl"\nvoid main() { gl_FragColor = part(); }',
      'part.glsl': '\nvec4 part() {\n  return nothing;\n}',
    });
    expect(errors(scene)).to.have.length(1);
    expect(errors(scene)[0]).to.include({ file: 'part.glsl', line: 3 });
  });
});

describe('a pass with programs', () => {
  it('warns of parameters that have no effect', async () => {
    captureConsole();
    const parameters = value('tnit', '1') + auto('a', 'custom 0') + auto('b', 'tiem') + value('unused', '1');
    const scene = await wallOf(painting('tint + a + b', 'uniform vec4 tint, a, b, unused;'), ref('Paint', parameters));
    expect(codes(scene)).to.have.members(['unknown-parameter', 'unsupported-auto-parameter', 'unknown-auto-parameter']);
    expect(errors(scene)).to.eql([]);
  });

  it('has 16 texture units', async () => {
    serve({ 'dark.png': await png([[[10, 0, 0, 255]]]), 'last.png': await png([[GREEN]]) });
    const numbers = [...Array(16).keys()];
    const paint = painting(
      numbers.map((i) => `texture2D(maps[${i}], vec2(0.5))`).join(' + '),
      'uniform sampler2D maps[16];',
    );
    const units = numbers.map(
      (i) => `<ogre-texture-unit texture="/files/${i < 15 ? 'dark' : 'last'}.png"></ogre-texture-unit>`,
    );
    const scene = await wallOf(paint, ref('Paint', value('maps', `int16 ${numbers.join(' ')}`)) + units.join(''));
    expectNear(await centreOf(scene), [150, 255, 0, 255]);
    expect(scene.diagnostics).to.eql([]);
  });

  it('reads black from a unit that it lacks, and says so', async () => {
    captureConsole();
    const scene = await wallOf(
      painting('textureCube(map, vec3(1)) + vec4(0, 1, 0, 0)', 'uniform samplerCube map;'),
      ref('Paint'),
    );
    expect(await centreOf(scene)).to.eql(GREEN);
    expect(codes(scene)).to.eql(['texture-mismatch']);
  });

  it('applies borders and alpha rejection to GLSL', async () => {
    serve({ 'red.png': await png([[RED]]) });
    const paint = painting(
      'vec4(texture2D(map, gl_TexCoord[0].xy * 2.0).rgb, gl_TexCoord[0].y)',
      'uniform sampler2D map;',
    );
    const unit =
      '<ogre-texture-unit texture="/files/red.png" tex-address-mode="border" tex-border-colour="blue"></ogre-texture-unit>';
    const scene = await wallOf(paint, ref('Paint') + unit, 'alpha-rejection="less 128"');
    expect(await pixelOf(scene, 16, 16)).to.eql(RED);
    expect(await pixelOf(scene, 48, 16)).to.eql(BLUE);
    expect(await pixelOf(scene, 48, 48)).to.eql(BLACK);
  });

  it('counts gl_FragCoord from the bottom of the canvas', async () => {
    const scene = await wallOf(painting('vec4(gl_FragCoord.xy / 64.0, 0, 1)'), ref('Paint'));
    expectNear(await pixelOf(scene, 0, 0), [2, 253, 0, 255]);
  });

  it('hides the page behind a translucent canvas unless it blends', async () => {
    const definitions = painting('vec4(1, 0, 0, 0.5)') + '<ogre-viewport background="0 0 0 0"></ogre-viewport>';
    const scene = await wallOf(definitions, ref('Paint'));
    expect(await centreOf(scene)).to.eql(RED);
    scene.querySelector('ogre-pass').setAttribute('scene-blend', 'alpha_blend');
    expectNear(await centreOf(scene), [255, 0, 0, 128]);
  });

  it('numbers its iterations', async () => {
    const paint = painting('vec4(n == 0.0, n / 8.0, 0, 1)', 'uniform float n;', auto('n', 'pass_iteration_number'));
    const scene = await wallOf(paint, ref('Paint'), 'iteration="4" scene-blend="add"');
    expectNear(await centreOf(scene), [255, 191, 0, 255]);
  });

  it('covers an earlier fixed-function pass evenly', async () => {
    const scene = await flat(`${PLACE}${TINT}
      <ogre-material name="M"><ogre-pass emissive="lime"></ogre-pass><ogre-pass>${ref('Place')}${ref('Tint')}</ogre-pass></ogre-material>
      <ogre-entity mesh="sphere" material="M" position="0.01 0.03 -3.3" rotation="13 27 5" scale="4.1"></ogre-entity>`);
    Object.assign(scene.querySelector('ogre-camera'), { projection: 'perspective', fovY: 15 });
    await scene.settled();
    const { data } = await scene.readPixels();
    expect(data.filter((level, at) => level !== RED[at % 4])).to.have.length(0);
  });

  const row = (count) =>
    Array.from(
      { length: count },
      (_, i) =>
        `<ogre-entity mesh="plane" material="M" scale="${2 / count} 2 1" position="${(2 * i + 1) / count - 1} 0 0"></ogre-entity>`,
    ).join('');

  it('stays one draw while the programs cannot tell objects apart', async () => {
    const scene = await flat(TINT + material('M', ref('Tint')) + row(64));
    expect(scene.stats.drawCalls).to.equal(1);
    expect(await pixelOf(scene, 63, 0)).to.eql(RED);
  });

  it('gives each object its own uniforms, and frees them', async () => {
    const paint = painting(
      'vec4(world[3].x * 0.5 + 0.5, 0, 0, 1)',
      'uniform mat4 world;',
      auto('world', 'world_matrix'),
    );
    const scene = await flat(
      PLACE + paint + material('M', ref('Place') + ref('Paint')) + row(64) + wall('BaseWhite', 'position="9 0 0"'),
    );
    for (const x of [0, 5, 31, 63]) expectNear(await pixelOf(scene, x, 32), [((x + 0.5) * 255) / 64, 0, 0, 255]);
    const { gpuBytes } = scene.stats;
    for (const entity of scene.querySelectorAll('[material=M]')) entity.remove();
    await scene.settled();
    expect(gpuBytes - scene.stats.gpuBytes).to.be.at.least(2 * 64 * 256);
  });

  it('keeps frames coming only while it reads a running clock', async () => {
    const scene = await wallOf(painting('vec4(fract(t))', 'uniform float t;'), ref('Paint', auto('t', 'time')));
    const framesDrawn = async () => {
      await scene.settled();
      await animationFrames(2);
      const { frame } = scene.stats;
      await animationFrames(3);
      return scene.stats.frame - frame;
    };
    expect(await framesDrawn()).to.be.above(0);
    scene.querySelector('ogre-param').auto = 'fov';
    expect(await framesDrawn()).to.equal(0);
  });

  it('draws again on a new device', async () => {
    const scene = await wallOf(PLACE + TINT, ref('Place') + ref('Tint'));
    scene.device.destroy();
    expect(await centreOf(scene)).to.eql(RED);
  });
});
