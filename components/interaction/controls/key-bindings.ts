import type { Motion } from './motion.js';

/** For each key, what a second of holding it does. */
type Bindings = ReadonlyMap<string, Partial<Motion>>;

const bindings = (motions: Record<string, Partial<Motion>>): Bindings => new Map(Object.entries(motions));

const TURN = 0.6;
const ZOOM = { '+': { zoom: -1 }, '=': { zoom: -1 }, '-': { zoom: 1 }, _: { zoom: 1 } };

const ORBIT = bindings({
  ...ZOOM,
  ArrowLeft: { turnX: TURN },
  ArrowRight: { turnX: -TURN },
  ArrowUp: { turnY: TURN },
  ArrowDown: { turnY: -TURN },
});

const ORBIT_WITH_SHIFT = bindings({
  ...ZOOM,
  ArrowLeft: { panX: 1 },
  ArrowRight: { panX: -1 },
  ArrowUp: { panY: 1 },
  ArrowDown: { panY: -1 },
});

// Letters go by their place, so that they lie under the hand on any layout.
const FLY = bindings({
  ...ZOOM,
  ArrowLeft: { turnX: -1 },
  ArrowRight: { turnX: 1 },
  ArrowUp: { turnY: -TURN },
  ArrowDown: { turnY: TURN },
  KeyW: { zoom: -1 },
  KeyS: { zoom: 1 },
  KeyA: { panX: 1 },
  KeyD: { panX: -1 },
  KeyE: { panY: 1 },
  KeyQ: { panY: -1 },
});

/** How many times as far Shift makes a flight go. */
const HURRY = 3;

/** What a second of holding a key does, if anything. */
export function motionOfKey(
  { key, code }: KeyboardEvent,
  flies: boolean,
  withShift: boolean,
): Partial<Motion> | undefined {
  if (!flies) return (withShift ? ORBIT_WITH_SHIFT : ORBIT).get(key);
  const motion = FLY.get(key) ?? FLY.get(code);
  if (!motion || !withShift) return motion;
  const { panX = 0, panY = 0, zoom = 0 } = motion;
  return { ...motion, panX: panX * HURRY, panY: panY * HURRY, zoom: zoom * HURRY };
}

/** For a screen reader. */
export function describeKeys(flies: boolean): string {
  const keys = flies
    ? 'W, A, S and D move, E and Q rise and sink, and the arrow keys look around.'
    : 'The arrow keys orbit, or pan with Shift. Plus and minus zoom.';
  return `${keys} Home resets the view.`;
}
