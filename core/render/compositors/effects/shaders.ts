// The effects' fragment programs. They are GLSL because its translator is a smaller download than WGSL's reflection.
// All keep alpha and treat colour as premultiplied, so that they work on a translucent canvas.

const HEADER = `#version 130
uniform sampler2D picture;
#define UV gl_TexCoord[0].xy
#define TEXEL (1.0 / vec2(textureSize(picture, 0)))
float luma(vec3 colour) { return dot(colour, vec3(0.2126, 0.7152, 0.0722)); }
vec4 at(vec2 uv) { return textureLod(picture, uv, 0.0); }
`;

/** Five bilinear taps, which halve a picture without the shimmer of one. */
const HALVE = `
vec4 halve() {
  vec2 a = TEXEL;
  vec2 b = vec2(a.x, -a.y);
  return (4.0 * at(UV) + at(UV + a) + at(UV - a) + at(UV + b) + at(UV - b)) / 8.0;
}`;

/** A 3 by 3 tent from four bilinear taps. */
const SPREAD = `
vec4 spread() {
  vec2 a = 0.75 * TEXEL;
  vec2 b = vec2(a.x, -a.y);
  return (at(UV + a) + at(UV - a) + at(UV + b) + at(UV - b)) / 4.0;
}`;

const blur = (axis: string): string => `
uniform float radius = 8.0;
void main() {
  float reach = clamp(radius, 0.0, 256.0);
  // A Gaussian that ends at 2.5 deviations. Each tap lies between two texels and takes both.
  float falloff = -3.125 / max(reach * reach, 0.0001);
  vec4 sum = at(UV);
  float total = 1.0;
  for (float x = 1.0; x < reach + 1.0; x += 2.0) {
    float further = exp(falloff * (x + 1.0) * (x + 1.0));
    float weight = exp(falloff * x * x) + further;
    vec2 offset = vec2(${axis}) * TEXEL * (x + further / max(weight, 1e-20));
    sum += weight * (at(UV + offset) + at(UV - offset));
    total += 2.0 * weight;
  }
  gl_FragColor = sum / total;
}`;

const BODIES = {
  BloomBright: `${HALVE}
uniform float threshold = 0.7;
void main() {
  vec3 colour = clamp(halve().rgb, 0.0, 1000.0);
  float peak = max(colour.r, max(colour.g, colour.b));
  // A soft knee, so that the glow fades in around the threshold.
  float knee = clamp(peak - threshold + 0.1, 0.0, 0.2);
  float excess = max(peak - threshold, knee * knee / 0.4);
  gl_FragColor = vec4(colour * excess / max(peak, 0.0001), 1.0);
}`,

  BloomDown: `${HALVE}
void main() { gl_FragColor = halve(); }`,

  BloomUp: `${SPREAD}
uniform float radius = 0.8;
void main() { gl_FragColor = vec4(spread().rgb, clamp(radius, 0.0, 1.0)); }`,

  BloomAdd: `${SPREAD}
uniform sampler2D scene;
uniform float strength = 1.0;
void main() {
  vec4 base = texture(scene, UV);
  vec3 glow = 4.0 * strength * spread().rgb;
  float cover = clamp(max(glow.r, max(glow.g, glow.b)), 0.0, 1.0);
  gl_FragColor = vec4(base.rgb + glow, mix(base.a, 1.0, cover));
}`,

  BlurAcross: blur('1.0, 0.0'),
  BlurDown: blur('0.0, 1.0'),

  Tonemap: `
uniform float exposure = 1.0;
void main() {
  vec4 colour = at(UV);
  // The scene's colours are the screen's, so the curve is applied between decoding and encoding them.
  vec3 x = 0.6 * exposure * pow(clamp(colour.rgb, 0.0, 50.0), vec3(2.2));
  // Narkowicz's fit of the ACES film curve.
  vec3 film = clamp(x * (2.51 * x + 0.03) / (x * (2.43 * x + 0.59) + 0.14), 0.0, 1.0);
  gl_FragColor = vec4(pow(film, vec3(1.0 / 2.2)), colour.a);
}`,

  FXAA: `
uniform float threshold = 0.125;
uniform float span = 8.0;
float shade(vec4 colour) { return luma(min(colour.rgb, 1.0)); }
void main() {
  vec2 texel = TEXEL;
  vec4 centre = at(UV);
  vec4 corners = vec4(
    shade(at(UV + texel * vec2(-0.5, -0.5))), shade(at(UV + texel * vec2(0.5, -0.5))),
    shade(at(UV + texel * vec2(-0.5, 0.5))), shade(at(UV + texel * vec2(0.5, 0.5))));
  float least = min(shade(centre), min(min(corners.x, corners.y), min(corners.z, corners.w)));
  float most = max(shade(centre), max(max(corners.x, corners.y), max(corners.z, corners.w)));
  gl_FragColor = centre;
  if (most - least < max(0.03, most * threshold)) return;

  // Blur along the edge: the further, the nearer it is to an axis.
  vec2 along = vec2(dot(corners, vec4(-1.0, -1.0, 1.0, 1.0)), dot(corners, vec4(1.0, -1.0, 1.0, -1.0)));
  float damping = max(dot(corners, vec4(1.0 / 32.0)), 1.0 / 128.0);
  along = clamp(along / (min(abs(along.x), abs(along.y)) + damping), -span, span) * texel;
  vec4 inner = (at(UV - along / 6.0) + at(UV + along / 6.0)) / 2.0;
  vec4 outer = inner / 2.0 + (at(UV - along / 2.0) + at(UV + along / 2.0)) / 4.0;
  gl_FragColor = shade(outer) < least || shade(outer) > most ? inner : outer;
}`,

  Vignette: `
uniform float strength = 0.75;
uniform float radius = 0.4;
uniform vec3 colour = vec3(0.0);
void main() {
  vec4 base = at(UV);
  float start = min(radius, 0.999);
  float share = clamp(strength * smoothstep(start, 1.0, length(UV - 0.5) * 1.41421), 0.0, 1.0);
  gl_FragColor = mix(base, vec4(colour, 1.0), share);
}`,

  Greyscale: `
uniform float amount = 1.0;
void main() {
  vec4 base = at(UV);
  gl_FragColor = vec4(mix(base.rgb, vec3(luma(base.rgb)), amount), base.a);
}`,
};

export type ShaderName = keyof typeof BODIES;

export const SHADERS = Object.entries(BODIES).map(([name, body]) => ({
  name: name as ShaderName,
  source: HEADER + body,
}));
