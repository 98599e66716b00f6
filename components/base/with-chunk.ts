import type { LazyChunk } from '../../core/resources/lazy-chunk.js';
import type { SceneManager } from '../../core/scene-manager.js';

/** Calls `use` before the first frame for which the chunk has loaded. */
export function withChunk<Module>(chunk: LazyChunk<Module>, scene: SceneManager, use: (module: Module) => void): void {
  const attempt = (): void => {
    const module = chunk.get(scene.resources);
    if (!module) return;
    scene.preparers.delete(attempt);
    use(module);
  };
  scene.preparers.add(attempt);
  scene.requestFrame();
}
