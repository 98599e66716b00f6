import type { Diagnostic } from '../../core/formats/diagnostic.js';
import type { SceneManager } from '../../core/scene-manager.js';
import { type Attribute, type AttributeIndex, indexAttributes } from './attributes.js';
import { composedParent } from './composed-tree.js';
import { noteDisplaced, noteEdited, type Reconciled } from './edit-queue.js';
import { badValue, misplacement, misspelling } from './markup-checks.js';

// Lets a server import the package.
const BaseElement = (globalThis as Partial<typeof globalThis>).HTMLElement ?? (Object as unknown as typeof HTMLElement);

/** Where a definition may stand: in the scene, or in a node that groups it with what uses it. */
export const SCENE_OR_NODE: readonly string[] = ['ogre-scene', 'ogre-node'];

/**
 * The base of every element. It reads attributes and properties by the class's table, finds the element's scene,
 * and keeps its diagnostics. It has no shadow root, and edits wait in one queue for the whole page.
 */
export abstract class OgreElement extends BaseElement implements Reconciled {
  static readonly tagName: string;
  /** @internal */
  static readonly attributes: readonly Attribute[] = [];
  /** @internal The elements that this one may stand in. */
  static readonly parents: readonly string[] = SCENE_OR_NODE;

  /** The platform reads this once, when the class is registered, which is also when its properties are made. */
  static get observedAttributes(): string[] {
    if (!Object.hasOwn(this.prototype, 'attributeIndex')) this.prototype.defineProperties(this.attributes);
    return [...this.prototype.attributeIndex.byName.keys()];
  }

  declare private attributeIndex: AttributeIndex;

  #host: OgreElement | null = null;
  #scene: SceneManager | null = null;
  #displaced = false;
  #problems: Map<string, readonly Diagnostic[]> | null = null;

  /** @internal The nearest of our elements above this one, while it is in a scene. */
  get host(): OgreElement | null {
    return this.#host;
  }

  /** @internal */
  get manager(): SceneManager | null {
    return this.#scene;
  }

  /** @internal The object whose fields hold the properties' values. */
  protected abstract get values(): object;

  /** @internal The object that holds an attribute's value, where that is not `values`. */
  protected holderOf?(attribute: Attribute): object | undefined;

  /** @internal */
  protected read(attribute: Attribute): unknown {
    return ((this.holderOf?.(attribute) ?? this.values) as Record<string, unknown>)[attribute.field];
  }

  /** @internal Takes a checked value, or the default. */
  protected write(attribute: Attribute, value: unknown): void {
    ((this.holderOf?.(attribute) ?? this.values) as Record<string, unknown>)[attribute.field] = value;
  }

  /** @internal The element has entered `scene`, or has another host in it. */
  protected abstract join(scene: SceneManager): void;

  /** @internal Undoes `join`. */
  protected abstract leave(scene: SceneManager): void;

  /** @internal The element may have changed places with its siblings. */
  protected moved(scene: SceneManager): void {
    scene.reorder();
  }

  /** @internal Called once for any number of `requestCommit` calls, while the element is in a scene. */
  protected commit?(scene: SceneManager): void;

  /** @internal */
  requestCommit(): void {
    if (this.#scene) noteEdited(this);
  }

  /** @internal The scene that the element provides to itself and to what is inside it, if it does. */
  protected ownScene?(): SceneManager | null;

  /** @internal Replaces the diagnostics that the element keeps under `topic`. */
  protected report(topic: string, ...diagnostics: (Diagnostic | undefined)[]): void {
    const present = diagnostics.filter((diagnostic) => diagnostic !== undefined);
    if (present.length) (this.#problems ??= new Map()).set(topic, present);
    else if (!this.#problems?.delete(topic)) return;
    this.#publishProblems();
  }

  /** @internal */
  connectedCallback(): void {
    // A property set before the class was registered hides the accessor.
    for (const key of Object.keys(this)) {
      const attribute = this.attributeIndex.byProperty.get(key);
      if (!attribute) continue;
      const value: unknown = Reflect.get(this, key);
      Reflect.deleteProperty(this, key);
      this.#assign(attribute, value);
    }
    this.displace();
  }

  /** @internal */
  disconnectedCallback(): void {
    this.displace();
  }

  /** @internal */
  attributeChangedCallback(name: string, _previous: string | null, text: string | null): void {
    const attribute = this.attributeIndex.byName.get(name);
    if (!attribute) return;
    const hasSpellings = attribute.aliases.length > 0;
    this.#assign(attribute, hasSpellings ? this.#spelling(attribute) : text);
  }

  // The platform reports known attributes only. An observer would see the rest, but it costs a record for each edit.
  override setAttribute(name: string, value: string): void {
    super.setAttribute(name, value);
    if (!this.attributeIndex.byName.has(name)) this.#checkSpelling();
  }

  override removeAttribute(name: string): void {
    super.removeAttribute(name);
    if (this.#problems) this.#checkSpelling();
  }

  /** @internal Has the element look for its scene and host again. */
  displace(): void {
    if (this.#displaced) return;
    this.#displaced = true;
    noteDisplaced(this);
  }

  /** @internal */
  unlink(): void {
    const scene = this.#scene;
    if (!scene || (this.#findScene() === scene && this.#findHost() === this.#host)) return;
    this.leave(scene);
    if (this.#problems) scene.log.set(this, []);
    this.#scene = this.#host = null;
  }

  /** @internal */
  link(): void {
    this.#displaced = false;
    if (this.#scene) {
      this.moved(this.#scene);
      return;
    }
    const above = this.#findHost();
    // A host that has found its place saves the walk.
    const scene = (this.#scene = (above && !above.#displaced ? above.#scene : null) ?? this.#findScene());
    if (!scene) return;
    const host = (this.#host = above);
    const { parents } = this.constructor as typeof OgreElement;
    const fits = !host || parents.includes((host.constructor as typeof OgreElement).tagName);
    if (!fits || this.#problems) this.report('place', fits ? undefined : misplacement(this, host, parents));
    this.#checkSpelling();
    this.#publishProblems();
    this.join(scene);
  }

  /** @internal */
  refresh(): void {
    if (this.#scene) this.commit?.(this.#scene);
  }

  private defineProperties(attributes: readonly Attribute[]): void {
    const index = indexAttributes(attributes);
    Object.defineProperty(this, 'attributeIndex', { value: index });
    for (const [property, attribute] of index.byProperty) {
      // A class may spell an accessor out, where speed asks for it.
      if (Object.hasOwn(this, property)) continue;
      Object.defineProperty(this, property, {
        configurable: true,
        enumerable: true,
        get(this: OgreElement) {
          return this.read(attribute);
        },
        set(this: OgreElement, value: unknown) {
          this.#assign(attribute, value);
        },
      });
    }
  }

  #assign(attribute: Attribute, given: unknown): void {
    const { type } = attribute;
    const absent = given === null || given === undefined;
    const value = absent ? undefined : typeof given === 'string' ? type.parse(given) : type.accept(given);
    if (value === undefined && !absent) this.report(attribute.name, badValue(this, attribute, given));
    else if (this.#problems) this.report(attribute.name);
    if (attribute.store) attribute.store(this as never, (value ?? attribute.default) as never);
    else this.write(attribute, value ?? attribute.default);
  }

  /** The text of the first spelling that is present, so that the order of edits does not matter. */
  #spelling({ name, aliases }: Attribute): string | null {
    return aliases.reduce((text, alias) => text ?? this.getAttribute(alias), this.getAttribute(name));
  }

  #checkSpelling(): void {
    const names = this.getAttributeNames();
    const index = this.attributeIndex;
    if (!this.#problems && names.every((name) => index.byName.has(name))) return;
    this.report('spelling', ...names.map((name) => misspelling(this, name, index)));
  }

  #publishProblems(): void {
    if (this.#problems) this.#scene?.log.set(this, [...this.#problems.values()].flat());
  }

  #findHost(): OgreElement | null {
    return this.ownScene?.() ? null : nearestAbove(this);
  }

  #findScene(): SceneManager | null {
    if (!this.isConnected) return null;
    let scene = this.ownScene?.();
    for (let above = nearestAbove(this); above && !scene; above = nearestAbove(above)) scene = above.ownScene?.();
    return scene ?? null;
  }
}

/** The nearest of our elements above `element`. */
export function nearestAbove(element: Element): OgreElement | null {
  // A child of ours is never slotted elsewhere, and asking for a slot is slow.
  const { parentNode } = element;
  if (parentNode instanceof OgreElement) return parentNode;
  let above = composedParent(element);
  while (above && !(above instanceof OgreElement)) above = composedParent(above);
  return above;
}
