import { html, nothing, render } from 'lit';
import type { Progress } from '../../../core/resources/tasks.js';
import { styleSheet } from '../../scene/style-sheet.js';

const STYLES = `
  [part='fallback'] {
    position: absolute;
    inset: 0;
    display: grid;
    place-content: center;
    text-align: center;
    overflow: auto;
  }
  progress { position: absolute; inset: auto 0 0; width: 100%; height: 6px; pointer-events: none }
`;

const NO_WEBGPU = 'This 3D scene needs a browser with WebGPU.';

export interface Status {
  /** Null unless a load has been long. */
  readonly progress: Progress | null;
  /** The scene's `alt` where there is no WebGPU, and otherwise null. */
  readonly fallback: string | null;
}

/** Shows a scene's progress bar and its fallback content. */
export class StatusView {
  readonly #host: Element;
  readonly #container = document.createElement('div');
  readonly #children = new MutationObserver(() => {
    this.#assignFallback();
  });

  constructor(root: ShadowRoot) {
    this.#host = root.host;
    root.adoptedStyleSheets.push(styleSheet(STYLES));
    root.append(this.#container);
  }

  show({ progress, fallback }: Status): void {
    const content = fallback === null ? progress && progressBar(progress) : fallbackContent(fallback);
    render(content ?? nothing, this.#container);
    this.#assignFallback();
    if (fallback === null) this.#children.disconnect();
    else this.#children.observe(this.#host, { childList: true });
  }

  /** The scene assigns its slots by hand, so that its other children are not laid out. */
  #assignFallback(): void {
    this.#container.querySelector('slot')?.assign(...this.#host.querySelectorAll(':scope > [slot="fallback"]'));
  }
}

/** With no value until something has arrived, which shows as activity. */
function progressBar({ loaded, total }: Progress): unknown {
  return html`<progress part="progress" aria-label="Loading" max=${total} value=${loaded || nothing}></progress>`;
}

function fallbackContent(alt: string): unknown {
  return html`<div part="fallback"><slot name="fallback">${alt || NO_WEBGPU}</slot></div>`;
}
