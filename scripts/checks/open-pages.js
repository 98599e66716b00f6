import { setTimeout } from 'node:timers/promises';
import { PNG } from 'pngjs';
import { launch, openTab, within } from '../lib/browser.js';

const SECONDS_PER_PAGE = 60;
const CANVAS_TRIES = 60;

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

/** A scene made of the core's classes has no element to ask, so its canvas is photographed until it shows something. */
async function problemOnCanvas(canvas) {
  for (let tries = 0; tries < CANVAS_TRIES; tries++) {
    const { data, width, height } = PNG.sync.read(Buffer.from(await canvas.screenshot()));
    // The middle of the middle row, as the page may show at the edges.
    const along = (share) => data.readUInt32LE(4 * ((height >> 1) * width + Math.floor(share * width)));
    if (new Set([0.1, 0.3, 0.4, 0.5, 0.6, 0.7].map(along)).size > 1) return undefined;
    await setTimeout(500);
  }
  return 'the picture is one flat colour';
}

/** Waits until a page or frame has drawn its scene. Returns what is wrong with that, or undefined. */
export async function problemIn(frame) {
  const found = await frame.waitForSelector('>>> :is(ogre-scene, canvas.scene, iframe[data-example])');
  const tag = await found.evaluate(({ localName }) => localName);
  if (tag === 'iframe') return problemIn(await found.contentFrame());
  return tag === 'canvas' ? problemOnCanvas(found) : found.evaluate(problemInScene);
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
