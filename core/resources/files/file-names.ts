import type { FileSet } from './resource-location.js';

/** Quake 3's shader scripts belong to levels, not to the script compiler. */
export function isShaderScript(name: string): boolean {
  return /\.shader$/i.test(name);
}

/** Whether `name` could reach outside the folder that it is resolved against. */
export function leavesFolder(name: string): boolean {
  return /^\s*([a-z][a-z\d+.-]*:|[/\\])|(^|[/\\])\.\.([/\\]|$)/i.test(name);
}

export function baseName(name: string): string {
  return name.slice(name.search(/[^/\\]*$/));
}

/** A file's name is not a URL: `#`, `?` and `%` in it are just characters. */
export function urlInFolder(name: string, folder: string): string {
  const path = name
    .split(/[/\\]+/)
    .map(encodeURIComponent)
    .join('/');
  return new URL(`./${path}`, folder).href;
}

const numbers = new WeakMap<FileSet, number>();
let lastNumber = 0;

/** Two sets of files under one `src` must not pass for each other. */
export function numberOf(files: FileSet): number {
  const number = numbers.get(files) ?? ++lastNumber;
  numbers.set(files, number);
  return number;
}
