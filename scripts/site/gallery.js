// The gallery of examples/index.html is made from the title and description of each page beside it.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { format, resolveConfig } from 'prettier';
import { ROOT } from '../lib/commands.js';

export const EXAMPLES = join(ROOT, 'examples');
export const FRONT_PAGE = join(EXAMPLES, 'index.html');

const NOT_EXAMPLES = ['index', 'playground', 'viewer'];
/** These lead, from the simplest on. The rest follow by name. */
const FIRST = ['first-scene', 'animated-model', 'material-script', 'six-materials', 'render-to-texture'];

export const pictureOf = (name) => `pictures/${name}.webp`;

/** The examples' file names, without `.html`. */
export function exampleNames() {
  const pages = readdirSync(EXAMPLES).flatMap((file) => /^(.+)\.html$/.exec(file)?.[1] ?? []);
  return [...new Set([...FIRST, ...pages.sort()])].filter(
    (name) => pages.includes(name) && !NOT_EXAMPLES.includes(name),
  );
}

function cardOf(name) {
  const page = readFileSync(join(EXAMPLES, `${name}.html`), 'utf8');
  const title = /<title>([^<]+)<\/title>/.exec(page)?.[1];
  const description = /<meta\s+name="description"\s+content=(["'])(.+?)\1/s.exec(page)?.[2];
  if (!title || !description) throw new Error(`examples/${name}.html needs a <title> and a <meta name="description">.`);
  const picture = existsSync(join(EXAMPLES, pictureOf(name)))
    ? `<img src="${pictureOf(name)}" alt="" loading="lazy" />`
    : '';
  return `<li><a href="${name}.html">${picture}<h3>${title}</h3><p>${description.replaceAll('<', '&lt;')}</p></a></li>`;
}

/** The front page, with a card for each example that exists now. */
export async function frontPage() {
  const cards = exampleNames().map(cardOf).join('\n');
  const page = readFileSync(FRONT_PAGE, 'utf8').replace(/(?<=<ul id="gallery"[^>]*>).*?(?=<\/ul>)/s, () => cards);
  return format(page, { ...(await resolveConfig(FRONT_PAGE)), parser: 'html' });
}
