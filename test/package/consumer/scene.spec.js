import { expect } from 'chai';
import { centre, cleanup, mount } from 'ogre-elements/testing';

afterEach(cleanup);

it('draws a red cube', async () => {
  const scene = await mount(`
    <ogre-material name="Red" ambient="black" diffuse="black" emissive="red"></ogre-material>
    <ogre-entity mesh="cube" material="Red"></ogre-entity>`);
  expect(centre(await scene.readPixels())).to.eql([255, 0, 0, 255]);
});
