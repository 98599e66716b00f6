// Opens every example, which loads the bundle, and every story. It needs dist/ and storybook-static/.
import { readFileSync } from 'node:fs';
import { join, relative, sep } from 'node:path';
import { filesUnder, ROOT } from '../lib/commands.js';
import { readJson } from '../lib/install.js';
import { serve } from '../lib/serve.js';
import { openPages } from './open-pages.js';

const site = await serve({ '/': ROOT });

const examples = filesUnder(join(ROOT, 'examples'), '.html').map((file) => {
  const name = relative(ROOT, file).replaceAll(sep, '/');
  // A page such as the viewer has nothing to draw until its user brings something.
  const hasScene = /<ogre-(entity|bsp-level|sky)|<canvas class="scene"/.test(readFileSync(file, 'utf8'));
  return { name, url: `${site.origin}/${name}`, hasScene };
});
const stories = Object.values(readJson(ROOT, 'storybook-static/index.json').entries)
  .filter(({ type }) => type === 'story')
  .map(({ id }) => ({ name: id, url: `${site.origin}/storybook-static/iframe.html?id=${id}` }));

const pages = [...examples, ...stories];
const failed = await openPages(pages);
site.close();
console.log(`pages: ${pages.length - failed} passed, ${failed} failed`);
process.exitCode = failed > 0 ? 1 : 0;
