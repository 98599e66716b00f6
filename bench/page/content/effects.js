// The props of the `effects` scene.

export const SHADOW_MAP_SIZE = 1024;

/** The chain of full-screen effects. Each reorders the channels, so the picture shows that both ran, in this order. */
export const SWIZZLES = ['gbr', 'grb'];

/** Both `ground` and `screen` are level squares that face up. The screen floats where the feed's camera cannot see it. */
export function propsOf({ distance, extent }) {
  const scaled = (vector) => vector.map((value) => value * distance);
  return {
    shadowDistance: 1.5 * distance,
    ground: { position: [0, -0.6, 0], size: extent + 4 },
    screen: { position: scaled([0.09, 0.62, 0.43]), size: 0.07 * distance },
    feed: { size: 256, eye: scaled([0, 0.55, -0.55]), target: [0, 0, 0] },
  };
}
