// What each pixel of a scene should show, worked out on the CPU.
import { mat4, quat, vec3 } from 'gl-matrix';
import { BONES, CHARACTER, KEY_TIMES } from '../page/content/character.js';
import { propsOf, SWIZZLES } from '../page/content/effects.js';
import { lampsOf, MATERIALS, MESHES } from '../page/content/varied.js';
import { STAGE } from '../page/scene.js';
import { Raster } from './raster.js';

const { width, height, box, colours, lightDirection } = STAGE;
const OBJECT_RADIUS = 3;
const WHITE = [1, 1, 1];

const vectorsOf = (list) => Array.from({ length: list.length / 3 }, (_, i) => list.slice(3 * i, 3 * i + 3));

/**
 * The `pixels` hold nothing for the background, or a surface: its `colour`, its `normal`, and what else is known of it
 * (`lamp`, `isTransparent`, `isMixed`, `isGround`, `isShadowed`, `isScreen`). `inView` is a share of the objects.
 */
export function expectedPicture(sceneName, world) {
  const raster = new Raster(world.camera, width, height);
  const pixels = (PAINTERS[sceneName] ?? paintBoxes)(raster, world);
  const inView = world.objects.filter(({ x, z }, i) => raster.sees([x, world.heights[i], z])).length;
  return { pixels, inView: inView / world.objects.length };
}

const PAINTERS = { varied: paintVaried, crowd: paintCrowd, effects: paintEffects };

/** The triangles of the objects in or near the view, in world space. `meshOf` gives an object's mesh. */
function* trianglesOf(raster, world, meshOf) {
  for (const [i, object] of world.objects.entries()) {
    const position = [object.x, world.heights[i], object.z];
    if (!raster.sees(position, OBJECT_RADIUS)) continue;
    const { positions, normals, indices } = meshOf(object);
    const turn = (vector) => vec3.rotateY([], vector, [0, 0, 0], (object.yaw * Math.PI) / 180);
    const points = vectorsOf(positions).map((point) => vec3.add([], turn(point), position));
    for (const triangle of vectorsOf(indices)) {
      const normal = turn(normals.slice(3 * triangle[0], 3 * triangle[0] + 3));
      yield { corners: triangle.map((index) => points[index]), normal, material: object.material };
    }
  }
}

function paintBoxes(raster, world, meshOf = () => box) {
  const pixels = Array.from({ length: raster.width * raster.height });
  for (const { corners, normal, material } of trianglesOf(raster, world, meshOf))
    raster.draw(corners, (pixel) => (pixels[pixel] = { colour: colours[material], normal }));
  return pixels;
}

function paintVaried(raster, world) {
  const pixels = Array.from({ length: width * height });
  const lamps = lampsOf(world.stage);
  const triangles = [...trianglesOf(raster, world, ({ mesh }) => MESHES[mesh])];
  for (const isTransparent of [false, true]) {
    for (const { corners, normal, material } of triangles) {
      const { colour, opacity } = MATERIALS[material];
      if (opacity < 1 !== isTransparent) continue;
      // Engines fade a lamp in different ways, so only its middle (its index) and what none reaches (-1) are known.
      const within = (share) => lamps.findIndex((it) => vec3.distance(it.position, corners[0]) < share * it.range);
      const lamp = within(0.5) >= 0 || within(1.1) < 0 ? within(0.5) : NaN;
      const surface = { colour, normal, lamp, isTransparent };
      const show = (pixel) => (pixels[pixel] = { ...surface, isMixed: isTransparent && pixels[pixel] !== undefined });
      raster.draw(corners, show);
    }
  }
  return pixels;
}

function paintCrowd(raster, world) {
  return paintBoxes(raster, world, ({ time }) => posedCharacter(time));
}

function posedCharacter(time) {
  const at = time * (KEY_TIMES.length - 1);
  const key = Math.floor(at);
  const posed = [];
  const matrices = BONES.map(({ parent, offset, joint, rotations }, bone) => {
    const local = mat4.fromRotationTranslation(
      [],
      quat.slerp([], rotations[key], rotations[key + 1], at - key),
      offset,
    );
    posed[bone] = parent < 0 ? local : mat4.multiply([], posed[parent], local);
    return mat4.translate([], posed[bone], vec3.negate([], joint));
  });
  const { positions, normals, indices, joints, weights } = CHARACTER;
  const skinned = (point, vertex) => {
    const sum = [0, 0, 0];
    for (let i = 4 * vertex; i < 4 * vertex + 4; i++)
      if (weights[i]) vec3.scaleAndAdd(sum, sum, vec3.transformMat4([], point, matrices[joints[i]]), weights[i]);
    return sum;
  };
  const turned = (normal, vertex) => vec3.subtract([], skinned(normal, vertex), skinned([0, 0, 0], vertex));
  return { positions: vectorsOf(positions).flatMap(skinned), normals: vectorsOf(normals).flatMap(turned), indices };
}

/** Draws a level square, calling `visit(pixel, u, v)`; `u` runs along X and `v` along Z. */
function drawSquare(raster, { position: [x, y, z], size }, visit) {
  for (const uvs of [
    [
      [0, 0],
      [0, 1],
      [1, 1],
    ],
    [
      [0, 0],
      [1, 1],
      [1, 0],
    ],
  ]) {
    const corners = uvs.map(([u, v]) => [x + (u - 0.5) * size, y, z + (v - 0.5) * size]);
    raster.draw(corners, (pixel, weights) => {
      const [u, v] = [0, 1].map((axis) =>
        vec3.dot(
          weights,
          uvs.map((uv) => uv[axis]),
        ),
      );
      visit(pixel, u, v);
    });
  }
}

function paintEffects(raster, world) {
  const { ground, screen, feed } = propsOf(world.stage);
  const paintField = (target) => {
    const field = paintBoxes(target, world);
    drawSquare(target, ground, (pixel) => (field[pixel] = { colour: WHITE, normal: [0, 1, 0], isGround: true }));
    return field;
  };

  const pixels = paintField(raster);
  const toGround = (point) =>
    vec3.scaleAndAdd([], point, lightDirection, (ground.position[1] - point[1]) / lightDirection[1]);
  for (const { corners } of trianglesOf(raster, world, () => box)) {
    raster.cover(corners.map(toGround), (pixel) => {
      if (pixels[pixel]?.isGround) pixels[pixel].isShadowed = true;
    });
  }

  const texels = paintField(new Raster(feed, feed.size, feed.size));
  drawSquare(raster, screen, (pixel, u, v) => {
    const texel = texels[Math.floor(v * feed.size) * feed.size + Math.floor(u * feed.size)];
    pixels[pixel] = texel && { colour: texel.colour, isScreen: true };
  });

  const swizzled = (colour, order) => [...order].map((channel) => colour['rgb'.indexOf(channel)]);
  return pixels.map((surface) => surface && { ...surface, colour: SWIZZLES.reduce(swizzled, surface.colour) });
}
