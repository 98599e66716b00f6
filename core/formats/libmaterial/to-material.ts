import { warning, type Diagnostic } from '../diagnostic.js';
import {
  createMaterial,
  createPass,
  createTechnique,
  createTextureUnit,
  type MaterialDescription,
} from '../scripts/descriptions.js';
import type { Libmaterial, LibmaterialSurface } from './model.js';

/** The format numbers its frames, but gives no rate. */
const FRAMES_PER_SECOND = 10;
/** The specular exponent of a shininess of 1: the most that OpenGL allows. */
const FULL_SHININESS = 128;

/** A libmaterial as it looks at any time. */
export interface AnimatedLibmaterial {
  /** Whether more than its image changes from frame to frame. The image is animated by its texture unit. */
  readonly changes: boolean;
  /** The same object for frames whose colour and shininess are the same. */
  readonly descriptionAt: (seconds: number) => MaterialDescription;
  readonly diagnostics: readonly Diagnostic[];
}

/** Every frame, with the defaults filled in. */
function surfacesOf({ defaults, frames }: Libmaterial): LibmaterialSurface[] {
  const byIndex = new Map(frames.map((changes) => [changes.index, changes]));
  const length = frames.reduce((most, { index }) => Math.max(most, index + 1), 1);
  return Array.from({ length }, (_, index) => ({ ...defaults, ...byIndex.get(index) }));
}

const finishOf = ({ color, shininess }: LibmaterialSurface): string => String([color, shininess]);

function faultsOf(material: Libmaterial, surfaces: readonly LibmaterialSurface[]): Diagnostic[] {
  const resized = surfaces.some(({ resize }) => resize);
  const own = resized
    ? [warning('no-effect', '"resize" has no effect: images of any size are drawn as they are.')]
    : [];
  return [...(material.diagnostics ?? []), ...own];
}

/** The colour and shininess of `surface`, times the images of `surfaces` in turn. */
function describe(
  name: string,
  surface: LibmaterialSurface,
  surfaces: readonly LibmaterialSurface[],
): MaterialDescription {
  const { color = [1, 1, 1, 1] as const, shininess: written = 0 } = surface;
  // What is reflected as a highlight is partly lost to the matt colour.
  const shininess = Math.min(Math.max(written, 0), 1);
  const matt = 1 - shininess / 2;
  const [red, green, blue, alpha] = color;
  const pass = createPass({
    ambient: color,
    diffuse: [red * matt, green * matt, blue * matt, alpha],
    specular: [shininess, shininess, shininess, 1],
    shininess: shininess * FULL_SHININESS,
  });
  if (alpha < 1) {
    pass.sceneBlend = pass.sceneBlendAlpha = ['src_alpha', 'one_minus_src_alpha'];
    pass.depthWrite = false;
  }

  // A frame with no image, and no default one, holds the image before it.
  let held = surfaces.find(({ image }) => image)?.image ?? '';
  if (held) {
    const images = surfaces.map(({ image }) => (held = image ?? held));
    const animDuration = images.length / FRAMES_PER_SECOND;
    pass.textureUnits.push(
      createTextureUnit(new Set(images).size > 1 ? { frames: images, animDuration } : { frames: [held] }),
    );
  }
  return createMaterial({ name, techniques: [createTechnique({ passes: [pass] })] });
}

/**
 * The OGRE material that draws a libmaterial: its colour times its image, lit.
 * With no `frame`, the frames' images are shown in turn; with one, that frame stands still with all its changes.
 * The diagnostics are those of reading the file, and say what an OGRE material cannot do.
 */
export function libmaterialToMaterial(
  material: Libmaterial,
  name = material.description.name ?? '',
  frame?: number,
): { description: MaterialDescription; diagnostics: Diagnostic[] } {
  const all = surfacesOf(material);
  const surfaces = frame === undefined ? all : [all.at(frame) ?? material.defaults];
  const diagnostics = faultsOf(material, surfaces);
  if (new Set(surfaces.map(finishOf)).size > 1) {
    diagnostics.push(
      warning('no-effect', 'Only "image" is animated. The color and shininess of frame 0 are used throughout.'),
    );
  }
  return { description: describe(name, surfaces[0], surfaces), diagnostics };
}

/** For a scene, which can change descriptions as time passes. */
export function animateLibmaterial(material: Libmaterial): AnimatedLibmaterial {
  const surfaces = surfacesOf(material);
  let shown: { finish: string; description: MaterialDescription } | undefined;
  return {
    changes: new Set(surfaces.map(finishOf)).size > 1,
    diagnostics: faultsOf(material, surfaces),
    descriptionAt(seconds) {
      const surface = surfaces.at(Math.floor(seconds * FRAMES_PER_SECOND) % surfaces.length) ?? surfaces[0];
      const finish = finishOf(surface);
      if (shown?.finish !== finish) shown = { finish, description: describe('', surface, surfaces) };
      return shown.description;
    },
  };
}
