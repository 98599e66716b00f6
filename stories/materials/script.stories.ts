import { elementStory } from '../support/story.js';

export default { title: 'Materials/ogre-script', component: 'ogre-script' };

export const Inline = elementStory(
  'ogre-script',
  `
  <ogre-script>
    material Copper {
      technique {
        pass {
          diffuse 0.9 0.5 0.3
        }
      }
    }
  </ogre-script>
  <ogre-entity mesh="cube" material="Copper"></ogre-entity>
  <ogre-light type="directional" direction="-1 -2 -3"></ogre-light>
  <ogre-camera position="1.5 1.2 2.5" look-at="0 0 0"></ogre-camera>`,
);
