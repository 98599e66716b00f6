import { createBlock } from '../../../formats/scripts/block.js';
import {
  type CompositorTargetDescription,
  type CompositorTechniqueDescription,
  type CompositorTextureDescription,
  createCompositorPass,
  createCompositorTarget,
  createCompositorTechnique,
  createCompositorTexture,
  createMaterial,
  createPass,
  createProgramRef,
  createTechnique,
  createTextureUnit,
  type MaterialDescription,
} from '../../../formats/scripts/descriptions.js';
import { ScriptFeed } from '../../../resources/scripts/script-feed.js';
import type { Scripts } from '../../../resources/scripts/scripts.js';
import type { Definition } from '../instance.js';
import { type ShaderName, SHADERS } from './shaders.js';

/** How often Bloom halves the picture. The last level spreads light over about 100 pixels. */
const BLOOM_LEVELS = 5;

/** The name of a shader's program, and of its material. */
const qualified = (shader: ShaderName): string => `ogre-elements/${shader}`;

/** Half floats carry colours above 1 from one effect to the next. */
function texture(name: string, scaled = 1): CompositorTextureDescription {
  const size = { scaled };
  return createCompositorTexture({ name, width: size, height: size, formats: ['PF_FLOAT16_RGBA'], pooled: true });
}

function quad(target: string, shader: ShaderName, ...sources: string[]): CompositorTargetDescription {
  const inputs = sources.map((name, sampler) => ({ sampler, name, mrtIndex: 0 }));
  return createCompositorTarget({
    name: target,
    passes: [createCompositorPass({ material: qualified(shader), inputs })],
  });
}

/** A technique that begins by drawing what came before it to the texture `scene`. */
function filter(
  targetOutput: CompositorTargetDescription,
  textures: CompositorTextureDescription[] = [],
  targets: CompositorTargetDescription[] = [],
): CompositorTechniqueDescription {
  return createCompositorTechnique({
    textures: [texture('scene'), ...textures],
    targets: [createCompositorTarget({ name: 'scene', input: 'previous' }), ...targets],
    targetOutput,
  });
}

/** Halves what is bright again and again, and then mixes each level into the one above it. */
function bloom(): CompositorTechniqueDescription {
  const levels = Array.from({ length: BLOOM_LEVELS }, (_, i) => `glow${i}`);
  const smaller = levels.slice(1);
  return filter(
    quad('', 'BloomAdd', levels[0], 'scene'),
    levels.map((name, i) => texture(name, 0.5 ** (i + 1))),
    [
      quad(levels[0], 'BloomBright', 'scene'),
      ...smaller.map((name, i) => quad(name, 'BloomDown', levels[i])),
      ...smaller.map((name, i) => quad(levels[i], 'BloomUp', name)).reverse(),
    ],
  );
}

function materialOf(shader: ShaderName): MaterialDescription {
  const name = qualified(shader);
  const samplers = shader === 'BloomAdd' ? ['picture', 'scene'] : ['picture'];
  const pass = createPass({
    lighting: false,
    depthCheck: false,
    depthWrite: false,
    ...(shader === 'BloomUp' && { sceneBlend: ['src_alpha', 'one_minus_src_alpha'] }),
    textureUnits: samplers.map(() => createTextureUnit({ texAddressMode: ['clamp', 'clamp', 'clamp'] })),
    fragmentProgramRef: createProgramRef({
      name,
      parameters: samplers.map((target, unit) => ({ target, type: 'int', values: [unit] })),
    }),
  });
  return createMaterial({ name, techniques: [createTechnique({ passes: [pass] })] });
}

/** Adds the effects' programs and materials to a scene, and returns their compositors by name. */
export function installEffects(scripts: Scripts): Map<string, Definition> {
  scripts.useFeed(ScriptFeed);
  for (const { name, source } of SHADERS) {
    const block = createBlock('fragment_program', { name: qualified(name), values: ['glsl'], sourceText: source });
    scripts.set({}, { block });
    scripts.set({}, { material: materialOf(name) });
  }
  const techniques = {
    Bloom: bloom(),
    Blur: filter(quad('', 'BlurDown', 'across'), [texture('across')], [quad('across', 'BlurAcross', 'scene')]),
    Tonemap: filter(quad('', 'Tonemap', 'scene')),
    FXAA: filter(quad('', 'FXAA', 'scene')),
    Vignette: filter(quad('', 'Vignette', 'scene')),
    Greyscale: filter(quad('', 'Greyscale', 'scene')),
  };
  return new Map(
    Object.entries(techniques).map(([name, technique]) => [
      name,
      { description: { name, techniques: [technique] }, origin: {} },
    ]),
  );
}
