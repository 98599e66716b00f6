import { launch, openTab, within } from '../lib/browser.js';

const SECONDS_PER_PAGE = 60;

/** Runs in the page: what is wrong with its first scene, or undefined. */
async function problemInPage() {
  await customElements.whenDefined('ogre-scene');
  const scene = document.querySelector('ogre-scene');
  scene.scrollIntoView();
  await scene.settled();
  const expected = scene.dataset.diagnostics?.split(' ') ?? [];
  const unexpected = scene.diagnostics.find(({ code }) => !expected.includes(code));
  if (unexpected) return `${unexpected.code}: ${unexpected.message}`;
  const pixels = new Uint32Array((await scene.readPixels()).data.buffer);
  return pixels.every((pixel) => pixel === pixels[0]) ? 'the picture is one flat colour' : undefined;
}

async function problemAt({ page, faults }, { url, hasScene = true }) {
  await page.goto(url);
  if (!hasScene || faults.length > 0) return faults[0];
  await page.waitForSelector('ogre-scene');
  return (await page.evaluate(problemInPage)) ?? faults[0];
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
