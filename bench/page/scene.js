// The scenes that every engine draws. Runs in the page, and in Node to compute the pictures they should give.

/** Everything but the objects. Right-handed, Y up; angles in degrees. */
export const STAGE = {
  width: 320,
  height: 240,
  fov: 45,
  near: 1,
  far: 1000,
  ambient: 0.3,
  lightPower: 0.7,
  lightDirection: [-0.48, -0.8, -0.36],
  // Each channel is on or off, so that a material can be recognised whatever an engine does about gamma.
  colours: [
    [1, 0, 0],
    [0, 1, 0],
    [0, 0, 1],
    [1, 1, 0],
    [1, 0, 1],
    [0, 1, 1],
    [1, 1, 1],
    [0.6, 0.6, 0.6],
  ],
  box: unitBox(),
};

/**
 * `distance` is the camera's. In a step, `moved` objects move and `replaced` ones make way for new ones.
 * The meshes, materials and props of the scenes that have their own are in content/.
 */
export const SCENES = {
  static: { count: 10_000, distance: 230, cameraMoves: true },
  moving: { count: 10_000, distance: 230, moved: 10_000 },
  sparse: { count: 10_000, distance: 230, moved: 100, byAttribute: true },
  large: { count: 100_000, distance: 93, cameraMoves: true, mostlyHidden: true },
  mount: { count: 10_000, distance: 230 },
  startup: { count: 1, distance: 4 },
  idle: { count: 100, distance: 25, moved: 100 },
  varied: {
    count: 5000,
    distance: 165,
    cameraMoves: true,
    meshCount: 200,
    materialCount: 500,
    ambient: 0.2,
    lightPower: 0.4,
  },
  crowd: { count: 500, distance: 55, animated: true },
  effects: { count: 1000, distance: 100, moved: 1000, spacing: 2 },
  churn: { count: 10_000, distance: 230, replaced: 200 },
};

const SECONDS_PER_STEP = 0.23;
const round = (value) => Math.round(value * 100) / 100;

/** The scene with `shrink` times fewer objects, seen from so much nearer that they fill the same view. */
function shrunk({ count, distance, moved = 0, replaced = 0, ...rest }, shrink) {
  const fewer = (number) => Math.ceil(number / shrink);
  return {
    ...rest,
    count: fewer(count),
    moved: fewer(moved),
    replaced: fewer(replaced),
    distance: distance * Math.sqrt(fewer(count) / count),
  };
}

/** A square field of objects, and the edits that each step makes to it. */
export class World {
  steps = 0;
  #seed = 1;

  constructor(name, shrink) {
    this.scene = shrunk(SCENES[name], shrink);
    const { count, spacing = 1.5 } = this.scene;
    const side = Math.ceil(Math.sqrt(count));
    this.extent = side * spacing;
    this.objects = Array.from({ length: count }, (_, i) =>
      this.#objectAt(((i % side) - (side - 1) / 2) * spacing, (Math.floor(i / side) - (side - 1) / 2) * spacing),
    );
    this.heights = Float64Array.from(this.objects, (object) => object.y);
  }

  get camera() {
    const { distance, cameraMoves } = this.scene;
    const angle = cameraMoves ? this.steps * 0.4 : 0;
    const target = [round(4 * Math.sin(angle)), 0, round(4 - 4 * Math.cos(angle))];
    return { eye: [target[0], round(distance * 0.82), round(target[2] + distance * 0.57)], target };
  }

  /** What an engine is told before it gets the objects. */
  get stage() {
    return { ...STAGE, ...this.scene, extent: this.extent, camera: this.camera };
  }

  /** Advances one step, calling `move(index, x, y, z)`, `pose(index, time)` or `replace(index, object)` for each edit. */
  step({ move, pose, replace } = {}) {
    const { objects, heights } = this;
    const { count, moved, replaced, animated } = this.scene;
    const step = ++this.steps;

    const stride = Math.floor(count / moved);
    for (let k = 0; k < moved; k++) {
      const i = k * stride + ((step + k * 37) % stride);
      const y = (heights[i] = (((heights[i] * 100 + 170.5) % 300) | 0) / 100);
      move?.(i, objects[i].x, y, objects[i].z);
    }

    const run = Math.floor(count / replaced);
    for (let k = 0; k < replaced; k++) {
      const i = k * run + this.#below(run);
      objects[i] = this.#objectAt(objects[i].x, objects[i].z);
      heights[i] = objects[i].y;
      replace?.(i, objects[i]);
    }

    if (!animated) return;
    for (let i = 0; i < count; i++) {
      objects[i].time = (objects[i].time + SECONDS_PER_STEP) % 1;
      pose?.(i, objects[i].time);
    }
  }

  #objectAt(x, z) {
    const { meshCount, materialCount = STAGE.colours.length, animated } = this.scene;
    const object = { x, y: round(this.#random()), z, yaw: 30 + this.#below(90), material: this.#below(materialCount) };
    if (meshCount) object.mesh = this.#below(meshCount);
    if (animated) object.time = this.#random();
    return object;
  }

  #random() {
    return (this.#seed = (this.#seed * 16807) % 2147483647) / 2147483647;
  }

  #below(limit) {
    return Math.floor(this.#random() * limit);
  }
}

/** The column-major view-projection matrix, with depth in 0..1. */
export function viewProjection({ eye, target }, { fov, width, height, near, far }) {
  const unit = (v) => v.map((c) => c / Math.hypot(...v));
  const back = unit(eye.map((c, i) => c - target[i]));
  const right = unit([back[2], 0, -back[0]]);
  const up = [back[1] * right[2], back[2] * right[0] - back[0] * right[2], -back[1] * right[0]];
  const row = (v) => [...v, -(v[0] * eye[0] + v[1] * eye[1] + v[2] * eye[2])];
  const [x, y, z] = [row(right), row(up), row(back)];
  const focal = 1 / Math.tan((fov * Math.PI) / 360);
  const depth = far / (near - far);
  const matrix = new Float32Array(16);
  for (let c = 0; c < 4; c++) {
    matrix.set(
      [(x[c] * focal * height) / width, y[c] * focal, z[c] * depth + (c === 3 ? near * depth : 0), -z[c]],
      c * 4,
    );
  }
  return matrix;
}

function unitBox() {
  const box = { positions: [], normals: [], indices: [] };
  for (let axis = 0; axis < 3; axis++) {
    for (const sign of [1, -1]) {
      const first = box.positions.length / 3;
      const turned = (v) => [0, 1, 2].map((c) => v[(c - axis + 3) % 3]);
      for (const [u, v] of [
        [-1, -1],
        [1, -1],
        [1, 1],
        [-1, 1],
      ]) {
        box.positions.push(...turned([sign / 2, (u * sign) / 2, v / 2]));
        box.normals.push(...turned([sign, 0, 0]));
      }
      box.indices.push(...[0, 1, 2, 0, 2, 3].map((i) => first + i));
    }
  }
  return box;
}
