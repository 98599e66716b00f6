// What the random edits draw from. It leaves out what keeps state by design: controls, and targets that are not
// updated or that show themselves.
import { MEDIA } from '../support.js';

const NODES = ['ogre-scene', 'ogre-node', 'ogre-entity'];
const SCENE = ['ogre-scene', 'ogre-node'];
const SWITCH = ['on', 'off', ''];
const COLOURS = ['red', '0.2 0.9 0.4', '0.3 0.3 1 0.5', 'white', 'nonsense'];
const MATERIALS = ['A', 'B', 'C', 'Scripted', 'BaseWhiteNoLighting', 'Gone'];
const TEXTURES = ['letter.png', 'waves.png', 'Target', 'Named', 'dxt1.dds', 'gone.png'];
const MASKS = ['1', '2', '0x3'];

const node = {
  position: ['-1 0 $', '1 0.5 $', '0 -1 $', '0.3 1 -$'],
  rotation: ['20 30 0', '0 0 45', '-40 170 0', '1 2'],
  scale: ['1.5', '1 2 1', '-1 1 1'],
  'look-at': ['3 4 5'],
  visible: SWITCH,
  static: SWITCH,
  bone: ['Tip', 'Gone'],
};

const pass = {
  diffuse: COLOURS,
  emissive: COLOURS,
  texture: TEXTURES,
  lighting: SWITCH,
  shading: ['flat', 'phong'],
  specular: ['1 1 1 1 12'],
  'scene-blend': ['add', 'modulate', 'alpha_blend'],
  'transparent-sorting': ['force'],
  'cull-hardware': ['none', 'anticlockwise'],
  'polygon-mode': ['wireframe'],
  'max-lights': ['1'],
  iteration: ['once_per_light'],
};

const script = (colour) => `material Scripted { technique { pass { emissive ${colour} } } }`;
const fragment = (colour) =>
  `uniform vec4 lift; void main() { gl_FragColor = vec4(${colour}, 1.0) * gl_Color + lift; }`;
const TECHNIQUES = ['ogre-compositor', 'ogre-compositor-technique'];

export const ELEMENTS = {
  'ogre-scene': {
    parents: [],
    attributes: {
      'ambient-light': COLOURS,
      'fog-mode': ['linear', 'exp'],
      'fog-end': ['12'],
      samples: ['1', '4'],
      'shadow-technique': ['none', 'stencil_modulative', 'stencil_additive', 'texture_modulative', 'texture_additive'],
    },
  },
  'ogre-node': { parents: NODES, attributes: node },
  'ogre-entity': {
    parents: NODES,
    attributes: {
      position: node.position,
      mesh: ['cube', 'sphere', 'Own', 'parts.mesh', 'bar.mesh', 'lod.mesh', 'morph.mesh', 'gone.mesh'],
      material: MATERIALS,
      ...node,
      'render-queue': ['10', '70'],
      'visibility-flags': MASKS,
      'light-mask': MASKS,
      'cast-shadows': SWITCH,
      animation: ['Bend', 'Bend 0.5, Twist 0.5', 'Morph'],
      'animation-time': ['1.2'],
    },
  },
  'ogre-sub-entity': {
    parents: ['ogre-entity'],
    attributes: { index: ['0', '1'], material: MATERIALS, visible: SWITCH },
  },
  'ogre-light': {
    parents: NODES,
    attributes: {
      position: ['2 3 4', '-3 1 2'],
      type: ['point', 'directional', 'spot'],
      diffuse: COLOURS,
      direction: ['-1 -1 -2'],
      attenuation: ['4 1 0.1 0'],
      specular: ['white'],
      'light-mask': MASKS,
      visible: SWITCH,
    },
  },
  'ogre-camera': {
    parents: SCENE,
    attributes: {
      position: ['0 0 6', '2 2 7'],
      name: ['one', 'two'],
      'fov-y': ['35', '60'],
      'look-at': ['0 0 0'],
      'lod-bias': ['0.1'],
      'polygon-mode': ['wireframe'],
    },
  },
  'ogre-sky': {
    parents: SCENE,
    attributes: { material: ['Scripted', 'BaseWhiteNoLighting'], type: ['box', 'dome'], distance: ['50', '90'] },
  },
  'ogre-bsp-level': {
    parents: SCENE,
    attributes: {
      src: [`${MEDIA}level/maps/rooms.bsp`, 'gone.bsp'],
      scale: ['0.004'],
      position: ['-2 -1 -$'],
      shaders: ['ogre', 'quake'],
      visible: SWITCH,
    },
  },
  'ogre-overlay': { parents: NODES, attributes: { camera: ['one', 'two'] }, texts: ['Label'] },
  'ogre-viewport': {
    parents: ['ogre-scene'],
    attributes: {
      camera: ['one', 'two', ''],
      background: COLOURS,
      width: ['0.5', '1'],
      left: ['0.25'],
      'z-order': ['1', '-1'],
      clear: ['depth', 'none'],
      'visibility-mask': MASKS,
      'light-mask': MASKS,
      'material-scheme': ['Other'],
      compositors: ['Own', 'Greyscale', 'Own, Blur', 'Gone'],
    },
  },
  'ogre-render-target': {
    parents: SCENE,
    attributes: {
      name: ['Target', 'Spare'],
      width: ['8', '16'],
      height: ['8'],
      format: ['R8G8B8', 'FLOAT16_RGBA'],
      mipmaps: ['2'],
    },
  },
  'ogre-texture': { parents: SCENE, attributes: { name: ['Named'], src: ['stripes.png', 'gone.png'], gamma: SWITCH } },
  'ogre-resources': {
    parents: SCENE,
    attributes: { src: [MEDIA, `${MEDIA}other/`, `${MEDIA}pack.zip`], scripts: ['parts.material', ''], group: ['Art'] },
  },
  'ogre-script': {
    parents: SCENE,
    attributes: { src: ['', 'parts.material'] },
    texts: [script('1 0 1'), script('0 1 1'), script('oops')],
  },
  'ogre-mesh': {
    parents: SCENE,
    attributes: { name: ['Own'], shape: ['torus', 'cone'], radius: ['0.8'], src: ['cube.mesh'] },
  },
  'ogre-submesh': {
    parents: ['ogre-mesh'],
    attributes: {
      positions: ['-1 -1 $  1 -1 0  0 1 0'],
      material: MATERIALS,
      operation: ['triangle_list', 'line_strip'],
      indices: ['2 1 0', '0 1 7'],
    },
  },
  'ogre-material': {
    parents: SCENE,
    attributes: { name: ['A', 'B', 'C'], ...pass, extends: ['A', 'Scripted'], 'receive-shadows': SWITCH },
  },
  'ogre-technique': { parents: ['ogre-material'], attributes: { scheme: ['Default', 'Other'] } },
  'ogre-pass': { parents: ['ogre-material', 'ogre-technique'], attributes: pass },
  'ogre-texture-unit': {
    parents: ['ogre-material', 'ogre-pass'],
    attributes: {
      texture: TEXTURES,
      'colour-op': ['add', 'replace'],
      rotate: ['30'],
      'scroll-anim': ['0.3 0'],
      'env-map': ['spherical'],
    },
  },
  'ogre-program': {
    parents: SCENE,
    attributes: { name: ['Tint'], type: ['fragment'], language: ['glsl'] },
    texts: [fragment('1.0, 0.5, 0.0'), fragment('0.0, 0.5, 1.0'), fragment('oops')],
  },
  'ogre-program-ref': { parents: ['ogre-material', 'ogre-pass'], attributes: { name: ['Tint', 'Gone'] } },
  'ogre-param': {
    parents: ['ogre-program', 'ogre-program-ref'],
    attributes: { name: ['lift', 'gone'], value: ['float4 0 0.4 0 0', 'navy'], auto: ['', 'surface_diffuse_colour'] },
  },
  'ogre-compositor': { parents: SCENE, attributes: { name: ['Own', 'Blur'] } },
  'ogre-compositor-technique': { parents: ['ogre-compositor'], attributes: { scheme: ['', 'Other'] } },
  'ogre-compositor-texture': {
    parents: TECHNIQUES,
    attributes: {
      name: ['rt', 'spare'],
      width: ['target_width', 'target_width_scaled 0.5', '4'],
      height: ['target_height', '4'],
      format: ['PF_A8R8G8B8', 'PF_FLOAT16_RGBA'],
      pooled: SWITCH,
    },
  },
  'ogre-target': { parents: TECHNIQUES, attributes: { name: ['rt', 'spare'], input: ['previous'] } },
  'ogre-target-output': { parents: TECHNIQUES, attributes: { input: ['previous', 'none'] } },
  'ogre-compositor-pass': {
    parents: ['ogre-target-output', 'ogre-target'],
    attributes: { type: ['render_quad', 'render_scene', 'clear'], material: MATERIALS, input: ['0 rt'] },
  },
};

export const START = `
  <ogre-camera name="one" position="0 0 6"></ogre-camera>
  <ogre-light type="directional" direction="-1 -1 -2"></ogre-light>
  <ogre-material name="A" texture="letter.png"></ogre-material>
  <ogre-material name="B"><ogre-pass diffuse="red"><ogre-texture-unit texture="Target"></ogre-texture-unit></ogre-pass></ogre-material>
  <ogre-render-target name="Target" width="8" height="8"></ogre-render-target>
  <ogre-mesh name="Own"><ogre-submesh material="A" positions="-2 -2 -1  2 -2 -1  0 2 -1"></ogre-submesh></ogre-mesh>
  <ogre-program name="Tint" type="fragment" language="glsl">${fragment('1.0, 1.0, 0.0')}</ogre-program>
  <ogre-material name="C"><ogre-program-ref name="Tint"><ogre-param name="lift" value="navy"></ogre-param></ogre-program-ref></ogre-material>
  <ogre-compositor name="Own">
    <ogre-compositor-texture name="rt"></ogre-compositor-texture>
    <ogre-target name="rt" input="previous"></ogre-target>
    <ogre-target-output input="previous"></ogre-target-output>
  </ogre-compositor>
  <ogre-entity mesh="Own" position="0 0 -0.5"></ogre-entity>
  <ogre-entity mesh="sphere" material="C" position="1 1.5 0.011"></ogre-entity>
  <ogre-node position="0.2 0 0">
    <ogre-entity mesh="cube" material="A" position="-1 0 0.003" rotation="20 30 0"></ogre-entity>
    <ogre-entity mesh="bar.mesh" material="B" position="1 -1 0.007" animation="Bend"></ogre-entity>
  </ogre-node>
  <ogre-viewport background="navy" compositors="Own"></ogre-viewport>`;
