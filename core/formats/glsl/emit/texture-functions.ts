import { invalid, unsupported } from '../glsl-error.js';
import type { SamplerBinding } from '../stage/samplers.js';
import { scalarsOf, swizzle } from './access.js';
import type { Context } from './context.js';
import { cast, convert, isBasic, type BasicValue } from './conversions.js';
import { basic, FLOAT, INT, isMatrix, VEC4, type SamplerType } from './types.js';
import type { Value } from './value.js';

const SAMPLING = /^(texture|shadow)(?:[123]D|Cube)?(?:Rect|Array)?(Proj)?(Lod|Grad)?(Offset)?(?:ARB|EXT|OES)?$/;

/** One call of a texture function. */
interface Lookup extends SamplerBinding {
  readonly context: Context;
  readonly name: string;
  readonly type: SamplerType;
}

/** Where a lookup reads, as WGSL. */
interface Position {
  readonly coordinates: string;
  /** Empty, or the argument that picks the layer. */
  readonly layer: readonly string[];
  /** The depth that a shadow sampler compares with. */
  readonly reference: string;
}

/** Calls one of GLSL's texture functions, old or new, if there is one for these arguments. */
export function callTextureFunction(context: Context, name: string, args: readonly Value[]): Value | undefined {
  const sampler = args.at(0);
  const rest = args.slice(1);
  const sampling = SAMPLING.exec(name);
  if (sampler?.type.kind !== 'sampler' || sampler.uniformName === undefined) return undefined;
  if (!rest.every(isBasic) || rest.some((arg) => isMatrix(arg.type))) return undefined;
  if (!sampling && !/^(textureSize|texelFetch(Offset)?)$/.test(name)) return undefined;
  const { type, uniformName } = sampler;
  const lookup = { ...context.samplers.bind(uniformName, type), context, name: uniformName, type };
  if (name === 'textureSize') return size(lookup, rest.at(0));
  if (rest.length === 0) return undefined;
  return sampling ? sample(lookup, sampling, rest) : fetchTexel(lookup, name.endsWith('Offset'), rest);
}

function sample(lookup: Lookup, form: RegExpExecArray, args: readonly BasicValue[]): Value | undefined {
  const { context, type, texture, sampler } = lookup;
  const [, family, projective, levelFrom] = form as (string | undefined)[];
  const levelArguments = levelFrom === 'Grad' ? 2 : Number(levelFrom === 'Lod');
  const hasOffset = form.at(4) !== undefined;
  const required = 1 + levelArguments + Number(hasOffset);
  if (args.length < required || args.length > required + Number(!levelFrom)) return undefined;
  const position = locate(lookup, args[0], projective !== undefined);
  if (!position) return undefined;
  const offset = hasOffset ? [constantOffset(type, args[required - 1])] : [];
  const bias = args.at(required);
  const apply = (wgslName: string, ...extra: string[]): string =>
    `${wgslName}(${[texture, sampler, position.coordinates, ...position.layer, ...extra, ...offset].join(', ')})`;
  let code: string;
  if (type.scalar !== 'float') code = nearestTexel(lookup, position);
  else if (type.shadow) code = apply('textureSampleCompareLevel', position.reference);
  else if (levelFrom === 'Lod') code = apply('textureSampleLevel', convert(args[1], FLOAT).code);
  else if (levelFrom)
    code = apply('textureSampleGrad', ...args.slice(1, 3).map((arg) => alongAxes(type, 'float', arg)));
  // A vertex program has no derivatives to pick a level with.
  else if (context.options.stage === 'vertex') code = apply('textureSampleLevel', '0');
  else if (bias) code = apply('textureSampleBias', convert(bias, FLOAT).code);
  else code = apply('textureSample');
  code = withBorder(lookup, position, code);
  if (!type.shadow) return context.out.computed(basic(type.scalar, 4), code);
  return family === 'shadow' && !form[0].endsWith('EXT')
    ? context.out.computed(VEC4, `vec4f(vec3f(${code}), 1)`)
    : context.out.computed(FLOAT, code);
}

function locate(
  { context, type, texture, name }: Lookup,
  given: BasicValue,
  projective: boolean,
): Position | undefined {
  const { out, options } = context;
  const addressing = type.axes + Number(type.layered);
  const referenceAt = Math.max(2, addressing);
  const needed = (type.shadow ? referenceAt + 1 : addressing) + Number(projective);
  if (given.type.rows !== needed && !(projective && given.type.rows === 4 && needed < 4)) return undefined;
  let vector = cast(given, 'float');
  if (needed > type.axes || options.borders?.has(name)) vector = out.let(vector.type, vector.code);
  if (projective) vector = out.let(vector.type, `${vector.code} / ${vector.code}[${given.type.rows - 1}]`);
  const scalars = scalarsOf(vector).map((scalar) => scalar.code);
  let coordinates = vector.code;
  if (type.axes === 1) coordinates = `vec2f(${scalars[0]}, 0.5)`;
  else if (isBasic(vector) && vector.type.rows > type.axes)
    coordinates = swizzle(vector, [0, 1, 2].slice(0, type.axes)).code;
  return {
    coordinates: type.rectangle ? `(${coordinates} / vec2f(textureDimensions(${texture})))` : coordinates,
    layer: type.layered ? [`i32(floor(${scalars[type.axes]} + 0.5))`] : [],
    reference: scalars[referenceAt],
  };
}

/** WebGPU's samplers have no border colour. */
function withBorder({ context, type, name }: Lookup, { coordinates, reference }: Position, code: string): string {
  const borders = context.options.borders?.get(name);
  if (!borders || type.scalar !== 'float' || type.dimension.startsWith('cube')) return code;
  const tests = Array.from('uvw'.slice(0, type.axes)).flatMap((axis, index) =>
    borders.includes(axis) ? `abs(${coordinates}[${index}] - 0.5) > 0.5` : [],
  );
  if (tests.length === 0) return code;
  const colour = context.uniforms.borderColour(name).code;
  return `select(${code}, ${type.shadow ? `step(${reference}, ${colour}.x)` : colour}, ${tests.join(' || ')})`;
}

/** WGSL cannot sample a texture of integers, which OpenGL never filters anyway. */
function nearestTexel({ type, texture }: Lookup, { coordinates, layer }: Position): string {
  if (type.dimension.startsWith('cube')) throw unsupported(`WebGPU cannot read a ${type.name}. Use a 2D array.`);
  const vector = type.axes === 3 ? 'vec3' : 'vec2';
  const texel = `${vector}i(fract(${coordinates}) * ${vector}f(textureDimensions(${texture})))`;
  return `textureLoad(${[texture, texel, ...layer, 0].join(', ')})`;
}

function fetchTexel(lookup: Lookup, hasOffset: boolean, args: readonly BasicValue[]): Value | undefined {
  const { context, type, texture } = lookup;
  if (type.shadow || type.dimension.startsWith('cube')) return undefined;
  if (args.length !== 1 + Number(!type.rectangle) + Number(hasOffset)) return undefined;
  const scalars = scalarsOf(context.out.hold(convert(args[0], basic('int', type.axes + Number(type.layered)))));
  const along = scalars.slice(0, type.axes).map((scalar) => scalar.code);
  let texel = type.axes === 1 ? `vec2i(${along[0]}, 0)` : `vec${type.axes}i(${along.join(', ')})`;
  if (hasOffset) texel += ` + ${alongAxes(type, 'int', args[args.length - 1])}`;
  const layer = scalars.slice(type.axes).map((scalar) => scalar.code);
  const level = type.rectangle ? '0' : convert(args[1], INT).code;
  return context.out.computed(basic(type.scalar, 4), `textureLoad(${[texture, texel, ...layer, level].join(', ')})`);
}

function size({ context, type, texture }: Lookup, level: Value | undefined): Value {
  const axes = type.dimension.startsWith('cube') ? 2 : type.axes;
  const result = basic('int', axes + Number(type.layered));
  const sides = `textureDimensions(${texture}, ${level ? convert(level, INT).code : '0'}).${'xyz'.slice(0, axes)}`;
  const sizes = type.layered ? `vec${result.rows}u(${sides}, textureNumLayers(${texture}))` : sides;
  return context.out.computed(result, `${result.wgsl}(${sizes})`);
}

function constantOffset(type: SamplerType, offset: Value): string {
  if (type.dimension.startsWith('cube') || !offset.constant?.every((texels) => texels >= -8 && texels <= 7)) {
    throw invalid('A texel offset must be a constant from -8 to 7, and a cube map takes none.');
  }
  return alongAxes(type, 'int', offset);
}

/** A gradient or an offset, with the second component that a 1D texture needs here. */
function alongAxes(type: SamplerType, scalar: 'float' | 'int', value: Value): string {
  const { code } = convert(value, basic(scalar, type.axes));
  return type.axes === 1 ? `vec2(${code}, 0)` : code;
}
