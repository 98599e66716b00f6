import type { GlslOptions } from '../options.js';
import { tokenise, type Token } from './tokens.js';

const NATIVE_DIRECTIVE = 'OGRE_NATIVE_GLSL_VERSION_DIRECTIVE';

/** The extensions whose functions the translator has. Programs test for them with `#ifdef`. */
const EXTENSIONS = [
  'ARB_draw_buffers',
  'ARB_explicit_attrib_location',
  'ARB_shader_texture_lod',
  'ARB_texture_rectangle',
  'EXT_draw_buffers',
  'EXT_frag_depth',
  'EXT_shader_texture_lod',
  'EXT_shadow_samplers',
  'EXT_texture_array',
  'OES_standard_derivatives',
  'OES_texture_3D',
];

/** The macros that a source starts with, each as the tokens that would follow `#define`. */
export function predefinedMacros(lines: readonly Token[][], options: GlslOptions, defines = ''): Token[][] {
  const directive = lines.find((line) => line[0].text === '#' && line.at(1)?.text === 'version');
  const declared = Number.parseInt(directive?.at(2)?.text ?? '');
  const embedded = options.language === 'glsles' || declared === 100 || directive?.at(3)?.text === 'es';
  const native = embedded ? 300 : 330;
  const oldest = embedded ? 100 : 110;
  const asksForNative = lines.some((line) => line[0].text === NATIVE_DIRECTIVE);
  const definitions = [
    `__VERSION__ ${declared || (asksForNative ? native : oldest)}`,
    '__FILE__ 0',
    NATIVE_DIRECTIVE,
    `OGRE_${options.stage.toUpperCase()}_SHADER 1`,
    ...(embedded ? [`OGRE_GLSLES ${native}`, 'GL_ES 1', 'GL_FRAGMENT_PRECISION_HIGH 1'] : [`OGRE_GLSL ${native}`]),
    ...EXTENSIONS.map((name) => `GL_${name} 1`),
    ...defines
      .split(/[;,]/)
      .filter((define) => define.trim() !== '')
      .map((define) => (define.includes('=') ? define.replace('=', ' ') : `${define} 1`)),
  ];
  return definitions.map((definition) => tokenise(definition, options.file).flat());
}
