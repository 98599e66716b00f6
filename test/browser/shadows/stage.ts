import { expect } from 'chai';
import '../../../index.js';
import { mount, pixelAt } from '../../../testing/index.js';

export const TECHNIQUES = ['stencil_modulative', 'stencil_additive', 'texture_modulative', 'texture_additive'];

// The camera looks straight at a wall. Each light throws the shadow of the caster on the middle of the picture.
export const CAMERA = '<ogre-camera position="0 0 10"></ogre-camera>';
export const WALL = '<ogre-entity id="wall" mesh="plane" scale="12" cast-shadows="off"></ogre-entity>';
export const CASTER = '<ogre-entity id="caster" mesh="cube" position="-2 0 2"></ogre-entity>';
export const SUN = '<ogre-light type="directional" direction="1 0 -1" diffuse="0.5 0.5 0.5"></ogre-light>';

/** The red of the wall under `SUN`: ambient 0.2, and 0.5 at 45 degrees. */
export const LIT = 141;

/** The same in shadow: the ambient light alone, or a quarter. */
export const shaded = (technique: string, lit = LIT) => (technique.endsWith('additive') ? 51 : lit / 4);

export function stage(technique: string, content = CAMERA + WALL + CASTER + SUN, options = {}) {
  const attributes = { 'shadow-technique': technique, 'shadow-texture-size': 256, 'ambient-light': '0.2 0.2 0.2' };
  return mount(content, { ...attributes, ...options });
}

export async function picture(scene): Promise<ImageData> {
  await scene.settled();
  return scene.readPixels();
}

/** Checks the red where the shadow falls, and beside it. */
export async function expectWall(scene, middle: number, beside = LIT, message = '') {
  const image = await picture(scene);
  expect(pixelAt(image, 32, 32)[0], `${message} in the middle`).to.be.closeTo(middle, 2);
  expect(pixelAt(image, 32, 4)[0], `${message} beside`).to.be.closeTo(beside, 2);
}

export const codesOf = (scene) => scene.diagnostics.map(({ code }) => code);
