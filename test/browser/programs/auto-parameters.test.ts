import { expect } from 'chai';
import { mount } from '../../../testing/index.js';
import { centreOf, GREEN, pixelOf, png, RED, serve, wall, flat, BLACK } from '../support.js';
import { auto, glsl, material, ref, value } from './support.js';

const SCENE = `
  <ogre-camera position="0 0 10" fov-y="90" near="1" far="101" aspect="2"></ogre-camera>
  <ogre-light type="directional" direction="0 -1 0" diffuse="0.5 0.25 1" power-scale="2" cast-shadows="off"></ogre-light>
  <ogre-light type="spot" position="1 2 7" specular="1 0.5 0" attenuation="50 1 0.5 0.25" spot-range="60 90 3"></ogre-light>
  <ogre-entity mesh="plane" material="M" position="1 2 3" rotation="0 0 90" scale="2"></ogre-entity>`;

const PASS = `ambient="0.5 0.5 0.5" diffuse="1 0.5 0.25 0.75" specular="0.1 0.2 0.3 12" emissive="0.25 0 0"
  alpha-rejection="greater 51" fog-override="true linear 0.1 0.2 0.3 0.5 10 30" cull-hardware="none"`;

const COVER = glsl('Cover', 'vertex', 'void main() { gl_Position = vec4(gl_Vertex.xy * 2.0, 0, 1); }');

/** The parameter, its uniform's type, an expression of the uniform `u` that gives a vec4, and what that has to be. */
const CASES: [string, string, string, number[]][] = [
  ['world_matrix', 'mat4', 'u * vec4(1, 0, 0, 1)', [1, 4, 3, 1]],
  ['inverse_world_matrix', 'mat4', 'u * vec4(1, 4, 3, 1)', [1, 0, 0, 1]],
  ['transpose_world_matrix', 'mat4', 'vec4(1, 0, 0, 1) * u', [1, 4, 3, 1]],
  ['inverse_transpose_worldview_matrix', 'mat4', 'vec4(1, 4, -7, 1) * u', [1, 0, 0, 1]],
  ['normal_matrix', 'mat3', 'vec4(u * vec3(1, 0, 0), 0)', [0, 0.5, 0, 0]],
  ['view_matrix', 'mat4', 'u[3]', [0, 0, -10, 1]],
  ['projection_matrix', 'mat4', 'u * vec4(2, 1, -1, 1)', [1, 1, -1, 1]],
  ['inverse_viewproj_matrix', 'mat4', 'u * vec4(1, 1, -1, 1)', [2, 1, 9, 1]],
  ['worldviewproj_matrix', 'mat4', 'u * vec4(0, 0, 3, 1)', [0.5, 2, -1, 1]],
  ['world_matrix_array_3x4', 'vec4[3]', 'u[1]', [2, 0, 0, 2]],
  ['bone_matrix_array_3x4', 'mat3x4', 'vec4(vec4(1, 2, 3, 1) * u, 0)', [1, 2, 3, 0]],
  ['world_dualquaternion_array_2x4', 'mat2x4', 'u[1] * sqrt(2.0)', [-1.5, 1.5, 0.5, 1.5]],
  ['world_scale_shear_matrix_array_3x4', 'vec4[3]', 'u[0] + u[1] + u[2]', [2, 2, 2, 0]],
  ['texture_matrix 0', 'mat4', 'u * vec4(0, 0, 0, 1)', [0.25, 0.5, 0, 1]],
  ['spotlight_viewproj_matrix 1', 'mat4', 'u * vec4(2, 3, 6, 1)', [1, 0, -1, 1]],
  ['light_count', 'int', 'vec4(u)', [2, 2, 2, 2]],
  ['light_position 0', 'vec4', 'u', [0, 1, 0, 0]],
  ['light_position_object_space 1', 'vec4', 'u', [0, 0, 2, 1]],
  ['light_position_view_space_array 2', 'vec3[2]', 'vec4(u[1], 0)', [1, 2, -3, 0]],
  ['light_direction_object_space 0', 'vec4', 'u', [-1, 0, 0, 0]],
  ['light_distance_object_space 1', 'float', 'vec4(u)', [2, 2, 2, 2]],
  ['light_diffuse_colour 0', 'vec4', 'u', [0.5, 0.25, 1, 1]],
  ['light_diffuse_colour 5', 'vec4', 'u', [0, 0, 0, 1]],
  ['light_diffuse_colour_power_scaled 0', 'vec4', 'u', [1, 0.5, 2, 1]],
  ['derived_light_specular_colour 1', 'vec3', 'vec4(u, 0)', [0.1, 0.1, 0, 0]],
  ['light_attenuation 1', 'vec4', 'u', [50, 1, 0.5, 0.25]],
  ['spotlight_params 1', 'vec4', 'u', [0.866, 0.7071, 3, 1]],
  ['light_power_array 4', 'vec4', 'u', [2, 1, 1, 1]],
  ['light_casts_shadows_array 2', 'float[2]', 'vec4(u[0], u[1], 0, 0)', [0, 1, 0, 0]],
  ['light_number 1', 'float', 'vec4(u)', [1, 1, 1, 1]],
  ['ambient_light_colour', 'vec4', 'u', [0.5, 1, 0, 1]],
  ['derived_scene_colour', 'vec4', 'u', [0.5, 0.5, 0, 0.75]],
  ['surface_shininess', 'float', 'vec4(u)', [12, 12, 12, 12]],
  ['surface_alpha_rejection_value', 'float', 'vec4(u)', [0.2, 0.2, 0.2, 0.2]],
  ['fog_colour', 'vec3', 'vec4(u, 0)', [0.1, 0.2, 0.3, 0]],
  ['fog_params', 'vec4', 'u', [0.5, 10, 30, 0.05]],
  ['camera_position_object_space', 'vec4', 'u', [-1, 0.5, 3.5, 1]],
  ['view_direction', 'vec3', 'vec4(u, 0)', [0, 0, -1, 0]],
  ['fov', 'float', 'vec4(u)', [1.5708, 1.5708, 1.5708, 1.5708]],
  ['scene_depth_range', 'vec4', 'u', [1, 101, 100, 0.01]],
  ['viewport_size', 'vec4', 'u', [128, 4, 1 / 128, 0.25]],
  ['packed_texture_size 0', 'vec4', 'u', [2, 1, 0.5, 1]],
  ['shadow_colour', 'vec4', 'u', [0.25, 0.25, 0.25, 1]],
  ['time', 'float', 'vec4(u)', [5, 5, 5, 5]],
  ['time 0.5', 'float', 'vec4(u)', [2.5, 2.5, 2.5, 2.5]],
  ['time_0_1 4', 'float', 'vec4(u)', [0.25, 0.25, 0.25, 0.25]],
  ['time_0_2pi_packed 40', 'vec4', 'u', [0.7854, 0.7071, 0.7071, 1]],
  ['costime_0_x 4', 'float', 'vec4(u)', [0.5403, 0.5403, 0.5403, 0.5403]],
];

describe('automatic parameters', () => {
  it('have OGRE’s values', async () => {
    serve({ 'two.png': await png([[RED, RED]]) });
    // Each case has a column of pixels, which is green if the value is right.
    const uniforms = CASES.map(([, type], i) => `uniform ${type} u${i};`);
    const checks = CASES.map(
      ([, , expression, expected], i) =>
        `if (column == ${i}) error = distance(${expression.replace(/\bu\b/g, `u${i}`)}, vec4(${expected.join()}));`,
    );
    const check = glsl(
      'Check',
      'fragment',
      `#version 330\n${uniforms.join('\n')}
       void main() {
         int column = int(gl_FragCoord.x);
         float error = 1.0;
         ${checks.join('\n')}
         gl_FragColor = error < 0.001 ? vec4(0, 1, 0, 1) : vec4(1, 0, 0, 1);
       }`,
    );
    // A program that takes world_matrix has its bones in the object's space, so those cases are drawn apart.
    const isBone = (name) => /^world_.*_array/.test(name);
    const wrong = [];
    for (const bones of [false, true]) {
      const parameters = CASES.map(([name], i) => (isBone(name) === bones ? auto(`u${i}`, name) : ''));
      const unit = '<ogre-texture-unit texture="/files/two.png" texture-scroll="0.25 0.5"></ogre-texture-unit>';
      const markup =
        COVER + check + material('M', ref('Cover') + ref('Check', parameters.join('')) + unit, PASS) + SCENE;
      const scene = await mount(markup, { width: 128, height: 4, time: 5, ambientLight: '0.5 1 0' });
      expect(scene.diagnostics).to.eql([]);
      for (const [i, [name]] of CASES.entries()) {
        if (isBone(name) === bones && (await pixelOf(scene, i, 2)).join() !== GREEN.join()) wrong.push(name);
      }
    }
    expect(wrong).to.eql([]);
  });

  const SHOW = glsl('Show', 'fragment', 'uniform vec4 u; void main() { gl_FragColor = u; }');

  it('follow the lights that reach each object, even with lighting off', async () => {
    const scene =
      await flat(`${SHOW}${material('M', ref('Show', auto('u', 'light_diffuse_colour 0')), 'lighting="off"')}
      ${wall('M', 'position="-1 0 0"')}${wall('M', 'position="1 0 0"')}
      <ogre-light position="-1 0 1" diffuse="red"></ogre-light><ogre-light position="1 0 1" diffuse="lime"></ogre-light>`);
    expect(await pixelOf(scene, 16, 32)).to.eql(RED);
    expect(await pixelOf(scene, 48, 32)).to.eql(GREEN);
  });

  it('are drawn once for each light of a type, and not at all without one', async () => {
    const pass = 'iteration="once_per_light point" scene-blend="add"';
    const scene =
      await flat(`${SHOW}${material('M', ref('Show', auto('u', 'light_diffuse_colour 0')), pass)}${wall('M')}
      <ogre-light type="directional" diffuse="blue"></ogre-light>
      <ogre-light diffuse="red"></ogre-light><ogre-light diffuse="lime"></ogre-light>`);
    expect(await centreOf(scene)).to.eql([255, 255, 0, 255]);
    for (const light of scene.querySelectorAll('ogre-light:not([type])')) light.remove();
    expect(await centreOf(scene)).to.eql(BLACK);
  });

  it('are linear on request, and fixed values are not', async () => {
    const linear = (parameter) => material('M', ref('Show', parameter, 'use-linear-colours'), 'diffuse="0.5 0.5 0.5"');
    expect(
      (await centreOf(await flat(SHOW + linear(auto('u', 'surface_diffuse_colour')) + wall('M'))))[0],
    ).to.be.closeTo(55, 1);
    expect((await centreOf(await flat(SHOW + linear(value('u', '0.5 0 0 1')) + wall('M'))))[0]).to.be.closeTo(128, 1);
  });
});
