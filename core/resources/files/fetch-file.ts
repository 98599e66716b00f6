import { messageOf } from '../../formats/diagnostic.js';
import { FileError, STALL_SECONDS } from './file-error.js';

export const MAX_FILE_BYTES = 512 * 2 ** 20;

export interface FetchOptions {
  readonly cache: RequestCache;
  readonly signal: AbortSignal;
}

/** Statuses by which servers say that they have no such file. Object stores answer 403. */
const ABSENT = [403, 404, 410];

/** A server for a single-page application answers any path with its page. Others call any unknown file HTML. */
function isHtmlPage(data: Uint8Array, type: string | null): boolean {
  const start = new TextDecoder().decode(data.subarray(0, 512)).replace(/<!--.*?-->/gs, '');
  const tag = /^\s*<([!?\w]+)/.exec(start)?.[1] ?? '';
  if (type?.startsWith('text/html')) return !/^(|\?xml|svg|mesh|skeleton)$/.test(tag);
  return /^\s*<(!doctype html|html|head|body)[\s>]/i.test(start);
}

async function readBody(response: Response, url: string, progressed: () => void): Promise<Uint8Array> {
  const tooLarge = new FileError(
    'file-too-large',
    `${url} is larger than the limit of ${MAX_FILE_BYTES / 2 ** 20} MiB.`,
  );
  if (Number(response.headers.get('content-length')) > MAX_FILE_BYTES) throw tooLarge;
  const chunks: Uint8Array[] = [];
  let size = 0;
  const reader = response.body?.getReader();
  for (let next = await reader?.read(); next && !next.done; next = await reader?.read()) {
    chunks.push(next.value);
    size += next.value.length;
    if (size > MAX_FILE_BYTES) throw tooLarge;
    progressed();
  }
  const data = new Uint8Array(size);
  chunks.reduce((at, chunk) => (data.set(chunk, at), at + chunk.length), 0);
  return data;
}

/** The browser queues requests to one origin past a few, and a queued one would look stalled. So the queue is ours. */
const AT_ONCE = 6;
const queues = new Map<string, { running: number; waiting: (() => void)[] }>();

async function download(url: string, { cache, signal }: FetchOptions): Promise<Uint8Array | null> {
  const abort = new AbortController();
  let timer: ReturnType<typeof setTimeout> | undefined;
  const progressed = (): void => {
    clearTimeout(timer);
    timer = setTimeout(() => {
      abort.abort(new FileError('network-error', `${url} stalled: nothing came for ${STALL_SECONDS} seconds.`));
    }, STALL_SECONDS * 1000);
  };
  try {
    progressed();
    const response = await fetch(url, { signal: AbortSignal.any([abort.signal, signal]), cache });
    if (ABSENT.includes(response.status)) return null;
    if (!response.ok) throw new FileError('network-error', `${url} answered with status ${response.status}.`);
    const data = await readBody(response, url, progressed);
    return isHtmlPage(data, response.headers.get('content-type')) ? null : data;
  } catch (reason) {
    const known: unknown = abort.signal.aborted ? abort.signal.reason : reason;
    if (known instanceof FileError) throw known;
    throw new FileError(
      'network-error',
      `${url} could not be read (${messageOf(reason)}). The reply was cut off, the server is down, ` +
        'or it is on another origin and sends no Access-Control-Allow-Origin header.',
    );
  } finally {
    clearTimeout(timer);
    abort.abort();
  }
}

/**
 * The bytes at `url`, or null if there is no such file.
 * @throws FileError for any other failure.
 */
export async function fetchFile(url: string, options: FetchOptions): Promise<Uint8Array | null> {
  const { origin } = new URL(url);
  const queue = queues.get(origin) ?? { running: 0, waiting: [] };
  queues.set(origin, queue);
  if (queue.running >= AT_ONCE) await new Promise<void>((resolve) => queue.waiting.push(resolve));
  else queue.running++;
  try {
    return await download(url, options);
  } finally {
    const next = queue.waiting.shift();
    if (next) next();
    else if (!--queue.running) queues.delete(origin);
  }
}
