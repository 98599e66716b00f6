import type { PassFeatures, SurfaceTerm } from '../features.js';

/** Runs `body` for each `light` that this draw of the pass uses on the object in `slot`. */
function forEachLight({ iteratesLights }: PassFeatures, body: string): string {
  return `
  let list = slot * u32(view.lightStride);
  let end = ${iteratesLights ? 'min(lightLists[list], surface.startLight + surface.maxLights)' : 'lightLists[list]'};
  let first = iteration * surface.lightsPerIteration;
  var seen = 0u;
  for (var i = surface.startLight; i < end && seen < first + surface.lightsPerIteration; i++) {
    // A copy would load every field, whether or not it is used.
    let light = &lights[lightLists[list + 1 + i]];
    let kind = (*light).kind;
    if (((*light).mask & surface.lightMask) == 0 || (kind & surface.lightKinds) == 0) { continue; }
    seen++;
    if (seen <= first) { continue; }
    ${body}
  }`;
}

/** Defines `shade`, OGRE's fixed-function lighting in world space, and `hasLight`. */
export function lightingFunctions(features: PassFeatures): string {
  const term = (name: SurfaceTerm): string => (features.tracked.includes(name) ? 'tint' : `surface.${name}`);
  const addLight = `
    let offset = (*light).position.xyz - position * f32(kind != 1);
    let distance = length(offset);
    let toLight = offset / max(distance, 1e-12);
    let facing = dot(normal, toLight);
    if (facing <= 0) { continue; }
    var strength = 1.0;
    if (kind != 1) { strength /= dot((*light).attenuation.yzw, vec3f(1, distance, distance * distance)); }
    if (kind == 4) {
      let inCone = saturate((dot(-toLight, (*light).direction) - (*light).cone.y) / max((*light).cone.x - (*light).cone.y, 1e-6));
      strength *= select(0.0, pow(inCone, (*light).falloff), inCone > 0);
    }
    diffuse += (*light).diffuse * (strength * facing);
    if (shines) {
      let halfway = normalize(toLight + normalize(view.eye - position));
      specular += (*light).specular * (strength * pow(max(dot(normal, halfway), 1e-9), surface.shininess));
    }`;
  return `
struct Shade { colour: vec4f, specular: vec4f }

fn shade(slot: u32, iteration: u32, position: vec3f, normal: vec3f, tint: vec4f) -> Shade {
  let shines = any(${term('specular')}.rgb != vec3f(0));
  var diffuse = vec3f(0);
  var specular = vec3f(0);
  ${forEachLight(features, addLight)}
  let lit = ${term('emissive')}.rgb + ${term('ambient')}.rgb * view.ambient.rgb + ${term('diffuse')}.rgb * diffuse;
  return Shade(saturate(vec4f(lit, ${term('diffuse')}.a)), saturate(vec4f(${term('specular')}.rgb * specular, 0)));
}

fn hasLight(slot: u32, iteration: u32) -> bool {
  ${forEachLight(features, 'return true;')}
  return false;
}`;
}
