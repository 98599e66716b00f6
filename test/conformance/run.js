// Draws the cases in a browser, and compares what is on screen with OGRE's pictures. See README.md.
import { existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, statSync } from 'node:fs';
import { availableParallelism, tmpdir } from 'node:os';
import { basename, dirname, join, relative, sep } from 'node:path';
import { parseArgs } from 'node:util';
import { build } from 'vite';
import { launch, within } from '../../scripts/lib/browser.js';
import { filesUnder, ROOT } from '../../scripts/lib/commands.js';
import { serve } from '../../scripts/lib/serve.js';
import { compare, readPng, writePng } from './compare.mjs';
import { KEEPS_STATE, MODES } from './modes.js';
import { openStage, serveStage } from './stage.js';

const USAGE = `usage: npm run conformance -- [area | area/case]... [--mode ${Object.keys(MODES).join('|')}]... [--out DIR]`;
const CASES = join(ROOT, 'test/conformance/cases');
const SECONDS_PER_CASE = 60;
const BROWSERS = Math.min(availableParallelism(), 4);

function refuse(message) {
  console.error(`${message}\n${USAGE}`);
  process.exit(2);
}

function readArguments() {
  const options = {
    mode: { type: 'string', multiple: true, default: Object.keys(MODES) },
    out: { type: 'string' },
  };
  try {
    return parseArgs({ allowPositionals: true, options });
  } catch (error) {
    return refuse(error.message);
  }
}

function casesNamed(name) {
  const path =
    [join(CASES, name), join(CASES, `${name}.html`)].find(existsSync) ?? refuse(`No such area or case: ${name}`);
  return (statSync(path).isDirectory() ? filesUnder(path, '.html') : [path]).map((file) => ({
    area: basename(dirname(file)),
    name: basename(file, '.html'),
    url: `/${relative(ROOT, file).replaceAll(sep, '/')}`,
    markup: readFileSync(file, 'utf8'),
    reference: file.replace(/\.html$/, '.png'),
  }));
}

const { values, positionals } = readArguments();
for (const mode of values.mode) if (!Object.hasOwn(MODES, mode)) refuse(`No such mode: ${mode}`);
const queue = (positionals.length > 0 ? positionals : readdirSync(CASES)).flatMap(casesNamed);
if (values.out) mkdirSync(values.out, { recursive: true });

/** What is wrong with one case in one mode, or undefined. */
async function problemWith(stage, { area, name, url, markup, reference }, mode) {
  const { png, errors } = await stage.draw(url, markup, mode);
  const picture = readPng(png);
  const { pass, diff, message } = compare(picture, readPng(reference));
  if (!pass && values.out) {
    writePng(join(values.out, `${area}.${name}.${mode}.png`), picture);
    if (diff) writePng(join(values.out, `${area}.${name}.${mode}.diff.png`), diff);
  }
  return errors[0] ?? (pass ? undefined : message);
}

const results = [];

/** Takes cases from the queue until it is empty. */
async function work(origin) {
  const browser = await launch();
  try {
    let stage;
    for (let next; (next = queue.shift());) {
      for (const mode of values.mode) {
        if (mode === 'edit' && KEEPS_STATE.test(next.markup)) continue;
        stage ??= await openStage(browser, origin);
        const problem = await within(SECONDS_PER_CASE, problemWith(stage, next, mode)).catch((error) => error.message);
        results.push({ area: next.area, mode, pass: !problem });
        if (!problem) continue;
        console.log(`FAIL ${next.area}/${next.name} (${mode}): ${problem.split('\n')[0].slice(0, 300)}`);
        // Whatever went wrong must not spoil the next case.
        await stage.close();
        stage = undefined;
      }
    }
  } finally {
    await browser.close();
  }
}

const dist = mkdtempSync(join(tmpdir(), 'ogre-elements-dist-'));
process.on('exit', () => rmSync(dist, { recursive: true, force: true }));
await build({ root: ROOT, logLevel: 'warn', build: { outDir: dist } });
const site = await serve({ '/dist/': dist, '/': ROOT }, { intercept: serveStage });
await Promise.all(Array.from({ length: Math.min(BROWSERS, queue.length) }, () => work(site.origin)));
site.close();

const passed = (some) => some.filter(({ pass }) => pass).length;
for (const area of new Set(results.map((result) => result.area))) {
  const scores = values.mode.map((mode) => {
    const some = results.filter((result) => result.area === area && result.mode === mode);
    return `${mode} ${passed(some)}/${some.length}`;
  });
  console.log(`${area}: ${scores.join(', ')}`);
}
console.log(`conformance: ${passed(results)} passed, ${results.length - passed(results)} failed`);
process.exitCode = passed(results) === results.length ? 0 : 1;
