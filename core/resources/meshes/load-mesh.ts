import { error } from '../../formats/diagnostic.js';
import { readBinaryMesh } from '../../formats/mesh/binary/read-binary-mesh.js';
import { isXml } from '../../formats/mesh/is-xml.js';
import type { SkeletonData } from '../../formats/skeleton/skeleton-data.js';
import { failureOf, type Open } from '../files/assets.js';
import type { OpenFile } from '../files/file-system.js';
import { type LoadedSkeleton, Mesh } from './mesh.js';

async function loadSkeletonFile(open: Open, name: string, beside: OpenFile, meshIsXml: boolean): Promise<SkeletonData> {
  // An XML mesh names the binary skeleton, though its own is usually XML too.
  const { data } = await open({ name, beside }).catch((reason: unknown) => {
    if (!meshIsXml) throw reason;
    return open({ name: `${name}.xml`, beside });
  });
  if (isXml(data)) return (await import('../../formats/skeleton/read-xml-skeleton.js')).readXmlSkeleton(data);
  return (await import('../../formats/skeleton/read-binary-skeleton.js')).readBinarySkeleton(data);
}

/** Reads a mesh file and its skeleton. A skeleton that fails costs the animation alone, and is a diagnostic. */
export async function loadMesh(open: Open, meshName: string, file: OpenFile): Promise<Mesh> {
  const xml = isXml(file.data);
  const data = xml
    ? (await import('../../formats/mesh/xml/read-xml-mesh.js')).readXmlMesh(file.data)
    : readBinaryMesh(file.data);

  const skeletonNamed = async (name: string): Promise<SkeletonData | undefined> => {
    try {
      const skeleton = await loadSkeletonFile(open, name, file, xml);
      data.diagnostics.push(...skeleton.diagnostics.map((diagnostic) => ({ ...diagnostic, file: name })));
      return skeleton;
    } catch (reason) {
      const { code, reason: why } = failureOf(reason, name);
      const message = `The skeleton "${name}" of "${meshName}" could not be loaded, so its animations are missing. ${why}`;
      data.diagnostics.push(error(code === 'file-not-found' ? 'unknown-skeleton' : code, message));
      return undefined;
    }
  };

  let skeleton: LoadedSkeleton | undefined;
  const own = data.skeletonName ? await skeletonNamed(data.skeletonName) : undefined;
  if (own) {
    const linked = new Map<string, SkeletonData>();
    for (const { skeletonName } of own.links) {
      const other = await skeletonNamed(skeletonName);
      if (other) linked.set(skeletonName, other);
    }
    skeleton = { data: own, linked };
  }
  return Object.assign(Mesh.fromData(meshName, data), { skeleton });
}
