import {
  VERTEX_ELEMENT_TYPES,
  VERTEX_SEMANTICS,
  type VertexElementType,
  type VertexSemantic,
} from '../../formats/mesh/vertex-elements.js';
import { checkInteger } from '../checks.js';
import {
  checkElement,
  endOf,
  firstFreeIndex,
  numberElements,
  placeElements,
  type SourcedElement,
  type VertexElement2,
} from './element-layout.js';

/** Sources are 16-bit numbers in OGRE. */
const MAX_SOURCE = 0xffff;

/** The layout of a vertex, as OGRE 1 describes it: a list of elements, each at an offset in a numbered source buffer. */
export class VertexDeclaration {
  #elements: SourcedElement[] = [];

  /** The order of `sort()`: by source, semantic and index. */
  static vertexElementLess(a: SourcedElement, b: SourcedElement): boolean {
    return compare(a, b) < 0;
  }

  /** The order of `sortForV2()`: by source and offset. */
  static vertexElementLessForV2(a: SourcedElement, b: SourcedElement): boolean {
    return compareForV2(a, b) < 0;
  }

  /** A copy of the list. */
  get elements(): readonly SourcedElement[] {
    return [...this.#elements];
  }

  get elementCount(): number {
    return this.#elements.length;
  }

  get maxSource(): number {
    return Math.max(0, ...this.#elements.map((element) => element.source));
  }

  /** The number of sets of texture coordinates, which is the next index unless theirs have gaps. Never one in use. */
  get nextFreeTextureCoordinate(): number {
    let index = this.#elements.filter((element) => element.semantic === 'texture_coordinates').length;
    while (this.findElementBySemantic('texture_coordinates', index)) index++;
    return index;
  }

  get isSortedForV2(): boolean {
    return this.#elements.every((element, i, all) => i === 0 || compareForV2(all[i - 1], element) <= 0);
  }

  getElement(position: number): SourcedElement {
    checkInteger("An element's position", position, 0, this.#elements.length - 1);
    return this.#elements[position];
  }

  addElement(
    source: number,
    offset: number,
    type: VertexElementType,
    semantic: VertexSemantic,
    index = 0,
  ): SourcedElement {
    return this.insertElement(this.#elements.length, source, offset, type, semantic, index);
  }

  /** A position past the end adds the element there. */
  insertElement(
    position: number,
    source: number,
    offset: number,
    type: VertexElementType,
    semantic: VertexSemantic,
    index = 0,
  ): SourcedElement {
    checkInteger("An element's position", position);
    const element = makeElement({ source, offset, type, semantic, index });
    this.#elements.splice(position, 0, element);
    return element;
  }

  modifyElement(
    position: number,
    source: number,
    offset: number,
    type: VertexElementType,
    semantic: VertexSemantic,
    index = 0,
  ): void {
    this.getElement(position);
    this.#elements[position] = makeElement({ source, offset, type, semantic, index });
  }

  /** Removes the element at a position, or the one with a semantic and index if there is one. */
  removeElement(position: number): void;
  removeElement(semantic: VertexSemantic, index?: number): void;
  removeElement(which: number | VertexSemantic, index = 0): void {
    const element = typeof which === 'number' ? this.getElement(which) : this.findElementBySemantic(which, index);
    this.#elements = this.#elements.filter((other) => other !== element);
  }

  removeAllElements(): void {
    this.#elements = [];
  }

  findElementBySemantic(semantic: VertexSemantic, index = 0): SourcedElement | null {
    return this.#elements.find((element) => element.semantic === semantic && element.index === index) ?? null;
  }

  findElementsBySource(source: number): SourcedElement[] {
    return this.#elements.filter((element) => element.source === source);
  }

  /** The sum of the sizes of a source's elements, in bytes. As in OGRE, gaps between them do not count. */
  getVertexSize(source: number): number {
    return this.findElementsBySource(source).reduce(
      (size, element) => size + VERTEX_ELEMENT_TYPES[element.type].size,
      0,
    );
  }

  sort(): void {
    this.#elements.sort(compare);
  }

  sortForV2(): void {
    this.#elements.sort(compareForV2);
  }

  /** Sorts the elements, and numbers the sources that are in use from 0. */
  closeGapsInSource(): void {
    this.sort();
    const sources = [...new Set(this.#elements.map((element) => element.source))];
    this.#elements = this.#elements.map((element) =>
      makeElement({ ...element, source: sources.indexOf(element.source) }),
    );
  }

  /** A sorted, gapless declaration in which what each kind of animation rewrites has a source of its own. */
  getAutoOrganisedDeclaration(
    skeletalAnimation: boolean,
    vertexAnimation: boolean,
    vertexAnimationNormals: boolean,
  ): VertexDeclaration {
    const endsSource: Partial<Record<VertexSemantic, boolean>> = {
      position: vertexAnimation && !vertexAnimationNormals,
      blend_indices: true,
      normal: skeletalAnimation || (vertexAnimation && vertexAnimationNormals),
    };
    const startsSource = (semantic: VertexSemantic, previous: VertexSemantic): boolean => {
      if (semantic === 'position' || semantic === 'blend_indices') return false;
      if (semantic === 'blend_weights') return true;
      if (semantic === 'normal') return previous.startsWith('blend');
      return previous === 'position' && (skeletalAnimation || vertexAnimation);
    };

    const organised = new VertexDeclaration();
    let source = 0;
    let previous: VertexSemantic | undefined;
    for (const { type, semantic, index } of [...this.#elements].sort(compareMeanings)) {
      if (previous && (endsSource[previous] || startsSource(semantic, previous))) source++;
      organised.addElement(source, organised.getVertexSize(source), type, semantic, index);
      previous = semantic;
    }
    return organised;
  }

  /**
   * The elements of each source, as `createVertexBuffer` takes them. Sorts this declaration with `sortForV2()`.
   * An offset or index is given only where it differs from what the order implies.
   */
  convertToV2(): VertexElement2[][] {
    this.sortForV2();
    const sources = Array.from({ length: this.#elements.length && this.maxSource + 1 }, (): VertexElement2[] => []);
    this.#elements.forEach(({ source, offset, type, semantic, index }, position, all) => {
      const before = all.slice(0, position);
      const last = before.findLast((element) => element.source === source);
      const isNextIndex = index === firstFreeIndex(before, semantic);
      const isNextOffset = offset === (last ? endOf(last) : 0);
      sources[source].push({ semantic, type, ...(isNextIndex ? {} : { index }), ...(isNextOffset ? {} : { offset }) });
    });
    return sources;
  }

  /** Replaces the elements with those of one vertex buffer, or of a list of them. */
  convertFromV2(declaration: readonly VertexElement2[] | readonly (readonly VertexElement2[])[]): void {
    const sources = (
      Array.isArray(declaration[0]) ? declaration : [declaration]
    ) as readonly (readonly VertexElement2[])[];
    this.#elements = numberElements(sources.map(placeElements));
  }

  clone(): VertexDeclaration {
    const clone = new VertexDeclaration();
    clone.#elements = [...this.#elements];
    return clone;
  }

  /** Whether both have equal elements in the same order. */
  equals(other: VertexDeclaration): boolean {
    return JSON.stringify(this.#elements) === JSON.stringify(other.#elements);
  }
}

function makeElement({ source, offset, type, semantic, index }: SourcedElement): SourcedElement {
  checkInteger("An element's source", source, 0, MAX_SOURCE);
  checkElement({ offset, type, semantic, index });
  return Object.freeze({ source, offset, type, semantic, index });
}

function compareMeanings(a: SourcedElement, b: SourcedElement): number {
  return VERTEX_SEMANTICS.indexOf(a.semantic) - VERTEX_SEMANTICS.indexOf(b.semantic) || a.index - b.index;
}

function compare(a: SourcedElement, b: SourcedElement): number {
  return a.source - b.source || compareMeanings(a, b);
}

function compareForV2(a: SourcedElement, b: SourcedElement): number {
  return a.source - b.source || a.offset - b.offset;
}
