import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { build } from 'vite';
import { launch, openTab } from '../lib/browser.js';
import { ROOT } from '../lib/commands.js';
import { sendPage, serve } from '../lib/serve.js';

/** A page made in memory is served among the examples, so that it finds their media. */
const MADE_PAGE = '/examples/made-page.html';

/** Builds the source as it is now into a temporary folder, serves the examples with that build, and starts a browser. */
export async function openSite() {
  const folder = mkdtempSync(join(tmpdir(), 'ogre-site-'));
  const [dist, tools] = [join(folder, 'dist'), join(folder, 'tools')];
  await build({ root: ROOT, logLevel: 'error', build: { outDir: dist } });
  await build({ configFile: join(ROOT, 'scripts/site/vite.config.js'), logLevel: 'error', build: { outDir: tools } });

  let made = '';
  const server = await serve(
    {
      '/dist/': dist,
      // Where the manual's pages expect the bundle.
      '/examples/dist/': dist,
      '/examples/node_modules/ogre-elements/dist/': dist,
      '/examples/build/': tools,
      '/': ROOT,
    },
    { intercept: (path, response) => path === MADE_PAGE && sendPage(response, made) },
  );
  const browser = await launch();

  async function open(page, viewport = { width: 900, height: 900 }) {
    const tab = await openTab(browser);
    await tab.page.setViewport(viewport);
    await tab.page.goto(new URL(page, `${server.origin}/examples/`).href);
    return tab;
  }

  return {
    /** For files of the caller's. It is removed at the end. */
    folder,
    /** Opens a page of examples/ in a tab of its own. */
    open,
    /** Opens a page that holds `markup`, and in which the package can be imported by its name. */
    show(markup, viewport) {
      const bundle = '/dist/ogre-elements.js';
      const imports = { 'ogre-elements': bundle, 'ogre-elements/core': bundle };
      made = `<!doctype html><script type="importmap">${JSON.stringify({ imports })}</script><body>${markup}`;
      return open(MADE_PAGE, viewport);
    },
    async close() {
      await browser.close();
      server.close();
      rmSync(folder, { recursive: true });
    },
  };
}
