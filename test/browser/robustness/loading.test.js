// The bundle in whole pages: however it is loaded, and under a strict Content Security Policy.
import assert from 'node:assert/strict';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { after, before, test } from 'node:test';
import { gzipSync } from 'node:zlib';
import { build } from 'vite';
import { launch, openTab } from '../../../scripts/lib/browser.js';
import { ROOT } from '../../../scripts/lib/commands.js';
import { sendPage, serve } from '../../../scripts/lib/serve.js';
import { colourAt } from '../site/support.js';

const POLICY = "default-src 'self'; require-trusted-types-for 'script'; trusted-types lit-html";
const SCRIPT = (more = '') => `<script type="module" ${more} src="/dist/ogre-elements.js"></script>`;
const SCENE = `<ogre-scene pixel-ratio="0.1" samples="1">
  <ogre-script>material Red { technique { pass { diffuse 0 0 0
    ambient 0 0 0
    emissive 1 0 0 } } }</ogre-script>
  <ogre-node position="5 0 0"><ogre-entity mesh="cube" material="Red"></ogre-entity></ogre-node></ogre-scene>`;

const PLAIN = `<ogre-scene pixel-ratio="0.1"><ogre-entity mesh="cube" material="Red"></ogre-entity>
  <ogre-material name="Red" ambient="black" diffuse="black" emissive="red"></ogre-material></ogre-scene>`;
/** With the benchmark's page, this is 0.4 of what three.js fetches. */
const MAIN_FILE_BUDGET = 88_350;

/** Something from most of the chunks. */
const EVERYTHING = `<ogre-scene pixel-ratio="0.1" shadow-technique="texture_modulative" controls="orbit" alt="A bar">
  <ogre-resources src="/media/"></ogre-resources><ogre-resources src="/media/pack.zip"></ogre-resources>
  <ogre-material name="M" texture="dxt1.dds" emissive="white"></ogre-material>
  <ogre-light type="directional"></ogre-light>
  <ogre-entity mesh="bar.mesh" material="M" animation="Bend" animation-time="0"><ogre-overlay>Label</ogre-overlay></ogre-entity>
  <ogre-viewport compositors="Greyscale"></ogre-viewport></ogre-scene>`;

const PAGES = {
  '/deferred': SCRIPT() + SCENE,
  '/late': SCENE + SCRIPT(),
  '/added': SCRIPT(),
  '/strict': `<link rel="icon" href="/media/grey.png">${SCRIPT()}${EVERYTHING}`,
};

const dist = mkdtempSync(join(tmpdir(), 'ogre-bundle-'));
let server, browser, finishEarlyPage;
before(async () => {
  await build({ root: ROOT, logLevel: 'error', build: { outDir: dist } });
  const intercept = async (path, response) => {
    if (path === '/strict') response.setHeader('content-security-policy', POLICY);
    if (Object.hasOwn(PAGES, path)) sendPage(response, `<!doctype html>${PAGES[path]}`);
    if (path !== '/early') return;
    // The page stops in the middle of the scene's script, until the elements are running.
    const cut = SCENE.indexOf('emissive');
    response
      .writeHead(200, { 'content-type': 'text/html; charset=utf-8' })
      .write(`<!doctype html>${SCRIPT('async')}${SCENE.slice(0, cut)}`);
    await new Promise((resolve) => (finishEarlyPage = resolve));
    response.end(SCENE.slice(cut));
  };
  server = await serve({ '/dist/': dist, '/media/': join(ROOT, 'test/conformance/media') }, { intercept });
  browser = await launch();
});
after(async () => {
  await browser.close();
  server.close();
  rmSync(dist, { recursive: true });
});

const diagnosticsOf = (page) => page.$eval('ogre-scene', (scene) => scene.diagnostics.map(({ message }) => message));

const ARRIVALS = {
  deferred: (page) => page.goto(`${server.origin}/deferred`),
  late: (page) => page.goto(`${server.origin}/late`),
  'before the markup has all arrived': async (page) => {
    const loading = page.goto(`${server.origin}/early`);
    await page.waitForFunction(() => document.querySelector('ogre-scene')?.stats?.frame > 0);
    finishEarlyPage();
    await loading;
  },
  'before a framework adds the scene': async (page) => {
    await page.goto(`${server.origin}/added`);
    await page.evaluate((markup) => (document.body.innerHTML = markup), SCENE);
  },
};
for (const [when, arrive] of Object.entries(ARRIVALS)) {
  test(`the module may load ${when}`, async () => {
    const { page, faults, close } = await openTab(browser);
    await arrive(page);
    assert.deepEqual([await colourAt(page), await diagnosticsOf(page), faults], [[255, 0, 0], [], []]);
    await close();
  });
}

test('the canvas follows a move to a screen with another pixel ratio', async () => {
  const { page, faults, close } = await openTab(browser);
  await page.goto(`${server.origin}/added`);
  const markup = SCENE.replace('pixel-ratio="0.1"', 'style="width: 40px; height: 30px"');
  await page.evaluate((html) => (document.body.innerHTML = html), markup);
  await colourAt(page);
  await page.setViewport({ width: 700, height: 500, deviceScaleFactor: 2 });
  // Settling would measure the canvas, which the scene has to do by itself.
  await page.waitForFunction(
    () => document.querySelector('ogre-scene').shadowRoot.querySelector('canvas').width === 80,
  );
  assert.deepEqual([await colourAt(page), faults], [[255, 0, 0], []]);
  await close();
});

test('pixels that are read straight after an edit show it, though its code had yet to load', async () => {
  const { page, close } = await openTab(browser);
  await page.goto(`${server.origin}/added`);
  const centre = await page.evaluate(async (markup) => {
    document.body.innerHTML = markup;
    const scene = document.querySelector('ogre-scene');
    // The later of two readers has to wait as well.
    const [, { data, width, height }] = await Promise.all([scene.readPixels(), scene.readPixels()]);
    return [...data.subarray(((height >> 1) * width + (width >> 1)) * 4)].slice(0, 3);
  }, SCENE);
  assert.deepEqual(centre, [255, 0, 0]);
  await close();
});

test('a scene of shapes and plain materials needs the main file alone, which keeps to its budget', async () => {
  const { page, close } = await openTab(browser);
  await page.goto(`${server.origin}/added`);
  await page.evaluate((markup) => (document.body.innerHTML = markup), PLAIN);
  assert.deepEqual(await colourAt(page), [255, 0, 0]);
  const fetched = await page.evaluate(() => performance.getEntriesByType('resource').map(({ name }) => name));
  assert.deepEqual(
    fetched.filter((url) => url.includes('/dist/')),
    [`${server.origin}/dist/ogre-elements.js`],
  );
  const { length } = gzipSync(readFileSync(join(dist, 'ogre-elements.js')), { level: 9 });
  assert.ok(length <= MAIN_FILE_BUDGET, `The main file is ${length} bytes gzipped. Move something to a chunk.`);
  await close();
});

test('a chunk that is not served gives one diagnostic, and the rest draws', async () => {
  const { page, faults, close } = await openTab(browser);
  await page.goto(`${server.origin}/deferred`);
  await colourAt(page);
  await page.setOfflineMode(true);
  await page.$eval('ogre-scene', (scene) =>
    scene.insertAdjacentHTML('beforeend', '<ogre-viewport compositors="Greyscale"></ogre-viewport>'),
  );
  assert.deepEqual([await colourAt(page), faults], [[255, 0, 0], []]);
  const messages = await diagnosticsOf(page);
  assert.equal(messages.length, 1);
  assert.match(messages[0], /code for compositors could not be loaded.*"chunks"/);
  await close();
});

test('the bundle and its chunks work under a strict policy with Trusted Types', async () => {
  const { page, faults, close } = await openTab(browser);
  await page.evaluateOnNewDocument(() => {
    window.violations = [];
    addEventListener('securitypolicyviolation', (event) =>
      window.violations.push(`${event.violatedDirective} ${event.sample}`),
    );
  });
  await page.goto(`${server.origin}/strict`);
  const [red, green, blue] = await colourAt(page);
  assert.ok(red > 0 && red === green && red === blue, `grey, not ${[red, green, blue]}`);
  assert.deepEqual([await page.evaluate(() => window.violations), await diagnosticsOf(page), faults], [[], [], []]);
  await close();
});
