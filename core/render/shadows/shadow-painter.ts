import type { Technique } from '../../materials/material.js';
import type { StencilSettings } from '../../materials/pipelines/draw-state.js';
import type { Light } from '../../scene/lights/light.js';
import { clear } from '../clear.js';
import { drawItems } from '../draw-scene.js';
import type { Frame, Output } from '../frame.js';
import { Painter } from '../painter.js';
import type { View } from '../view.js';
import type { Item, VisibleQueue } from '../visible-queues.js';
import type { CasterRun, Casters } from './casters.js';
import type { Derivation } from './derived-passes.js';
import { receiverData } from './receiver-shader.js';
import { type Recipe, recipeOf } from './recipes.js';
import { mappedLights, type MappedShadow, type ShadowedView } from './shadow-textures.js';
import type { Shadows } from './shadows.js';
import { NO_LIGHTS, viewVariant } from './view-variant.js';

/** An opaque item that shadows fall on. */
interface Receiver {
  readonly item: Item;
  readonly recipe: Recipe;
}

/** One light in one view. It has a map, or volumes, or, if it casts no shadow here, neither. */
interface LightShadow {
  readonly light: Light;
  /** Has this light alone. It is made when first asked for. */
  readonly view: () => View;
  readonly data: readonly number[];
  readonly map: MappedShadow | undefined;
  readonly volumes: readonly CasterRun[] | undefined;
}

interface Stroke {
  readonly view: View;
  readonly map?: MappedShadow | undefined;
  readonly stencil?: StencilSettings | undefined;
}

function stencil(face: GPUStencilFaceState): StencilSettings {
  return { front: face, back: face, readMask: 0xff, writeMask: 0xff };
}

const IN_LIGHT = stencil({ compare: 'equal' });
/** Zeroing keeps faces in one plane from being darkened twice. */
const IN_SHADOW = stencil({ compare: 'not-equal', passOp: 'zero' });
const MARK = stencil({ passOp: 'increment-clamp' });

function recipeFor({ material, pass, passIndex }: Item): Recipe {
  return recipeOf(material.techniques.find(({ passes }) => passes[passIndex] === pass) as Technique);
}

/** Records the render queues of one view with shadows. */
export class ShadowPainter {
  readonly #shadows: Shadows;
  readonly #casters: Casters;
  readonly #frame: Frame;
  readonly #output: Output;
  readonly #view: ShadowedView;
  readonly #usesTextures: boolean;
  readonly #lights: readonly Light[];
  readonly #casting: readonly Light[];
  readonly #byLight = new Map<Light, LightShadow>();

  constructor(shadows: Shadows, casters: Casters, { frame, output, view }: Pick<Painter, 'frame' | 'output' | 'view'>) {
    this.#shadows = shadows;
    this.#casters = casters;
    this.#frame = frame;
    this.#output = output;
    this.#view = view;
    this.#usesTextures = shadows.technique.startsWith('texture');
    this.#lights = view.slot.lights.lights;
    const casting = this.#lights.filter((light) => light.castShadows);
    this.#casting = this.#usesTextures ? mappedLights(frame, view, casting) : casting;
  }

  /** As in OGRE: the receivers and their shadows, then the other opaque objects, then the transparent ones. */
  drawQueue({ opaque, unsorted, sorted }: VisibleQueue): void {
    const isAdditive = this.#shadows.technique.endsWith('additive');
    const staged: Receiver[] = [];
    const darkened: Receiver[] = [];
    const rest: Item[] = [];
    for (const item of opaque) {
      const recipe = recipeFor(item);
      const receives = item.material.description?.receiveShadows && !item.writesNoDepth;
      if (!receives || (this.#usesTextures && recipe.readsShadows) || (isAdditive && recipe.isUnlit)) rest.push(item);
      else (isAdditive && recipe.stages ? staged : darkened).push({ item, recipe });
    }
    if (staged.length) this.#drawAdditive(staged);
    if (darkened.length) this.#drawModulative(darkened);
    for (const items of [rest, unsorted, sorted]) {
      if (this.#usesTextures && items.some((item) => recipeFor(item).readsShadows)) this.#offerTextures();
      this.#drawPlain(items);
    }
  }

  #drawModulative(receivers: readonly Receiver[]): void {
    const shadows = this.#casting.map((light) => this.#shadowOf(light)).filter(({ map, volumes }) => map ?? volumes);

    // The texture of one light that reaches everything is read as the receivers are drawn, which saves drawing them twice.
    const reachesAll = (view: View): boolean => !view.slot.lights.stride;
    const merged = shadows.find(({ map, view }) => map && (reachesAll(this.#view) || reachesAll(view())));
    const merges = ({ darkened }: Recipe): boolean =>
      !!merged && !!darkened && (darkened.description.lightMask & merged.light.lightMask) !== 0;
    if (merged) {
      const view = viewVariant(this.#frame, this.#view, this.#view.settings.lightMask, merged.data);
      this.#draw(receivers, (recipe) => (recipe.darkened && merges(recipe) ? [recipe.darkened] : []), {
        view,
        map: merged.map,
      });
    }
    const unmerged = receivers.filter(({ recipe }) => !merges(recipe));
    this.#drawPlain(unmerged.map(({ item }) => item));

    for (const shadow of shadows) {
      const left = shadow === merged ? unmerged : receivers;
      if (!left.length) continue;
      const stencil = this.#drawVolumes(shadow) ? IN_SHADOW : undefined;
      this.#draw(left, ({ darken }) => darken, { view: shadow.view(), map: shadow.map, stencil });
    }
  }

  #drawAdditive(receivers: readonly Receiver[]): void {
    const unlit = { view: viewVariant(this.#frame, this.#view, NO_LIGHTS) };
    this.#draw(receivers, ({ stages }) => stages?.ambient, unlit);
    for (const light of this.#lights) this.#addLight(receivers, this.#shadowOf(light));
    this.#draw(receivers, ({ stages }) => stages?.decal, unlit);

    const { fogMode } = this.#frame.stage.environment;
    const isFogged = ({ description }: Derivation): boolean => (description.fogOverride?.mode ?? fogMode) !== 'none';
    this.#draw(receivers, ({ fog }) => fog.filter(isFogged), unlit);
  }

  #addLight(receivers: readonly Receiver[], shadow: LightShadow): void {
    const { map } = shadow;
    const view = shadow.view();
    if (!map) {
      const stencil = this.#drawVolumes(shadow) ? IN_LIGHT : undefined;
      this.#draw(receivers, ({ stages }) => stages?.per_light.map(withoutEffect), { view, stencil });
      return;
    }
    const passesOf = ({ stages }: Recipe, hasProgram: boolean): Derivation[] =>
      stages?.per_light.filter(({ description }) => !!description.fragmentProgramRef === hasProgram) ?? [];
    this.#draw(receivers, (recipe) => passesOf(recipe, false), { view, map });

    // Nothing can be added to a user's fragment program, so the shadow reaches it through the stencil.
    const programmed = receivers.filter(({ recipe }) => passesOf(recipe, true).length);
    if (!programmed.length) return;
    const hasStencil = this.#output.state.settings.stencil === null;
    if (hasStencil) {
      clear(this.#frame, this.#output, { stencil: 0 });
      this.#draw(programmed, ({ mark }) => mark, { view, map, stencil: MARK });
    }
    const stencil = hasStencil ? IN_LIGHT : undefined;
    this.#draw(programmed, (recipe) => passesOf(recipe, true).map(withoutEffect), { view, stencil });
  }

  #shadowOf(light: Light): LightShadow {
    const known = this.#byLight.get(light);
    if (known) return known;
    const [frame, view, casters] = [this.#frame, this.#view, this.#casters];
    const { textures, volumes } = this.#shadows;
    const casts = this.#casting.includes(light);
    const map = casts && this.#usesTextures ? textures.forReceivers(frame, view, light, casters) : undefined;
    const runs = casts && !this.#usesTextures ? volumes.select(frame, view, light, casters) : [];
    const data = receiverData(view, this.#output.rect, frame.stage.environment, map?.fit);
    let own: View | undefined;
    const shadow = {
      light,
      view: () => (own ??= viewVariant(frame, view, light, data)),
      data,
      map,
      volumes: runs.length ? runs : undefined,
    };
    this.#byLight.set(light, shadow);
    return shadow;
  }

  /** Returns whether there were any. */
  #drawVolumes({ light, volumes }: LightShadow): boolean {
    if (volumes) this.#shadows.volumes.draw(this.#frame, this.#output, this.#view, light, volumes);
    return !!volumes;
  }

  #offerTextures(): void {
    const view = this.#view;
    view.shadowTextures ??= this.#casting.flatMap(
      (light) => this.#shadows.textures.forPrograms(this.#frame, view, light, this.#casters) ?? [],
    );
  }

  #drawPlain(items: readonly Item[]): void {
    if (items.length) drawItems(new Painter(this.#frame, this.#output, this.#view), items);
  }

  /** Draws each receiver with the passes that `pick` takes from its recipe. */
  #draw(
    receivers: readonly Receiver[],
    pick: (recipe: Recipe) => readonly Derivation[] | undefined,
    { view, map, stencil }: Stroke,
  ): void {
    const own = this.#output;
    const output = stencil ? { ...own, state: own.state.with({ stencil }), stencilReference: 0 } : own;
    const painter = new Painter(this.#frame, output, view);
    const passes = map?.receivers ?? this.#shadows.passes;
    for (const { item, recipe } of receivers) {
      if (item.passIndex) continue;
      const state = output.state.forObject(item.mirrored, item.deformed);
      for (const derivation of pick(recipe) ?? [])
        painter.draw(passes.get(derivation, map?.texture), item.vao, item.firstInstance, item.instanceCount, state);
    }
  }
}

function withoutEffect(derivation: Derivation): Derivation {
  return { ...derivation, effect: undefined };
}
