import type { TextureUnitDescription, WaveTransform } from '../../scripts/descriptions.js';
import type { DirectiveReader, Wave } from './directive-reader.js';

const MODS = ['scale', 'scroll', 'transform', 'rotate', 'stretch', 'turb', 'entitytranslate'] as const;

/**
 * Folds a stage's `tcMod` lines, each of which acts on the result of the last, into a texture unit's fields,
 * which always scale about the centre, then scroll, then rotate.
 */
export function readTextureMods(readers: readonly DirectiveReader[]): Partial<TextureUnitDescription> {
  // A row for u and one for v: what u, v, 1 and the time each add to it.
  let rows = [
    [1, 0, 0, 0],
    [0, 1, 0, 0],
  ];
  let rotateAnim = 0;
  let stretch: Wave | undefined;
  let shear: DirectiveReader | undefined;
  const apply = ([uu, uv, vu, vv, du, dv]: number[]) => {
    const mix = (fromU: number, fromV: number, offset: number) =>
      rows[0].map((u, term) => fromU * u + fromV * rows[1][term] + (term === 2 ? offset : 0));
    rows = [mix(uu, vu, du), mix(uv, vv, dv)];
  };

  for (const reader of readers) {
    const mod = reader.oneOf(MODS);
    if (mod === 'turb' || mod === 'entitytranslate') reader.unsupported();
    else if (mod === 'stretch') stretch = reader.wave() ?? stretch;
    else if (mod === 'rotate') rotateAnim += (reader.numbers(1)?.[0] ?? 0) / 360;
    else if (mod) {
      const numbers = reader.numbers(mod === 'transform' ? 6 : 2);
      if (!numbers) continue;
      if (rotateAnim) reader.unsupported('acts before the rotation, not after it.');
      if (mod === 'scroll') for (const axis of [0, 1]) rows[axis][3] += numbers[axis];
      else apply(mod === 'scale' ? [numbers[0], 0, 0, numbers[1], 0, 0] : numbers);
      if (mod !== 'scroll' && !isPlainScale(rows)) shear = reader;
    }
  }

  const [u, v] = rows;
  if (shear && !(u[3] || v[3] || rotateAnim || stretch)) {
    return { transform: [u[0], u[1], 0, u[2], v[0], v[1], 0, v[2], 0, 0, 1, 0, 0, 0, 0, 1] };
  }
  shear?.unsupported('can only scale and move a texture that is also animated.');
  const factors = [u[0] || 1, v[1] || 1];
  return {
    // OGRE divides by its scale, about the centre, and scrolls against its speed.
    scale: [1 / factors[0], 1 / factors[1]],
    scroll: [u[2] + (factors[0] - 1) / 2, v[2] + (factors[1] - 1) / 2],
    scrollAnim: [0 - u[3], 0 - v[3]],
    rotateAnim,
    waveXforms: stretch ? [stretched('scale_x', stretch, factors[0]), stretched('scale_y', stretch, factors[1])] : [],
  };
}

function isPlainScale([u, v]: number[][]): boolean {
  return u[0] !== 0 && v[1] !== 0 && u[1] === 0 && v[0] === 0;
}

/** A wave takes the place of the unit's scale, so it has to include that. */
function stretched(target: WaveTransform['target'], wave: Wave, factor: number): WaveTransform {
  return { ...wave, target, base: wave.base / factor, amplitude: wave.amplitude / factor };
}
