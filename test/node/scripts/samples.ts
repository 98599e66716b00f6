import assert from 'node:assert/strict';
import { compileScripts } from '../../../core/formats/scripts/compile.js';

export const compile = (data, name = 'a.material') => compileScripts([{ name, data }]);

/** Compiles text that must have no fault. */
export function clean(text) {
  const result = compile(text);
  assert.deepEqual(result.diagnostics, []);
  return result;
}

export const passOf = (result, name = 'M') => result.materials.get(name).techniques[0].passes[0];
export const inPass = (lines) => `material M { technique { pass {\n${lines}\n} } }`;
export const faults = ({ diagnostics }) => diagnostics.map(({ code, line }) => `${code} ${line}`);

export const SCRIPT = `// Café
set $grey "0.5 0.5 0.5"
shared_params Wind { shared_param_named force float3 [2] 1 2 3 }
sampler Crisp { filtering none }
vertex_program Wave glsl glsles
{
  source wave.vert
  preprocessor_defines A,B=2
  default_params
  {
    param_named_auto mvp worldviewproj_matrix
    param_named size float2 1 0.25
    shared_params_ref Wind
  }
}
abstract pass Base { ambient $grey }
material "Crème brûlée"
{
  lod_values 10 20
  technique High
  {
    pass : Base
    {
      specular 1 0.5 0 12.5
      scene_blend alpha_blend
      vertex_program_ref Wave { param_named size float2 2 2 }
      texture_unit Skin
      {
        texture skin.png gamma
        sampler_ref Crisp
        wave_xform scale_x sine 1 0.5 0 2
      }
    }
  }
}
material Heir : "Crème brûlée" { set_texture_alias Skin other.png }
compositor Glow
{
  technique
  {
    texture half target_width_scaled 0.5 128 PF_FLOAT16_RGBA pooled
    target half { input previous }
    target_output
    {
      pass render_quad
      {
        material Heir
        input 0 half
      }
    }
  }
}
`;

export const LIBMATERIAL = `# Made for the café
[description]
Name: Slate
Artist: Unknown
Year: 1999
Grey roof tiles.
Note: they are wet.

[defaults]
color:   0.5 0.25 1 1.0
image: slate 1.png
shininess: 0.5
roughness: 3

[physics]
image: not this one

[frame 2]
image: slate 3.png
`;

/** The same text as people save it, by what is different. */
export function savedForms(text) {
  const utf16 = (value) => Buffer.from(value, 'utf16le');
  return Object.entries({
    'a byte-order mark': Buffer.from(`\ufeff${text}`),
    'UTF-16': utf16(`\ufeff${text}`),
    'UTF-16 with no mark': utf16(text),
    'big-endian UTF-16': utf16(`\ufeff${text}`).swap16(),
    'big-endian UTF-16 with no mark': utf16(text).swap16(),
    'Windows-1252': Buffer.from(text, 'latin1'),
    CRLF: Buffer.from(text.replaceAll('\n', '\r\n')),
    CR: Buffer.from(text.replaceAll('\n', '\r')),
    'no last line ending': Buffer.from(text.trimEnd()),
  });
}
