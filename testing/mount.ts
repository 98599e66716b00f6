import type { OgreScene } from '../index.js';

/** The scene's size, and any of its attributes: `{ width: 128, 'ambient-light': 'white' }` or `{ ambientLight: … }`. */
export interface MountOptions {
  /** In CSS pixels. 64, unless the markup's own scene has a width in its `style`. */
  width?: number;
  /** In CSS pixels. 64, unless the markup's own scene has a height in its `style`. */
  height?: number;
  [attribute: string]: string | number | boolean | undefined;
}

const DEFAULT_SIZE = 64;
const containers = new Set<HTMLElement>();

function parse(markup: string): DocumentFragment {
  return document.createRange().createContextualFragment(markup);
}

/** A scene around `content` whose pixels are exact and the same on every screen. */
function sceneAround(content: DocumentFragment): OgreScene {
  const scene = document.createElement('ogre-scene');
  scene.setAttribute('samples', '1');
  scene.setAttribute('pixel-ratio', '1');
  scene.append(content);
  return scene;
}

/**
 * Puts markup in the page, and returns its scene once that has settled. The markup is either a scene's content, or
 * holds a whole `<ogre-scene>`.
 */
export async function mount(markup: string, { width, height, ...attributes }: MountOptions = {}): Promise<OgreScene> {
  // The page may have the elements already, from the bundle.
  if (!customElements.get('ogre-scene')) await import('../index.js');

  const content = parse(markup);
  const written = content.querySelector('ogre-scene');
  const scene = written ?? sceneAround(content);
  if (width !== undefined || !scene.style.width) scene.style.width = `${width ?? DEFAULT_SIZE}px`;
  if (height !== undefined || !scene.style.height) scene.style.height = `${height ?? DEFAULT_SIZE}px`;
  for (const [name, value] of Object.entries(attributes)) {
    const attribute = name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
    if (value !== undefined) scene.setAttribute(attribute, String(value));
  }

  const container = document.createElement('div');
  container.append(written ? content : scene);
  containers.add(container);
  document.body.append(container);
  await scene.settled();
  return scene;
}

/** Removes everything that `mount` has put in the page. Call it after each test. */
export function cleanup(): void {
  for (const container of containers) container.remove();
  containers.clear();
}
