import { type Diagnostic, error, type Origin } from '../formats/diagnostic.js';
import { didYouMean } from '../formats/suggest.js';
import type { Failure } from './files/assets.js';

/** Says who uses a name. It is asked only when the name turns out to be missing, so it may be slow. */
export type Blame = () => Origin;

/** Only a name with an extension, or a URL, is looked for as a file. */
export function looksLikeFile(name: string): boolean {
  return /\.[a-z\d]{2,5}([?#].*)?$|^(blob|data|https?):/i.test(name);
}

/** The error for a `kind` of thing that is neither defined nor, if `failure` is given, to be had from a file. */
export function missing(
  kind: string,
  name: string,
  known: Iterable<string>,
  origin: Origin,
  failure?: Failure,
): Diagnostic {
  const shown = name.length > 200 ? `${name.slice(0, 200)}…` : name;
  if (failure && failure.code !== 'file-not-found') {
    return error(failure.code, `The ${kind} "${shown}" could not be loaded. ${failure.reason}`, origin);
  }
  const fix = failure
    ? `${failure.reason} Add its folder with <ogre-resources src="…">.`
    : `Define it with <ogre-${kind} name="…">${kind === 'material' ? ', or list its script in <ogre-resources scripts="…">' : ''}.`;
  return error(`unknown-${kind}`, `There is no ${kind} "${shown}". ${fix}${didYouMean(name, known)}`, origin);
}
