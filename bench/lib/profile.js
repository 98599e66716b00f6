// CPU profiles of the product, in terms of its sources.
import { existsSync, readFileSync } from 'node:fs';
import { SourceMap } from 'node:module';
import { join } from 'node:path';

const FUNCTIONS_SHOWN = 25;
const FILES_SHOWN = 10;
const LONGEST_NAME = 70;

/** Rewrites the product's call frames in place. A function is named by its first line, as arrows have no name. */
export function mapToSources(profile, productDist) {
  const maps = new Map();
  const mapOf = (url) => {
    const file = join(productDist, `${url.split('/product/')[1]}.map`);
    if (!maps.has(file)) {
      const payload = existsSync(file) && JSON.parse(readFileSync(file, 'utf8'));
      maps.set(file, payload && { payload, map: new SourceMap(payload) });
    }
    return maps.get(file);
  };
  for (const node of profile.nodes) {
    const { callFrame } = node;
    const { map, payload } = (callFrame.url.includes('/product/') && mapOf(callFrame.url)) || {};
    const entry = map?.findEntry(callFrame.lineNumber, callFrame.columnNumber);
    if (!entry?.originalSource) continue;
    const source = payload.sourcesContent[payload.sources.indexOf(entry.originalSource)];
    Object.assign(callFrame, {
      functionName: source.split('\n')[entry.originalLine].trim().slice(0, LONGEST_NAME),
      url: entry.originalSource.replace(/^.*?\b(?=(core|components|node_modules)\/)/, ''),
      lineNumber: entry.originalLine,
      columnNumber: entry.originalColumn,
    });
    delete node.positionTicks;
  }
}

/** The functions and the files with the most self time, in ms for each of the `repeats`. Idle time is left out. */
export function formatHotFunctions({ nodes, samples, timeDeltas }, repeats) {
  const frames = new Map(nodes.map(({ id, callFrame }) => [id, callFrame]));
  // A sample stands for the usual interval, not its own, which also holds any time that the thread spent off the CPU.
  const msPerSample = timeDeltas.toSorted((a, b) => a - b)[timeDeltas.length >> 1] / 1000;
  const busy = samples.map((id) => frames.get(id)).filter(({ functionName }) => functionName !== '(idle)');
  const fileOf = ({ url }) => url.replace(/^http:\/\/[^/]+/, '') || '(browser or harness)';

  const ranking = (keyOf, length) => {
    const counts = new Map();
    for (const key of busy.map(keyOf)) counts.set(key, (counts.get(key) ?? 0) + 1);
    return [...counts]
      .sort(([, a], [, b]) => b - a)
      .slice(0, length)
      .map(([key, count]) => {
        const [ms, share] = [(count * msPerSample) / repeats, (100 * count) / busy.length];
        return `${ms.toFixed(3).padStart(9)} ${share.toFixed(1).padStart(5)}%  ${key}`;
      });
  };
  const nameOf = (frame) =>
    [frame.url && `${fileOf(frame)}:${frame.lineNumber + 1}`, frame.functionName || '(anonymous)'].join('  ').trim();
  return [
    '  self ms  share  function',
    ...ranking(nameOf, FUNCTIONS_SHOWN),
    '  self ms  share  file',
    ...ranking(fileOf, FILES_SHOWN),
  ].join('\n');
}
