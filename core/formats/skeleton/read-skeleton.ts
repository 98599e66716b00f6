import { isXml } from '../mesh/is-xml.js';
import { readBinarySkeleton } from './read-binary-skeleton.js';
import { readXmlSkeleton } from './read-xml-skeleton.js';
import type { SkeletonData } from './skeleton-data.js';

/**
 * Reads a `.skeleton` of version 1.10 or 1.80, in either byte order, or a `.skeleton.xml` as bytes or text.
 * Throws a FormatError if the file is damaged or of another version.
 */
export function readSkeleton(data: Uint8Array | string): SkeletonData {
  return typeof data === 'string' || isXml(data) ? readXmlSkeleton(data) : readBinarySkeleton(data);
}
