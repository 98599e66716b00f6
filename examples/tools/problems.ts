import { html, nothing, type TemplateResult } from 'lit';

/** A scene's diagnostic, or one of a tool's own. */
export interface Problem {
  readonly severity: 'error' | 'warning';
  readonly message: string;
  readonly file?: string;
  readonly line?: number;
  readonly element?: Element;
}

const MAX_LISTED = 100;

/** Errors first. With `reveal`, a problem that is about an element has a button that leads to it. */
export function problemList(problems: readonly Problem[], reveal?: (element: Element) => void): TemplateResult {
  const item = ({ severity, message, file, line, element }: Problem) =>
    html`<li class=${severity}>
      <b>${severity}</b> ${file ? html`<code>${line ? `${file}:${line}` : file}</code>` : nothing} ${message}
      ${
        element && reveal
          ? html`<button
              type="button"
              @click=${() => {
                reveal(element);
              }}
            >
              Show
            </button>`
          : nothing
      }
    </li>`;
  const sorted = problems.toSorted((a, b) => a.severity.localeCompare(b.severity));
  const count = problems.length === 1 ? '1 problem' : `${problems.length || 'No'} problems`;
  return html`<section class="problems" aria-label="Problems">
    <p role="status">${count}${problems.length > MAX_LISTED ? `; the first ${MAX_LISTED} are:` : ''}</p>
    <ul>
      ${sorted.slice(0, MAX_LISTED).map(item)}
    </ul>
  </section>`;
}
