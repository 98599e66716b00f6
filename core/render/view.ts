import { mat4 } from 'gl-matrix';
import { VIEW, writeFog } from '../materials/wgsl/view-bindings.js';
import { type Camera, createMatrix, type PolygonMode, viewMatrix } from '../scene/nodes/camera.js';
import { FILL_LIGHT } from '../scene/nodes/default-camera.js';
import { positionOf, type Vector3 } from '../scene/nodes/placement.js';
import { frustumPlanes, type Viewpoint } from '../scene/viewpoint.js';
import type { Frame } from './frame.js';
import type { ViewSlot } from './scene-buffers.js';

/** What a viewport, or a compositor's target, says about how the scene is drawn. */
export interface ViewSettings {
  readonly visibilityMask: number;
  readonly lightMask: number;
  readonly materialScheme: string;
  readonly skies: boolean;
  readonly shadows: boolean;
  /** Multiplies the camera's. */
  readonly lodBias: number;
}

/** Where a picture is taken from. The projection's depth runs from 0 to 1. */
export interface Lens {
  readonly position: Vector3;
  readonly view: mat4;
  readonly projection: mat4;
}

/** One camera's look at the scene in one frame, for a region of so many pixels. */
export class View implements Viewpoint {
  readonly camera: Camera;
  readonly settings: ViewSettings;
  readonly width: number;
  readonly height: number;
  readonly eye: Vector3;
  readonly view: mat4;
  readonly projection: mat4;
  readonly viewProjection: mat4;
  readonly planes: readonly number[];
  readonly polygonMode: PolygonMode;
  readonly lodBias: number;
  readonly visibilityMask: number;
  readonly skies: boolean;
  readonly slot: ViewSlot;

  constructor(
    frame: Frame,
    camera: Camera,
    { width, height }: { width: number; height: number },
    settings: ViewSettings,
    lens?: Lens,
  ) {
    this.camera = camera;
    this.settings = settings;
    this.width = width;
    this.height = height;
    this.polygonMode = camera.polygonMode;
    this.lodBias = camera.lodBias * settings.lodBias;
    this.visibilityMask = settings.visibilityMask;
    this.skies = settings.skies;

    this.eye = lens?.position ?? positionOf(camera.world);
    this.view = lens?.view ?? viewMatrix(camera.world);
    this.projection = lens?.projection ?? camera.projectionMatrix(width / height);
    this.viewProjection = mat4.multiply(createMatrix(), this.projection, this.view);
    this.planes = frustumPlanes(this.viewProjection);

    const { graph, environment, buffers } = frame.stage;
    const { fogMode: mode, fogColour: colour, fogDensity: density, fogStart: start, fogEnd: end } = environment;
    const hasOwnLight = camera === graph.defaultCamera && graph.defaultCamera.isLit;
    this.slot = buffers.addView(settings.lightMask, (data, at) => {
      data.set(this.viewProjection, at + VIEW.viewProjection);
      data.set(this.view, at + VIEW.view);
      data.set(this.eye, at + VIEW.eye);
      data.set(hasOwnLight ? FILL_LIGHT : environment.ambientLight, at + VIEW.ambient);
      writeFog(data, at + VIEW.fog, { mode, colour, density, start, end });
      data.set([width, height], at + VIEW.size);
    });
  }
}
