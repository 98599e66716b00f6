import { expect } from 'chai';
import { reflectWgsl } from '../../../core/formats/wgsl/reflect.js';
import { expectAsWebGl, expectSamePicture, HEADER, plain, probe } from './compare.js';
import { drawWithWebGl } from './webgl.js';
import { compile, draw, drawWithWebGpu, translate } from './webgpu.js';

const vertexOf = (body: string, globals = '') =>
  `${HEADER} in vec4 vertex; in vec2 uv0; out vec2 uv; ${globals} void main() { gl_Position = vertex; uv = uv0; ${body} }`;

describe('GLSL stages draw as in WebGL', () => {
  const orientation =
    'colour = vec4(gl_FragCoord.xy / 16.0, dFdy(uv.y) * 4.0 + 0.5, dFdx(uv.x) * 4.0 + fwidth(uv.y) * 4.0);';
  probe('window coordinates and derivatives', orientation);
  probe('the side that faces the camera', 'colour.r = gl_FrontFacing ? 0.75 : 0.25;');

  it('counts rows from the top of a texture, which OGRE draws upside down', async () => {
    const flipped = drawWithWebGl({ ...plain(orientation), vertex: vertexOf('gl_Position.y *= -1.0;') });
    const rows = Array.from({ length: 16 }, (_, row) => flipped.slice(row * 64, row * 64 + 64));
    const ours = await drawWithWebGpu({ ...plain(orientation), uniforms: { 'target-orientation': [1, 0] } });
    expectSamePicture(ours, rows.reverse().flat());
  });

  probe('clipping and depth from -1 to 1', 'colour.rg = gl_FragCoord.zw;', '', {
    vertex: vertexOf('gl_Position.z = vertex.x * 2.0; gl_Position *= 1.5 + uv0.y;'),
  });

  const varyings = (way: string) =>
    `struct Pair { vec2 a; float b; }; ${way} Pair pair; ${way} mat2 turn; ${way} float list[2]; flat ${way} ivec2 whole; centroid ${way} float centre;`;
  probe(
    'structs, matrices, arrays and integers as varyings',
    'colour = vec4(turn * pair.a, list[x % 2] * pair.b, float(whole.y) * centre / 4.0);',
    varyings('in'),
    {
      vertex: vertexOf(
        'pair = Pair(uv0, 0.5); turn = mat2(uv0.y, 0.1, 0.2, 0.3); list = float[](uv0.x, 1.0); whole = ivec2(1, 3); centre = uv0.x; unread = float(gl_VertexID + gl_InstanceID);',
        `out float unread; ${varyings('out')}`,
      ),
    },
  );

  it('runs GLSL ES 100', () =>
    expectAsWebGl({
      vertex:
        'attribute vec4 vertex; attribute vec2 uv0; varying vec2 uv; invariant gl_Position; void main() { gl_Position = vertex; uv = uv0; }',
      fragment: `precision mediump float; varying vec2 uv; uniform lowp sampler2D map;
        void main(void) { vec4 sample = texture2D(map, uv); float flat_ = .5, smooth = 1.; gl_FragData[0] = sample * flat_ * smooth; }`,
      textures: { map: { kind: '2d' } },
    }));
});

describe('desktop GLSL draws as its WebGL equivalent', () => {
  it('converts integers implicitly', () =>
    expectAsWebGl(
      plain(
        'colour = vec4(float(x / 2) / 8.0, uv.y * 2.0 / 3.0, pow(uv.x, 2.0) * 0.5, x > 7 ? 1.0 : float(y) / 16.0);',
      ),
      plain(
        'float a = x / 2; vec2 b = ivec2(2, 3); float c; three(c); colour = vec4(a / 8, uv.y * b.x / c, pow(uv.x, 2) * half_(1), x > 7 ? 1 : max(y, 0.0f) / 16u);',
        'float half_(float v) { return v / 2; } void three(out int v) { v = 3; }',
      ),
    ));

  it('takes initialisers of uniforms, globals and lists', () =>
    expectAsWebGl(
      plain('colour = vec4(0.6 * uv.x, 0.25 + uv.y * 0.5, x % 2 == 0 ? 0.1 : 0.4, 0.4);'),
      plain(
        'first = 0; vec2 list[] = { { 0.1, 0 }, vec2(second), }; vec4 v = vec4(0); v.wzyx[x % 1] = second; colour = vec4(direction.x * uv.x, (turn * uv).x + 0.25, list[x % 2].x, v.w);',
        'uniform vec2 direction = normalize(vec2(3, 4)); uniform mat2 turn = mat2(0, 0, 0.5, 0); float first = direction.y; float second = first / 2;',
      ),
    ));

  it('links interface blocks, and reads uniform blocks', () =>
    expectAsWebGl(plain('colour.rgb = vec3(uv * 0.5, 0.25);'), {
      vertex: `#version 330\nlayout(location = 0) in vec4 p; layout(location = 8) in vec2 t; out gl_PerVertex { vec4 gl_Position; };
        out Data { vec2 uv; } result; void main() { gl_Position = p; result.uv = t; }`,
      fragment: `#version 330\nlayout(std140) uniform; in Data { vec2 uv; }; in float unwritten; uniform A { float scale; }; uniform B { float blue; } b;
        layout(location = 0) out vec3 colour; void main() { colour = vec3(uv * scale, b.blue + unwritten); }`,
      uniforms: { scale: [0.5], 'B.blue': [0.25] },
    }));

  it('feeds the fixed-function built-ins from automatic parameters', () =>
    expectAsWebGl(plain('colour = vec4(uv.x * 0.5 + 0.25, uv.y, x % 2 == 0 ? 0.1 : 0.3, 0.2 + 0.6 * 0.5);'), {
      vertex: `void main() { gl_Position = ftransform(); gl_TexCoord[2] = gl_TextureMatrix[1] * gl_MultiTexCoord0;
        gl_FrontColor = vec4(0, gl_MultiTexCoord0.y * 5, 0, 0); gl_FogFragCoord = gl_Fog.end; }`,
      fragment: `void main() { gl_LightSourceParameters light = gl_LightSource[1]; int i = int(mod(gl_FragCoord.x, 2.0));
        gl_FragColor = vec4(gl_TexCoord[2].x, gl_Color.g, gl_FrontLightProduct[i].diffuse.r, gl_FogFragCoord + light.diffuse.r * -light.spotCosCutoff * 0.5); }`,
      uniforms: {
        worldviewproj_matrix: [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1],
        'texture_matrix 1': [0.5, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0.25, 0, 0, 1],
        fog_params: [0, 0, 0.2, 0],
        surface_diffuse_colour: [0.5, 0, 0, 1],
        'light_diffuse_colour 0': [0.2, 0, 0, 1],
        'light_diffuse_colour 1': [0.6, 0, 0, 1],
      },
    }));

  it('runs programs written against OgreUnifiedShader.h', () => {
    const header = 'OGRE_NATIVE_GLSL_VERSION_DIRECTIVE\n#include <OgreUnifiedShader.h>\n';
    return expectAsWebGl(
      { ...plain('colour = texture(map, uv.yx) * 0.5;', 'uniform sampler2D map;'), textures: { map: { kind: '2d' } } },
      {
        vertex: `${header} MAIN_PARAMETERS IN(vec4 p, POSITION) IN(vec2 t, TEXCOORD0) OUT(vec2 written, TEXCOORD1) MAIN_DECLARATION
          { gl_Position = p; written = mul(mtxFromRows(vec3(0, 1, 0), vec3(1, 0, 0), vec3_splat(9)), vec3(t, 0)).xy; }`,
        fragment: `${header} SAMPLER2D(map, 0); OGRE_UNIFORMS(uniform float unused, scale;)
          MAIN_PARAMETERS IN(vec2 read, TEXCOORD1) MAIN_DECLARATION { gl_FragColor = saturate(texture2D(map, read) * scale); }`,
        uniforms: { scale: [0.5] },
      },
    );
  });
});

describe("the pass's state", () => {
  const comparisons = { less: '<', less_equal: '<=', equal: '==', not_equal: '!=', greater_equal: '>=', greater: '>' };
  const body = 'colour = vec4(uv, 0, float(x * 17) / 255.0);';
  for (const [alphaRejection, operator] of Object.entries(comparisons)) {
    it(`rejects alpha by ${alphaRejection}, and then makes it 1`, () =>
      expectAsWebGl(
        plain(`${body} if (!(x ${operator} 5)) discard; colour.a = 1.0;`),
        { ...plain(body), uniforms: { 'alpha-reference': [85 / 255] } },
        { alphaRejection: alphaRejection as keyof typeof comparisons, opaque: true },
      ));
  }

  it('rejects everything by always_fail', async () => {
    expect(new Set(await drawWithWebGpu(plain(body), { alphaRejection: 'always_fail' }))).to.deep.equal(new Set([0]));
  });

  it('allows a program that writes depth alone, or nothing', async () => {
    for (const statement of ['gl_FragDepth = gl_FragCoord.z * 0.5;', '']) {
      const program = translate(`void main() { ${statement} }`, { stage: 'fragment', alphaRejection: 'less' });
      expect(program.colourOutputs).to.deep.equal([]);
      await compile(program);
    }
  });
});

describe('a WGSL program', () => {
  it('is bound by its reflection, and linked to a GLSL vertex program', async () => {
    const { program: fragment } = reflectWgsl(
      `struct Light { tint: vec3f, power: f32 }
       struct Parameters { scale: f32, turn: mat3x3f, lights: array<Light, 2>, steps: array<vec4i, 2> }
       @group(1) @binding(4) var<uniform> parameters: Parameters;
       @group(1) @binding(1) var map: texture_2d<f32>;
       @group(1) @binding(0) var filtering: sampler;
       @fragment fn shade(@location(0) at: vec2f, @location(1) lit: vec4f) -> @location(0) vec4f {
         let light = parameters.lights[1];
         return vec4f(textureSample(map, filtering, at).r * parameters.scale, parameters.turn[2].y * lit.g,
           light.tint.b * light.power, f32(parameters.steps[1].y) / 8);
       }`,
      { stage: 'fragment' },
    );
    const vertex = translate(
      'void main() { gl_Position = gl_Vertex; gl_TexCoord[0] = gl_MultiTexCoord0; gl_FrontColor = gl_MultiTexCoord0; }',
      { stage: 'vertex', fragmentInputs: fragment.varyingsIn },
    );
    const textures = { map: { kind: '2d' as const } };
    const uniforms = {
      scale: [0.5],
      turn: [0, 0, 0, 0, 0, 0, 0, 0.75, 0],
      'lights[1].tint': [0, 0, 0.8],
      'lights[1].power': [0.5],
      steps: [0, 0, 0, 0, 0, 6, 0, 0],
    };
    const reference = plain(
      'colour = vec4(texture(map, uv).r * 0.5, uv.y * 0.75, 0.4, 0.75);',
      'uniform sampler2D map;',
    );
    expectSamePicture(await draw(vertex, fragment, { uniforms, textures }), drawWithWebGl({ ...reference, textures }));
  });
});
