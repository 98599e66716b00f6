import { html, LitElement, nothing, type PropertyValues, type TemplateResult } from 'lit';
import { type Problem, problemList } from '../problems.js';
import { copyChildren, settledScenes } from '../stage.js';
import { pathOf } from './catalogue.js';
import { type Choices, DEFAULT_CHOICES, type Exhibit, sceneOf } from './exhibit.js';

const SHAPES = ['sphere', 'cube', 'plane', 'cylinder', 'cone', 'torus'];

/** One exhibit: its picture, its choices, its markup and its problems. */
export class ExhibitView extends LitElement {
  static override properties = {
    exhibit: { attribute: false },
    choices: { state: true },
    animations: { state: true },
    problems: { state: true },
    copyNote: { state: true },
  };

  declare exhibit: Exhibit;
  declare choices: Choices;
  declare animations: readonly string[];
  /** Null while it loads. */
  declare problems: readonly Problem[] | null;
  declare copyNote: string;

  readonly #stage = Object.assign(document.createElement('div'), { className: 'stage' });
  #markup = '';

  constructor() {
    super();
    this.choices = DEFAULT_CHOICES;
    this.#stage.addEventListener('ogre-diagnostic', () => void this.#inspect());
  }

  /** The page's style sheets apply. */
  protected override createRenderRoot(): HTMLElement {
    return this;
  }

  protected override willUpdate(changed: PropertyValues): void {
    if (changed.has('exhibit')) {
      // A new scene, so that the camera frames the new thing.
      this.#stage.replaceChildren();
      this.choices = { ...this.choices, animation: '' };
      this.animations = [];
      this.problems = null;
    }
    if (!changed.has('choices')) return;
    const scene = sceneOf(this.exhibit, this.choices);
    const model = scene.ownerDocument.createDocumentFragment();
    model.append(scene);
    copyChildren(this.#stage, model);
    this.#stage.querySelectorAll('ogre-resources').forEach((element, i) => {
      const { files } = this.exhibit.resources[i];
      if (element.files !== files) element.files = files;
    });
    this.#markup = scene.outerHTML;
    this.copyNote = '';
  }

  protected override render(): TemplateResult {
    const { item, facts, materials } = this.exhibit;
    return html`
      ${this.#stage}
      <div class="controls">${this.#controls()}</div>
      <p class="facts">
        <code>${pathOf(item.file)}</code><br />${facts}
        ${materials.length ? html`<br />Materials: ${materials.join(', ')}` : nothing}
      </p>
      <pre tabindex="0" role="group" aria-label="Markup"><code>${this.#markup}</code></pre>
      <div class="controls">
        <button type="button" name="copy" @click=${this.#copy}>Copy the markup</button><output>${this.copyNote}</output>
      </div>
      ${this.problems ? problemList(this.problems) : html`<p>Loading…</p>`}
    `;
  }

  protected override updated(changed: PropertyValues): void {
    if (changed.has('choices')) void this.#inspect();
  }

  #controls(): TemplateResult | typeof nothing {
    const { kind } = this.exhibit.item;
    if (kind === 'map') return nothing;
    if (kind === 'material') return this.#menu('Shape', 'shape', SHAPES);
    const turn = () => (this.choices = { ...this.choices, isZUp: !this.choices.isZUp });
    return html`
      ${this.animations.length ? this.#menu('Animation', 'animation', ['', ...this.animations]) : nothing}
      <label><input type="checkbox" name="z-up" .checked=${this.choices.isZUp} @change=${turn} /> Z is up</label>
    `;
  }

  #menu(label: string, choice: 'shape' | 'animation', values: readonly string[]): TemplateResult {
    const choose = (event: Event) =>
      (this.choices = { ...this.choices, [choice]: (event.target as HTMLSelectElement).value });
    const option = (value: string) =>
      html`<option value=${value} .selected=${value === this.choices[choice]}>${value || 'None'}</option>`;
    return html`<label
      >${label}
      <select name=${choice} @change=${choose}>
        ${values.map(option)}
      </select></label
    >`;
  }

  async #inspect(): Promise<void> {
    const scene = (await settledScenes(this.#stage)).at(0);
    if (!scene?.isConnected) return;
    this.animations = scene.querySelector('ogre-entity')?.animations.map(({ name }) => name) ?? [];
    this.problems = scene.diagnostics;
  }

  readonly #copy = async (): Promise<void> => {
    try {
      await navigator.clipboard.writeText(this.#markup);
      this.copyNote = 'Copied. It works in a page beside what you brought.';
    } catch {
      getSelection()?.selectAllChildren(this.getElementsByTagName('pre')[0]);
      this.copyNote = 'The browser refused. The markup is selected: copy it with the keyboard.';
    }
  };
}

customElements.define('example-exhibit', ExhibitView);
