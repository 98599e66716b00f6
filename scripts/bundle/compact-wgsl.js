/** Leaves the comments and the indentation out of the WGSL that the engine generates. No line moves in the source map. */
export function compactWgsl() {
  return {
    name: 'compact-wgsl',
    enforce: 'pre',
    transform(code, id) {
      if (!/core\/(materials\/wgsl\/[\w-]+|render\/(clear|graph\/refill-samples))\.ts$/.test(id)) return undefined;
      return { code: code.replace(/^ +(\/\/ .*)?/gm, ''), map: null };
    },
  };
}
