import type { ReadonlyMat4 } from 'gl-matrix';
import { textureMatrix } from '../../units/texture-animation.js';
import { MATRIX_BY_ROWS } from '../parameter-places.js';
import type { AutoDefinition, AutoEntry, AutoSource, Dependency } from './auto-source.js';
import { matrix, withArray } from './definitions.js';
import { lightAt } from './lights.js';
import { cross, dot, IDENTITY, inClipSpace, inverse, normalised, product, RADIANS_PER_DEGREE } from './maths.js';

type GetMatrix = (source: AutoSource, extra: number, isGlsl: boolean) => ReadonlyMat4;

/** From x and y in clip space to texture coordinates. */
const CLIP_TO_IMAGE = [0.5, 0, 0, 0, 0, -0.5, 0, 0, 0, 0, 1, 0, 0.5, 0.5, 0, 1];
/** The far distance of OGRE's default frustum. */
const SPOTLIGHT_FAR = 100000;

const transposed = (definition: AutoDefinition): AutoDefinition => ({ ...definition, shape: MATRIX_BY_ROWS });

/** A matrix with its inverse, its transpose and its inverse transpose. */
function family(name: string, get: GetMatrix, ...dependsOn: Dependency[]): AutoEntry[] {
  const plain = matrix(get, ...dependsOn);
  const inverted = matrix((source, extra, isGlsl) => inverse(get(source, extra, isGlsl)), ...dependsOn);
  return [
    [`${name}_matrix`, plain],
    [`inverse_${name}_matrix`, inverted],
    [`transpose_${name}_matrix`, transposed(plain)],
    [`inverse_transpose_${name}_matrix`, transposed(inverted)],
  ];
}

function spotlightViewProjection(source: AutoSource, index: number): ReadonlyMat4 | undefined {
  const { type, worldPosition: eye, worldDirection, spotRange } = lightAt(source, index);
  if (type !== 'spot') return undefined;
  const z = worldDirection.map((component) => -component);
  const x = normalised(cross(Math.abs(z[1]) < 1 - 1e-9 ? [0, 1, 0] : [0, 0, 1], z));
  const axes = [x, cross(z, x), z];
  const view = [0, 1, 2].flatMap((column) => [...axes.map((axis) => axis[column]), 0]);
  view.push(...axes.map((axis) => -dot(axis, eye)), 1);
  const zoom = 1 / Math.tan((spotRange[1] * RADIANS_PER_DEGREE) / 2);
  const { near } = source.view.camera;
  const depth = SPOTLIGHT_FAR / (near - SPOTLIGHT_FAR);
  return product([zoom, 0, 0, 0, 0, zoom, 0, 0, 0, 0, depth, -1, 0, 0, depth * near, 0], view);
}

/** The matrices that project a texture from somewhere, from the world and from the object. With no projector, identities. */
function projector(
  name: string,
  get: (source: AutoSource, index: number) => ReadonlyMat4 | undefined,
  ...dependsOn: Dependency[]
): AutoEntry[] {
  const from =
    (space: (source: AutoSource) => ReadonlyMat4): GetMatrix =>
    (source, index, isGlsl) => {
      const viewProjection = get(source, index);
      if (!viewProjection) return IDENTITY;
      return product(product(CLIP_TO_IMAGE, inClipSpace(viewProjection, isGlsl)), space(source));
    };
  const [fromWorld, fromObject] = [from(() => IDENTITY), from(({ world }) => world)];
  return [
    ...withArray([`${name}_viewproj_matrix`, matrix(fromWorld, ...dependsOn)]),
    ...withArray([`${name}_worldviewproj_matrix`, matrix(fromObject, 'object', ...dependsOn)]),
  ];
}

const worldView = ({ view, world }: AutoSource): ReadonlyMat4 => product(view.view, world);

const worldViewProjection: GetMatrix = ({ view, world }, _, isGlsl) =>
  inClipSpace(product(view.viewProjection, world), isGlsl);

export const MATRIX_PARAMETERS: readonly AutoEntry[] = [
  ...family('world', ({ world }) => world, 'object'),
  ...family('view', ({ view }) => view.view),
  ...family('projection', ({ view }, _, isGlsl) => inClipSpace(view.projection, isGlsl)),
  ...family('viewproj', ({ view }, _, isGlsl) => inClipSpace(view.viewProjection, isGlsl)),
  ...family('worldview', worldView, 'object'),
  ...family('worldviewproj', worldViewProjection, 'object'),
  ['normal_matrix', transposed(matrix((source) => inverse(worldView(source)), 'object'))],
  [
    'texture_matrix',
    transposed(
      matrix(({ pass, time }, index) => {
        const unit = pass.textureUnits.at(index);
        return unit ? textureMatrix(unit, time) : IDENTITY;
      }),
    ),
  ],
  ...projector('texture', ({ shadowTextures }, index) => shadowTextures.at(index)?.viewProjection, 'lights'),
  ...projector('spotlight', spotlightViewProjection, 'lights'),
];
