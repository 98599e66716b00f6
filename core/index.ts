/// <reference types="@webgpu/types" preserve="true" />

export { SceneManager, type SceneEvents } from './scene-manager.js';

export type { FrameStats } from './render/renderer.js';
export { RenderTarget } from './render/targets/render-target.js';
export { RenderTexture } from './render/targets/render-texture.js';
export { RenderWindow } from './render/targets/render-window.js';
export { Viewport } from './render/targets/viewport.js';

export type { SubEntity } from './scene/batches/look.js';
export { Light } from './scene/lights/light.js';
export { Camera } from './scene/nodes/camera.js';
export type { Quaternion, Vector3 } from './scene/nodes/placement.js';
export { SceneNode } from './scene/nodes/scene-node.js';
export { Entity } from './scene/objects/entity.js';
export { ObjectMemoryManager } from './scene/objects/object-memory-manager.js';
export type { ObjectData, ObjectPool } from './scene/objects/object-pool.js';
export type { AnimationInfo, Playback } from './scene/posing/playback.js';
export { Sky } from './scene/sky/sky.js';

export type { FileSet, ResourceLocation } from './resources/files/resource-location.js';
export { Mesh, type MeshOptions, type SubMesh } from './resources/meshes/mesh.js';
export type { Progress } from './resources/tasks.js';

export * from './gpu/index.js';
export * from './scene/level/index.js';
export * from './scene/queries/index.js';
export * from './scene/shadows/index.js';

export type { Colour } from './formats/colour.js';
export type { Diagnostic } from './formats/diagnostic.js';
