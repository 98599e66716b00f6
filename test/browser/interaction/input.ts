// Real input events, sent by the browser. Places are in CSS pixels from an element's top left.
import { executeServerCommand } from '@web/test-runner-commands';

const send = (...payload) => executeServerCommand('input', payload);

function onPage(element, [x, y]) {
  const { left, top } = element.getBoundingClientRect();
  return [left + x, top + y];
}

export const moveTo = (element, place, steps = 1) => send('move', ...onPage(element, place), steps);
export const moveAway = () => send('move', 700, 5, 1);
export const reduceMotion = (reduces) => send('reduceMotion', reduces ? 'reduce' : 'no-preference');

export async function drag(element, from, to, button = 'left') {
  await moveTo(element, from);
  await send('down', button, 1);
  if (to !== from) await moveTo(element, to, 3);
  await send('up', button, 1);
}

export const click = (element, place, button = 'left') => drag(element, place, place, button);

export async function wheel(element, place, deltaY) {
  await moveTo(element, place);
  await send('wheel', deltaY);
}

export async function holding(key, action) {
  await send('keyDown', key);
  try {
    await action();
  } finally {
    await send('keyUp', key);
  }
}

export const press = (key) => holding(key, () => undefined);

/** Each finger is `[from, to]`. */
export function swipe(element, ...fingers) {
  const frames = [0, 0.25, 0.5, 0.75, 1].map((share) =>
    fingers.map(([[x, y], [toX, toY]]) => onPage(element, [x + (toX - x) * share, y + (toY - y) * share])),
  );
  return send('touch', frames);
}

export const tap = (element, place) => send('touch', [[onPage(element, place)]]);

export const nextFrame = () => new Promise(requestAnimationFrame);

export async function until(isDone) {
  while (!isDone()) await nextFrame();
}

/** Ends when the scene has drawn nothing for several of the page's frames. */
export async function rest(scene) {
  for (let still = 0, drawn = -1; still < 5; still++) {
    if (drawn !== scene.stats.frame) [still, drawn] = [0, scene.stats.frame];
    await nextFrame();
  }
}
