/**
 * What an input asks of a camera. A turn or a pan is measured as the drag that asks for it, in heights of the
 * viewport, rightwards and downwards. A zoom of 1 multiplies the distance by e. In flight, a pan or a zoom of 1 is
 * a second's travel.
 */
export type Motion = Record<(typeof MOTION_PARTS)[number], number>;

export const MOTION_PARTS = ['turnX', 'turnY', 'panX', 'panY', 'zoom'] as const;

export function noMotion(): Motion {
  return { turnX: 0, turnY: 0, panX: 0, panY: 0, zoom: 0 };
}

export function addMotion(sum: Motion, motion: Partial<Motion>, factor = 1): Motion {
  for (const part of MOTION_PARTS) sum[part] += (motion[part] ?? 0) * factor;
  return sum;
}
