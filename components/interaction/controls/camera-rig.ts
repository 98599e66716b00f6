import { vec3 } from 'gl-matrix';
import type { Camera } from '../../../core/scene/nodes/camera.js';
import { contentSphere, DefaultCamera, startingViewOf } from '../../../core/scene/nodes/default-camera.js';
import { directionInto, pointInto } from '../../../core/scene/nodes/local-space.js';
import {
  createPlacement,
  IDENTITY,
  ORIENTATION,
  positionOf,
  RADIANS_PER_DEGREE,
  setRotation,
  turnDirection,
  type Vector3,
} from '../../../core/scene/nodes/placement.js';
import type { Motion } from './motion.js';

/** The degrees that a drag over the viewport's height turns the camera by. */
const ORBIT_DEGREES = 180;
const LOOK_DEGREES = 90;
/** Stops short of straight up and down, where left and right would swap. */
const MAX_PITCH = 89.9;
/** Unless it is given a speed, a flight crosses the content's radius in this many seconds. */
const SECONDS_PER_RADIUS = 3;
/** In a level it goes at a player's pace: this many times the level's near distance in a second. */
const LEVEL_SPEED = 75;

const FORWARD: Vector3 = [0, 0, -1];
const RIGHT: Vector3 = [1, 0, 0];
const UP: Vector3 = [0, 1, 0];

function poseOf({ position, lookAt, rotation, orientation, orthoHeight }: Camera) {
  return { position, lookAt, rotation, orientation, orthoHeight };
}

/** The pitch and the yaw, in degrees, that turn -Z to a direction. */
function anglesOf([x, y, z]: Vector3): [pitch: number, yaw: number] {
  // Straight up or down has no yaw of its own.
  const yaw = Math.hypot(x, z) < 1e-9 ? 0 : Math.atan2(-x, -z);
  return [Math.atan2(y, Math.hypot(x, z)) / RADIANS_PER_DEGREE, yaw / RADIANS_PER_DEGREE];
}

function clamp(value: number, least: number, most: number): number {
  return Math.min(Math.max(value, least), most);
}

/** Moves a camera on from wherever it is, so that the page can edit the camera at any time. */
export class CameraRig {
  readonly #camera: Camera;
  /** The pose that the page last gave the camera. */
  #home: ReturnType<typeof poseOf> | undefined;
  /** The pose that the rig last gave it, as text. */
  #written = '';
  /** To the point that a camera with no `lookAt` orbits. */
  #distance = 1;
  /** Of a flight that is given none. */
  #speed = 1;

  constructor(camera: Camera) {
    this.#camera = camera;
  }

  orbit({ turnX, turnY, panX, panY, zoom }: Motion): void {
    const camera = this.#camera;
    const { eye, forward, distance } = this.#read();
    const heading = turned(forward, turnX * ORBIT_DEGREES, turnY * ORBIT_DEGREES);
    const isFlat = camera.projection === 'orthographic';
    const height = isFlat ? camera.orthoHeight : 2 * distance * Math.tan((camera.fovY * RADIANS_PER_DEGREE) / 2);
    const centre = vec3.scaleAndAdd([0, 0, 0], eye, forward, distance);
    vec3.scaleAndAdd(centre, centre, turnDirection(heading, RIGHT), -panX * height);
    vec3.scaleAndAdd(centre, centre, turnDirection(heading, UP), panY * height);

    // The centre stays between the near and far planes, so that it cannot be zoomed out of sight.
    const [least, most] = [camera.near * 2, (camera.far || Infinity) / 2];
    const zoomed = (size: number): number => clamp(size * Math.exp(zoom), Math.min(size, least), Math.max(size, most));
    if (isFlat) camera.orthoHeight = zoomed(height);
    const reach = isFlat ? distance : zoomed(distance);
    const ahead = turnDirection(heading, FORWARD);
    this.#write(vec3.scaleAndAdd(centre, centre, ahead, -reach), ahead, reach);
  }

  /** `speed` is in world units a second. */
  fly({ turnX, turnY, panX, panY, zoom }: Motion, speed: number | null): void {
    const { eye, forward, distance } = this.#read();
    const heading = turned(forward, turnX * LOOK_DEGREES, turnY * LOOK_DEGREES);
    const ahead = turnDirection(heading, FORWARD);
    speed ??= this.#speed;
    const moved = vec3.scaleAndAdd([0, 0, 0], eye, ahead, -zoom * speed);
    vec3.scaleAndAdd(moved, moved, turnDirection(heading, RIGHT), -panX * speed);
    vec3.scaleAndAdd(moved, moved, UP, panY * speed);
    this.#write(moved, ahead, distance);
  }

  /** Goes back to where the page last put the camera. */
  reset(): void {
    const camera = this.#camera;
    if (camera instanceof DefaultCamera) camera.reframe();
    else if (!this.#wasEdited) Object.assign(camera, this.#home);
  }

  get #wasEdited(): boolean {
    return this.#written !== JSON.stringify(poseOf(this.#camera));
  }

  #read(): { eye: Vector3; forward: Vector3; distance: number } {
    const camera = this.#camera;
    const world = camera.measureWorld();
    const eye = positionOf(world);
    const forward = turnDirection(world, FORWARD);
    if (this.#wasEdited && camera.graph) {
      const { centre, radius } = contentSphere(camera.graph);
      const depth = vec3.dot(vec3.subtract([0, 0, 0], centre, eye), forward);
      this.#home = poseOf(camera);
      this.#distance = depth > camera.near ? depth : radius;
      const level = startingViewOf(camera.graph);
      this.#speed = level ? level.near * LEVEL_SPEED : radius / SECONDS_PER_RADIUS;
    }
    return { eye, forward, distance: (camera.lookAt && vec3.distance(eye, camera.lookAt)) || this.#distance };
  }

  /** Aims the camera in whichever way the page does, so that the page's next edit is not overruled. */
  #write(eye: vec3, forward: Vector3, distance: number): void {
    const camera = this.#camera;
    const parent = camera.parent?.measureWorld() ?? IDENTITY;
    camera.position = pointInto(parent, eye);
    if (camera.lookAt) camera.lookAt = vec3.scaleAndAdd([0, 0, 0], eye, forward, distance);
    else {
      // A parent's scale does not turn its children.
      const turnOnly = [...IDENTITY.slice(0, ORIENTATION), ...parent.slice(ORIENTATION)];
      const [pitch, yaw] = anglesOf(directionInto(turnOnly, forward));
      if (camera.orientation) camera.orientation = headingOf(pitch, yaw).slice(ORIENTATION);
      else camera.rotation = [pitch, yaw, 0];
    }
    if (camera instanceof DefaultCamera) camera.isSteered = true;
    this.#distance = distance;
    this.#written = JSON.stringify(poseOf(camera));
  }
}

function headingOf(pitch: number, yaw: number): number[] {
  const heading = createPlacement();
  setRotation(heading, pitch, yaw, 0);
  return heading;
}

/** The placement that looks along `forward`, turned right and down by so many degrees. */
function turned(forward: Vector3, right: number, down: number): number[] {
  const [pitch, yaw] = anglesOf(forward);
  return headingOf(clamp(pitch - down, -MAX_PITCH, MAX_PITCH), yaw - right);
}
