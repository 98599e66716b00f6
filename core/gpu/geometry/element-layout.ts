import {
  isVertexElementType,
  VERTEX_ELEMENT_TYPES,
  VERTEX_SEMANTICS,
  type VertexElement,
  type VertexElementType,
  type VertexSemantic,
} from '../../formats/mesh/vertex-elements.js';
import { checkChoice, checkInteger } from '../checks.js';

/** An element of a vertex buffer, as Ogre-Next describes it. */
export interface VertexElement2 {
  readonly semantic: VertexSemantic;
  readonly type: VertexElementType;
  /** Tells apart elements of one semantic. By default, they are numbered in order through a vertex array's buffers. */
  readonly index?: number;
  /** In bytes from the start of a vertex. By default, where the element before ends. */
  readonly offset?: number;
}

export type PlacedElement = VertexElement2 & { readonly offset: number };

/** An element with the number of the buffer that holds it. */
export interface SourcedElement extends VertexElement {
  readonly source: number;
}

/** @throws if the element's semantic or type is unknown, or its index or offset is no whole number. */
export function checkElement({ semantic, type, index = 0, offset = 0 }: VertexElement2): void {
  checkChoice("A vertex element's semantic", semantic, VERTEX_SEMANTICS);
  if (!isVertexElementType(type)) checkChoice("A vertex element's type", type, Object.keys(VERTEX_ELEMENT_TYPES));
  checkInteger("A vertex element's index", index);
  checkInteger("A vertex element's offset", offset);
}

/** The offset of the byte after an element. */
export function endOf({ offset, type }: PlacedElement): number {
  return offset + VERTEX_ELEMENT_TYPES[type].size;
}

/** Checks the elements of one buffer and settles their offsets. */
export function placeElements(elements: readonly VertexElement2[]): PlacedElement[] {
  let next = 0;
  return elements.map((element) => {
    checkElement(element);
    const { semantic, type, index, offset = next } = element;
    const placed = index === undefined ? { semantic, type, offset } : { semantic, type, offset, index };
    next = endOf(placed);
    return Object.freeze(placed);
  });
}

export function firstFreeIndex(elements: readonly VertexElement2[], semantic: VertexSemantic): number {
  let index = 0;
  while (elements.some((element) => element.semantic === semantic && element.index === index)) index++;
  return index;
}

/** The elements of several buffers as one list, with their indices settled. */
export function numberElements(sources: readonly (readonly PlacedElement[])[]): SourcedElement[] {
  const all = sources.flatMap((elements, source) => elements.map((element) => ({ ...element, source })));
  return all.map((element) => {
    const { source, offset, type, semantic } = element;
    const index = (element.index ??= firstFreeIndex(all, semantic));
    return Object.freeze({ source, offset, type, semantic, index });
  });
}
