import type { Block } from '../../formats/scripts/block.js';
import type { MaterialDescription } from '../../formats/scripts/descriptions.js';
import { type Definitions, PlainLibrary } from '../../formats/scripts/plain-library.js';
import { isArchive } from '../files/resource-location.js';
import { CONTENT } from '../lazy-chunk.js';
import type { Resources } from '../resources.js';
import type { ScriptFeed } from './script-feed.js';

/** What one owner, usually an element, brings to a scene's definitions. */
export type Contribution =
  | { readonly block: Block }
  | { readonly material: MaterialDescription }
  | { readonly libmaterial: string; readonly name: string }
  | { readonly file: string }
  /** With no `name`, the text is that of the owner, which is an element. */
  | { readonly text: string | Uint8Array; readonly name?: string };

function wordsOf({ lines, children, variables }: Block): string[] {
  return [...lines.flatMap(({ words }) => words), ...(variables?.values() ?? []), ...children.flatMap(wordsOf)];
}

/** What the page's author wrote, as against what came in files. */
function authoredWords(given: Contribution): string[] {
  if ('block' in given) return wordsOf(given.block);
  if ('material' in given) return [JSON.stringify(given.material)];
  return 'text' in given && given.name === undefined && typeof given.text === 'string' ? [given.text] : [];
}

/** A scene's materials, programs and compositors. The script compiler loads only once it has more than plain materials. */
export class Scripts {
  /** Whether a definition that is missing may yet arrive. */
  isLoading = false;
  /** Undefined while all definitions are plain. */
  feed: ScriptFeed | undefined;

  readonly #resources: Resources;
  readonly #contributions = new Map<object, Contribution>();
  readonly #plain = new PlainLibrary();
  #plainIsStale = false;
  #needsFeed = false;

  constructor(resources: Resources) {
    this.#resources = resources;
  }

  get library(): Definitions {
    return this.feed?.library ?? this.#plain;
  }

  /** Replaces what `owner` brings. */
  set(owner: object, contribution?: Contribution): void {
    if (contribution) this.#contributions.set(owner, contribution);
    else this.#contributions.delete(owner);
    this.feed?.set(owner, contribution);
    this.#plainIsStale = true;
    this.#resources.invalidate();
  }

  /** Hands all definitions over to the compiler, for good. A chunk that needs it at once brings the class along. */
  useFeed(Feed: typeof ScriptFeed): ScriptFeed {
    if (this.feed) return this.feed;
    const feed = (this.feed = new Feed(this.#resources));
    for (const [owner, contribution] of this.#contributions) feed.set(owner, contribution);
    this.#plain.update([]);
    this.#resources.invalidate();
    return feed;
  }

  /**
   * Whether the page's author wrote a file name, so that it may be any URL. That a material is in markup does not
   * settle it, since it may inherit the name from a file. The frames of an animation count as their common name.
   */
  isAuthored(name: string): boolean {
    // Only whole words count: a part of the author's URL may be another host's.
    const spaced = (text: string): string => ` ${text.replace(/[\s"{};,]+/g, ' ')} `;
    const spellings = [name, name.replace(/_\d+(?=\.[^./]*$)/, '')].map(spaced);
    return [...this.#contributions.values()].some((given) => {
      const text = spaced(authoredWords(given).join(' '));
      return spellings.some((spelling) => text.includes(spelling));
    });
  }

  bind(): void {
    const resources = this.#resources;
    this.isLoading = !this.feed && this.#bindPlain();
    const chunk = this.isLoading && CONTENT.get(resources);
    if (chunk) this.useFeed(chunk.ScriptFeed);
    if (this.feed) this.isLoading = this.feed.bind();
    // A fault such as a missing parent may only be one because its file is still on the way.
    if (!this.isLoading) resources.log.set(this, this.library.diagnostics);
  }

  /** Returns whether anything needs the compiler. */
  #bindPlain(): boolean {
    if (this.#plainIsStale) {
      const sources = [...this.#contributions.values()].map((given) =>
        'block' in given ? given.block : 'material' in given ? given.material : undefined,
      );
      this.#needsFeed = !this.#plain.update(sources);
      this.#plainIsStale = false;
    }
    const locations = this.#resources.files.locations.list;
    return this.#needsFeed || locations.some((location) => isArchive(location) || location.scripts?.length);
  }
}
