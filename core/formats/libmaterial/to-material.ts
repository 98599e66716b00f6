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

/**
 * The OGRE material that draws a libmaterial: its colour times its image, lit.
 * With no `frame`, the frames' images are shown in turn; with one, that frame stands still with all its changes.
 * The diagnostics are those of reading the file, and say what cannot be drawn.
 */
export function libmaterialToMaterial(
  material: Libmaterial,
  name = material.description.name ?? '',
  frame?: number,
): { description: MaterialDescription; diagnostics: Diagnostic[] } {
  const { defaults, frames } = material;
  const byIndex = new Map(frames.map((changes) => [changes.index, changes]));
  const surfaceAt = (index: number): LibmaterialSurface => ({ ...defaults, ...byIndex.get(index) });
  const count = frame === undefined ? frames.reduce((most, { index }) => Math.max(most, index + 1), 1) : 1;
  const surfaces = Array.from({ length: count }, (_, index) => surfaceAt(frame ?? index));
  const [{ color = [1, 1, 1, 1] as const, shininess: written = 0 }] = surfaces;

  const diagnostics = [...(material.diagnostics ?? [])];
  if (surfaces.some(({ resize }) => resize)) {
    diagnostics.push(warning('no-effect', '"resize" has no effect: images of any size are drawn as they are.'));
  }
  if (new Set(surfaces.map((surface) => String([surface.color, surface.shininess]))).size > 1) {
    diagnostics.push(
      warning('no-effect', 'Only "image" is animated. The color and shininess of frame 0 are used throughout.'),
    );
  }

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
    const animated = new Set(images).size > 1;
    pass.textureUnits.push(
      createTextureUnit(animated ? { frames: images, animDuration: count / FRAMES_PER_SECOND } : { frames: [held] }),
    );
  }
  return { description: createMaterial({ name, techniques: [createTechnique({ passes: [pass] })] }), diagnostics };
}
