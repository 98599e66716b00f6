import { elementStory, exampleStory } from '../support/story.js';

export default { title: 'Scene/ogre-bsp-level', component: 'ogre-bsp-level' };

export const Rooms = elementStory(
  'ogre-bsp-level',
  `
  <ogre-resources src="media/level.pk3"></ogre-resources>
  <ogre-bsp-level src="maps/rooms.bsp"></ogre-bsp-level>
  <ogre-camera position="110 100 -150" look-at="512 100 -300" fov-y="70" near="4" far="4000" controls="fly"></ogre-camera>`,
);

export const Keep = exampleStory('quake-level.html');
