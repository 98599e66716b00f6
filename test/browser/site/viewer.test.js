import assert from 'node:assert/strict';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, it } from 'node:test';
import { zipSync } from 'fflate';
import { PNG } from 'pngjs';
import { problemIn } from '../../../scripts/checks/open-pages.js';
import { ROOT } from '../../../scripts/lib/commands.js';
import { EXAMPLES } from '../../../scripts/site/gallery.js';
import { colourAt, textOf, untilText, useSite } from './support.js';

const media = (name) => readFileSync(join(EXAMPLES, 'media', name));
const flatImage = (colour) =>
  PNG.sync.write(Object.assign(new PNG({ width: 1, height: 1 }), { data: Buffer.from([...colour, 255]) }));

const PROJECT = {
  'models/penguin.mesh': media('penguin.mesh'),
  'models/penguin.skeleton': media('penguin.skeleton'),
  'old/penguin.skeleton': Buffer.from('not this one'),
  'scripts/penguin.material': media('penguin.material'),
  'scripts/sign.material': Buffer.from('import * from "base.material"\nmaterial "Sign <b>" : Unlit {\n}'),
  'shared/base.material': Buffer.from(
    'abstract material Unlit {\n technique {\n pass {\n lighting off\n texture_unit {\n texture sign.png\n}\n}\n}\n}',
  ),
  'textures/sign.png': flatImage([0, 200, 100]),
};

/** Drags files or folders from the desktop. */
async function drop(page, ...files) {
  const session = await page.createCDPSession();
  const data = { items: [], files, dragOperationsMask: 1 };
  for (const type of ['dragEnter', 'dragOver', 'drop'])
    await session.send('Input.dispatchDragEvent', { type, x: 300, y: 60, data });
}

async function choose(page, name) {
  await page.click('[type=search]', { count: 3 });
  await page.keyboard.type(name);
  await page.click('[name=item] option');
  await untilText(page, 'pre', name);
}

describe('the viewer', () => {
  const site = useSite();

  function write(name, data) {
    const path = join(site.folder(), name);
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, data);
    return path;
  }

  async function openProject() {
    for (const [name, data] of Object.entries(PROJECT)) write(`project/${name}`, data);
    const page = await site.open('viewer.html');
    await drop(page, join(site.folder(), 'project'));
    await untilText(page, '.problems', 'No problems');
    return page;
  }

  it('shows a dropped folder, plays an animation and copies markup that names only what is needed', async () => {
    const page = await openProject();
    assert.equal(await problemIn(page), undefined);
    assert.deepEqual(await page.$$eval('optgroup', (groups) => groups.map(({ label }) => label)), [
      'Meshes (1)',
      'Materials (6)',
    ]);
    assert.equal(await textOf(page, '[name=animation]'), 'NoneIdleWaddleWaveHop');

    await page.type('[name=animation]', 'Hop');
    await page.waitForFunction(() => document.querySelector('ogre-entity').currentTime > 0);
    await page
      .browserContext()
      .overridePermissions(new URL(page.url()).origin, ['clipboard-read', 'clipboard-sanitized-write']);
    await page.click('[name=copy]');
    await untilText(page, 'output', 'Copied');
    assert.deepEqual((await page.evaluate(() => navigator.clipboard.readText())).split('\n').slice(1, -2), [
      '  <ogre-resources src="project/models/"></ogre-resources>',
      '  <ogre-resources src="project/scripts/" scripts="penguin.material"></ogre-resources>',
      '  <ogre-entity mesh="penguin.mesh" animation="Hop"></ogre-entity>',
    ]);
  });

  it('shows a material whose parent and texture are in other folders', async () => {
    const page = await openProject();
    await choose(page, 'Sign');
    assert.deepEqual(await colourAt(page), [0, 200, 100]);
    assert.equal(await textOf(page, '[name=item] option'), 'Sign <b>');
  });

  it('opens a zip from the file chooser', async () => {
    const page = await site.open('viewer.html');
    const [chooser] = await Promise.all([page.waitForFileChooser(), page.click('[name=files]')]);
    await chooser.accept([write('project.zip', zipSync(PROJECT))]);
    await untilText(page, 'pre', '<ogre-resources src="project.zip">');
    assert.equal(await problemIn(page), undefined);
    await choose(page, 'Sign');
    assert.deepEqual(await colourAt(page), [0, 200, 100]);
  });

  for (const name of ['level.pk3', 'level']) {
    it(`shows the map in a dropped ${name}`, async () => {
      const page = await site.open('viewer.html');
      await drop(page, join(ROOT, 'test/conformance/media', name));
      await untilText(page, 'pre', '<ogre-bsp-level src="maps/');
      assert.equal(await problemIn(page), undefined);
    });
  }

  it('gives markup that draws on a server', async () => {
    const viewer = await site.open('viewer.html');
    await viewer.click('[name=sample]');
    await untilText(viewer, 'pre', 'penguin.mesh');
    const page = await site.show(
      `${await textOf(viewer, 'pre')}<script type="module">import 'ogre-elements';</script>`,
    );
    assert.equal(await problemIn(page), undefined);
  });

  it('says what is wrong with damaged or useless files, and keeps the rest', async () => {
    const page = await site.open('viewer.html');
    await drop(page, write('notes.txt', 'Nothing to draw'));
    await untilText(page, '.problems', 'There is no .mesh');
    await drop(
      page,
      write('bad.zip', 'no zip'),
      write('cut.mesh', media('vase.mesh').subarray(0, 99)),
      write('vase.mesh', media('vase.mesh')),
    );
    await untilText(page, '.problems', 'bad.zip');
    await untilText(page, '.problems', 'cut.mesh');
    await choose(page, 'vase.mesh');
    assert.equal(await problemIn(page), undefined);
  });
});
