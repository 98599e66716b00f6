import { expect } from 'chai';
import { zipSync } from 'fflate';
import {
  BLUE,
  captureConsole,
  centreOf,
  codes,
  flat,
  glow,
  GREEN,
  png,
  RED,
  replace,
  serve,
  wall,
} from '../support.js';

const location = (src, more = '') => `<ogre-resources src="/files/${src}" ${more}></ogre-resources>`;
const textured = (name) => `<ogre-material name="M" lighting="off" texture="${name}"></ogre-material>${wall('M')}`;
const script = (name, texture) =>
  `material ${name} { technique { pass { lighting off\n texture_unit { texture ${texture} } } } }`;
const bytesOf = async (body) => new Uint8Array(await new Blob([body]).arrayBuffer());

describe('resource locations', () => {
  beforeEach(captureConsole);

  it('are tried in document order, and follow a move', async () => {
    serve({ 'a/x.png': await png([[RED]]), 'b/x.png': await png([[BLUE]]) });
    const scene = await flat(location('none/') + location('a/') + location('b') + textured('x.png'));
    expect(await centreOf(scene)).to.deep.equal(RED);
    scene.prepend(scene.querySelectorAll('ogre-resources')[2]);
    expect(await centreOf(scene)).to.deep.equal(BLUE);
  });

  it('are all listed for a file that is missing, which turns up with a new one', async () => {
    serve({ 'c/odd #1%.png': await png([[GREEN]]) });
    const scene = await flat(location('a/') + location('b/') + textured('&quot;odd #1%.png&quot;'));
    expect(codes(scene)).to.deep.equal(['unknown-texture']);
    expect(scene.diagnostics[0].message).to.contain('/files/a/odd').and.contain('/files/b/odd');
    scene.insertAdjacentHTML('beforeend', location('c/'));
    expect([await centreOf(scene), codes(scene)]).to.deep.equal([GREEN, []]);
  });

  it('read an archive in any letter case, with all its scripts', async () => {
    serve({
      'pack.PK3': zipSync({
        'Scripts/All.MATERIAL': await bytesOf(script('M', 'x.png')),
        'Textures/X.PNG': await bytesOf(await png([[RED]])),
      }),
    });
    const scene = await flat(location('pack.PK3') + wall('M'));
    expect([await centreOf(scene), codes(scene)]).to.deep.equal([RED, []]);
  });

  it('fetch what a script imports, and load one file twice without a clash', async () => {
    serve({
      'a.material': 'import * from "b.material"\nmaterial M : Base { }',
      'b.material': script('Base', 'x.png'),
      'x.png': await png([[BLUE]]),
    });
    const scene = await flat(
      `${location('', 'scripts="a.material"')}<ogre-script src="a.material"></ogre-script>${wall('M')}`,
    );
    expect([await centreOf(scene), codes(scene)]).to.deep.equal([BLUE, []]);
  });

  it('name the file and line of a fault, which loses only that line', async () => {
    serve({
      'a.material':
        'material M {\n technique {\n pass {\n wobble on\n rtshader_system { x y }\n emissive 1 0 0\n } } }',
    });
    const scene = await flat(location('', 'scripts="a.material, gone.material"') + wall('M'));
    expect(await centreOf(scene)).to.deep.equal(RED);
    expect(scene.diagnostics.map(({ severity, line, code }) => [severity, line ?? code])).to.have.deep.members([
      ['warning', 4],
      ['warning', 5],
      ['warning', 'file-not-found'],
    ]);
  });

  it('reload one group and leave the others', async () => {
    const files = { 'a/x.png': await png([[RED]]), 'b/y.material': '' };
    const asked = serve(files);
    const scene = await flat(
      location('a/', 'group="Art"') + location('b/', 'scripts="y.material"') + textured('x.png'),
    );
    files['a/x.png'] = await png([[BLUE]]);
    asked.length = 0;
    scene.querySelector('ogre-resources').reload();
    expect([await centreOf(scene), asked]).to.deep.equal([BLUE, ['/files/a/x.png']]);
  });

  for (const name of [
    '../secret.png',
    '/secret.png',
    'https://elsewhere.invalid/secret.png',
    '//elsewhere.invalid/secret.png',
    '..\\secret.png',
    '%2e%2e/secret.png',
  ]) {
    it(`keep the name ${name} from a file inside them, even through extends`, async () => {
      const asked = serve({ 'in/a.material': script('Theirs', `"${name}"`) });
      const scene = await flat(
        `${location('in/', 'scripts="a.material"')}<ogre-material name="M" extends="Theirs"></ogre-material>${wall('M')}${wall('Theirs')}`,
      );
      expect(codes(scene)).to.deep.equal(['unknown-texture']);
      const folders = ['/files/in/', new URL('.', document.baseURI).pathname];
      const allowed = folders.flatMap((folder) =>
        ['a.material', 'secret.png', '%252e%252e/secret.png'].map((file) => folder + file),
      );
      expect(allowed).to.include.members(asked);
    });
  }

  it('keep a name from a file inside them, though it is part of one that the page wrote', async () => {
    const asked = serve({ 'in/a.material': script('Theirs', '/files/out.png'), 'out.png.png': await png([[BLUE]]) });
    const scene = await flat(
      location('in/', 'scripts="a.material"') + textured('/files/out.png.png') + wall('Theirs', 'position="0 0 -1"'),
    );
    expect([await centreOf(scene), codes(scene)]).to.deep.equal([BLUE, ['unknown-texture']]);
    expect(asked).not.to.include('/files/out.png');
  });

  it('keep a program’s source inside them when markup inherits its name, but not when markup writes it', async () => {
    const asked = serve({
      'in/a.program': 'fragment_program Theirs glsl {\n source /files/out.frag\n}',
      'out.frag': 'void main() { gl_FragColor = vec4(0, 0, 1, 1); }',
    });
    const scene = await flat(
      `${location('in/', 'scripts="a.program"')}${wall('M')}
       <ogre-script>fragment_program Ours glsl : Theirs { }</ogre-script>
       <ogre-material name="M"><ogre-program-ref name="Ours"></ogre-program-ref></ogre-material>`,
    );
    expect(codes(scene)).to.include('unknown-source');
    expect(asked).not.to.include('/files/out.frag');
    scene.querySelector('ogre-script').textContent = 'fragment_program Ours glsl { source /files/out.frag }';
    expect([await centreOf(scene), codes(scene)]).to.deep.equal([BLUE, []]);
  });
});

describe('the network', () => {
  beforeEach(captureConsole);
  const stream = (then) => () =>
    new Response(
      new ReadableStream({ start: (controller) => (controller.enqueue(new Uint8Array(8)), then(controller)) }),
    );
  const stalled = ({ signal }) =>
    stream((controller) => signal.addEventListener('abort', () => controller.error(signal.reason)))();

  const failures = {
    'a 404': [() => new Response('', { status: 404 }), 'unknown-mesh'],
    'an HTML fallback page': ['\n<!DOCTYPE html><title>App</title>', 'unknown-mesh'],
    'a fallback page known by its type alone': [
      () => new Response('<div id=app></div>', { headers: { 'content-type': 'text/html' } }),
      'unknown-mesh',
    ],
    'a server error': [() => new Response('', { status: 503 }), 'network-error'],
    'a cut-off reply': [stream((controller) => controller.error(new TypeError('terminated'))), 'network-error'],
    'a stalled reply': [stalled, 'network-error'],
    'a refused cross-origin read': [() => Promise.reject(new TypeError('Failed to fetch')), 'network-error'],
    'a file past the limit': [
      () => new Response('', { headers: { 'content-length': String(2 ** 31) } }),
      'file-too-large',
    ],
  };
  for (const [what, [answer, code]] of Object.entries(failures)) {
    it(`gives one diagnostic with the URL for ${what}, and draws the rest`, async () => {
      const { setTimeout } = window;
      if (answer === stalled) replace(window, 'setTimeout', (run, ms) => setTimeout(run, ms >= 10000 ? 50 : ms));
      serve({ 'x.mesh': answer });
      const scene = await flat(
        `${location('')}${glow('red')}${wall('red')}<ogre-entity mesh="x.mesh" position="0 0 -9"></ogre-entity>`,
      );
      expect([await centreOf(scene), codes(scene)]).to.deep.equal([RED, [code]]);
      expect(scene.diagnostics[0].message).to.contain('/files/x.mesh');
    });
  }

  it('drops a load that the markup no longer wants, and ends its request', async () => {
    let request;
    serve({ 'slow.png': (options) => stalled((request = options)), 'quick.png': await png([[BLUE]]) });
    const scene = await flat(location('') + textured('quick.png'));
    const material = scene.querySelector('ogre-material');
    material.texture = 'slow.png';
    const settling = scene.settled();
    while (!request) await new Promise((resolve) => setTimeout(resolve));
    material.texture = 'quick.png';
    await settling;
    expect([await centreOf(scene), codes(scene), request.signal.aborted]).to.deep.equal([BLUE, [], true]);
  });

  it('ends settled() for a scene that is removed while it waits', async () => {
    serve({ 'slow.png': stalled });
    const scene = await flat(location(''));
    scene.insertAdjacentHTML('beforeend', textured('slow.png'));
    const settling = scene.settled();
    scene.remove();
    await settling;
    expect(codes(scene)).to.deep.equal([]);
  });
});
