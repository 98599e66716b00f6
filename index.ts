import * as elements from './components/index.js';
import { register } from './components/register.js';

export type { OgreEventMap, SceneDiagnostic } from './components/events.js';
export * from './components/index.js';
export * from './core/index.js';

register(Object.values(elements));
