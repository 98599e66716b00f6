import { html, LitElement, nothing, render } from 'lit';
import { repeat } from 'lit/directives/repeat.js';

/** A part of a scene in a shadow root of its own. */
class Tile extends LitElement {
  static properties = { tile: {}, state: {} };

  render() {
    const { id, x, material } = this.tile;
    const { visible, scale, heard } = this.state;
    return html`<ogre-entity
      mesh="plane"
      material=${material}
      .position=${[x, 0, 0]}
      visible=${visible}
      .scale=${scale}
      @click=${() => heard(id)}
    ></ogre-entity>`;
  }
}
customElements.define('test-tile', Tile);

const app = (state) =>
  html` <ogre-scene ambient-light="black" @ogre-diagnostic=${({ detail }) => state.heard(detail.code)}>
    <ogre-material name="Glow" .emissive=${state.colour}></ogre-material>
    <ogre-material name="Shifted" .lighting=${false}>
      <ogre-texture-unit texture="media/blinds.png" texture-scroll=${state.shift}></ogre-texture-unit>
    </ogre-material>
    ${repeat(
      state.tiles,
      ({ id }) => id,
      (tile) => html`<test-tile .tile=${tile} .state=${state}></test-tile>`,
    )}
    <ogre-camera position="0 0 5" projection="orthographic" .orthoHeight=${2}></ogre-camera>
  </ogre-scene>`;

window.show = (state) => void render(state ? app(state) : nothing, document.querySelector('main'));
