/** How near to the window a lazy scene comes before it loads, in CSS pixels. */
const LAZY_MARGIN = 300;

/** Waits until an element is in the window, or about to be. */
export class Approach {
  readonly #element: Element;
  readonly #observer: IntersectionObserver;

  constructor(element: Element, arrived: () => void) {
    this.#element = element;
    this.#observer = new IntersectionObserver(
      (entries) => {
        if (entries.some(({ isIntersecting }) => isIntersecting)) arrived();
      },
      { rootMargin: `${LAZY_MARGIN}px` },
    );
    this.#observer.observe(element);
  }

  /** Measures now, since the observer reports only with the page's next frame. */
  get hasArrived(): boolean {
    const { top, right, bottom, left, width } = this.#element.getBoundingClientRect();
    return width > 0 && Math.max(top - innerHeight, left - innerWidth, -bottom, -right) <= LAZY_MARGIN;
  }

  cancel(): void {
    this.#observer.disconnect();
  }
}
