import { once } from 'node:events';
import { createServer } from 'node:http';
import sirv from 'sirv';

const HOST = '127.0.0.1';

/**
 * Serves files to this machine alone. `folders` maps the start of a path, such as '/' or '/dist/', to a folder; the
 * first that fits is used. `intercept(path, response)` comes first, and may answer by ending the response.
 */
export async function serve(folders, { port = 0, intercept } = {}) {
  const mounts = Object.entries(folders).map(([prefix, folder]) => ({ prefix, send: sirv(folder, { dev: true }) }));
  const server = createServer(async (request, response) => {
    const [path] = request.url.split('?');
    await intercept?.(path, response);
    if (response.writableEnded) return;
    const mount = mounts.find(({ prefix }) => path.startsWith(prefix));
    const hidden = /(\/|%2f|%5c|\\)(\.|%2e)/i.test(path);
    if (!mount || hidden) return response.writeHead(404).end('Not found');
    request.url = request.url.slice(mount.prefix.length - 1);
    mount.send(request, response);
  });
  await once(server.listen(port, HOST), 'listening');
  return { origin: `http://${HOST}:${server.address().port}`, close: () => server.close().closeAllConnections() };
}

export function sendPage(response, html) {
  response.writeHead(200, { 'content-type': 'text/html; charset=utf-8' }).end(html);
}
