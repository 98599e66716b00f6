import { propsOf, SHADOW_MAP_SIZE, SWIZZLES } from '../../page/content/effects.js';
import { boxesMarkup, createStage } from '../ogre-elements-stage.js';

const squareMarkup = (material, { position, size }) => `
  <ogre-entity mesh="plane" material="${material}" position="${position.join(' ')}" rotation="-90 0 0" scale="${size}"
      cast-shadows="off"></ogre-entity>`;

const compositorMarkup = (swizzle) => `
  <ogre-program name="${swizzle}" type="fragment"><script type="text/plain">
    @group(1) @binding(0) var image: texture_2d<f32>;
    @group(1) @binding(1) var imageSampler: sampler;
    @fragment fn main(@location(0) uv: vec2f) -> @location(0) vec4f {
      return textureSample(image, imageSampler, uv).${swizzle}a;
    }
  </script></ogre-program>
  <ogre-material name="${swizzle}">
    <ogre-pass lighting="off" depth-check="off" depth-write="off">
      <ogre-program-ref name="${swizzle}"></ogre-program-ref>
      <ogre-texture-unit filtering="none"></ogre-texture-unit>
    </ogre-pass>
  </ogre-material>
  <ogre-compositor name="${swizzle}">
    <ogre-compositor-texture name="scene" width="target_width" height="target_height" format="A8R8G8B8"></ogre-compositor-texture>
    <ogre-target name="scene" input="previous"></ogre-target>
    <ogre-target-output>
      <ogre-compositor-pass type="render_quad" material="${swizzle}" input="0 scene"></ogre-compositor-pass>
    </ogre-target-output>
  </ogre-compositor>`;

export function create(host, stage) {
  const { shadowDistance, ground, screen, feed } = propsOf(stage);
  return createStage(host, stage, {
    sceneAttributes: `shadow-technique="texture_modulative" shadow-texture-size="${SHADOW_MAP_SIZE}"
        shadow-far-distance="${shadowDistance}" shadow-colour="0.4 0.4 0.4"`,
    content: `
      ${boxesMarkup(stage)}
      ${squareMarkup('BaseWhite', ground)}
      <ogre-camera name="feed" fov-y="${stage.fov}" near="${stage.near}" far="${stage.far}"
          position="${feed.eye.join(' ')}" look-at="${feed.target.join(' ')}"></ogre-camera>
      <ogre-render-target name="Feed" width="${feed.size}" height="${feed.size}">
        <ogre-viewport camera="feed"></ogre-viewport>
      </ogre-render-target>
      <ogre-material name="Screen" lighting="off" receive-shadows="off">
        <ogre-texture-unit texture="Feed" filtering="none"></ogre-texture-unit>
      </ogre-material>
      ${squareMarkup('Screen', screen)}
      ${SWIZZLES.map(compositorMarkup).join('')}
      <ogre-viewport camera="main" compositors="${SWIZZLES.join(', ')}"></ogre-viewport>`,
  });
}
