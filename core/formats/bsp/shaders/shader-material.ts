import { warning, type Diagnostic } from '../../diagnostic.js';
import {
  createMaterial,
  createTechnique,
  type MaterialDescription,
  type PassDescription,
} from '../../scripts/descriptions.js';
import type { ShaderReading } from '../bsp-data.js';
import { DirectiveReader } from './directive-reader.js';
import { asOgreReads } from './ogre-reading.js';
import { shaderKey, type Directive, type QuakeShader } from './parse-shaders.js';
import { stagesToPasses } from './passes.js';
import { createStage, FILTER, lightmapUnit, readStage, REPLACE, type Stage, type StageImages } from './stage.js';

export interface ShaderContext {
  /** From `parseShaders`. A name that is not among them stands for an image. */
  readonly shaders: ReadonlyMap<string, QuakeShader>;
  /** The texture name of the lightmap atlas; null for faces with no lightmap. */
  readonly lightmap: string | null;
  /** `quake` unless given. */
  readonly reading?: ShaderReading;
  /** Whether an image file exists. Shaders often name a `.tga` where the file is a `.jpg`. */
  exists(path: string): boolean;
}

export interface LevelSky {
  /** The far box, drawn first and turned by `yaw` degrees about Y. */
  readonly box: { readonly material: MaterialDescription; readonly yaw: number } | null;
  /** The cloud layers, on the dome that OGRE gives them. */
  readonly dome: { readonly material: MaterialDescription; readonly curvature: number; readonly tiling: number } | null;
}

export interface LevelMaterial {
  /** Null if the faces are not drawn: sky, `nodraw`, and shaders with no stage. */
  readonly material: MaterialDescription | null;
  /** Faces are drawn in ascending order of this. Opaque ones are 3. */
  readonly sort: number;
  readonly sky: LevelSky | null;
  readonly diagnostics: Diagnostic[];
}

const SORTS = {
  portal: 1,
  sky: 2,
  opaque: 3,
  decal: 4,
  seethrough: 5,
  banner: 6,
  underwater: 8,
  additive: 10,
  nearest: 16,
};
const BLENDED_SORT = 9;
export const OPAQUE_SORT = SORTS.opaque;
/** The last of the sorts that go with the solid faces. */
export const SEE_THROUGH_SORT = SORTS.seethrough;

type Culling = Pick<PassDescription, 'cullHardware' | 'cullSoftware'>;
const TWO_SIDED: Culling = { cullHardware: 'none', cullSoftware: 'none' };
/** Quake 3 names the side that is seen. */
const CULLINGS = new Map<string, Partial<Culling>>([
  ['front', {}],
  ...['back', 'backside', 'backsided'].map(
    (word) => [word, { cullHardware: 'anticlockwise', cullSoftware: 'front' }] as const,
  ),
  ...['none', 'disable', 'twosided'].map((word) => [word, TWO_SIDED] as const),
]);

/** Keywords for the editor, the map compiler and the game's quality settings, which change nothing in the picture. */
const FOR_TOOLS = /^(qer_|q3map_|(tesssize|light|light1|nopicmip|entitymergable)$)/;
const UNSUPPORTED = ['deformvertexes', 'fogparms', 'fogonly', 'portal', 'clamptime', 'cloudparms'];
const KEYWORDS = ['surfaceparm', 'cull', 'sort', 'polygonoffset', 'nomipmaps', 'skyparms', ...UNSUPPORTED];
const EXTENSIONS = ['.jpg', '.tga', '.png', '.jpeg'];
/** Quake's faces as OGRE's front, back, left, right, up and down. Their tops agree once the box is turned. */
const BOX_FACES = ['rt', 'lf', 'bk', 'ft', 'up', 'dn'];
const BOX_YAW = -90;
const DEFAULT_CLOUD_HEIGHT = 512;
const DOME_TILING = 12;

/** What a shader says outside its stages. */
interface Settings {
  pass: Partial<PassDescription>;
  sort?: number;
  isHidden?: true;
  hasNoMipmaps?: true;
  sky?: { boxFaces?: string[]; cloudHeight: number };
}

/** Describes how to draw the faces that have this shader or image. An image that is missing is left out, with a warning. */
export function shaderMaterial(name: string, context: ShaderContext): LevelMaterial {
  const diagnostics: Diagnostic[] = [];
  const images: StageImages = { lightmap: context.lightmap, resolve: (image) => resolveImage(image, context) };
  const describe = (suffix: string, stages: readonly Stage[], pass: Partial<PassDescription>) =>
    createMaterial({
      name: `${name}#${suffix}`,
      techniques: [createTechnique({ passes: stagesToPasses(stages, pass) })],
    });
  const suffix = context.lightmap ?? 'unlit';

  const shader = context.shaders.get(shaderKey(name));
  const lacks = (frames: readonly string[] = []): boolean => {
    const image = frames.find((frame) => frame !== context.lightmap && !context.exists(frame));
    if (image === undefined) return false;
    const message = `The shader "${name}" is drawn without "${image}". Add that image to the level's resources.`;
    diagnostics.push(warning('quake-shader-image', message, { file: shader?.file }));
    return true;
  };
  if (!shader) {
    const frames = [images.resolve(name)];
    const stages = [createStage(lacks(frames) ? {} : { frames })];
    if (context.lightmap !== null) stages.push(createStage(lightmapUnit(context.lightmap), FILTER));
    return { material: describe(suffix, stages, {}), sort: SORTS.opaque, sky: null, diagnostics };
  }

  const readers = (list: readonly Directive[]) => list.map((item) => new DirectiveReader(item, shader, diagnostics));
  const settings = readSettings(readers(shader.directives), context);
  let stages = shader.stages.flatMap((directives) => readStage(readers(directives), images) ?? []);
  stages = stages.flatMap((stage, index): Stage[] => {
    if (!lacks(stage.unit.frames)) return [stage];
    // With no first image the vertex colours show, as in OGRE, unless the stage only blends with what is behind.
    return index === 0 && stage.blend === REPLACE && !settings.sky ? [{ ...createStage({}), colour: 'vertex' }] : [];
  });
  if (context.reading === 'ogre') stages = asOgreReads(stages);
  if (settings.hasNoMipmaps) {
    for (const { unit } of stages) unit.filtering = { min: 'linear', mag: 'linear', mip: 'none' };
  }
  if (settings.sky) {
    const { boxFaces, cloudHeight } = settings.sky;
    const pass = { ...TWO_SIDED, depthWrite: false };
    const boxStage = createStage({
      frames: boxFaces,
      textureType: 'cubic',
      texAddressMode: ['clamp', 'clamp', 'clamp'],
    });
    const box = boxFaces && !lacks(boxFaces) ? { material: describe('box', [boxStage], pass), yaw: BOX_YAW } : null;
    const curvature = 20 - (18 * cloudHeight) / 256;
    const dome =
      stages.length > 0 ? { material: describe('dome', stages, pass), curvature, tiling: DOME_TILING } : null;
    return { material: null, sort: SORTS.sky, sky: { box, dome }, diagnostics };
  }
  const material = settings.isHidden || stages.length === 0 ? null : describe(suffix, stages, settings.pass);
  return { material, sort: settings.sort ?? defaultSort(stages.at(0)), sky: null, diagnostics };
}

function defaultSort(first: Stage | undefined): number {
  if (!first || first.blend === REPLACE) return SORTS.opaque;
  return first.forcesDepthWrite ? SORTS.seethrough : BLENDED_SORT;
}

/** The files that may stand for an image, best first. */
export function imageCandidates(name: string): string[] {
  const stem = name.replace(/\.(tga|jpe?g|png)$/i, '');
  return [...(/\.\w+$/.test(name) ? [name] : []), ...EXTENSIONS.map((extension) => stem + extension)];
}

function resolveImage(name: string, context: ShaderContext): string {
  const candidates = imageCandidates(name);
  return candidates.find((path) => context.exists(path)) ?? candidates[0];
}

function readSettings(readers: readonly DirectiveReader[], context: ShaderContext): Settings {
  const settings: Settings = { pass: {} };
  for (const reader of readers) {
    switch (reader.keyword) {
      case 'surfaceparm':
        // The others are for the map compiler and the game.
        if (reader.peek() === 'nodraw') settings.isHidden = true;
        if (reader.peek() === 'sky') settings.sky ??= { cloudHeight: DEFAULT_CLOUD_HEIGHT };
        break;
      case 'cull':
        Object.assign(settings.pass, reader.lookUp(CULLINGS));
        break;
      case 'sort':
        settings.sort = /^[a-z]/.test(reader.peek())
          ? reader.lookUp(new Map(Object.entries(SORTS)))
          : reader.numbers(1)?.[0];
        break;
      case 'polygonoffset':
        settings.pass.depthBias = { constant: 2, slopeScale: 1 };
        settings.sort ??= SORTS.decal;
        break;
      case 'nomipmaps':
        settings.hasNoMipmaps = true;
        break;
      case 'skyparms':
        settings.sky = readSky(reader, context);
        break;
      default:
        if (UNSUPPORTED.includes(reader.keyword)) reader.unsupported();
        else if (!FOR_TOOLS.test(reader.keyword)) reader.unknown(KEYWORDS);
    }
  }
  return settings;
}

function readSky(reader: DirectiveReader, context: ShaderContext): Settings['sky'] {
  const farBox = reader.word('a far box, a cloud height and a near box') ?? '-';
  const [height = '', nearBox = '-'] = reader.rest();
  if (nearBox !== '-') reader.unsupported('has a near box, which is not drawn.');
  const cloudHeight = Number.isFinite(Number(height)) && Number(height) > 0 ? Number(height) : DEFAULT_CLOUD_HEIGHT;
  // "full" and "half" are left over from early tools, and name no images.
  if (/^(-|full|half)$/i.test(farBox)) return { cloudHeight };
  return { cloudHeight, boxFaces: BOX_FACES.map((face) => resolveImage(`${farBox}_${face}.tga`, context)) };
}
