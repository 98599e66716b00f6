import { launch, openTab, within } from '../lib/browser.js';

const SECONDS_PER_PAGE = 60;

/** Runs in the page: what is wrong with a scene, or undefined. */
async function problemInScene(scene) {
  await customElements.whenDefined('ogre-scene');
  scene.scrollIntoView();
  await scene.settled();
  const expected = scene.dataset.diagnostics?.split(' ') ?? [];
  const unexpected = scene.diagnostics.find(({ code }) => !expected.includes(code));
  if (unexpected) return `${unexpected.code}: ${unexpected.message}`;
  const pixels = new Uint32Array((await scene.readPixels()).data.buffer);
  return pixels.every((pixel) => pixel === pixels[0]) ? 'the picture is one flat colour' : undefined;
}

/** Runs in the page. A scene made of the core's classes has no element to ask, so its canvas is watched. */
function isCanvasDrawn() {
  const probe = new OffscreenCanvas(16, 16).getContext('2d');
  probe.drawImage(document.querySelector('canvas.scene'), 0, 0, 16, 16);
  return new Set(new Uint32Array(probe.getImageData(0, 0, 16, 16).data.buffer)).size > 1;
}

/** Waits until a page or frame has drawn its scene. Returns what is wrong with that, or undefined. */
export async function problemIn(frame) {
  const found = await frame.waitForSelector('>>> :is(ogre-scene, canvas.scene, iframe[data-example])');
  const tag = await found.evaluate(({ localName }) => localName);
  if (tag === 'iframe') return problemIn(await found.contentFrame());
  if (tag === 'ogre-scene') return found.evaluate(problemInScene);
  await frame.waitForFunction(isCanvasDrawn);
}

async function problemAt({ page, faults }, { url, hasScene = true }) {
  await page.goto(url);
  if (!hasScene || faults.length > 0) return faults[0];
  return (await problemIn(page)) ?? faults[0];
}

/**
 * Opens each of `pages`, `{ name, url, hasScene? }`, and prints those with an uncaught error, a diagnostic that they
 * do not expect or an empty picture. Returns how many failed.
 */
export async function openPages(pages) {
  const browser = await launch();
  let failed = 0;
  try {
    let tab;
    for (const entry of pages) {
      tab ??= await openTab(browser);
      const problem = await within(SECONDS_PER_PAGE, problemAt(tab, entry)).catch(
        ({ message }) => tab.faults[0] ?? message,
      );
      if (!problem) continue;
      failed++;
      console.log(`FAIL ${entry.name}: ${problem}`);
      await tab.close();
      tab = undefined;
    }
  } finally {
    await browser.close();
  }
  return failed;
}
