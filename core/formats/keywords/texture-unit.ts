import type { Colour } from '../colour.js';
import { cite, splitWords } from '../scripts/block.js';
import {
  createLayerBlend,
  createTextureUnit,
  LAYER_OPERATIONS,
  LAYER_SOURCES,
  TEXTURE_TYPES,
  WAVE_TARGETS,
  WAVE_TYPES,
  type LayerBlend,
  type TextureUnitDescription,
} from '../scripts/descriptions.js';
import { MAX_FRAMES } from '../scripts/limits.js';
import { keywordsOf, table, type Value, type Word } from './keyword.js';
import { SAMPLER_KEYWORDS } from './sampler.js';
import { integer, name, number, oneOf, readBlend, readPixelFormat, vector } from './values.js';
import { BadValue, type Words } from './words.js';

/** A texture unit while it is read: its alias is dropped once the material has applied it. */
export interface TextureUnitDraft extends TextureUnitDescription {
  textureAlias?: string;
}

const { field } = keywordsOf<TextureUnitDraft>();

const TEXTURE_OPTION = /^([123]d|cubic|2d_?array|unlimited|\d+|alpha|gamma|pf_\w+)$/i;
const COLOUR_OPERATIONS = {
  replace: 'source1',
  add: 'add',
  modulate: 'modulate',
  alpha_blend: 'blend_texture_alpha',
} as const;
const COLOUR_OPERATION_NAMES = Object.keys(COLOUR_OPERATIONS) as (keyof typeof COLOUR_OPERATIONS)[];
const CUBE_FACES = 6;

/** The names of a short `anim_texture`: `a.png` gives `a_0.png`, `a_1.png` and so on. */
export function numberFrames(base: string, count: number): string[] {
  const dot = base.includes('.') ? base.lastIndexOf('.') : base.length;
  return Array.from({ length: count }, (_, frame) => `${base.slice(0, dot)}_${frame}${base.slice(dot)}`);
}

/** Naming a texture forgets everything about the one before. */
function showing(frames: string[]): Partial<TextureUnitDraft> {
  return {
    frames,
    animDuration: 0,
    textureType: '2d',
    mipmaps: null,
    format: null,
    gamma: false,
    alpha: false,
    contentType: 'named',
    compositorReference: null,
  };
}

function readTexture(words: Words): Partial<TextureUnitDraft> {
  const unit = showing([words.text()]);
  while (words.remaining > 0) {
    const type = words.accept('2darray') ? '2d_array' : words.accept(...TEXTURE_TYPES);
    const flag = type ? undefined : words.accept('alpha', 'gamma');
    if (type) unit.textureType = type;
    else if (flag) unit[flag] = true;
    else if (words.accept('unlimited', '-1')) unit.mipmaps = null;
    else if (/^\d+$/.test(words.peek())) unit.mipmaps = words.integer(0, 2 ** 31);
    else {
      try {
        unit.format = readPixelFormat(words);
      } catch (fault) {
        if (!(fault instanceof BadValue)) throw fault;
        words.surroundings.warn(`${fault.message} Put a name with spaces in quotes.`);
      }
    }
  }
  return unit;
}

function writeTexture(unit: TextureUnitDescription): Word[][] {
  if (unit.frames.length !== 1 || unit.animDuration) return [];
  const options = [
    unit.textureType !== '2d' && unit.textureType,
    unit.mipmaps,
    unit.alpha && 'alpha',
    unit.format,
    unit.gamma && 'gamma',
  ];
  return [[unit.frames[0], ...options.filter((option) => option !== null && option !== false)]];
}

/** In an attribute, all that comes before the options is the name. */
function splitTexture(text: string): string[] {
  const parts = text.split(/(\s+)/);
  const options: string[] = [];
  while (parts.length > 2 && TEXTURE_OPTION.test(parts[parts.length - 1])) options.push(parts.splice(-2)[1]);
  return [parts.join(''), ...options.reverse()];
}

function readAnimation(words: Words): Partial<TextureUnitDraft> {
  const short = words.remaining === 3 && /^\d+$/.test(words.peek(1));
  const frames = short
    ? numberFrames(words.text(), words.integer(1, MAX_FRAMES))
    : [words.text(), ...words.all(() => words.text(), 1)];
  if (frames.length > MAX_FRAMES) throw new BadValue(`There are over ${MAX_FRAMES} frames.`);
  words.surroundings.spend(frames.length * 4);
  return { ...showing(frames), animDuration: words.number() };
}

const hasFaces = (unit: TextureUnitDescription) => unit.textureType === 'cubic' && unit.frames.length === CUBE_FACES;

function layerBlend<Manual>(
  white: Manual,
  manualSyntax: string,
  readManual: (words: Words) => Manual,
  writeManual: (value: Manual) => readonly Word[],
): Value<LayerBlend<Manual>> {
  return {
    syntax: `<operation> <source> <source> [<factor>] [${manualSyntax}] [${manualSyntax}]`,
    read(words) {
      const blend = createLayerBlend(white);
      blend.op = words.choice(LAYER_OPERATIONS);
      blend.source1 = words.choice(LAYER_SOURCES);
      blend.source2 = words.choice(LAYER_SOURCES);
      // OGRE keeps the operation when a manual value is left out.
      const given = (what: string) => {
        if (words.remaining === 0) words.surroundings.warn(`${what} needs a value after the two sources.`);
        return words.remaining > 0;
      };
      if (blend.op === 'blend_manual' && given(blend.op)) blend.manualBlend = words.number();
      if (blend.source1 === 'src_manual' && given(blend.source1)) blend.manual1 = readManual(words);
      if (blend.source2 === 'src_manual' && given(blend.source2)) blend.manual2 = readManual(words);
      words.ignoreRest();
      return blend;
    },
    write: (blend) => [
      blend.op,
      blend.source1,
      blend.source2,
      ...(blend.op === 'blend_manual' ? [blend.manualBlend] : []),
      ...(blend.source1 === 'src_manual' ? writeManual(blend.manual1) : []),
      ...(blend.source2 === 'src_manual' ? writeManual(blend.manual2) : []),
    ],
  };
}

function readManualColour(words: Words): Colour {
  const colour = words.colour(false);
  // Scripts often add an alpha, which a colour operation has no use for.
  if (words.remaining % 3 === 1 && words.atNumber) words.number();
  return colour;
}

const pair = vector<readonly [number, number]>('<u> <v>', 2);

export const TEXTURE_UNIT_KEYWORDS = table<TextureUnitDraft>('texture_unit', createTextureUnit, [
  {
    name: 'texture',
    syntax: `<name> [${TEXTURE_TYPES.join(' | ')}] [unlimited | <mipmaps>] [alpha] [<pixel format>] [gamma]`,
    help: 'The image, texture or render target that it shows.',
    split: splitTexture,
    read: readTexture,
    write: writeTexture,
  },
  {
    name: 'anim_texture',
    syntax: '<name> <count> <seconds> | <frame> <frame> … <seconds>',
    help: 'Shows images in turn. A count numbers the name: a_0.png, a_1.png.',
    split: (text) => /^(.+)\s(\d+)\s+(\S+)$/.exec(text)?.slice(1),
    read: readAnimation,
    write: (unit) =>
      (unit.frames.length > 1 || unit.animDuration) && !hasFaces(unit) ? [[...unit.frames, unit.animDuration]] : [],
  },
  {
    name: 'cubic_texture',
    syntax: '(<name> | <front> <back> <left> <right> <up> <down>) [combinedUVW | separateUV]',
    help: 'A cube map, from one name or from six faces.',
    split: (text) => (splitWords(text).length < CUBE_FACES ? text.split(/\s(?=\w+UVW?$)/i) : undefined),
    read(words) {
      const frames = Array.from({ length: words.remaining > 2 ? CUBE_FACES : 1 }, () => words.text());
      if (!words.accept('combineduvw', 'separateuv')) words.ignoreRest();
      return { ...showing(frames), textureType: 'cubic' };
    },
    write: (unit) => (hasFaces(unit) ? [[...unit.frames, 'combinedUVW']] : []),
  },
  field('textureAlias', name, 'The alias by which set_texture_alias finds it; by default its name.'),
  {
    name: 'content_type',
    syntax: 'named | shadow | compositor <compositor> <texture> [<mrt index>]',
    choices: ['named', 'shadow'],
    help: 'Takes a shadow texture or a compositor’s texture instead of a named one.',
    read(words) {
      const contentType = words.choice(['named', 'shadow', 'compositor']);
      if (contentType === 'named') return { contentType, compositorReference: null };
      const compositorReference =
        contentType === 'shadow'
          ? null
          : {
              compositor: words.text(),
              texture: words.text(),
              mrtIndex: words.remaining > 0 ? words.integer(0, 255) : 0,
            };
      return { ...showing([]), contentType, compositorReference };
    },
    write: ({ contentType, compositorReference: from }) => [
      from ? [contentType, from.compositor, from.texture, from.mrtIndex] : [contentType],
    ],
  },
  field(
    'bindingType',
    oneOf(['fragment', 'vertex', 'geometry', 'tessellation_hull', 'tessellation_domain', 'compute']),
    'The stage that reads it. Every stage can, so the picture is the same.',
    {
      read(words) {
        const misspelt = words.accept('tesselation_hull', 'tesselation_domain');
        if (misspelt)
          return { bindingType: misspelt === 'tesselation_hull' ? 'tessellation_hull' : 'tessellation_domain' };
        return { bindingType: words.choice(this.choices as readonly TextureUnitDescription['bindingType'][]) };
      },
    },
  ),
  field('unorderedAccessMip', integer(-1), 'The mipmap level that a compute program writes.'),

  {
    name: 'sampler_ref',
    kind: 'name',
    syntax: name.syntax,
    help: 'Takes all the settings of a sampler block.',
    read(words) {
      const wanted = words.text();
      const sampler = words.surroundings.sampler(wanted);
      if (!sampler) throw new BadValue(`No sampler is named ${cite(wanted)}.`);
      return sampler;
    },
  },
  ...SAMPLER_KEYWORDS.keywords,

  {
    ...oneOf(COLOUR_OPERATION_NAMES),
    name: 'colour_op',
    default: 'modulate',
    help: 'How the texture joins the colour so far.',
    read: (words) => ({
      colourOpEx: {
        ...createLayerBlend<Colour>([1, 1, 1, 1]),
        op: COLOUR_OPERATIONS[words.choice(COLOUR_OPERATION_NAMES)],
      },
    }),
    write: undefined,
  },
  field(
    'colourOpEx',
    layerBlend<Colour>([1, 1, 1, 1], '<r> <g> <b>', readManualColour, (colour) => colour.slice(0, 3)),
    'Any operation on any two colours.',
  ),
  field(
    'alphaOpEx',
    layerBlend(
      1,
      '<alpha>',
      (words) => words.number(),
      (alpha) => [alpha],
    ),
    'Any operation on any two alphas.',
  ),
  field(
    'colourOpMultipassFallback',
    { syntax: '<source factor> <dest factor>', read: (words) => readBlend(words, false), write: (factors) => factors },
    'The blend for hardware with too few texture units.',
    { inert: 'a pass is never split' },
  ),

  field('texCoordSet', integer(0, 255), 'The set of texture coordinates that it uses.'),
  field(
    'envMap',
    oneOf(['off', 'spherical', 'planar', 'cubic_reflection', 'cubic_normal']),
    'Makes coordinates from the view, for reflections.',
  ),
  field('scroll', pair, 'Shifts the texture.', { read: (words) => ({ scroll: pair.read(words), transform: null }) }),
  field('scrollAnim', pair, 'Shifts it by this much each second.'),
  field('rotate', number, 'Turns it, in degrees.', { read: (words) => ({ rotate: words.number(), transform: null }) }),
  field('rotateAnim', number, 'Turns it this many times a second.'),
  field('scale', pair, 'Enlarges it about its centre.', {
    read(words) {
      const u = words.number();
      return { scale: [u, words.markup ? words.numberOr(u) : words.number()], transform: null };
    },
  }),
  {
    name: 'wave_xform',
    syntax: `(${WAVE_TARGETS.join(' | ')}) <wave> <base> <frequency> <phase> <amplitude>`,
    repeats: true,
    help: 'Drives a shift, turn or scale with a wave.',
    read(words, { waveXforms }) {
      const target = words.choice(WAVE_TARGETS);
      const added = {
        target,
        wave: words.choice(WAVE_TYPES),
        base: words.number(),
        frequency: words.number(),
        phase: words.number(),
        amplitude: words.number(),
      };
      return { waveXforms: [...waveXforms.filter((wave) => wave.target !== target), added] };
    },
    write: (unit) =>
      unit.waveXforms.map((wave) => [wave.target, wave.wave, wave.base, wave.frequency, wave.phase, wave.amplitude]),
  },
  field(
    'transform',
    vector<readonly number[]>('<16 numbers>', 16),
    'A matrix, row by row, in place of scroll, rotate and scale.',
  ),
]);
