import assert from 'node:assert/strict';
import { after, afterEach, before } from 'node:test';
import { openSite } from '../../../scripts/site/open-site.js';

/** One site for a file's tests. Their tabs are closed after each, which fails if one had an uncaught error. */
export function useSite() {
  let site;
  const tabs = [];
  const keep = async (opening) => tabs[tabs.push(await opening) - 1].page;
  before(async () => (site = await openSite()));
  after(() => site.close());
  afterEach(async () => {
    const used = tabs.splice(0);
    for (const tab of used) await tab.close();
    assert.deepEqual(
      used.flatMap(({ faults }) => faults),
      [],
    );
  });
  return {
    open: (page) => keep(site.open(page)),
    show: (markup) => keep(site.show(markup)),
    folder: () => site.folder,
  };
}

/** Red, green and blue at fractions of the first scene's width and height, once it has settled. */
export function colourAt(page, across = 0.5, down = 0.5) {
  return page.$eval(
    '>>> ogre-scene',
    async (scene, across, down) => {
      await scene.settled();
      const { data, width, height } = await scene.readPixels();
      const at = 4 * (Math.floor(height * down) * width + Math.floor(width * across));
      return [...data.subarray(at, at + 3)];
    },
    across,
    down,
  );
}

export const textOf = (page, selector) =>
  page.$eval(selector, ({ textContent }) => textContent.replace(/\s+/g, ' ').trim());

export function untilText(page, selector, text) {
  return page.waitForFunction(
    (selector, text) => [...document.querySelectorAll(selector)].some(({ textContent }) => textContent.includes(text)),
    {},
    selector,
    text,
  );
}
