import { notifyAll } from '../gpu/device.js';

// One animation loop serves the page, and it stops while no scene wants a frame.

const wanting = new Set<() => void>();
let isRequested = false;

function run(): void {
  isRequested = false;
  const ticks = [...wanting];
  wanting.clear();
  notifyAll(ticks);
}

/** Calls `tick` once, in the page's next animation frame. */
export function requestTick(tick: () => void): void {
  wanting.add(tick);
  if (isRequested || typeof requestAnimationFrame !== 'function') return;
  isRequested = true;
  requestAnimationFrame(run);
}

/** In milliseconds. It stands still through an animation frame, so motion is even however late in one it is read. */
export function frameTime(): number {
  const time = typeof document === 'undefined' ? null : document.timeline.currentTime;
  return typeof time === 'number' ? time : performance.now();
}
