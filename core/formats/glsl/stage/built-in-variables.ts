import type { FixedFunctionValue } from '../../program-interface.js';
import { item } from '../emit/access.js';
import type { Context } from '../emit/context.js';
import { arrayOf, basic, BOOL, FLOAT, INT, VEC4, type Type } from '../emit/types.js';
import { constant, integer, type Value } from '../emit/value.js';
import { unsupported } from '../glsl-error.js';
import { MAX_COLOUR_OUTPUTS, MAX_LIGHTS, MAX_SAMPLERS, MAX_TEXTURE_COORDINATES, MAX_VERTEX_INPUTS } from '../limits.js';
import { builtInUniform } from './built-in-uniforms.js';
import type { Direction, StageVariable } from './stage-variables.js';

type Maker = (context: Context, name: string) => Value;
type Facts = Pick<StageVariable, 'declaredLocation' | 'fixedFunction'>;

/** Built-in variables come after those that the program declares. */
const LAST = 2 ** 30;

const CONSTANTS = new Map([
  ['gl_MaxLights', MAX_LIGHTS],
  ['gl_MaxTextureCoords', MAX_TEXTURE_COORDINATES],
  ['gl_MaxTextureUnits', MAX_TEXTURE_COORDINATES],
  ['gl_MaxTextureImageUnits', MAX_SAMPLERS],
  ['gl_MaxVertexTextureImageUnits', MAX_SAMPLERS],
  ['gl_MaxVertexAttribs', MAX_VERTEX_INPUTS],
  ['gl_MaxDrawBuffers', MAX_COLOUR_OUTPUTS],
  ['gl_MaxClipPlanes', 8],
  ['gl_MaxClipDistances', 8],
]);

const NO_CLIPPING = 'user clip planes are not supported';

const VARIABLES = {
  vertex: new Map<string, Maker>([
    ['gl_Position', systemValue('position', VEC4)],
    ['gl_VertexID', systemValue('vertex_index', INT)],
    ['gl_InstanceID', systemValue('instance_index', INT)],
    ['gl_Vertex', single('in', VEC4)],
    ['gl_Normal', single('in', basic('float', 3))],
    ['gl_Color', single('in', VEC4)],
    ['gl_SecondaryColor', single('in', VEC4)],
    ...Array.from(
      { length: MAX_TEXTURE_COORDINATES },
      (_, set) => [`gl_MultiTexCoord${set}`, single('in', VEC4)] as const,
    ),
    ['gl_FogCoord', () => constant(FLOAT, [0])],
    ['gl_FrontColor', single('out', VEC4, 'colour')],
    ['gl_FrontSecondaryColor', single('out', VEC4, 'secondary-colour')],
    ['gl_FogFragCoord', single('out', FLOAT, 'fog-coordinate')],
    ['gl_TexCoord', textureCoordinates('out')],
    // OGRE never turns on two-sided colour, so these do nothing there either.
    ['gl_BackColor', ignored(VEC4)],
    ['gl_BackSecondaryColor', ignored(VEC4)],
    ['gl_PointSize', ignored(FLOAT, "WebGPU's points are one pixel across")],
    ['gl_ClipVertex', ignored(VEC4, NO_CLIPPING)],
    ['gl_ClipDistance', ignored(arrayOf(FLOAT, 8), NO_CLIPPING)],
  ]),
  fragment: new Map<string, Maker>([
    ['gl_FragCoord', systemValue('position', VEC4)],
    ['gl_FrontFacing', systemValue('front_facing', BOOL)],
    ['gl_FragDepth', systemValue('frag_depth', FLOAT)],
    ['gl_Color', single('in', VEC4, 'colour')],
    ['gl_SecondaryColor', single('in', VEC4, 'secondary-colour')],
    ['gl_FogFragCoord', single('in', FLOAT, 'fog-coordinate')],
    ['gl_TexCoord', textureCoordinates('in')],
    ['gl_FragColor', single('out', VEC4)],
    ['gl_FragData', tracked('out', MAX_COLOUR_OUTPUTS, (index) => ({ declaredLocation: index }))],
    [
      'gl_PointCoord',
      (context) => {
        context.warn("gl_PointCoord is always (0.5, 0.5): WebGPU's points are one pixel across.");
        return constant(basic('float', 2), [0.5, 0.5]);
      },
    ],
  ]),
};

export function builtInVariable(context: Context, spelling: string): Value | undefined {
  if (!spelling.startsWith('gl_')) return undefined;
  const name = spelling.replace(/(ARB|EXT)$/, '');
  const number = CONSTANTS.get(name);
  if (number !== undefined) return integer(number);
  const { stage } = context.options;
  const make = VARIABLES[stage].get(name);
  if (!make) {
    const uniform = builtInUniform(context, name);
    if (!uniform) throw unsupported(`There is no "${spelling}" in a ${stage} program here.`);
    return uniform;
  }
  const value = context.builtInVariables.get(name) ?? make(context, name);
  context.builtInVariables.set(name, value);
  return value;
}

function systemValue(wgslName: string, type: Type): Maker {
  return ({ out, builtInValues }, name) => {
    const value = out.declarePrivate(name, type);
    builtInValues.set(wgslName, value);
    return value;
  };
}

function ignored(type: Type, reason?: string): Maker {
  return (context, name) => {
    if (reason) context.warn(`${name} has no effect: ${reason}.`);
    return context.out.declarePrivate(name, type);
  };
}

function single(direction: Direction, type: Type, fixedFunction?: FixedFunctionValue): Maker {
  return ({ out, stageVariables }, name) => {
    const value = out.declarePrivate(name, type);
    stageVariables.push({ name, direction, value, origin: out.origin, order: LAST, fixedFunction });
    return value;
  };
}

function textureCoordinates(direction: Direction): Maker {
  return tracked(direction, MAX_TEXTURE_COORDINATES, (index) => ({ fixedFunction: `texture-coordinates-${index}` }));
}

/** An array of which only the items that the program may touch take a location. */
function tracked(direction: Direction, length: number, factsAt: (index: number) => Facts): Maker {
  return ({ out, stageVariables }, name) => {
    const array = out.declarePrivate(name, arrayOf(VEC4, length));
    const untouched = new Set(Array.from({ length }, (_, index) => index));
    const touch = (indices: readonly number[] = [...untouched]): Value => {
      for (const index of indices.filter((candidate) => untouched.delete(candidate))) {
        const value = item(array, integer(index));
        stageVariables.push({
          name: `${name}[${index}]`,
          direction,
          value,
          origin: out.origin,
          order: LAST + index,
          ...factsAt(index),
        });
      }
      return array;
    };
    return {
      type: array.type,
      part: (key) => item(touch((key as Value).constant), key as Value),
      get code() {
        return touch().code;
      },
      get place() {
        return touch().place;
      },
    };
  };
}
