import { adoptStyles, css, html, LitElement, type PropertyValues, type TemplateResult } from 'lit';
import { messageOf } from '../../../core/formats/diagnostic.js';
import { type Problem, problemList } from '../problems.js';
import { copyChildren, settledScenes } from '../stage.js';
import { parseSafely } from './safe-markup.js';

/** Examples whose scene is whole without the page's script. */
const STARTS = new Map([
  ['first-scene.html', 'A first scene'],
  ['animated-model.html', 'An animated model'],
  ['material-script.html', 'Materials from a script'],
  ['six-materials.html', 'Six materials'],
  ['render-to-texture.html', 'Render to texture'],
]);

/** Long enough that a half-typed name is not fetched. */
const TYPING_PAUSE_MS = 250;

const STAGE_STYLES = css`
  ogre-scene {
    width: 100%;
    height: 100%;
  }
`;

async function sceneOfPage(page: string): Promise<string> {
  const response = await fetch(page);
  const scene = new DOMParser().parseFromString(await response.text(), 'text/html').querySelector('ogre-scene');
  if (!scene) throw new Error('It has no scene.');
  const indent = /\n( *)<\/ogre-scene>$/.exec(scene.outerHTML)?.[1] ?? '';
  return `${scene.outerHTML.replaceAll(`\n${indent}`, '\n')}\n`;
}

/** Markup on one side; its picture and its problems on the other. The markup is kept in the page's address. */
export class Playground extends LitElement {
  static override properties = { markup: {}, problems: { state: true } };

  declare markup: string;
  declare problems: readonly Problem[];

  /** A shadow root keeps the user's ids and classes apart from the page's. */
  readonly #stage = document.createElement('div').attachShadow({ mode: 'open' });
  #leftOut: readonly Problem[] = [];
  #timer = 0;

  constructor() {
    super();
    this.markup = new URLSearchParams(location.hash.slice(1)).get('markup') ?? '';
    this.problems = [];
    this.#stage.host.className = 'stage';
    adoptStyles(this.#stage, [STAGE_STYLES]);
    this.#stage.addEventListener('ogre-diagnostic', () => void this.#listProblems());
  }

  /** The page's style sheets apply. */
  protected override createRenderRoot(): HTMLElement {
    return this;
  }

  protected override render(): TemplateResult {
    return html`
      <div class="side">
        <select aria-label="Start from an example" @change=${this.#choose}>
          <option value="">Start from an example…</option>
          ${[...STARTS].map(([page, title]) => html`<option value=${page}>${title}</option>`)}
        </select>
        <textarea
          aria-label="Markup"
          spellcheck="false"
          autocapitalize="off"
          .value=${this.markup}
          @input=${this.#type}
        ></textarea>
      </div>
      <div class="side">${this.#stage.host}${problemList(this.problems, this.#reveal)}</div>
    `;
  }

  protected override firstUpdated(): void {
    const [first] = STARTS.keys();
    if (!this.markup) void this.#startFrom(first);
  }

  protected override updated(changed: PropertyValues): void {
    if (!changed.has('markup')) return;
    const { content, problems } = parseSafely(this.markup);
    this.#leftOut = problems;
    copyChildren(this.#stage, content);
    void this.#listProblems();
  }

  get #editor(): HTMLTextAreaElement {
    return this.getElementsByTagName('textarea')[0];
  }

  #edit(markup: string): void {
    clearTimeout(this.#timer);
    this.markup = markup;
    history.replaceState(null, '', `#${new URLSearchParams({ markup }).toString()}`);
  }

  readonly #type = (): void => {
    clearTimeout(this.#timer);
    this.#timer = window.setTimeout(() => {
      this.#edit(this.#editor.value);
    }, TYPING_PAUSE_MS);
  };

  readonly #choose = (event: Event): void => {
    const select = event.target as HTMLSelectElement;
    if (select.value) void this.#startFrom(select.value);
  };

  async #startFrom(page: string): Promise<void> {
    try {
      const markup = await sceneOfPage(page);
      // Another scene starts afresh, with its camera where its markup says.
      if (markup !== this.markup) this.#stage.replaceChildren();
      this.#edit(markup);
    } catch (reason) {
      this.problems = [{ severity: 'error', message: `${page} could not be loaded. ${messageOf(reason)}` }];
    }
  }

  async #listProblems(): Promise<void> {
    const scenes = await settledScenes(this.#stage);
    this.problems = [...this.#leftOut, ...scenes.flatMap((scene) => scene.diagnostics)];
  }

  /** Selects an element's start tag. The parser keeps no positions, so the tags of its name are counted. */
  readonly #reveal = (element: Element): void => {
    const editor = this.#editor;
    const rank = [...this.#stage.querySelectorAll(element.localName)].indexOf(element);
    const text = editor.value.replace(/<!--.*?-->/gs, (comment) => ' '.repeat(comment.length));
    const tags = [...text.matchAll(/<([\w-]+)[^<>]*>?/g)].filter(
      ([, name]) => name.toLowerCase() === element.localName,
    );
    if (rank < 0 || rank >= tags.length) return;
    const { index, 0: tag } = tags[rank];
    editor.setSelectionRange(index, index + tag.length);
    editor.focus();
  };
}

customElements.define('example-playground', Playground);
