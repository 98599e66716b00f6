import { mat4, vec3 } from 'gl-matrix';
import { warning } from '../../formats/diagnostic.js';
import type { Texture } from '../../gpu/textures/texture.js';
import type { Light } from '../../scene/lights/light.js';
import { type Camera, createMatrix } from '../../scene/nodes/camera.js';
import type { Frame } from '../frame.js';
import type { View } from '../view.js';
import type { CasterGroup, Casters } from './casters.js';
import type { DerivedPasses } from './derived-passes.js';
import { Kept } from './kept.js';
import { type Fit, fitLight, type Lens } from './lenses.js';
import { recipeOf } from './recipes.js';
import { type CasterDraw, ShadowMap } from './shadow-map.js';

/** A light's depths as a user's program reads them, through a `content_type shadow` unit. */
export interface ShadowTexture {
  readonly light: Light;
  readonly texture: Texture;
  readonly viewProjection: mat4;
  readonly near: number;
  readonly far: number;
}

export type ShadowedView = View & { shadowTextures?: readonly ShadowTexture[] };

/** One light's texture shadow, ready for the engine's own receivers. */
export interface MappedShadow {
  readonly fit: Fit;
  readonly texture: Texture;
  readonly receivers: DerivedPasses;
}

const SMALLEST_SIZE = 16;
/** A point light's texture takes 24 MB at the default size. */
const MAX_TEXTURE_SHADOW_LIGHTS = 8;

/** The lights that get a shadow texture: the directional ones, and then those nearest to the eye. */
export function mappedLights(frame: Frame, view: View, casting: readonly Light[]): readonly Light[] {
  if (casting.length <= MAX_TEXTURE_SHADOW_LIGHTS) return casting;
  const message = `Only the ${MAX_TEXTURE_SHADOW_LIGHTS} lights nearest to the camera cast texture shadows. Set cast-shadows="off" on the lights that need none.`;
  frame.diagnostics.push(warning('too-many-shadow-lights', message));
  const distance = ({ type, worldPosition }: Light): number =>
    type === 'directional' ? 0 : vec3.distance(worldPosition, view.eye);
  return casting.toSorted((a, b) => distance(a) - distance(b)).slice(0, MAX_TEXTURE_SHADOW_LIGHTS);
}

/** A program has one flat texture for each light: the widest cascade, or the face of the cube that is turned to the casters. */
function widestLens({ kind, lenses }: Fit, { spheres, count }: Casters): Lens {
  if (kind !== 'cube') return lenses[lenses.length - 1];
  const middle: vec3 = [0, 0, 0];
  for (let at = 0; at < count * 4; at += 4) vec3.scaleAndAdd(middle, middle, spheres.subarray(at, at + 3), 1 / count);
  const behind = ({ view }: Lens): number => vec3.transformMat4([0, 0, 0], middle, view)[2];
  return lenses.reduce((a, b) => (behind(b) < behind(a) ? b : a));
}

/** A scene's shadow textures. */
export class ShadowTextures {
  readonly maps = new Kept<string, ShadowMap>();
  readonly #passes: DerivedPasses;
  readonly #ids = new WeakMap<Light | Camera, number>();
  #lastId = 0;

  /** The casters' passes are kept in `passes`. */
  constructor(passes: DerivedPasses) {
    this.#passes = passes;
  }

  /** Undefined if the light has no casters. */
  forReceivers(frame: Frame, view: View, light: Light, casters: Casters): MappedShadow | undefined {
    return this.#update(frame, view, light, casters, '2d_array');
  }

  forPrograms(frame: Frame, view: View, light: Light, casters: Casters): ShadowTexture | undefined {
    const shadow = this.#update(frame, view, light, casters, '2d');
    if (!shadow) return undefined;
    const [{ projection, view: lightView, near, far }] = shadow.fit.lenses;
    return {
      light,
      texture: shadow.texture,
      viewProjection: mat4.multiply(createMatrix(), projection, lightView),
      near,
      far,
    };
  }

  #update(frame: Frame, view: View, light: Light, casters: Casters, type: '2d' | '2d_array'): MappedShadow | undefined {
    const { shadowTextureSize, shadowFarDistance: farDistance } = frame.stage.environment;
    const largest = frame.device.limits.maxTextureDimension2D;
    const size = Math.min(Math.max(Math.round(shadowTextureSize) || 0, SMALLEST_SIZE), largest);
    let fit = fitLight(light, casters, { eye: view.eye, farDistance, size });
    if (!fit) return undefined;
    if (type === '2d') fit = { ...fit, lenses: [widestLens(fit, casters)] };

    // Views share a texture unless it is laid out round the camera.
    const followsCamera = fit.kind === 'cascades' && (farDistance > 0 || fit.lenses.length > 1);
    const { visibilityMask, materialScheme } = view.settings;
    const camera = followsCamera || casters.hasLevels ? this.#idOf(view.camera) : 0;
    const map = this.maps.get(
      [type, this.#idOf(light), camera, visibilityMask, materialScheme].join(),
      () => new ShadowMap(type),
    );
    const draws = new Map(casters.groups.map((group) => [group, this.#drawsOf(frame, group, materialScheme)]));
    return { ...map.update(frame, { light, casters, draws, view }, fit, size), receivers: map.receivers };
  }

  #drawsOf(frame: Frame, { batch }: CasterGroup, scheme: string): CasterDraw[] {
    const { materials } = frame.stage.graph.resources;
    return batch.look.levels[batch.meshLevel].flatMap(({ material, vao }, i) => {
      const own = material?.bestTechnique(scheme, batch.materialLevels[i]);
      if (!own?.passes.length) return [];
      if (own.ordering !== 'opaque' && !material?.description?.transparencyCastsShadows) return [];
      const name = own.description.shadowCasterMaterial;
      const named = name ? materials.get(name)?.bestTechnique(scheme) : undefined;
      return [{ vao, pass: this.#passes.get(recipeOf(named?.passes.length ? named : own).caster) }];
    });
  }

  #idOf(node: Light | Camera): number {
    const id = this.#ids.get(node) ?? ++this.#lastId;
    this.#ids.set(node, id);
    return id;
  }
}
