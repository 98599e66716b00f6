// Medians, ratios and the table.
import { ENGINES } from './engines.js';

export function median(list) {
  const sorted = list.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

/** Adds `vsBestPeer`, `bestPeer` and `vsRaw` to every metric. Lower is better; null is "nothing to compare with". */
export function addRatios(results) {
  const measured = Object.entries(results).filter(([name, result]) => name in ENGINES && result.metrics);
  const peers = measured.filter(([name]) => ENGINES[name].role === 'peer');
  for (const [, { metrics }] of measured) {
    for (const [metric, entry] of Object.entries(metrics)) {
      const valueOf = (result) => result?.metrics?.[metric].value;
      const ratio = (result) => (metric !== 'domBytes' && valueOf(result) > 0 ? entry.value / valueOf(result) : null);
      const [bestPeer = null, best] = peers.toSorted(([, a], [, b]) => valueOf(a) - valueOf(b))[0] ?? [];
      Object.assign(entry, { vsBestPeer: ratio(best), bestPeer, vsRaw: ratio(results.raw) });
    }
  }
}

const number = (value) =>
  Math.abs(value) >= 100 ? Math.round(value).toLocaleString('en-US') : String(Number(value.toPrecision(3)));

export function formatTable(workload, results) {
  const measured = Object.entries(results).filter(([, result]) => result.metrics);
  const columns = [[workload, (_, name) => name]];
  for (const metric of Object.keys(measured[0]?.[1].metrics ?? {})) {
    const noise = ({ noise }) => (metric.endsWith('Ms') ? ` ±${Math.round(noise * 100)}%`.padEnd(5) : '');
    columns.push([metric, ({ metrics }) => number(metrics[metric].value) + noise(metrics[metric])]);
    columns.push(
      ['×peer', ({ metrics }) => metrics[metric].vsBestPeer],
      ['×raw', ({ metrics }) => metrics[metric].vsRaw],
    );
  }
  columns.push(
    ['draws', (result) => result.drawCalls],
    ['match', ({ picture }) => picture && `${Math.round(picture.match * 100)}%`],
  );

  const cells = columns
    .map(([title, get]) => [title, ...measured.map(([name, result]) => get(result, name))])
    .filter((column, i) => i === 0 || column.slice(1).some((cell) => cell != null))
    .map((column) => column.map((cell) => (typeof cell === 'number' ? number(cell) : (cell ?? '-'))))
    .map((column, i) => {
      const width = Math.max(...column.map((cell) => cell.length));
      return column.map((cell) => (i ? cell.padStart(width) : cell.padEnd(width)));
    });
  const rows = cells[0].map((_, row) => cells.map((column) => column[row]).join('  '));
  const notes = Object.entries(results)
    .filter(([, result]) => !result.metrics)
    .map(([name, { status, reason }]) => `${name} ${status}: ${reason}`);
  return [...rows, ...notes].join('\n');
}
