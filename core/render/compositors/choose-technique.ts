import { type Diagnostic, error, warning } from '../../formats/diagnostic.js';
import { cite } from '../../formats/scripts/block.js';
import type { CompositorTechniqueDescription, CompositorTextureRef } from '../../formats/scripts/descriptions.js';
import { didYouMean } from '../../formats/suggest.js';
import type { Material } from '../../materials/material.js';
import type { Resources } from '../../resources/resources.js';
import { BASE_WHITE } from '../../formats/scripts/descriptions/material.js';
import { WARNING_MATERIAL } from '../../resources/materials/warning-material.js';
import {
  declaredSlot,
  type Definition,
  type Instance,
  isGlobal,
  layersOf,
  materialPassesOf,
  ownTexturesOf,
  type Slot,
} from './instance.js';
import { exactFormat, excessOf } from './texture-formats.js';

/** What the choice of a technique depends on. */
export interface Circumstances {
  readonly resources: Resources;
  readonly scheme: string;
  /** The compositors before it in the chain. */
  readonly earlier: readonly Instance[];
  readonly lookUp: (name: string) => Definition | undefined;
  /** Collects each material that was looked at. Its state is that of the last binding, and may be about to change. */
  readonly consulted: Map<Material, boolean>;
  readonly diagnostics: Diagnostic[];
}

/** Why a technique cannot be drawn. */
interface Obstacle {
  readonly code: string;
  /** A clause that begins with "it" or "its". */
  readonly reason: string;
}

/** Whether something else is drawn in the material's place. Over a whole viewport, that would hide the scene. */
export function isStandIn({ description, techniques, lacksPrograms }: Material): boolean {
  return (
    lacksPrograms || description === WARNING_MATERIAL || techniques.at(0)?.description === BASE_WHITE.techniques[0]
  );
}

/** As in OGRE: the first technique of the scheme that can be drawn, or else the first with no scheme that can. */
export function instantiate(definition: Definition, circumstances: Circumstances): Instance | undefined {
  const { description, origin } = definition;
  const { name, techniques } = description;
  const { scheme, diagnostics } = circumstances;
  const ofScheme = (wanted: string) => techniques.filter((technique) => technique.scheme === wanted);
  const candidates = [...new Set([...ofScheme(scheme), ...ofScheme('')])];

  const obstacles = new Map<CompositorTechniqueDescription, Obstacle>();
  // Formats are replaced by near ones only when no technique does without.
  for (const degrades of [false, true]) {
    for (const technique of candidates) {
      const outcome = textureObstacle(technique, degrades) ?? resolve(definition, technique, circumstances);
      if ('reason' in outcome) {
        obstacles.set(technique, outcome);
        continue;
      }
      obstacles.delete(technique);
      for (const [skipped, { reason }] of obstacles) {
        const message = `Technique ${techniques.indexOf(skipped)} of the compositor ${cite(name)} is passed over: ${reason}`;
        diagnostics.push(warning('technique-skipped', message, origin));
      }
      return outcome;
    }
  }

  const schemes = [...new Set(techniques.map((technique) => cite(technique.scheme)))].join(', ');
  const { code, reason } = [...obstacles.values()].at(-1) ?? {
    code: 'no-technique',
    reason: schemes
      ? `it only has techniques for the schemes ${schemes}. Set compositor-scheme on the viewport.`
      : 'it has no technique. Give it an output target.',
  };
  diagnostics.push(error(code, `The compositor ${cite(name)} is left out: ${reason}`, origin));
  return undefined;
}

function textureObstacle(technique: CompositorTechniqueDescription, degrades: boolean): Obstacle | undefined {
  for (const texture of ownTexturesOf(technique)) {
    const inexact = degrades ? undefined : texture.formats.find((format) => !exactFormat(format));
    const fault = inexact ? `has the format ${inexact}, which cannot be drawn to` : excessOf(texture);
    if (fault) return { code: 'bad-texture', reason: `its texture ${cite(texture.name)} ${fault}.` };
  }
  return undefined;
}

function follow(
  { ref: [compositor, name] }: CompositorTextureRef,
  { earlier, lookUp }: Circumstances,
): Slot | Obstacle {
  const inChain = earlier.findLast((instance) => instance.name === compositor)?.slots.get(name);
  const slot = inChain ?? declaredSlot(lookUp(compositor), name);
  const isLocal = slot?.description.scope === 'local_scope';
  if (slot && !isLocal && (inChain ?? isGlobal(slot.description))) return slot;
  const fault = !slot
    ? 'which does not exist.'
    : isLocal
      ? 'which is local. Give that texture chain_scope or global_scope.'
      : 'which is not earlier in the chain. Put that compositor before it.';
  return {
    code: 'unknown-compositor-texture',
    reason: `it refers to the texture ${cite(name)} of the compositor ${cite(compositor)}, ${fault}`,
  };
}

/** Checks that a texture exists, and has the layer or the format that is asked for. */
function useObstacle(slots: Map<string, Slot>, name: string, slice: number, index: number): Obstacle | undefined {
  const texture = slots.get(name)?.description;
  const code = 'unknown-compositor-texture';
  if (!texture)
    return {
      code,
      reason: `it uses a texture ${cite(name)} that it does not declare.${didYouMean(name, slots.keys())}`,
    };
  if (slice >= layersOf(texture))
    return { code, reason: `it draws to layer ${slice} of ${cite(name)}, whose last is ${layersOf(texture) - 1}.` };
  if (index >= texture.formats.length)
    return { code, reason: `it reads format ${index} of ${cite(name)}, whose last is ${texture.formats.length - 1}.` };
  return undefined;
}

function resolve(
  { description: { name }, origin }: Definition,
  technique: CompositorTechniqueDescription,
  circumstances: Circumstances,
): Instance | Obstacle {
  const slots = new Map<string, Slot>();
  for (const texture of technique.textures) {
    const slot = 'ref' in texture ? follow(texture, circumstances) : { compositor: name, description: texture };
    if ('reason' in slot) return slot;
    slots.set(texture.name, slot);
  }
  const passes = materialPassesOf(technique);
  const misuse = [
    ...technique.targets.map((target) => useObstacle(slots, target.name, target.slice, 0)),
    ...passes.flatMap(({ inputs }) => inputs.map((input) => useObstacle(slots, input.name, 0, input.mrtIndex))),
  ].find(Boolean);
  if (misuse) return misuse;

  const { resources, consulted } = circumstances;
  const { library } = resources.scripts;
  const materials = new Map<string, Material>();
  for (const { type, material: wanted } of passes) {
    if (!wanted) return { code: 'unknown-material', reason: `its ${type} pass names no material. Give it one.` };
    if (!library.get('material', wanted)) {
      const reason = `it uses the material ${cite(wanted)}, which does not exist.${didYouMean(wanted, library.names('material'))}`;
      return { code: 'unknown-material', reason };
    }
    const material = resources.materials.use(wanted, () => origin);
    materials.set(wanted, material);
    consulted.set(material, isStandIn(material));
    if (isStandIn(material))
      return { code: 'no-technique', reason: `its material ${cite(wanted)} cannot be drawn here.` };
  }
  return { name, origin, technique, slots, materials };
}
