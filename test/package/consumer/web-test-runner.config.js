import { webTestRunnerPreset } from 'ogre-elements/testing/preset';

// The dependencies of this project are links, which a real one would not have to say.
export default await webTestRunnerPreset({ files: 'scene.spec.js', preserveSymlinks: true });
