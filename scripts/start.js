// Serves the examples, and rebuilds the bundle whenever its source changes.
import { join } from 'node:path';
import { build } from 'vite';
import { ROOT } from './lib/commands.js';
import { sendPage, serve } from './lib/serve.js';
import { frontPage } from './site/gallery.js';

const DEFAULT_PORT = 8000;

let built;
let finish;
const startBuilding = () => (built ??= new Promise((resolve) => (finish = resolve)));
startBuilding();

// A watching build prints its own errors, and carries on.
const watcher = await build({ root: ROOT, logLevel: 'warn', build: { watch: {} } });
watcher.on('event', ({ code }) => {
  if (code === 'START') startBuilding();
  if (code === 'END' || code === 'ERROR') {
    finish();
    built = undefined;
  }
});
await built;
await build({ configFile: join(ROOT, 'scripts/site/vite.config.js'), logLevel: 'warn', build: { watch: {} } }).then(
  (tools) => new Promise((resolve) => tools.on('event', ({ code }) => code === 'END' && resolve())),
);

async function intercept(path, response) {
  if (path === '/' || path === '/examples') response.writeHead(302, { location: '/examples/' }).end();
  // A new example is in the gallery at once.
  else if (path === '/examples/') sendPage(response, await frontPage());
  // A page that is reloaded during a build gets the new bundle.
  else if (path.startsWith('/dist/')) await built;
}

const listen = (port) => serve({ '/': ROOT }, { port, intercept });
const { PORT } = process.env;
const { origin } = await (PORT ? listen(Number(PORT)) : listen(DEFAULT_PORT).catch(() => listen(0)));
console.log(`The examples are at ${origin}/examples/`);
