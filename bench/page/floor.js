// What the DOM alone costs: 10,000 custom elements that keep a position and draw nothing.
import { LitElement, ReactiveElement } from 'lit';

const COUNT = 10_000;
const parse = (text) => text.split(' ').map(Number);

const withLit = (Base) =>
  class extends Base {
    static properties = { mesh: {}, material: {}, position: { converter: parse }, rotation: { converter: parse } };
  };

const KINDS = {
  'html-element': class extends HTMLElement {
    static observedAttributes = ['mesh', 'material', 'position', 'rotation'];
    #position = [0, 0, 0];
    connectedCallback() {}
    attributeChangedCallback(name, _, text) {
      this[name] = name === 'position' || name === 'rotation' ? parse(text) : text;
    }
    get position() {
      return this.#position;
    }
    set position(value) {
      const position = this.#position;
      position[0] = value[0];
      position[1] = value[1];
      position[2] = value[2];
    }
  },
  'lit-reactive-element': class extends withLit(ReactiveElement) {
    createRenderRoot() {
      return this;
    }
  },
  'lit-element': withLit(LitElement),
};

// The host's shadow root has no slot, so its children get no style and no layout.
const host = document.getElementById('host');
host.attachShadow({ mode: 'open' });
const updated = () => new Promise((resolve) => setTimeout(resolve));
const coordinates = (i, step) => [
  (i % 100) * 1.5 - 74.25,
  ((i + step * 170) % 300) / 100,
  Math.floor(i / 100) * 1.5 - 74.25,
];
let markup, elements;
let step = 0;

export const floor = {
  define: (kind) => customElements.define('floor-entity', KINDS[kind]),

  prepare(withAttributes) {
    const attributes = (i) =>
      ` mesh="box" material="m${i % 8}" position="${coordinates(i, 0).join(' ')}" rotation="0 ${i % 90} 0"`;
    markup = Array.from(
      { length: COUNT },
      (_, i) => `<floor-entity${withAttributes ? attributes(i) : ''}></floor-entity>`,
    ).join('');
  },

  async mount() {
    host.innerHTML = markup;
    markup = null;
    await updated();
  },

  /** Gives every element a new position, `passes` times. */
  async edit(byAttribute, passes) {
    elements ??= [...host.children];
    for (let pass = 0; pass < passes; pass++) {
      step++;
      for (let i = 0; i < COUNT; i++) {
        const position = coordinates(i, step);
        if (byAttribute) elements[i].setAttribute('position', `${position[0]} ${position[1]} ${position[2]}`);
        else elements[i].position = position;
      }
      await updated();
    }
    if (String(elements.at(-1).position) !== String(coordinates(COUNT - 1, step))) throw new Error('the edit was lost');
  },
};
