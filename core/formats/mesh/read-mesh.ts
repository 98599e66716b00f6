import { readBinaryMesh } from './binary/read-binary-mesh.js';
import { isXml } from './is-xml.js';
import type { MeshData } from './mesh-data.js';
import { readXmlMesh } from './xml/read-xml-mesh.js';

/**
 * Reads a `.mesh` of version 1.10 to 1.100, in either byte order, or a `.mesh.xml` as bytes or text.
 * Throws a FormatError if the file is damaged or of another version.
 */
export function readMesh(data: Uint8Array | string): MeshData {
  return typeof data === 'string' || isXml(data) ? readXmlMesh(data) : readBinaryMesh(data);
}
