// Random edits of every kind must give the picture and the diagnostics of the final markup loaded fresh.
import { expect } from 'chai';
import fc from 'fast-check';
import { cleanup, comparePixels, mount } from '../../../testing/index.js';
import { captureConsole, MEDIA } from '../support.js';
import { ELEMENTS, START } from './vocabulary.js';

const pick = (list, number) => list[number % list.length];
const propertyOf = (name) => name.replace(/-(.)/g, (_, letter) => letter.toUpperCase());

/** A scene, and what its markup would be if properties reflected. */
class Subject {
  assigned = new Map<Element, Map<string, string | null>>();
  removed = [];
  serial = 0;

  constructor(readonly scene) {}

  get elements() {
    return [this.scene, ...this.scene.querySelectorAll('*')];
  }

  /** The elements that may hold `element`, but for those inside it. */
  homesOf(element) {
    return this.elements.filter(
      (home) => ELEMENTS[element.localName].parents.includes(home.localName) && !element.contains(home),
    );
  }

  place(element, a, b) {
    const home = pick(this.homesOf(element), a);
    home?.insertBefore(element, pick([...home.children, null], b));
  }

  /** An attribute and a value for it. `$` in a value becomes a number of its own, so that no two surfaces coincide. */
  choose(element, a, b) {
    const [name, values] = pick(Object.entries(ELEMENTS[element.localName].attributes), a);
    return [name, pick(values, b).replace('$', String((++this.serial % 97) / 101))];
  }

  edits = {
    attribute: (element, a, b) => {
      const [name, value] = this.choose(element, a, b);
      element.setAttribute(name, value);
      this.assigned.get(element)?.delete(name);
    },
    property: (element, a, b) => {
      const [name, value] = this.choose(element, a, b);
      const given = b % 4 || name === 'position' ? value : null;
      element[propertyOf(name)] = given;
      this.assigned.set(element, (this.assigned.get(element) ?? new Map()).set(name, given));
    },
    unset: (element, a) => {
      const name = pick(element.getAttributeNames(), a);
      if (!Object.hasOwn(ELEMENTS[element.localName].attributes, name) || name === 'position') return;
      element.removeAttribute(name);
      this.assigned.get(element)?.delete(name);
    },
    insert: (_, a, b, c) => {
      const tag = pick(Object.keys(ELEMENTS).slice(1), c);
      const element = document.createElement(tag);
      // The first attributes of each element are those that make it show.
      for (let i = 0; i < 3; i++) element.setAttribute(...this.choose(element, i, a + b * i));
      if (ELEMENTS[tag].texts) element.textContent = pick(ELEMENTS[tag].texts, a);
      this.place(element, a, b);
    },
    text: (element, a) => {
      const { texts } = ELEMENTS[element.localName];
      if (texts) element.textContent = pick(texts, a);
    },
    move: (element, a, b) => this.place(element, a, b),
    remove: (element) => {
      if (element === this.scene) return;
      element.remove();
      this.removed.push(element);
    },
    restore: (_, a, b, c) => {
      if (this.removed.length) this.place(this.removed.splice(c % this.removed.length, 1)[0], a, b);
    },
    frame: () => this.scene.renderFrame(),
    settle: () => this.scene.settled(),
  };

  get markup() {
    const copy = document.implementation.createHTMLDocument().importNode(this.scene, true);
    const copies = [copy, ...copy.querySelectorAll('*')];
    this.elements.forEach((element, i) => {
      for (const [name, value] of this.assigned.get(element) ?? []) {
        if (value === null) copies[i].removeAttribute(name);
        else copies[i].setAttribute(name, value);
      }
    });
    return copy.outerHTML;
  }
}

function diagnosticsOf(scene) {
  const elements = [scene, ...scene.querySelectorAll('*')];
  return scene.diagnostics
    .map(({ element, ...rest }) => JSON.stringify({ ...rest, element: elements.indexOf(element) }))
    .sort();
}

const KINDS = [
  'attribute',
  'attribute',
  'attribute',
  'property',
  'property',
  'unset',
  'insert',
  'insert',
  'text',
  'move',
  'remove',
  'restore',
  'frame',
  'settle',
];
const number = fc.noBias(fc.nat(9999));
const edit = fc.tuple(fc.constantFrom(...KINDS), number, number, number);

describe('edits', () => {
  it('reach every element', async () => {
    const { modules } = await (await fetch('/custom-elements.json')).json();
    const tags = modules.flatMap(({ declarations }) => declarations.flatMap(({ tagName }) => tagName ?? []));
    expect(Object.keys(ELEMENTS)).to.have.members(tags);
  });

  it('equal loading', async function () {
    this.timeout(0);
    captureConsole();
    const property = fc.asyncProperty(fc.array(edit, { minLength: 40, maxLength: 60 }), async (edits) => {
      cleanup();
      const subject = new Subject(
        await mount(`<ogre-resources src="${MEDIA}"></ogre-resources>${START}`, { time: 0.4, width: 48, height: 48 }),
      );
      for (const [kind, a, b, c] of edits) await subject.edits[kind](pick(subject.elements, c), a, b, c);
      await subject.scene.settled();

      const { markup } = subject;
      const fresh = await mount(markup);
      const [edited, loaded] = [subject.scene, fresh].map(diagnosticsOf);
      const only = (these, those) => these.filter((each) => !those.includes(each)).join('\n');
      const difference = `Edited: ${only(edited, loaded)}\nLoaded: ${only(loaded, edited)}\n${markup}`;
      expect(edited, difference).to.deep.equal(loaded);
      const { pass, message } = comparePixels(await subject.scene.readPixels(), await fresh.readPixels());
      expect(pass, `${message}\n${markup}`).to.equal(true);
    });
    await fc.assert(property, {
      seed: FUZZ.seed ?? 10,
      numRuns: FUZZ.runs ?? 12,
      endOnFailure: true,
      includeErrorInReport: true,
    });
  });
});
