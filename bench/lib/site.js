// Bundles the adapters and serves them, gzipped, on the loopback address.
import { existsSync, readFileSync, statSync } from 'node:fs';
import { createServer } from 'node:http';
import { extname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { gzipSync } from 'node:zlib';
import { build } from 'esbuild';
import { STAGE } from '../page/scene.js';

const ROOT = fileURLToPath(new URL('..', import.meta.url));
export const MODULES = join(ROOT, 'node_modules');
const TYPES = {
  '.html': 'text/html',
  '.js': 'text/javascript',
  '.mjs': 'text/javascript',
  '.wasm': 'application/wasm',
};

const html = (script = '') => `<!doctype html><meta charset="utf-8"><link rel="icon" href="data:,">${script}
<body style="margin: 0; background: black"><div id="host" style="width: ${STAGE.width}px; height: ${STAGE.height}px"></div>`;

async function bundle(entry, options) {
  const common = {
    absWorkingDir: ROOT,
    bundle: true,
    minify: true,
    write: false,
    outdir: '/',
    legalComments: 'none',
    logLevel: 'error',
  };
  return (await build({ ...common, entryPoints: { engine: entry }, external: ['node:*'], ...options })).outputFiles;
}

/**
 * Each of the `pages` is served at /<path>/index.html, with its bundled `entry` as engine.js beside it.
 * `script` is a further tag for it.
 */
export async function startSite(pages, productDist) {
  const files = new Map();
  for (const { path, entry, script } of pages) {
    if (files.has(`/${path}/index.html`)) continue;
    files.set(`/${path}/index.html`, html(script));
    for (const file of await bundle(entry, { format: 'esm', splitting: true }))
      files.set(`/${path}${file.path}`, file.contents);
  }
  const [driver] = await bundle('page/driver.js', { format: 'iife' });

  function read(path) {
    if (files.has(path)) return files.get(path);
    const [, top, ...rest] = path.split('/');
    const folder = new Map([
      ['aframe', join(MODULES, 'aframe/dist')],
      ['product', productDist],
    ]).get(top);
    const file = folder && join(folder, ...rest);
    return file && existsSync(file) && statSync(file).isFile() ? readFileSync(file) : undefined;
  }

  const zipped = new Map();
  const served = [];
  const server = createServer((request, response) => {
    const path = new URL(request.url, 'http://127.0.0.1').pathname;
    if (!zipped.has(path)) {
      const body = read(path);
      if (!body) return response.writeHead(404).end();
      zipped.set(path, gzipSync(body, { level: 9 }));
    }
    served.push({ path, bytes: zipped.get(path).length });
    response.writeHead(200, {
      'content-type': TYPES[extname(path)] ?? 'application/octet-stream',
      'content-encoding': 'gzip',
    });
    response.end(zipped.get(path));
  });
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));

  return {
    origin: `http://127.0.0.1:${server.address().port}`,
    driver: driver.text,
    /** Serves generated `texts`, by file name, under /media/. */
    addMedia(texts) {
      for (const [name, text] of Object.entries(texts)) files.set(`/media/${name}`, text);
    },
    /** The responses since the last call. */
    takeServed: () => served.splice(0),
    close: () => server.close().closeAllConnections(),
  };
}
