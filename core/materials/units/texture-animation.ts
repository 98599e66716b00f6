import type {
  TextureUnitDescription,
  WaveTarget,
  WaveTransform,
  WaveType,
} from '../../formats/scripts/descriptions.js';

const TURN = 2 * Math.PI;

const fraction = (value: number): number => value - Math.floor(value);

/** Each takes a phase from 0 to 1 and gives -1 to 1. */
const WAVES: Record<WaveType, (phase: number) => number> = {
  sine: (phase) => Math.sin(phase * TURN),
  triangle: (phase) => Math.abs(4 * fraction(phase + 0.75) - 2) - 1,
  square: (phase) => (phase <= 0.5 ? 1 : -1),
  sawtooth: (phase) => 2 * phase - 1,
  inverse_sawtooth: (phase) => 1 - 2 * phase,
};

function waveValue({ wave, base, frequency, phase, amplitude }: WaveTransform, time: number): number {
  return base + (amplitude * (WAVES[wave](fraction(frequency * time + phase)) + 1)) / 2;
}

/** Whether the unit's transform follows the clock. */
export function hasMovingTransform(unit: TextureUnitDescription): boolean {
  return unit.scrollAnim.some(Boolean) || unit.rotateAnim !== 0 || unit.waveXforms.length > 0;
}

/** The frame that shows at `time`. */
export function frameAt(frames: number, duration: number, time: number): number {
  return duration > 0 ? Math.min(Math.floor(frames * fraction(time / duration)), frames - 1) : 0;
}

/** The unit's transform at `time`: 16 numbers, row by row. An animation replaces the fixed value that it drives. */
export function textureMatrix(unit: TextureUnitDescription, time: number): readonly number[] {
  if (unit.transform && !hasMovingTransform(unit)) return unit.transform;
  const driven = (speed: number, fixed: number): number => (speed ? (-speed * time) % 1 : fixed);
  const values: Record<WaveTarget, number> = {
    scroll_x: driven(unit.scrollAnim[0], unit.scroll[0]),
    scroll_y: driven(unit.scrollAnim[1], unit.scroll[1]),
    rotate: driven(unit.rotateAnim, unit.rotate / 360),
    scale_x: unit.scale[0],
    scale_y: unit.scale[1],
  };
  for (const wave of unit.waveXforms) values[wave.target] = waveValue(wave, time);

  // About the centre of the texture: divide by the scale, add the scroll, then turn.
  const [cos, sin] = [Math.cos(values.rotate * TURN), Math.sin(values.rotate * TURN)];
  const [u, v] = [1 / (values.scale_x || 1e-6), 1 / (values.scale_y || 1e-6)];
  const [x, y] = [values.scroll_x - u / 2, values.scroll_y - v / 2];
  return [
    [cos * u, -sin * v, 0, 0.5 + cos * x - sin * y],
    [sin * u, cos * v, 0, 0.5 + sin * x + cos * y],
    [0, 0, 1, 0],
    [0, 0, 0, 1],
  ].flat();
}
