// Runs the manual's snippets: each `html` block with a whole scene, unless it is marked `no-run`, and each `js run`
// block, as a module in a page that holds the last such scene before it. They find the examples' media in `media/`.
import assert from 'node:assert/strict';
import { existsSync, readFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { describe, it } from 'node:test';
import { problemIn } from '../../../scripts/checks/open-pages.js';
import { filesUnder, ROOT } from '../../../scripts/lib/commands.js';
import { useSite } from './support.js';

const LOAD = `<script type="module">import 'ogre-elements';</script>`;

function* snippetsOf(file) {
  const text = readFileSync(file, 'utf8');
  let markup = '';
  for (const { 1: kind, 2: code, index } of text.matchAll(/^```(.*)\n([^]*?)^```$/gm)) {
    const name = `${relative(ROOT, file)}:${text.slice(0, index).split('\n').length}`;
    if (kind === 'html' && code.includes('<ogre-scene')) yield { name, markup: (markup = code) };
    if (kind === 'js run') yield { name, markup, script: code };
  }
}

describe('the manual', () => {
  const site = useSite();
  const files = [join(ROOT, 'README.md'), ...filesUnder(join(ROOT, 'docs'), '.md')].filter(existsSync);

  for (const { name, markup, script } of files.flatMap((file) => [...snippetsOf(file)])) {
    it(name, async () => {
      const page = await site.show(LOAD + markup);
      if (script) {
        const complaints = [];
        page.on('console', (message) => message.text().includes('ogre-elements:') && complaints.push(message.text()));
        await page.evaluate(
          (code) => import(URL.createObjectURL(new Blob([code], { type: 'text/javascript' }))).then(() => {}),
          script,
        );
        assert.deepEqual(complaints, []);
      }
      if (markup) assert.equal(await problemIn(page), undefined);
    });
  }

  it('is right that a scene runs under a strict content security policy', async () => {
    const page =
      await site.show(`<script>refused = []; addEventListener('securitypolicyviolation', (event) => refused.push(event.violatedDirective))</script>
      <script>
        const content = "default-src 'self'; require-trusted-types-for 'script'";
        document.head.append(Object.assign(document.createElement('meta'), { httpEquiv: 'Content-Security-Policy', content }));
      </script>
      <script type="module" src="dist/ogre-elements.js"></script>
      ${readFileSync(join(ROOT, 'scripts/site/hero.html'), 'utf8')}<script>refused.push('ran')</script>`);
    assert.equal(await problemIn(page), undefined);
    // Only the page's own last script is refused, which shows that the policy holds.
    assert.deepEqual(await page.evaluate(() => window.refused), ['script-src-elem']);
  });
});
