let query: MediaQueryList | undefined;

/** Matches while the user asks for less motion. */
export function reducedMotion(): MediaQueryList {
  return (query ??= matchMedia('(prefers-reduced-motion: reduce)'));
}
