import {
  createCompositorPass,
  createCompositorTarget,
  createCompositorTechnique,
  createCompositorTexture,
  STENCIL_OPERATIONS,
  type CompositorPassDescription,
  type CompositorTargetDescription,
  type CompositorTechniqueDescription,
  type CompositorTextureDescription,
  type CompositorTextureSize,
} from '../scripts/descriptions.js';
import { keywordsOf, table, type Value } from './keyword.js';
import {
  colour,
  compareFunction,
  integer,
  mask,
  name,
  number,
  oneOf,
  onOff,
  readPixelFormat,
  vector,
} from './values.js';
import { BadValue } from './words.js';

export const SCOPES = ['local_scope', 'chain_scope', 'global_scope'] as const;
export const TEXTURE_TYPES = ['2d', 'cubic', '2d_array', '2d_ms'] as const;
const BUFFERS = ['colour', 'depth', 'stencil'] as const;
/** WebGPU's default limit on the textures of one stage. */
const MAX_INPUTS = 16;

function size(whole: 'target_width' | 'target_height'): Value<CompositorTextureSize> {
  const scaled = `${whole}_scaled`;
  return {
    syntax: `<pixels> | ${whole} | ${scaled} <factor>`,
    read(words) {
      if (words.atNumber) return words.integer(0, 65535) || { scaled: 1 };
      const factor = words.choice([whole, scaled]) === whole ? 1 : words.number();
      if (factor <= 0) throw new BadValue('The factor must be above 0.');
      return { scaled: factor };
    },
    write: (value) => (typeof value === 'number' ? [value] : value.scaled === 1 ? [whole] : [scaled, value.scaled]),
  };
}

export const width = size('target_width');
export const height = size('target_height');

/** The one keyword of a technique that is an attribute too. The rest are in compositor-technique.ts. */
export const COMPOSITOR_SCHEME = table('compositor technique', createCompositorTechnique, [
  keywordsOf<CompositorTechniqueDescription>().field('scheme', name, 'The scheme that it serves.'),
]);

/** A compositor's texture while its element is read. */
export interface CompositorTextureDraft extends CompositorTextureDescription {
  textureRef?: readonly [string, string];
}

const texture = keywordsOf<CompositorTextureDraft>();

/** The parts of a `texture` line, which markup gives as attributes. */
export const COMPOSITOR_TEXTURE_KEYWORDS = table<CompositorTextureDraft>(
  'compositor texture',
  createCompositorTexture,
  [
    texture.field('width', width, 'Its width.'),
    texture.field('height', height, 'Its height.'),
    texture.field('depth', integer(1), 'The layers of an array texture.'),
    texture.field('type', oneOf(TEXTURE_TYPES), 'Its shape.'),
    texture.field(
      'formats',
      {
        syntax: '<pixel format> …',
        read: (words) => [readPixelFormat(words), ...words.all(() => readPixelFormat(words))],
        write: (formats) => formats,
      },
      'Its format; several make a multiple render target.',
      { name: 'format', split: (text) => text.split(/[\s,]+/) },
    ),
    texture.field('scope', oneOf(SCOPES), 'Who may refer to it: this compositor, its chain or any.', {
      read(words) {
        const short = words.accept('local', 'chain', 'global');
        return { scope: short ? `${short}_scope` : words.choice(SCOPES) };
      },
    }),
    texture.field('pooled', onOff, 'Lets other compositors reuse its memory.'),
    texture.field('gamma', onOff, 'Stores its colours as sRGB.'),
    texture.field('fsaa', integer(1, 64), 'Samples a pixel; by default the viewport’s.'),
    texture.field('depthPool', integer(), 'The pool of its depth buffer; 0 for none.'),
    texture.field(
      'textureRef',
      {
        syntax: '<compositor> <texture>',
        read: (words) => [[words.text(), ...words.all(() => words.text(), 1)].join(' '), words.text()],
        write: (ref) => ref,
      },
      'Makes it a local name for another compositor’s texture.',
    ),
  ],
);

const target = keywordsOf<CompositorTargetDescription>();

export const TARGET_KEYWORDS = table('target', createCompositorTarget, [
  target.field('input', oneOf(['none', 'previous']), 'Starts from the scene, or the compositor before, if previous.'),
  target.field('onlyInitial', onOff, 'Draws it once and keeps the result.'),
  target.field('visibilityMask', mask, 'Only objects that share a bit with this are drawn.'),
  target.field('lodBias', number, 'Above 1 keeps finer levels of detail for longer.'),
  target.field('shadows', onOff, 'Whether the scene is drawn with shadows.'),
  target.field('materialScheme', name, 'The material scheme that the scene is drawn with.'),
]);

const { field } = keywordsOf<CompositorPassDescription>();
const stencilOperation = oneOf(STENCIL_OPERATIONS);

export const COMPOSITOR_PASS_KEYWORDS = table('compositor pass', createCompositorPass, [
  field('identifier', mask, 'A number for your own code to know it by.', { syntax: '<integer>' }),
  field('material', name, 'The material of a quad or a compute pass.'),
  {
    name: 'input',
    syntax: '<unit> <texture> [<mrt index>]',
    repeats: true,
    help: 'Puts one of the compositor’s textures in a unit of the material.',
    split: (text) => (text.includes('"') ? undefined : /^(\d+)\s(.+?)(\s\d+)?$/.exec(text)?.slice(1)),
    read(words, { inputs }) {
      const input = {
        sampler: words.integer(0, MAX_INPUTS - 1),
        name: words.text(),
        mrtIndex: words.remaining > 0 ? words.integer(0, 255) : 0,
      };
      return {
        inputs: [...inputs.filter(({ sampler }) => sampler !== input.sampler), input].sort(
          (a, b) => a.sampler - b.sampler,
        ),
      };
    },
    write: (pass) =>
      pass.inputs.map((input) => [input.sampler, input.name, ...(input.mrtIndex ? [input.mrtIndex] : [])]),
  },
  field(
    'quadNormals',
    oneOf(['camera_far_corners_view_space', 'camera_far_corners_world_space']),
    'Puts the far corners of the view in the quad’s normals.',
  ),
  field('threadGroups', vector('<x> <y> <z>', 3, integer()), 'The workgroups of a compute pass.'),

  field('firstRenderQueue', integer(0, 255), 'The first queue that render_scene draws.'),
  field('lastRenderQueue', integer(0, 255), 'The last queue that render_scene draws.'),
  field('materialScheme', name, 'The material scheme of render_scene.'),
  {
    name: 'camera',
    syntax: '<name> [align_to_face]',
    help: 'The camera of render_scene, in place of the viewport’s.',
    split: (text) => text.split(/\s(?=align_to_face$)/),
    read: (words) => ({
      camera: words.text(),
      alignCameraToFace: words.remaining > 0 && Boolean(words.choice(['align_to_face'])),
    }),
    write: (pass) =>
      pass.camera === null ? [] : [[pass.camera, ...(pass.alignCameraToFace ? ['align_to_face'] : [])]],
  },

  field(
    'buffers',
    {
      syntax: '[colour] [depth] [stencil]',
      read(words) {
        const chosen = words.accept('none') ? [] : words.all(() => words.choice(BUFFERS));
        return BUFFERS.filter((buffer) => chosen.includes(buffer));
      },
      write: (buffers) => buffers,
    },
    'What clear clears.',
  ),
  field(
    'colourValue',
    {
      kind: 'colour',
      syntax: `${colour.syntax} | auto`,
      read: (words) => words.accept('auto') ?? words.colour(),
      write: (value) => (value === 'auto' ? [value] : value),
    },
    'The colour to clear to; auto is the viewport’s background.',
  ),
  field('depthValue', number, 'The depth to clear to.'),
  field('stencilValue', mask, 'The stencil value to clear to.', { syntax: '<integer>' }),

  field('check', onOff, 'Turns the stencil test on for the passes that follow.'),
  field('compFunc', compareFunction, 'The comparison of the stencil test.'),
  field('refValue', mask, 'The value that the stencil is compared with.', { syntax: '<integer>' }),
  field('mask', mask, 'The bits that the comparison looks at.'),
  field('failOp', stencilOperation, 'What happens to the stencil where its test fails.'),
  field('depthFailOp', stencilOperation, 'What happens where only the depth test fails.'),
  field('passOp', stencilOperation, 'What happens where both tests pass.'),
  field('twoSided', onOff, 'Has back faces do the opposite to the stencil.'),
]);
