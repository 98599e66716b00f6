// Uses the package as it would be published, from a project outside the checkout. It needs `npm run build` first.
import assert from 'node:assert/strict';
import { execFileSync, execSync, spawnSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, mkdtempSync, readdirSync, rmSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { after, before, test } from 'node:test';
import { build } from 'vite';
import { openPages } from '../../scripts/checks/open-pages.js';
import { ROOT, TOOLS } from '../../scripts/lib/commands.js';
import { readJson } from '../../scripts/lib/install.js';
import { serve } from '../../scripts/lib/serve.js';

/** What the consumer would install itself. */
const ITS_OWN = ['@types/react', 'vue', '@web/test-runner', '@sparticuz/chromium', 'chai'];
/** What Lit brings with it. */
const LIT = ['@lit/reactive-element', 'lit-element', 'lit-html'];

const project = mkdtempSync(join(tmpdir(), 'ogre-elements-consumer-'));
const installed = join(project, 'node_modules/ogre-elements');

function assertRuns(...args) {
  const { status, stdout, stderr } = spawnSync(process.execPath, args, { cwd: project, encoding: 'utf8' });
  assert.equal(status, 0, stdout + stderr);
  return stdout;
}

before(() => {
  cpSync(new URL('consumer', import.meta.url), project, { recursive: true });
  for (const name of ['rle.tga', 'cube.mesh'])
    cpSync(join(ROOT, 'test/conformance/media', name), join(project, 'public', name));
  execSync(`npm pack --ignore-scripts --silent --pack-destination "${project}"`, { cwd: ROOT });
  const tarball = readdirSync(project).find((name) => name.endsWith('.tgz'));
  mkdirSync(installed, { recursive: true });
  execFileSync('tar', ['xzf', join(project, tarball), '-C', installed, '--strip-components=1']);
  // Links stand in for a download. Only what the package declares is in reach.
  for (const name of [...Object.keys(readJson(installed, 'package.json').dependencies), ...ITS_OWN, ...LIT]) {
    const link = join(project, 'node_modules', name);
    mkdirSync(dirname(link), { recursive: true });
    symlinkSync(join(ROOT, 'node_modules', name), link, 'junction');
  }
});

after(() => rmSync(project, { recursive: true, force: true }));

test('every file that package.json names is packed', () => {
  const { exports, bin, types, customElements, 'web-types': webTypes } = readJson(installed, 'package.json');
  const entries = Object.values(exports).flatMap((entry) => (typeof entry === 'string' ? entry : Object.values(entry)));
  const named = [...entries, ...Object.values(bin), types, customElements, webTypes];
  const missing = named.filter((path) => !existsSync(join(installed, path.replace('*', 'ogre-elements.js'))));
  assert.deepEqual(missing, []);
});

test('every entry point imports on a server', () => {
  assertRuns('server.js');
});

test('the declarations check in TypeScript, JSX and Vue', () => {
  assertRuns(join(ROOT, TOOLS.tsc));
});

test('the command line runs', () => {
  const program = join(installed, readJson(installed, 'package.json').bin['ogre-elements']);
  assert.match(assertRuns(program, 'check', 'public/cube.mesh'), /1 file/);
});

test('a scene that needs lazy chunks draws through a script tag and through a bundler', async () => {
  const input = join(project, 'bundled.html');
  await build({
    root: project,
    configFile: false,
    base: './',
    logLevel: 'error',
    build: { rolldownOptions: { input } },
  });
  const site = await serve({ '/': project });
  const pages = ['script-tag.html', 'dist/bundled.html'].map((name) => ({ name, url: `${site.origin}/${name}` }));
  assert.equal(await openPages(pages).finally(site.close), 0);
});

test("the preset runs a user's own test of a scene", () => {
  assert.match(assertRuns(join(ROOT, TOOLS.wtr)), /1 passed, 0 failed/);
});
