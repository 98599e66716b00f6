import { expect } from 'chai';
import { BLACK, flat, GREEN, pixelOf, wall } from '../support.js';
import { auto, glsl, material, ref } from './support.js';

const PROJECT = glsl(
  'Project',
  'vertex',
  'uniform mat4 toShadow; varying vec4 at; void main() { gl_Position = ftransform(); at = toShadow * gl_Vertex; }',
  auto('toShadow', 'texture_worldviewproj_matrix 0'),
);

const READERS = {
  sampler2D: 'float(texture(map, p.xy).r > depth)',
  sampler2DShadow: 'texture(map, vec3(p.xy, depth))',
};

describe('a program with a shadow unit', () => {
  for (const [type, lit] of Object.entries(READERS)) {
    it(`reads the light’s depths through a ${type}`, async () => {
      const receive = glsl(
        'Receive',
        'fragment',
        `uniform ${type} map; varying vec4 at;
         void main() {
           vec3 p = at.xyz / at.w;
           float depth = min(p.z * 0.5 + 0.5, 1.0) - 0.01;
           gl_FragColor = vec4(0, any(greaterThan(abs(p.xy - 0.5), vec2(0.5))) ? 1.0 : ${lit}, 0, 1);
         }`,
      );
      const unit = '<ogre-texture-unit content-type="shadow"></ogre-texture-unit>';
      const scene = await flat(
        `${PROJECT}${receive}${material('M', ref('Project') + ref('Receive') + unit)}${wall('M', 'cast-shadows="off"')}
         <ogre-entity mesh="cube" position="-1.5 0.5 2" scale="0.3"></ogre-entity>
         <ogre-entity mesh="cube" position="-2.5 -0.5 2" scale="0.3"></ogre-entity>
         <ogre-light type="directional" direction="1 0 -1"></ogre-light>`,
        { shadowTechnique: 'texture_modulative' },
      );
      expect(scene.diagnostics).to.eql([]);
      for (const [x, y] of [
        [48, 16],
        [16, 48],
      ])
        expect(await pixelOf(scene, x, y)).to.eql(BLACK);
      for (const [x, y] of [
        [16, 16],
        [48, 48],
      ])
        expect(await pixelOf(scene, x, y)).to.eql(GREEN);
      scene.shadowTechnique = 'none';
      expect(await pixelOf(scene, 48, 16)).to.eql(GREEN);
    });
  }
});
