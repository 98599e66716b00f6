import type { Origin } from '../../formats/diagnostic.js';
import type {
  CompositorDescription,
  CompositorPassDescription,
  CompositorTargetDescription,
  CompositorTechniqueDescription,
  CompositorTextureDescription,
} from '../../formats/scripts/descriptions.js';
import type { Material } from '../../materials/material.js';

export interface Definition {
  readonly description: CompositorDescription;
  readonly origin: Origin;
}

/** A compositor's texture, before it has a size. Those who refer to it share the one object. */
export interface Slot {
  /** The compositor that declares it. */
  readonly compositor: string;
  readonly description: CompositorTextureDescription;
}

/** One compositor in one chain, with its technique chosen and its names resolved. */
export interface Instance {
  readonly name: string;
  readonly origin: Origin;
  readonly technique: CompositorTechniqueDescription;
  /** By local name: its own textures, and those that it refers to. */
  readonly slots: ReadonlyMap<string, Slot>;
  readonly materials: ReadonlyMap<string, Material>;
}

export function targetsOf({ targets, targetOutput }: CompositorTechniqueDescription): CompositorTargetDescription[] {
  return [...targets, targetOutput];
}

/** The quad and compute passes. */
export function materialPassesOf(technique: CompositorTechniqueDescription): CompositorPassDescription[] {
  return targetsOf(technique)
    .flatMap(({ passes }) => passes)
    .filter(({ type }) => type === 'render_quad' || type === 'compute');
}

/** The textures that a technique declares itself. */
export function ownTexturesOf({ textures }: CompositorTechniqueDescription): CompositorTextureDescription[] {
  return textures.filter((texture): texture is CompositorTextureDescription => !('ref' in texture));
}

/** As in OGRE, a texture can belong to the whole scene only if its size owes nothing to a viewport. */
export function isGlobal({ scope, width, height }: CompositorTextureDescription): boolean {
  return scope === 'global_scope' && typeof width === 'number' && typeof height === 'number';
}

export function layersOf({ type, depth }: CompositorTextureDescription): number {
  return type === 'cubic' ? 6 : depth;
}

/** The texture of that name in any technique of a compositor. */
export function declaredSlot(definition: Definition | undefined, name: string): Slot | undefined {
  const { techniques = [], name: compositor = '' } = definition?.description ?? {};
  const description = techniques.flatMap(ownTexturesOf).find((texture) => texture.name === name);
  return description && { compositor, description };
}
