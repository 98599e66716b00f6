import { deformation } from '../../materials/wgsl/deformation.js';
import type { Diagnostic } from '../../formats/diagnostic.js';
import type { Mesh } from '../../resources/meshes/mesh.js';
import { Animator } from '../animation/animator.js';
import { deformPositions } from '../animation/deform.js';
import { sphereRound } from '../batches/look.js';
import { withRoom } from '../objects/growth.js';
import { AnimatedMesh, morphFloats } from './animated-mesh.js';
import type { Playback } from './playback.js';

export { animationFaults, boneFaults } from './pose-faults.js';

/** One entity's animation on one mesh. */
export interface Performer {
  readonly mesh: AnimatedMesh;
  readonly animator: Animator;
  /** Round the present pose. */
  readonly sphere: Float64Array;
  hasNewSettings: boolean;
  /** Where its record starts in `Poses.records`, in floats. */
  at: number;
  /** Rises when the pose changes. */
  revision: number;
}

const animatedMeshes = new WeakMap<Mesh, AnimatedMesh>();

/**
 * Advances a scene's animations, and keeps every pose in arrays that the vertex stage reads; `deformation` has their
 * layout. So entities that share a mesh are one draw, though each is at its own time. It is loaded on first use.
 */
export class Poses {
  /** The WGSL that reads these arrays. */
  readonly deformation = deformation;
  /** By slot, where a record starts, in fours of floats. */
  index = new Uint32Array(4);
  records = new Float32Array(4);
  /** How many floats of `records` are in use. */
  length = 0;
  morphTargets = new Float32Array(4);
  /** Each rises when those arrays change: the first for `records`, the second for the other two. */
  poseRevision = 0;
  layoutRevision = 0;
  /** Whether the running clock alone would change a pose. */
  needsFrames = false;

  readonly #players = new Map<Playback, Performer>();
  readonly #bySlot = new Map<number, Performer>();
  #meshes = new Set<AnimatedMesh>();
  /** For each mesh, the vertex at which its targets start. */
  #morphStarts = new Map<AnimatedMesh, number>();
  #isLaidOut = true;
  #ended: [Playback, string][] = [];

  /** Undefined for a mesh that nothing moves. */
  animatedMesh(mesh: Mesh): AnimatedMesh | undefined {
    if (!mesh.data || !mesh.canMove) return undefined;
    const animated = animatedMeshes.get(mesh) ?? new AnimatedMesh(mesh, mesh.data);
    animatedMeshes.set(mesh, animated);
    this.#meshes.add(animated);
    return animated;
  }

  /** Lets go of the meshes for which `isShown` is false, and gives the faults of the rest. */
  keepMeshes(isShown: (mesh: Mesh) => boolean): Diagnostic[] {
    for (const animated of this.#meshes) if (!isShown(animated.mesh)) animated.release();
    this.#meshes = new Set([...this.#meshes].filter(({ mesh }) => isShown(mesh)));
    return [...this.#meshes].flatMap(({ rig, mesh }) =>
      rig.diagnostics.map((fault) => ({ file: mesh.name, ...fault })),
    );
  }

  /** The animation of the object in a slot. */
  performerAt(slot: number): Performer | undefined {
    return this.#bySlot.get(slot);
  }

  /** x, y and z of each vertex of a submesh in the present pose. */
  positionsOf({ mesh, animator }: Performer, submesh: number): Float32Array {
    const geometry = mesh.geometries[submesh];
    const positions = new Float32Array(geometry.positions.length);
    deformPositions(geometry, animator.posture, positions);
    return positions;
  }

  assign(playback: Playback, mesh: AnimatedMesh | undefined): void {
    if (!mesh) {
      if (this.#players.delete(playback)) this.#isLaidOut = false;
      return;
    }
    if (playback.performer?.mesh !== mesh) {
      playback.performer = {
        mesh,
        animator: new Animator(mesh.rig),
        sphere: new Float64Array(4),
        hasNewSettings: true,
        at: 0,
        revision: 0,
      };
    }
    if (this.#players.get(playback) !== playback.performer) this.#isLaidOut = false;
    this.#players.set(playback, playback.performer);
  }

  /** `time` is the scene's clock, in seconds. */
  update(time: number, isRunning: boolean): void {
    const writesAll = !this.#isLaidOut;
    if (writesAll) this.#layOut();
    this.needsFrames = false;
    for (const [playback, performer] of this.#players) {
      const { animator } = performer;
      if (performer.hasNewSettings) applySettings(playback, performer);
      if (playback.seekTime !== undefined) animator.seek(playback.seekTime);
      playback.seekTime = undefined;
      if (animator.update(time, isRunning) || writesAll) {
        this.#write(performer);
        // The bounds, and whatever hangs on a bone, follow the pose.
        playback.entity.touch();
      }
      for (const name of animator.ended) this.#ended.push([playback, name]);
      this.needsFrames ||= animator.needsFrames;
    }
  }

  /** Tells of the animations that have ended. Listeners may edit the scene, so this waits until the frame is done. */
  announce(): void {
    const ended = this.#ended;
    this.#ended = [];
    for (const [playback, name] of ended) playback.emit('end', { name });
  }

  #layOut(): void {
    const starts = new Map<AnimatedMesh, number>();
    let vertices = 0;
    this.length = 0;
    this.#bySlot.clear();
    for (const [{ entity }, performer] of this.#players) {
      const { mesh } = performer;
      const targets = mesh.morphs.reduce((count, { geometry }) => count + geometry.targets.length, 0);
      performer.at = this.length;
      this.length += 4 * (1 + 3 * mesh.rig.matrixCount + targets);
      this.index = withRoom(this.index, entity.slot + 1);
      this.index[entity.slot] = performer.at / 4;
      this.#bySlot.set(entity.slot, performer);
      if (starts.has(mesh) || !targets) continue;
      starts.set(mesh, vertices);
      vertices += mesh.morphedVertices;
    }
    this.records = withRoom(this.records, this.length);
    const before = this.#morphStarts;
    if (starts.size !== before.size || [...starts].some(([mesh, start]) => before.get(mesh) !== start)) {
      this.morphTargets = new Float32Array(Math.max(morphFloats(vertices), 4));
      for (const [mesh, start] of starts) mesh.writeTargets(this.morphTargets, start);
    }
    this.#morphStarts = starts;
    this.#isLaidOut = true;
    this.layoutRevision++;
  }

  #write(performer: Performer): void {
    const { records } = this;
    const { mesh, animator, at } = performer;
    const { posture } = animator;
    animator.writeMatrices(records, at + 4);
    const list = at + 4 + posture.matrices.length;
    let end = list;
    for (const { geometry, firstVertex, start } of mesh.morphs) {
      const { count, targets, weights } = posture.targetWeights(geometry);
      const { vertexCount } = geometry.vertexData;
      const first = (this.#morphStarts.get(mesh) ?? 0) + start;
      for (let i = 0; i < count; i++) {
        records[end++] = firstVertex;
        records[end++] = vertexCount;
        records[end++] = weights[i];
        records[end++] = first + targets[i] * vertexCount;
      }
    }
    records[at] = (end - list) / 4;
    records[at + 1] = list / 4;
    sphereRound(performer.sphere, posture.bounds);
    performer.revision++;
    this.poseRevision++;
  }
}

function applySettings({ animation, time, loop, speed, paused, fade }: Playback, performer: Performer): void {
  Object.assign(performer.animator, {
    fixedTime: time ?? undefined,
    loop,
    speed,
    paused,
    fadeDuration: fade,
    animation,
  });
  performer.hasNewSettings = false;
}
