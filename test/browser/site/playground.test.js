import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { problemIn } from '../../../scripts/checks/open-pages.js';
import { colourAt, textOf, untilText, useSite } from './support.js';

const cube = (colour) =>
  `<ogre-entity mesh="cube" material="M"></ogre-entity><ogre-material name="M" ambient="0 0 0" diffuse="0 0 0" emissive="${colour}"></ogre-material>`;
const addressOf = (markup) => `playground.html#${new URLSearchParams({ markup })}`;

const untilShown = (page) =>
  page.waitForFunction(
    () => document.querySelector('example-playground').markup === document.querySelector('textarea').value,
  );

async function replaceText(page, old, text) {
  await page.click('textarea');
  await page.$eval(
    'textarea',
    (editor, old) => editor.setSelectionRange(editor.value.indexOf(old), editor.value.indexOf(old) + old.length),
    old,
  );
  await page.keyboard.type(text);
  await untilShown(page);
}

describe('the playground', () => {
  const site = useSite();

  it('starts with a scene, and offers others that all draw', async () => {
    const page = await site.open('playground.html');
    await page.waitForSelector('>>> ogre-entity');
    assert.equal(await problemIn(page), undefined);
    for (const start of await page.$$eval('option', (options) => options.slice(2).map(({ value }) => value))) {
      const before = await page.$eval('textarea', ({ value }) => value);
      await page.select('select', start);
      await page.waitForFunction((before) => document.querySelector('textarea').value !== before, {}, before);
      assert.equal(await problemIn(page), undefined, start);
    }
  });

  it('follows typing in the same scene, and keeps the markup over a reload', async () => {
    const page = await site.open(addressOf(cube('red')));
    assert.deepEqual(await colourAt(page), [255, 0, 0]);
    const scene = await page.$('>>> ogre-scene');
    await replaceText(page, 'red', 'lime');
    assert.deepEqual(await colourAt(page), [0, 255, 0]);
    assert.ok(await scene.evaluate(({ isConnected }) => isConnected));
    await page.reload();
    assert.deepEqual(await colourAt(page), [0, 255, 0]);
  });

  it('lists a problem, leads to its tag, and drops it once it is mended', async () => {
    const page = await site.open(
      addressOf(`<!-- <ogre-entity> -->${cube('red')}<ogre-entity mesh="cubbe"></ogre-entity>`),
    );
    await untilText(page, '.problems li', 'cubbe');
    await page.click('.problems button');
    const selected = await page.$eval('textarea', (editor) =>
      editor.value.slice(editor.selectionStart, editor.selectionEnd),
    );
    assert.equal(selected, '<ogre-entity mesh="cubbe">');
    await replaceText(page, 'cubbe', 'cube');
    await untilText(page, '.problems', 'No problems');
  });

  it('runs no script of the markup, even with no content security policy', async () => {
    const run = 'top.ran = true';
    const scripts = [
      `<script>${run}</script>`,
      `<script type="module">${run}</script>`,
      `<img src="none.png" onerror="${run}">`,
      `<svg onload="${run}"><script>${run}</script></svg>`,
      `<iframe srcdoc="<script>${run}</script>"></iframe>`,
      `<a href="javascript:${run}">link</a>`,
      '<form><input name="localName"><input name="children"></form>',
    ];
    const page =
      await site.show(`<link rel="stylesheet" href="tools/tools.css"><example-playground></example-playground>
      <script type="module">import 'ogre-elements'; import './build/playground.js';</script>`);
    await page.waitForSelector('>>> ogre-entity');
    await page.$eval('textarea', (editor) => editor.select());
    await page.focus('textarea');
    await page.keyboard.sendCharacter(`<ogre-scene onclick="${run}">${cube('blue')}</ogre-scene>${scripts.join('')}`);
    await untilText(page, '.problems', 'onclick');
    await page.click('.stage');
    assert.deepEqual(await colourAt(page), [0, 0, 255]);
    assert.equal(await page.evaluate(() => window.ran), undefined);
    assert.equal(await textOf(page, '.problems p'), `${scripts.length + 1} problems`);
  });

  it('keeps source text, and attributes that only look like handlers', async () => {
    const page = await site.open(
      addressOf(`<ogre-script><script type="text/plain">material M {\n lighting off\n}</script></ogre-script>
        <ogre-compositor name="C"><ogre-target name="t" only-initial></ogre-target></ogre-compositor>
        <ogre-entity mesh="cube" material="M"></ogre-entity>`),
    );
    assert.deepEqual(await colourAt(page), [255, 255, 255]);
    assert.ok(await page.$('>>> [only-initial]'));
  });
});
