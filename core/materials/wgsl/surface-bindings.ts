import type { PassDescription } from '../../formats/scripts/descriptions.js';
import { perDevice } from '../../gpu/device.js';
import { SURFACE_TERMS, type UnitFeatures } from '../features.js';
import { LIGHT_KINDS, writeFog } from './view-bindings.js';

// What a generated shader reads about its pass. WGSL reserves the word "pass", hence "surface".

/** Offsets in the `Surface` struct, in floats. The four colours come first. */
const SURFACE = { fog: 16, scalars: 24, points: 28, attenuation: 32, lights: 36, units: 44 } as const;
export const UNIT = { first: SURFACE.units, manual: 12, length: 28 } as const;
const ANY_LIGHT = 7;
/** In place of a fog mode: the scene's fog applies. */
const SCENE_FOG = 'scene';

export function surfaceDeclarations(group: number, units: readonly UnitFeatures[]): string {
  const textures = units.map(({ dimension }, i) =>
    dimension
      ? `@group(${group}) @binding(${2 * i + 1}) var texture${i}: texture_${dimension.replace('-', '_')}<f32>;
@group(${group}) @binding(${2 * i + 2}) var sampler${i}: sampler;`
      : '',
  );
  return `
struct Unit {
  transform: mat3x4f, manual1: vec4f, manual2: vec4f, border: vec4f,
  colourBlend: f32, alphaBlend: f32, bias: f32, filtered: f32,
}
struct Surface {
  ambient: vec4f, diffuse: vec4f, specular: vec4f, emissive: vec4f, fog: Fog,
  shininess: f32, alphaReference: f32, lineWidth: f32, pointSize: f32,
  pointRange: vec4f, pointAttenuation: vec4f,
  startLight: u32, maxLights: u32, lightsPerIteration: u32, lightMask: u32, lightKinds: u32,
  ${units.length ? `units: array<Unit, ${units.length}>,` : ''}
}
@group(${group}) @binding(0) var<uniform> surface: Surface;
${textures.join('\n')}`;
}

/** The `Surface` struct of a pass, with room for its units. */
export function surfaceData(pass: PassDescription): Float32Array {
  const data = new Float32Array(SURFACE.units + pass.textureUnits.length * UNIT.length);
  SURFACE_TERMS.forEach((term, i) => {
    if (pass[term] !== 'vertexcolour') data.set(pass[term], i * 4);
  });
  writeFog(data, SURFACE.fog, pass.fogOverride ?? { mode: SCENE_FOG, colour: [0, 0, 0], density: 0, start: 0, end: 0 });
  data.set([pass.shininess, pass.alphaRejection.value, pass.lineWidth, pass.pointSize], SURFACE.scalars);
  data.set([pass.pointSizeMin, pass.pointSizeMax || 1e6], SURFACE.points);
  if (pass.pointSizeAttenuation) data.set([...pass.pointSizeAttenuation, 1], SURFACE.attenuation);

  const { lightsPerIteration, lightType } = pass.iteration;
  const kinds = lightsPerIteration && lightType ? LIGHT_KINDS[lightType] : ANY_LIGHT;
  const lights = [pass.startLight, pass.maxLights, lightsPerIteration || pass.maxLights, pass.lightMask, kinds];
  new Uint32Array(data.buffer).set(lights, SURFACE.lights);
  return data;
}

const layouts = perDevice(() => new Map<string, GPUBindGroupLayout>());

export function surfaceLayout(device: GPUDevice, units: readonly UnitFeatures[]): GPUBindGroupLayout {
  const { VERTEX, FRAGMENT } = GPUShaderStage;
  const entries: GPUBindGroupLayoutEntry[] = [{ binding: 0, visibility: VERTEX | FRAGMENT, buffer: {} }];
  units.forEach(({ dimension, filterable }, i) => {
    if (!dimension) return;
    const sampleType = filterable ? 'float' : 'unfilterable-float';
    entries.push(
      { binding: 2 * i + 1, visibility: FRAGMENT, texture: { viewDimension: dimension, sampleType } },
      { binding: 2 * i + 2, visibility: FRAGMENT, sampler: { type: filterable ? 'filtering' : 'non-filtering' } },
    );
  });
  const key = JSON.stringify(entries);
  const layout = layouts(device).get(key) ?? device.createBindGroupLayout({ label: 'Surface', entries });
  layouts(device).set(key, layout);
  return layout;
}
