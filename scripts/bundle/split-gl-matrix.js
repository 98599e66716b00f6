import { readFileSync } from 'node:fs';

/** Makes each of gl-matrix's functions a module, so that one which only a chunk calls is in that chunk. */
export function splitGlMatrix() {
  return {
    name: 'split-gl-matrix',
    enforce: 'pre',
    load(id) {
      const [, path, only] = /^(.*\/gl-matrix\/esm\/(?:mat|vec|quat)\d?\.js)(?:\?only=(\w+))?$/.exec(id) ?? [];
      if (!path) return undefined;
      const source = readFileSync(path, 'utf8');
      const names = [...source.matchAll(/^export (?:function|var) (\w+)/gm)].map(([, name]) => name);
      // Some of its functions are made by calls at load time, which have no other effect.
      const local = source.replace(/^export /gm, '').replace(/= function \(\) \{/g, '= /* @__PURE__ */ function () {');
      const code = only
        ? `${local}\nexport { ${only} };`
        : names.map((name) => `export { ${name} } from ${JSON.stringify(`${path}?only=${name}`)};`).join('\n');
      return { code, moduleSideEffects: false };
    },
  };
}
