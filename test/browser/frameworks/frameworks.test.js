// The same application in each framework. `show(state)` renders it, and `show(null)` takes it away.
import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { colourAt, useSite } from '../site/support.js';

const [BLACK, RED, GREEN] = [
  [0, 0, 0],
  [255, 0, 0],
  [0, 255, 0],
];
const tile = (id, x, material = 'Glow') => ({ id, x, material });
const START = { colour: 'red', tiles: [tile('left', -1)], visible: true, scale: 0.5, shift: '0 0' };

/** At x = -1, 0 and 1, in a view that is 4 across. */
const row = async (page) => [await colourAt(page, 0.25), await colourAt(page, 0.5), await colourAt(page, 0.75)];

const show = (page, changes) =>
  page.evaluate(
    (state) => window.show(state && { ...state, heard: (what) => window.heard.push(what) }),
    changes && { ...START, ...changes },
  );
const loadElements = (page) => page.evaluate(() => import('ogre-elements').then(() => {}));

describe('the elements', () => {
  const site = useSite();

  async function openApp(file) {
    const { outputFiles } = await build({
      entryPoints: [fileURLToPath(new URL(`apps/${file}`, import.meta.url))],
      bundle: true,
      write: false,
      jsx: 'automatic',
      // Strict mode does its double mounting only in development.
      define: { 'process.env.NODE_ENV': '"development"' },
    });
    const page = await site.show(
      '<style>ogre-scene { width: 128px; height: 64px }</style><main></main><script>heard = []</script>',
    );
    await page.addScriptTag({ content: outputFiles[0].text });
    return page;
  }

  for (const [framework, file] of Object.entries({ React: 'react.jsx', Vue: 'vue.js', Lit: 'lit.js' })) {
    it(`follow the state of ${framework}`, async () => {
      const page = await openApp(file);
      await loadElements(page);
      await show(page, {});
      assert.deepEqual(await row(page), [RED, BLACK, BLACK]);

      await show(page, { colour: [0, 1, 0], tiles: [tile('right', 1), tile('left', 0)] });
      assert.deepEqual(await row(page), [BLACK, GREEN, GREEN], 'typed values and a reordered list');
      await show(page, { visible: false });
      assert.deepEqual(await row(page), [BLACK, BLACK, BLACK], 'false is off');

      await show(page, {});
      assert.deepEqual(await colourAt(page, 0.35), BLACK);
      await show(page, { scale: undefined });
      assert.deepEqual(await colourAt(page, 0.35), RED, 'undefined restores the default');

      const tiles = [tile('middle', 0, 'Shifted')];
      await show(page, { tiles });
      const unshifted = await colourAt(page);
      await show(page, { tiles, shift: '0 0.1' });
      assert.notDeepEqual(await colourAt(page), unshifted, 'texture-scroll gets through');

      const scene = await page.$('ogre-scene');
      await show(page, null);
      assert.equal(await scene.evaluate((removed) => removed.settled().then(() => removed.isConnected)), false);
      await show(page, {});
      assert.deepEqual(await row(page), [RED, BLACK, BLACK], 'mounted again');
      assert.deepEqual(await page.evaluate(() => window.heard), []);
    });

    it(`send their events to the listeners of ${framework}`, async () => {
      const page = await openApp(file);
      await loadElements(page);
      await show(page, { tiles: [tile('left', -1), tile('middle', 0, 'Absent')] });
      await colourAt(page);
      await page.click('ogre-scene');
      await page.waitForFunction(() => window.heard.length > 1);
      assert.deepEqual(await page.evaluate(() => window.heard), ['unknown-material', 'middle']);
    });

    it(`draw what ${framework} rendered before they were defined`, async () => {
      const page = await openApp(file);
      await show(page, {});
      await loadElements(page);
      assert.deepEqual(await row(page), [RED, BLACK, BLACK]);
      await show(page, { tiles: [tile('left', 1)] });
      assert.deepEqual(await row(page), [BLACK, BLACK, RED]);
    });
  }
});
