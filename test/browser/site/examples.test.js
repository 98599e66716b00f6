import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { exampleNames } from '../../../scripts/site/gallery.js';
import { colourAt, useSite } from './support.js';

describe('the examples', () => {
  const site = useSite();

  it('are all in the gallery, with their pictures', async () => {
    const page = await site.open('index.html');
    const links = await page.$$eval('#gallery a', (all) => all.map((link) => link.getAttribute('href')));
    assert.deepEqual(
      links,
      exampleNames().map((name) => `${name}.html`),
    );
    const widths = await page.$$eval('#gallery img', (images) =>
      Promise.all(
        images.map((image) =>
          Object.assign(image, { loading: 'eager' })
            .decode()
            .then(() => image.naturalWidth),
        ),
      ),
    );
    assert.deepEqual(
      widths,
      links.map(() => 640),
      'Run `npm run pictures`.',
    );
  });

  it('paint where the pointer is dragged, and wipe it', async () => {
    const page = await site.open('paint-texture.html');
    const clay = await colourAt(page, 0.25, 0.1);
    const { x, y, width, height } = await (await page.$('ogre-scene')).boundingBox();
    await page.$eval('ogre-scene', (scene) => scene.addEventListener('pointerup', () => (window.wasReleased = true)));
    await page.mouse.move(x + width * 0.2, y + height * 0.1);
    await page.mouse.down();
    await page.mouse.move(x + width * 0.3, y + height * 0.1);
    await page.mouse.up();
    // A page's first pointer events arrive once the code that routes them has loaded.
    await page.waitForFunction(() => window.wasReleased);
    assert.deepEqual(await colourAt(page, 0.25, 0.1), [0xd9, 0x48, 0x2b]);
    await page.click('[name=wipe]');
    assert.deepEqual(await colourAt(page, 0.25, 0.1), clay);
  });

  it('pause, seek and change the animation of the model', async () => {
    const page = await site.open('animated-model.html');
    await page.waitForSelector('option');
    await page.type('[name=animation]', 'Idle');
    await page.click('[name=paused]');
    await colourAt(page);
    await page.click('[name=time]');
    await colourAt(page);
    const [animation, time] = await page.$eval('#penguin', (penguin) => [penguin.animation, penguin.currentTime]);
    assert.equal(animation, 'Idle');
    assert.ok(Math.abs(time - 2) < 0.1, `The middle of the slider gave ${time} s of 4.`);
  });
});
