import { createApp, nextTick, shallowRef } from 'vue/dist/vue.esm-bundler.js';

const state = shallowRef(null);
const app = createApp({
  setup: () => ({ state }),
  template: `
    <ogre-scene v-if="state" ambient-light="black" @ogre-diagnostic="state.heard($event.detail.code)">
      <ogre-material name="Glow" :emissive="state.colour" />
      <ogre-material name="Shifted" :lighting="false">
        <ogre-texture-unit texture="media/blinds.png" :texture-scroll="state.shift" />
      </ogre-material>
      <ogre-entity v-for="{ id, x, material } in state.tiles" :key="id" mesh="plane" :material="material"
        :position="[x, 0, 0]" :visible="state.visible" :scale="state.scale" @click="state.heard(id)" />
      <ogre-camera position="0 0 5" projection="orthographic" :ortho-height="2" />
    </ogre-scene>`,
});
app.config.compilerOptions.isCustomElement = (tag) => tag.startsWith('ogre-');
app.mount('main');

window.show = (next) => {
  state.value = next;
  return nextTick();
};
