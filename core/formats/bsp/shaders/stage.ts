import type { Colour } from '../../colour.js';
import type { BlendFactor, BlendFactors, PassDescription, TextureUnitDescription } from '../../scripts/descriptions.js';
import type { DirectiveReader } from './directive-reader.js';
import { STAGE_KEYWORDS } from './parse-shaders.js';
import { readTextureMods } from './texture-mods.js';

/** Where a stage's images come from. */
export interface StageImages {
  /** The texture name for an image as a shader names it. */
  resolve(name: string): string;
  /** The texture name of the lightmap, if the faces have one. */
  readonly lightmap: string | null;
}

/** One layer of a shader: an image, times a colour, blended with the layers before. */
export interface Stage {
  /** With no frames, the image is white. */
  unit: Partial<TextureUnitDescription>;
  colour: Colour | 'vertex' | 'one_minus_vertex';
  alpha: number | 'vertex';
  blend: BlendFactors;
  alphaRejection: PassDescription['alphaRejection'] | undefined;
  depthFunc: 'less_equal' | 'equal';
  /** Whether `depthWrite` was given. A stage that does not blend writes depth anyway. */
  forcesDepthWrite: boolean;
}

/** Quake 3 allows 8. */
export const MAX_FRAMES = 64;

export const WHITE: Colour = [1, 1, 1, 1];
export const REPLACE: BlendFactors = ['one', 'zero'];
export const ADD: BlendFactors = ['one', 'one'];
export const FILTER: BlendFactors = ['dest_colour', 'zero'];
export const BLEND: BlendFactors = ['src_alpha', 'one_minus_src_alpha'];

const BLENDS = new Map([
  ['add', ADD],
  ['filter', FILTER],
  ['blend', BLEND],
]);
const FACTORS = new Map<string, BlendFactor>([
  ['gl_one', 'one'],
  ['gl_zero', 'zero'],
  ['gl_src_color', 'src_colour'],
  ['gl_one_minus_src_color', 'one_minus_src_colour'],
  ['gl_dst_color', 'dest_colour'],
  ['gl_one_minus_dst_color', 'one_minus_dest_colour'],
  ['gl_src_alpha', 'src_alpha'],
  ['gl_one_minus_src_alpha', 'one_minus_src_alpha'],
  // The game's frame buffer has no alpha, which therefore reads as 1.
  ['gl_dst_alpha', 'one'],
  ['gl_one_minus_dst_alpha', 'zero'],
  ['gl_src_alpha_saturate', 'zero'],
]);
const ALPHA_TESTS = new Map<string, PassDescription['alphaRejection']>([
  ['gt0', { func: 'greater', value: 0 }],
  ['lt128', { func: 'less', value: 128 }],
  ['ge128', { func: 'greater_equal', value: 128 }],
]);
const SHARED_GENERATORS = [
  'identity',
  'const',
  'wave',
  'vertex',
  'oneminusvertex',
  'entity',
  'oneminusentity',
] as const;
const COLOUR_GENERATORS = [...SHARED_GENERATORS, 'identitylighting', 'exactvertex', 'lightingdiffuse'] as const;
const ALPHA_GENERATORS = [...SHARED_GENERATORS, 'lightingspecular', 'portal'] as const;
const CLAMPED = ['clamp', 'clamp', 'clamp'] as const;

export function createStage(unit: Partial<TextureUnitDescription>, blend = REPLACE): Stage {
  return {
    unit,
    colour: WHITE,
    alpha: 1,
    blend,
    alphaRejection: undefined,
    depthFunc: 'less_equal',
    forcesDepthWrite: false,
  };
}

export function lightmapUnit(lightmap: string | null): Partial<TextureUnitDescription> {
  if (lightmap === null) return {};
  const filtering = { min: 'linear', mag: 'linear', mip: 'none' } as const;
  return { frames: [lightmap], texCoordSet: 1, texAddressMode: CLAMPED, mipmaps: 0, filtering };
}

/** Gives `undefined` for a stage with no image that can be drawn. */
export function readStage(readers: readonly DirectiveReader[], images: StageImages): Stage | undefined {
  const stage = createStage({});
  let image: Partial<TextureUnitDescription> | undefined;
  let alpha: Stage['alpha'] | undefined;
  const mods: DirectiveReader[] = [];
  for (const reader of readers) {
    switch (reader.keyword) {
      case 'map':
      case 'clampmap':
      case 'animmap':
        image = readImage(reader, images) ?? image;
        break;
      case 'videomap':
        reader.unsupported('has no effect, and its stage is left out.');
        return undefined;
      case 'blendfunc':
        stage.blend = readBlend(reader) ?? stage.blend;
        break;
      case 'alphafunc':
        stage.alphaRejection = reader.lookUp(ALPHA_TESTS);
        break;
      case 'depthfunc':
        stage.depthFunc = reader.oneOf(['lequal', 'equal']) === 'equal' ? 'equal' : 'less_equal';
        break;
      case 'depthwrite':
        stage.forcesDepthWrite = true;
        break;
      case 'rgbgen':
        stage.colour = readColour(reader);
        break;
      case 'alphagen':
        alpha = readAlpha(reader);
        break;
      case 'tcgen':
      case 'texgen':
        stage.unit = readCoordinates(reader);
        break;
      case 'tcmod':
        mods.push(reader);
        break;
      case 'detail':
        // The game draws detail stages unless told otherwise.
        break;
      default:
        reader.unknown(STAGE_KEYWORDS);
    }
  }
  if (!image) {
    readers.at(0)?.invalid('is in a stage with no image, which is left out. Add "map".');
    return undefined;
  }
  stage.alpha = alpha ?? (stage.colour === 'vertex' ? 'vertex' : 1);
  if (image.frames?.[0] === images.lightmap) {
    // The lightmap is part of an atlas, so other coordinates would show its neighbours.
    for (const mod of mods) mod.unsupported('has no effect on a lightmap.');
    return { ...stage, unit: image };
  }
  return { ...stage, unit: { ...image, ...stage.unit, ...readTextureMods(mods) } };
}

function readImage(reader: DirectiveReader, images: StageImages): Partial<TextureUnitDescription> | undefined {
  if (reader.keyword === 'animmap') {
    const rate = reader.numbers(1)?.[0];
    const first = rate === undefined ? undefined : reader.word('images');
    if (rate === undefined || first === undefined) return undefined;
    const names = [first, ...reader.rest()];
    if (names.length > MAX_FRAMES) reader.unsupported(`shows only its first ${MAX_FRAMES} images.`);
    const frames = names.slice(0, MAX_FRAMES).map((name) => images.resolve(name));
    return { frames, animDuration: rate > 0 ? frames.length / rate : 0 };
  }
  if (reader.peek() === '$lightmap') return lightmapUnit(images.lightmap);
  if (['$whiteimage', '*white'].includes(reader.peek())) return {};
  const name = reader.word('an image');
  if (name === undefined) return undefined;
  return { frames: [images.resolve(name)], ...(reader.keyword === 'clampmap' && { texAddressMode: CLAMPED }) };
}

function readBlend(reader: DirectiveReader): BlendFactors | undefined {
  const named = BLENDS.get(reader.peek().replace(/^gl_/, ''));
  if (named) return named;
  const source = reader.lookUp(FACTORS);
  const destination = source && reader.lookUp(FACTORS);
  if (!destination) return undefined;
  if (source === 'zero' && destination === 'src_colour') return FILTER;
  // The common blends are told apart by identity.
  const common = [REPLACE, ...BLENDS.values()].find(([from, to]) => from === source && to === destination);
  return common ?? [source, destination];
}

function readCoordinates(reader: DirectiveReader): Partial<TextureUnitDescription> {
  const source = reader.oneOf(['base', 'texture', 'lightmap', 'environment', 'vector']);
  if (source === 'vector') reader.unsupported();
  if (source === 'environment') return { envMap: 'spherical' };
  return source === 'lightmap' ? { texCoordSet: 1 } : {};
}

function readColour(reader: DirectiveReader): Stage['colour'] {
  const generator = reader.oneOf(COLOUR_GENERATORS);
  if (generator === 'vertex' || generator === 'exactvertex') return 'vertex';
  if (generator === 'oneminusvertex') return 'one_minus_vertex';
  if (generator === 'const') {
    const numbers = reader.numbers(3)?.map(saturate);
    return numbers?.some((value) => value < 1) ? [numbers[0], numbers[1], numbers[2], 1] : WHITE;
  }
  if (generator === 'wave') {
    const grey = readSteadyWave(reader);
    return [grey, grey, grey, 1];
  }
  if (generator && !generator.startsWith('identity')) reader.unsupported();
  return WHITE;
}

function readAlpha(reader: DirectiveReader): Stage['alpha'] {
  const generator = reader.oneOf(ALPHA_GENERATORS);
  if (generator === 'vertex') return 'vertex';
  if (generator === 'const') return saturate(reader.numbers(1)?.[0] ?? 1);
  if (generator === 'wave') return readSteadyWave(reader);
  if (generator && generator !== 'identity') reader.unsupported();
  return 1;
}

/** A material cannot animate a colour, so a wave is held halfway between the least and the most that it shows. */
function readSteadyWave(reader: DirectiveReader): number {
  if (reader.peek() === 'noise') {
    reader.unsupported();
    return 1;
  }
  const wave = reader.wave();
  if (!wave) return 1;
  if (wave.amplitude) reader.unsupported('does not pulse; it stays at its middle value.');
  return (saturate(wave.base) + saturate(wave.base + wave.amplitude)) / 2;
}

function saturate(value: number): number {
  return Math.min(Math.max(value, 0), 1);
}
