import { html, LitElement, nothing, type TemplateResult } from 'lit';
import { live } from 'lit/directives/live.js';
import { messageOf } from '../../../core/formats/diagnostic.js';
import { type Problem, problemList } from '../problems.js';
import { Catalogue, type Item, pathOf } from './catalogue.js';
import { type Exhibit, exhibitOf } from './exhibit.js';
import './exhibit-view.js';
import { type BroughtFile, droppedFiles, pickedFiles } from './gather.js';
import { openPlaces } from './places.js';

const GROUPS = [
  ['map', 'Maps'],
  ['mesh', 'Meshes'],
  ['material', 'Materials'],
] as const;
const SAMPLE = ['media/penguin.mesh', 'media/penguin.skeleton', 'media/penguin.material'];
const NOTHING_TO_SHOW = 'There is no .mesh, .mesh.xml, .material or .bsp file here.';

async function fetchSample(path: string): Promise<BroughtFile> {
  return { path, file: new File([await (await fetch(path)).blob()], path) };
}

/** Takes folders, archives and files, lists what is in them and shows the one chosen. Nothing leaves the page. */
export class Viewer extends LitElement {
  static override properties = {
    catalogue: { state: true },
    chosen: { state: true },
    search: { state: true },
    isReading: { state: true },
  };

  declare catalogue: Catalogue | undefined;
  declare chosen: Item | undefined;
  declare search: string;
  declare isReading: boolean;

  /** What the chosen item gave: itself, ready to show, or the reason why not. */
  #outcome: Exhibit | Problem | undefined;
  #problems: readonly Problem[] = [];
  #openings = 0;

  constructor() {
    super();
    this.search = '';
  }

  override connectedCallback(): void {
    super.connectedCallback();
    // The whole page takes a drop: one that missed would have the browser leave it for the file.
    document.addEventListener('dragover', this.#drag);
    document.addEventListener('dragleave', this.#drag);
    document.addEventListener('drop', this.#drag);
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    document.removeEventListener('dragover', this.#drag);
    document.removeEventListener('dragleave', this.#drag);
    document.removeEventListener('drop', this.#drag);
  }

  /** The page's style sheets apply. */
  protected override createRenderRoot(): HTMLElement {
    return this;
  }

  protected override render(): TemplateResult {
    const outcome = this.#outcome;
    const isShown = outcome && 'item' in outcome;
    return html`
      <div class="drop ${this.chosen ? '' : 'empty'}">
        <span role="status"
          >${this.isReading ? 'Reading…' : 'Drop a folder, a zip or a pk3 anywhere on this page'}</span
        >
        <label class="button"
          >Choose a folder<input type="file" name="folder" webkitdirectory @change=${this.#pick}
        /></label>
        <label class="button">Choose files<input type="file" name="files" multiple @change=${this.#pick} /></label>
        <button type="button" name="sample" @click=${() => this.#open(Promise.all(SAMPLE.map(fetchSample)))}>
          Try a sample
        </button>
      </div>
      ${this.#problems.length ? problemList(this.#problems) : nothing}
      ${
        this.catalogue && outcome
          ? html`<div class="browser">
              ${this.#list(this.catalogue.items)}
              ${isShown ? html`<example-exhibit .exhibit=${outcome}></example-exhibit>` : problemList([outcome])}
            </div>`
          : nothing
      }
    `;
  }

  #list(items: readonly Item[]): TemplateResult {
    const search = this.search.toLowerCase();
    // The items are sorted, so those of one name are neighbours.
    const hasNamesake = (i: number) =>
      [items[i - 1], items[i + 1]].some((other?: Item) => other?.name === items[i].name);
    const group = ([kind, label]: (typeof GROUPS)[number]) => {
      const options = items.flatMap((item, i) =>
        item.kind === kind && item.name.toLowerCase().includes(search)
          ? html`<option value=${i} title=${pathOf(item.file)} .selected=${live(item === this.chosen)}>
              ${item.name} ${hasNamesake(i) ? `(${item.file.place.src})` : nothing}
            </option>`
          : [],
      );
      return options.length ? html`<optgroup label="${label} (${options.length})">${options}</optgroup>` : nothing;
    };
    const valueOf = (event: Event) => (event.target as HTMLInputElement | HTMLSelectElement).value;
    return html`<div class="side">
      <input
        type="search"
        aria-label="Search"
        placeholder="Search"
        .value=${this.search}
        @input=${(event: Event) => (this.search = valueOf(event))}
      />
      <select
        name="item"
        size="20"
        aria-label="Contents"
        @change=${(event: Event) => {
          this.#choose(items[Number(valueOf(event))]);
        }}
      >
        ${GROUPS.map(group)}
      </select>
    </div>`;
  }

  #choose(item: Item | undefined): void {
    this.chosen = item;
    try {
      this.#outcome = item && this.catalogue && exhibitOf(this.catalogue, item);
    } catch (reason) {
      this.#outcome = { severity: 'error', file: item && pathOf(item.file), message: messageOf(reason) };
    }
  }

  /** What is shown stays until something else can be. Of two openings that overlap, the later wins. */
  async #open(files: BroughtFile[] | Promise<BroughtFile[]>): Promise<void> {
    const opening = ++this.#openings;
    const problems: Problem[] = [];
    let catalogue: Catalogue | undefined;
    this.isReading = true;
    try {
      catalogue = new Catalogue(await openPlaces(await files, problems), problems);
      if (!catalogue.items.length && !problems.length) problems.push({ severity: 'error', message: NOTHING_TO_SHOW });
    } catch (reason) {
      problems.push({ severity: 'error', message: messageOf(reason) });
    }
    if (opening !== this.#openings) return;
    this.#problems = problems;
    this.isReading = false;
    if (!catalogue?.items.length) return;
    this.catalogue = catalogue;
    this.search = '';
    this.#choose(catalogue.items[0]);
  }

  readonly #pick = (event: Event): void => {
    const input = event.target as HTMLInputElement;
    if (input.files?.length) void this.#open(pickedFiles(input.files));
    // Or else choosing the same files again, after an edit, would be no change.
    input.value = '';
  };

  readonly #drag = (event: DragEvent): void => {
    if (!event.dataTransfer?.types.includes('Files')) return;
    event.preventDefault();
    this.classList.toggle('dragging', event.type === 'dragover');
    if (event.type === 'drop') void this.#open(droppedFiles(event.dataTransfer));
  };
}

customElements.define('example-viewer', Viewer);
