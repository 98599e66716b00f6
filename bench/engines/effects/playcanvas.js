// One shadow cascade, a second camera with a render target, and the camera's queue of post effects.
import {
  Color,
  Entity,
  FILTER_NEAREST,
  LAYERID_WORLD,
  PIXELFORMAT_SRGBA8,
  PostEffect,
  RenderTarget,
  SEMANTIC_POSITION,
  ShaderUtils,
  StandardMaterial,
  Texture,
} from 'playcanvas';
import { propsOf, SHADOW_MAP_SIZE, SWIZZLES } from '../../page/content/effects.js';
import { createStage } from '../playcanvas-stage.js';

class SwizzleEffect extends PostEffect {
  constructor(device, swizzle) {
    super(device);
    this.shader = ShaderUtils.createShader(device, {
      uniqueName: swizzle,
      attributes: { aPosition: SEMANTIC_POSITION },
      vertexChunk: 'quadVS',
      fragmentWGSL: `
        varying uv0: vec2f;
        var image: texture_2d<f32>;
        var imageSampler: sampler;
        @fragment fn fragmentMain(input: FragmentInput) -> FragmentOutput {
          var output: FragmentOutput;
          output.color = textureSample(image, imageSampler, input.uv0).${swizzle}a;
          return output;
        }`,
    });
  }

  render(input, output, rect) {
    this.device.scope.resolve('image').setValue(input.colorBuffer);
    this.drawQuad(output, this.shader, rect);
  }
}

/** Adds the feed's camera, and returns the texture that it draws to. */
function addFeed(app, { size, eye, target }, { fov, near, far }) {
  const colorBuffer = new Texture(app.graphicsDevice, {
    width: size,
    height: size,
    format: PIXELFORMAT_SRGBA8,
    mipmaps: false,
    minFilter: FILTER_NEAREST,
    magFilter: FILTER_NEAREST,
  });
  const camera = new Entity();
  camera.addComponent('camera', {
    renderTarget: new RenderTarget({ colorBuffer, depth: true }),
    priority: -1,
    layers: [LAYERID_WORLD],
    clearColor: Color.BLACK,
    fov,
    nearClip: near,
    farClip: far,
  });
  app.root.addChild(camera);
  camera.setPosition(...eye);
  camera.lookAt(...target);
  return colorBuffer;
}

export async function create(host, stage, batchManager) {
  const { app, light, camera, materials, batchGroupId, add, start } = await createStage(host, stage, { batchManager });
  const { shadowDistance, ground, screen, feed } = propsOf(stage);
  app.scene.lighting.shadowsEnabled = false; // For point and spot lights, of which there are none.
  Object.assign(light.light, {
    castShadows: true,
    shadowResolution: SHADOW_MAP_SIZE,
    shadowDistance,
    normalOffsetBias: 0.1,
  });

  function addSquare({ position: [x, y, z], size }, settings) {
    const material = Object.assign(new StandardMaterial(), settings);
    material.update();
    add({ x, y, z, yaw: 0 }, { type: 'plane', material, castShadows: false }).setLocalScale(size, 1, size);
  }
  addSquare(ground, {});
  addSquare(screen, {
    useLighting: false,
    diffuse: Color.BLACK,
    emissive: Color.WHITE,
    emissiveMap: addFeed(app, feed, stage),
  });
  for (const swizzle of SWIZZLES) camera.camera.postEffects.addEffect(new SwizzleEffect(app.graphicsDevice, swizzle));

  let entities;
  return {
    prepare: (objects) => () => {
      entities = objects.map((object) =>
        add(object, { type: 'box', material: materials[object.material], batchGroupId }),
      );
      return start();
    },
    move: (i, x, y, z) => entities[i].setLocalPosition(x, y, z),
  };
}
