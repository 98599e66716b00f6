// A page that shows one case after another, so that they share a device and its compiled pipelines.
import { openTab } from '../../scripts/lib/browser.js';
import { sendPage } from '../../scripts/lib/serve.js';
import { MODES } from './modes.js';

const PATH = '/stage.html';

// The page is magenta, so that a canvas that wrongly lets it through is caught.
const PAGE = `<!doctype html><link rel="icon" href="data:,">
<script type="module" src="/dist/ogre-elements.js"></script><body style="margin: 0; background: magenta">`;

export function serveStage(path, response) {
  if (path === PATH) sendPage(response, PAGE);
}

/** Runs in the page. Taking the case's address makes its relative URLs work. */
async function show(url, markup) {
  document.body.replaceChildren();
  history.replaceState(null, '', url);
  document.body.setHTMLUnsafe(markup);
  const scene = document.querySelector('ogre-scene');
  await scene.settled();
  return scene;
}

/** Runs in the page. */
async function inspect(scene) {
  await scene.settled();
  const { x, y, width, height } = scene.getBoundingClientRect();
  const errors = scene.diagnostics.filter(({ severity }) => severity === 'error');
  return { box: { x, y, width, height }, errors: errors.map(({ code, message }) => `${code}: ${message}`) };
}

export async function openStage(browser, origin) {
  const { page, faults, close } = await openTab(browser);
  await page.goto(origin + PATH);
  if (faults.length > 0) throw new Error(`The bundle does not load: ${faults[0]}`);
  return {
    close,
    /** Arrives at the picture of `markup` by way of `mode`. Returns what is on screen as a PNG, and any errors. */
    async draw(url, markup, mode) {
      const scene = await page.evaluateHandle(show, url, markup);
      await scene.evaluate(MODES[mode]);
      const { box, errors } = await scene.evaluate(inspect);
      await scene.dispose();
      if (!box.width || !box.height) throw new Error('the scene has no size');
      const png = await page.screenshot({ clip: box, captureBeyondViewport: false, optimizeForSpeed: true });
      return { png, errors: [...errors, ...faults.splice(0)] };
    },
  };
}
