import { expect } from 'chai';
import { mount } from '../../../testing/index.js';
import { litPixels, MEDIA } from '../support.js';
import { auto, glsl, material, PLACE, ref, TINT } from './support.js';

const skinning = (array, matrix) =>
  glsl(
    'Place',
    'vertex',
    `attribute vec4 vertex, blendIndices, blendWeights;
     uniform vec4 rows[24];
     uniform mat4 matrix;
     void main() {
       vec3 position = vec3(0);
       for (int i = 0; i < 4; i++) {
         int at = 3 * int(blendIndices[i]);
         position += blendWeights[i] * vec3(dot(rows[at], vertex), dot(rows[at + 1], vertex), dot(rows[at + 2], vertex));
       }
       gl_Position = matrix * vec4(position, 1);
     }`,
    auto('rows', array) + auto('matrix', matrix),
    'includes-skeletal-animation',
  );

/** Two entities of a mesh in red, at different times of its first animation. */
async function picture(mesh, vertexProgram) {
  const entity = (x) =>
    `<ogre-entity mesh="${mesh}" material="M" position="${x} 0 0" rotation="0 20 10" animation-time="0"></ogre-entity>`;
  const scene = await mount(
    `<ogre-resources src="${MEDIA}"></ogre-resources>${TINT}${vertexProgram ?? ''}
     ${material('M', (vertexProgram ? ref('Place') : '') + ref('Tint'))}${entity(-2)}${entity(2)}
     <ogre-camera position="0 1 14"></ogre-camera>`,
    { width: 128, height: 128, time: 0 },
  );
  const still = await scene.readPixels();
  scene.querySelectorAll('ogre-entity').forEach((each, i) => {
    const [{ name, length }] = each.animations;
    Object.assign(each, { animation: name, animationTime: length * (0.25 + 0.2 * i) });
  });
  await scene.settled();
  expect(scene.diagnostics).to.eql([]);
  return { still, posed: await scene.readPixels() };
}

const differing = (a, b) => a.data.filter((level, at) => level !== b.data[at]).length;

describe('animated entities with a vertex program', () => {
  const CASES = [
    ['skins for a program that does not', 'bar.mesh', PLACE],
    ['morphs for it', 'morph.mesh', PLACE],
    ['blends poses for it', 'pose.mesh', PLACE],
    ['gives bones in the world’s space', 'bar.mesh', skinning('world_matrix_array_3x4', 'viewproj_matrix')],
    ['gives bones in the object’s space', 'bar.mesh', skinning('bone_matrix_array_3x4', 'worldviewproj_matrix')],
    [
      'takes the old name for the object’s space too',
      'bar.mesh',
      skinning('world_matrix_array_3x4', 'worldviewproj_matrix'),
    ],
    ['gives one bone to a mesh with no skeleton', 'morph.mesh', skinning('world_matrix_array_3x4', 'viewproj_matrix')],
  ];
  for (const [title, mesh, program] of CASES) {
    it(title, async () => {
      const expected = await picture(mesh, undefined);
      const { posed } = await picture(mesh, program);
      expect(litPixels(posed)).to.be.above(100);
      expect(differing(expected.still, expected.posed)).to.be.above(30);
      expect(differing(posed, expected.posed)).to.be.at.most(2);
    });
  }
});
