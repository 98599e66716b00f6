import { type Diagnostic, error } from '../../formats/diagnostic.js';
import { didYouMean } from '../../formats/suggest.js';
import type { DiagnosticLog } from '../../resources/diagnostic-log.js';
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

/** Finds the names of animations and bones that their meshes lack. */
export class PoseChecks {
  readonly #players = new Set<Playback>();
  readonly #followers = new Set<SceneNode>();
  #isStale = false;

  /** Notes whether an entity names animations. */
  setPlayer(playback: Playback, names: boolean): void {
    this.#note(this.#players, playback, names);
  }

  /** Notes whether a node names a bone. */
  setFollower(node: SceneNode, names: boolean): void {
    this.#note(this.#followers, node, names);
  }

  invalidate(): void {
    this.#isStale = true;
  }

  run(log: DiagnosticLog): void {
    if (!this.#isStale) return;
    this.#isStale = false;
    log.set(this, [...[...this.#players].flatMap(animationFaults), ...[...this.#followers].flatMap(boneFaults)]);
  }

  #note<T>(set: Set<T>, item: T, isIn: boolean): void {
    if (isIn) set.add(item);
    else set.delete(item);
    this.invalidate();
  }
}

function animationFaults({ entity, performer, animation, animations }: Playback): Diagnostic[] {
  if (!isCheckable(entity)) return [];
  const names = entity.look?.animated && performer ? performer.animator.unknownNames : [animation];
  const known = animations.map(({ name }) => name);
  return names.map((name) => unknown('animation', name, known, entity.mesh, entity));
}

function boneFaults(node: SceneNode): Diagnostic[] {
  const { parent, bone } = node;
  if (!(parent instanceof Entity)) {
    return [error('unknown-bone', `Only a child of an entity can follow the bone "${bone}".`, { element: node.owner })];
  }
  const known = parent.look?.animated?.rig.boneNames ?? [];
  return isCheckable(parent) && !known.includes(bone) ? [unknown('bone', bone, known, parent.mesh, node)] : [];
}
