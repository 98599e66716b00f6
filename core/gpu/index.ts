// The public part of the resource layer.
export { Box, type Rect, type Size } from '../formats/pixels/box.js';
export { bulkPixelConversion, scalePixels, type ScaleFilter } from '../formats/pixels/conversion.js';
export { PixelBox } from '../formats/pixels/pixel-box.js';
export { bytesPerPixel, isPixelFormat, PIXEL_FORMATS, type PixelFormat } from '../formats/pixels/pixel-format.js';
export type { VertexElementType, VertexSemantic } from '../formats/mesh/vertex-elements.js';

export { AsyncTicket } from './buffers/async-ticket.js';
export {
  BufferPacked,
  type BufferOptions,
  type BufferPackedType,
  type BufferType,
  type MappingState,
  type UnmapOption,
} from './buffers/buffer-packed.js';
export { IndexBufferPacked, type IndexBufferOptions, type IndexType } from './buffers/index-buffer-packed.js';
export {
  ConstBufferPacked,
  TexBufferPacked,
  type ShaderBufferOptions,
  type TexBufferOptions,
} from './buffers/shader-buffers.js';
export { StagingBuffer, type StagingDestination, type StagingStallType } from './buffers/staging-buffer.js';
export { VertexBufferPacked, type VertexBufferOptions } from './buffers/vertex-buffer-packed.js';

export type { SourcedElement, VertexElement2 } from './geometry/element-layout.js';
export type { OperationType } from './geometry/primitives.js';
export { VertexArrayObject, type ReadRequest } from './geometry/vertex-array-object.js';
export { VertexDeclaration } from './geometry/vertex-declaration.js';

export { HardwarePixelBuffer, type LockOption } from './textures/hardware-pixel-buffer.js';
export type { TextureFormat } from './textures/texture-formats.js';
export type { TextureOptions, TextureType, TextureUsage } from './textures/texture-options.js';
export { Texture } from './textures/texture.js';
