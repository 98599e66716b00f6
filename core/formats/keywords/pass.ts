import {
  BLEND_OPERATIONS,
  COMPARE_FUNCTIONS,
  createPass,
  type Iteration,
  type PassDescription,
  type SurfaceColour,
} from '../scripts/descriptions.js';
import { keywordsOf, table, type Keyword, type Value } from './keyword.js';
import { BLEND_TYPE_NAMES, colour, compareFunction, integer, mask, number, oneOf, onOff, readBlend } from './values.js';
import type { Words } from './words.js';

const { field } = keywordsOf<PassDescription>();

const surfaceColour: Value<SurfaceColour> = {
  kind: 'colour',
  syntax: `${colour.syntax} | vertexcolour`,
  read(words) {
    if (!words.accept('vertexcolour')) return words.colour();
    words.ignoreRest();
    return 'vertexcolour';
  },
  write: (value) => (value === 'vertexcolour' ? [value] : value),
};

/** OGRE has no way to turn `vertexcolour` off again. */
function replaceColour(words: Words, current: SurfaceColour, next: SurfaceColour): SurfaceColour {
  if (current !== 'vertexcolour' || next === current) return next;
  words.surroundings.warn('The colour is not used, because an earlier line or a parent chose vertexcolour.');
  return current;
}

function colourField(name: 'ambient' | 'diffuse' | 'emissive', help: string): Keyword<PassDescription> {
  return field(name, surfaceColour, help, {
    read: (words, pass) => ({ [name]: replaceColour(words, pass[name], surfaceColour.read(words)) }),
  });
}

function readSpecular(words: Words, pass: PassDescription): Partial<PassDescription> {
  if (words.accept('vertexcolour')) {
    return { specular: 'vertexcolour', shininess: words.all(() => words.number()).at(-1) ?? pass.shininess };
  }
  const numeric = words.atNumber;
  const specular = replaceColour(words, pass.specular, words.colour(!numeric || words.remaining > 4));
  return { specular, shininess: numeric ? words.number() : words.numberOr(1) };
}

const iteration: Value<Iteration> = {
  syntax: 'once | once_per_light [<light type>] | <count> [per_light | per_n_lights <n> [<light type>]]',
  choices: ['once', 'once_per_light'],
  read(words) {
    const count = words.atNumber ? words.integer(0, 65535) : undefined;
    const mode =
      count === undefined
        ? words.choice(['once', 'once_per_light'])
        : words.remaining > 0
          ? words.choice(['per_light', 'per_n_lights'])
          : 'once';
    const lightsPerIteration = mode === 'per_n_lights' ? words.integer(1, 65535) : mode === 'once' ? 0 : 1;
    const lightType = lightsPerIteration && words.remaining > 0 ? words.choice(['point', 'directional', 'spot']) : null;
    words.ignoreRest();
    return { count: count ?? 1, lightsPerIteration, lightType };
  },
  write({ count, lightsPerIteration, lightType }) {
    if (lightsPerIteration === 0) return [count === 1 ? 'once' : count];
    return [count, 'per_n_lights', lightsPerIteration, ...(lightType ? [lightType] : [])];
  },
};

const hasSeparateBlend = (pass: PassDescription) => pass.sceneBlend.join() !== pass.sceneBlendAlpha.join();

export const PASS_KEYWORDS = table('pass', createPass, [
  colourField('ambient', 'How much ambient light the surface reflects.'),
  colourField('diffuse', 'How much direct light it scatters. Its alpha is the surface’s.'),
  {
    name: 'specular',
    syntax: `(${surfaceColour.syntax}) <shininess>`,
    help: 'The colour of highlights, and how tight they are.',
    read: readSpecular,
    write: (pass) => [[...surfaceColour.write(pass.specular), pass.shininess]],
  },
  { ...colourField('emissive', 'The colour that it has with no light.'), alias: 'self_illumination' },
  field('lighting', onOff, 'Whether lights and the four colours apply.'),
  field('shading', oneOf(['flat', 'gouraud', 'phong']), 'Lights each face, each vertex or each pixel.'),
  field('maxLights', integer(), 'The most lights that it uses.'),
  field('startLight', integer(), 'How many of the nearest lights it leaves out.'),
  field('lightMask', mask, 'Only lights that share a bit with this count.'),
  field('iteration', iteration, 'Draws it several times, or once for each point, directional or spot light.'),
  field('lightScissor', onOff, 'A hint to draw only where the lights reach on screen. The picture is the same.'),
  field('lightClipPlanes', onOff, 'A hint to clip to the light’s range. The picture is the same.'),
  field('normaliseNormals', onOff, 'Normals are always of unit length, so the picture is the same.'),
  field('illuminationStage', oneOf(['ambient', 'per_light', 'decal']), 'Its part in additive shadows.'),
  {
    name: 'fog_override',
    syntax: 'on | off [none | linear | exp | exp2 <r> <g> <b> <density> <start> <end>]',
    help: 'Replaces the scene’s fog; on by itself turns fog off.',
    read(words) {
      const on = words.switch();
      const fog = {
        mode: words.remaining > 0 ? words.choice(['none', 'linear', 'exp', 'exp2']) : 'none',
        colour: words.remaining > 0 ? words.colour(false) : ([1, 1, 1, 1] as const),
        density: words.numberOr(0.001),
        start: words.numberOr(0),
        end: words.numberOr(1),
      };
      return { fogOverride: on ? fog : null };
    },
    write: ({ fogOverride: fog }) => [
      fog ? [true, fog.mode, ...fog.colour.slice(0, 3), fog.density, fog.start, fog.end] : [false],
    ],
  },

  {
    name: 'scene_blend',
    syntax: `${BLEND_TYPE_NAMES.join(' | ')} | <source factor> <dest factor>`,
    choices: BLEND_TYPE_NAMES,
    help: 'How its colour mixes with what is already drawn.',
    read(words) {
      const sceneBlend = readBlend(words, words.remaining < 2);
      return { sceneBlend, sceneBlendAlpha: sceneBlend };
    },
    write: (pass) => (hasSeparateBlend(pass) ? [] : [pass.sceneBlend]),
  },
  {
    name: 'separate_scene_blend',
    syntax: '<colour blend> <alpha blend>',
    help: 'Two values of scene_blend, both named or both factors.',
    read(words) {
      const short = words.remaining < 3;
      return { sceneBlend: readBlend(words, short), sceneBlendAlpha: readBlend(words, short) };
    },
    write: (pass) => (hasSeparateBlend(pass) ? [[...pass.sceneBlend, ...pass.sceneBlendAlpha]] : []),
  },
  field('sceneBlendOp', oneOf(BLEND_OPERATIONS), 'How the two sides of the blend are joined.', {
    read(words) {
      const sceneBlendOp = words.choice(BLEND_OPERATIONS);
      return { sceneBlendOp, sceneBlendOpAlpha: sceneBlendOp };
    },
  }),
  {
    name: 'separate_scene_blend_op',
    syntax: '<colour op> <alpha op>',
    help: 'Two values of scene_blend_op.',
    read: (words) => ({
      sceneBlendOp: words.choice(BLEND_OPERATIONS),
      sceneBlendOpAlpha: words.choice(BLEND_OPERATIONS),
    }),
    write: (pass) =>
      pass.sceneBlendOp === pass.sceneBlendOpAlpha ? [] : [[pass.sceneBlendOp, pass.sceneBlendOpAlpha]],
  },
  field(
    'colourWrite',
    {
      syntax: 'on | off | <red> <green> <blue> <alpha>',
      choices: ['on', 'off'],
      read(words) {
        const red = words.switch();
        return words.remaining > 0 ? [red, words.switch(), words.switch(), words.switch()] : [red, red, red, red];
      },
      write: (channels) => (channels.includes(!channels[0]) ? channels : [channels[0]]),
    },
    'Which channels it writes.',
  ),
  {
    name: 'alpha_rejection',
    syntax: '<function> [<0 to 255>]',
    help: 'Keeps only the pixels whose alpha passes the comparison.',
    read: (words, { alphaRejection }) => ({
      alphaRejection: {
        func: words.choice(COMPARE_FUNCTIONS),
        value: words.remaining > 0 ? words.integer(0, 255) : alphaRejection.value,
      },
    }),
    write: ({ alphaRejection }) => [[alphaRejection.func, alphaRejection.value]],
  },
  field('alphaToCoverage', onOff, 'Turns alpha into the share of samples that are covered.'),
  field('transparentSorting', oneOf(['on', 'off', 'force']), 'Draws far to near: if transparent, never or always.', {
    read: (words) => ({ transparentSorting: words.accept('force') ?? (words.switch() ? 'on' : 'off') }),
  }),

  field('depthCheck', onOff, 'Whether nearer things hide it.'),
  field('depthWrite', onOff, 'Whether it hides things drawn later.'),
  field('depthFunc', compareFunction, 'The comparison that a pixel’s depth must pass.'),
  field(
    'depthBias',
    {
      syntax: '<constant> [<slope scale>]',
      read(words) {
        const bias = { constant: words.number(), slopeScale: words.atNumber ? words.number() : 0 };
        words.ignoreRest();
        return bias;
      },
      write: (bias) => [bias.constant, bias.slopeScale],
    },
    'Moves its depth towards the camera, for decals.',
  ),
  field('iterationDepthBias', number, 'Adds to the bias with each iteration.'),

  field(
    'cullHardware',
    oneOf(['clockwise', 'anticlockwise', 'none']),
    'The winding of the triangles that are left out.',
  ),
  field('cullSoftware', oneOf(['back', 'front', 'none']), 'Which faces of a level are left out.'),
  field('polygonMode', oneOf(['solid', 'wireframe', 'points']), 'Draws triangles, their edges or their corners.'),
  field('polygonModeOverrideable', onOff, 'Whether the camera’s polygon mode applies.'),
  field('lineWidth', number, 'The width of lines, in pixels.'),
  field('pointSize', number, 'The size of points: in pixels, or viewport heights with attenuation.'),
  field('pointSprites', onOff, 'Stretches the texture over each point.'),
  {
    name: 'point_size_attenuation',
    syntax: 'on | off [<constant> <linear> <quadratic>]',
    help: 'Shrinks points with distance.',
    read(words) {
      const on = words.switch();
      const terms = [words.numberOr(0), words.numberOr(1), words.numberOr(0)] as const;
      return { pointSizeAttenuation: on ? terms : null };
    },
    write: ({ pointSizeAttenuation: terms }) => [terms ? [true, ...terms] : [false]],
  },
  field('pointSizeMin', number, 'The least size of an attenuated point.'),
  field('pointSizeMax', number, 'The greatest size of an attenuated point; 0 for no limit.'),
]);

type ProgramRefField = Extract<keyof PassDescription, `${string}ProgramRef`>;

/** The field of a pass that each kind of program reference fills, by the type of its block. */
export const PROGRAM_REF_FIELDS: ReadonlyMap<string, ProgramRefField> = new Map(
  Object.keys(PASS_KEYWORDS.create())
    .filter((field): field is ProgramRefField => field.endsWith('ProgramRef'))
    .map((field) => [field.replace(/[A-Z]/g, '_$&').toLowerCase(), field]),
);
