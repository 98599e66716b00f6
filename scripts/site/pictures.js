// Takes the gallery's picture of each example, and the README's, which is called `hero`. Name some to take only those.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { problemIn } from '../checks/open-pages.js';
import { ROOT } from '../lib/commands.js';
import { exampleNames, EXAMPLES, FRONT_PAGE, frontPage, pictureOf } from './gallery.js';
import { openSite } from './open-site.js';

const SCENE = 'ogre-scene, canvas.scene';

async function photograph({ page, close }, file, [width, height], options) {
  await page.addStyleTag({
    content: `${SCENE} { position: fixed; inset: 0; z-index: 9; width: ${width}px !important; height: ${height}px !important; border-radius: 0 }
      :is(${SCENE}) ~ :is(${SCENE}) { display: none }`,
  });
  const problem = await problemIn(page);
  if (problem) {
    console.error(`${file}: ${problem}`);
    process.exitCode = 1;
  } else {
    mkdirSync(dirname(file), { recursive: true });
    await page.screenshot({ path: file, clip: { x: 0, y: 0, width, height }, ...options });
  }
  await close();
}

const names = process.argv.length > 2 ? process.argv.slice(2) : [...exampleNames(), 'hero'];
const site = await openSite();
try {
  for (const name of names.filter((each) => each !== 'hero')) {
    await photograph(await site.open(`${name}.html`), join(EXAMPLES, pictureOf(name)), [640, 360], { quality: 82 });
  }
  if (names.includes('hero')) {
    const scene = readFileSync(new URL('hero.html', import.meta.url), 'utf8').replace('<ogre-scene', '$& time="0.2"');
    const tab = await site.show(`${scene}<script type="module">import 'ogre-elements';</script>`, {
      width: 1280,
      height: 560,
    });
    await photograph(tab, join(ROOT, 'docs/images/hero.png'), [1280, 560]);
  }
} finally {
  await site.close();
}
writeFileSync(FRONT_PAGE, await frontPage());
