import { type Diagnostic, error } from '../../formats/diagnostic.js';
import { didYouMean } from '../../formats/suggest.js';
import type { SceneNode } from '../nodes/scene-node.js';
import { Entity } from '../objects/entity.js';
import type { Playback } from './playback.js';

/** Lists of names in a message are cut after this many. */
const LISTED_NAMES = 12;

function unknown(kind: string, name: string, known: readonly string[], mesh: string, node: SceneNode): Diagnostic {
  const listed = known.slice(0, LISTED_NAMES).join(', ') + (known.length > LISTED_NAMES ? ' and more' : '');
  const message = `The mesh "${mesh}" has no ${kind} "${name}". It has ${listed || 'none'}.${didYouMean(name, known)}`;
  return error(`unknown-${kind}`, message, { element: node.owner });
}

/** A mesh that is loading or missing has no names to check against. */
function isCheckable({ look }: Entity): boolean {
  return !!look?.mesh && !look.isStandIn;
}

/** The animations that an entity names and its mesh lacks. */
export function animationFaults({ entity, performer, animation, animations }: Playback): Diagnostic[] {
  if (!isCheckable(entity)) return [];
  const names = entity.look?.animated && performer ? performer.animator.unknownNames : [animation];
  const known = animations.map(({ name }) => name);
  return names.map((name) => unknown('animation', name, known, entity.mesh, entity));
}

export function boneFaults(node: SceneNode): Diagnostic[] {
  const { parent, bone } = node;
  if (!(parent instanceof Entity)) {
    return [error('unknown-bone', `Only a child of an entity can follow the bone "${bone}".`, { element: node.owner })];
  }
  const known = parent.look?.animated?.rig.boneNames ?? [];
  return isCheckable(parent) && !known.includes(bone) ? [unknown('bone', bone, known, parent.mesh, node)] : [];
}
