import { expect } from 'chai';
import type { GlslOptions } from '../../../core/formats/glsl/options.js';
import { BUILT_IN_UNIFORMS } from '../../../core/formats/glsl/stage/built-in-uniform-table.js';
import { compile, translate } from './webgpu.js';

const CASES = [
  'auto-lights',
  'auto-matrices',
  'auto-time',
  'discard-and-blend',
  'fragment-only',
  'glsl110-builtin-matrices',
  'glsl120-ftransform',
  'glsl120-vertex-colour',
  'glsl130-attributes',
  'iteration-per-light',
  'light-arrays-include',
  'named-parameters',
  'normal-map',
  'post-blur',
  'post-hdr',
  'post-invert',
  'post-multiple-targets',
  'sampler-cube-and-volume',
  'texture-matrix',
  'unified',
];

const read = async (path: string) => (await fetch(new URL(`../../conformance/${path}`, import.meta.url))).text();
const common = await read('media/lights-common.glsl');

async function expectAccepted(source: string, options: GlslOptions) {
  const module = await compile(translate(source, { ...options, lookup: () => common }));
  expect((await module.getCompilationInfo()).messages.map(({ message }) => message)).to.deep.equal([]);
}

describe('the device accepts, without a warning,', () => {
  for (const name of CASES) {
    it(`the programs of ${name}`, async () => {
      const page = new DOMParser().parseFromString(await read(`cases/programs/${name}.html`), 'text/html');
      const programs = [...page.querySelectorAll('ogre-program')];
      expect(programs).not.to.be.empty;
      for (const program of programs) {
        const file = program.getAttribute('src');
        await expectAccepted(file ? await read(`media/${file}`) : program.textContent, {
          stage: program.getAttribute('type') as GlslOptions['stage'],
          defines: program.getAttribute('preprocessor-defines') ?? undefined,
        });
      }
    });
  }

  for (const file of ['quad.vert', 'bloom-blur.frag', 'bloom-bright.frag', 'bloom-mix.frag']) {
    it(file, async () =>
      expectAccepted(await read(`media/${file}`), { stage: file.endsWith('vert') ? 'vertex' : 'fragment' }),
    );
  }

  it('every built-in uniform', async () => {
    const uses = [...BUILT_IN_UNIFORMS.keys()].map((name) => `if (${name} == ${name}) gl_Position.x++;`);
    await expectAccepted(`void main() { ${uses.join('\n')} }`, { stage: 'vertex' });
  });

  it('code after a jump, and functions that may not return', () =>
    expectAccepted(
      `float f(bool b) { if (b) return 1.0; else { return 2.0; } b = !b; } float g(bool b) { if (b) return 1.0; }
       void main() { for (;;) { break; discard; } gl_FragColor = vec4(f(true), g(true), sign(uvec2(gl_FragCoord))); }`,
      { stage: 'fragment' },
    ));
});
