import { type Diagnostic, error, messageOf } from '../../core/formats/diagnostic.js';

/** For code that loads without the scene waiting for it. `purpose` completes "The code for …". */
export function chunkFailure(purpose: string, reason: unknown): Diagnostic {
  const message = `The code for ${purpose} could not be loaded (${messageOf(reason)}). Serve the folder "chunks" beside ogre-elements.js.`;
  return error('network-error', message);
}
