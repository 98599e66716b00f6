export { openArchive, type Archive } from './archive.js';
export type { BspData } from './bsp/bsp-data.js';
export { readBsp } from './bsp/read-bsp.js';
export type { Colour } from './colour.js';
export type { Diagnostic } from './diagnostic.js';
export { FormatError } from './format-error.js';
export { decodeImage, decompress } from './images/decode.js';
export type { DecodedImage } from './images/image.js';
export {
  libmaterialToMaterial,
  readLibmaterial,
  writeLibmaterial,
  type Libmaterial,
  type LibmaterialAbout,
  type LibmaterialFrame,
  type LibmaterialSurface,
} from './libmaterial.js';
export type { MeshData } from './mesh/mesh-data.js';
export { readMesh } from './mesh/read-mesh.js';
export { compileScripts, type CompiledScripts } from './scripts/compile.js';
export {
  createCompositor,
  createCompositorPass,
  createCompositorTarget,
  createCompositorTechnique,
  createCompositorTexture,
  createMaterial,
  createPass,
  createProgram,
  createProgramRef,
  createTechnique,
  createTextureUnit,
  type CompositorDescription,
  type CompositorPassDescription,
  type CompositorTargetDescription,
  type CompositorTechniqueDescription,
  type CompositorTextureDescription,
  type CompositorTextureRef,
  type MaterialDescription,
  type Parameter,
  type PassDescription,
  type ProgramDescription,
  type ProgramRef,
  type SharedParameters,
  type TechniqueDescription,
  type TextureUnitDescription,
} from './scripts/descriptions.js';
export { writeScripts, type ScriptContents } from './scripts/write.js';
export { readSkeleton } from './skeleton/read-skeleton.js';
export type { SkeletonData } from './skeleton/skeleton-data.js';
