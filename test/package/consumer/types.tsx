import type { OgreScene } from 'ogre-elements';
import 'ogre-elements/react';
import { centre, mount } from 'ogre-elements/testing';
import 'ogre-elements/vue';
import type { GlobalComponents } from 'vue';

export const scene: OgreScene = document.createElement('ogre-scene');
export const red: number = centre(await (await mount('')).readPixels())[0];
// @ts-expect-error A scene has no such member.
scene.unsettled();

export const jsx = (
  <ogre-scene ambient-light="white" ref={(element) => void element?.settled()} onogre-ready={(event) => event.type}>
    <ogre-entity mesh="cube" position={[0, 1, 0]} rotation="0 45 0" castShadows={false} onClick={() => 0} />
    <ogre-material name="Red" diffuse="red" scene-blend="add" />
  </ogre-scene>
);
// @ts-expect-error A position is numbers or text.
export const wrongJsx = <ogre-entity position={true} />;

type VueEntity = InstanceType<GlobalComponents['ogre-entity']>['$props'];
export const vue: VueEntity = { mesh: 'cube', position: [0, 1, 0], class: 'picked' };
// @ts-expect-error A position is numbers or text.
export const wrongVue: VueEntity = { position: true };
