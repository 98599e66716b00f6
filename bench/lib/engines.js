// Who is measured. Only a `peer` can be the "best peer" that ratios refer to.
// `script` is a tag the page needs besides the engine's adapter in ../engines.
export const ENGINES = {
  three: { role: 'peer', api: 'WebGPU', package: 'three' },
  babylon: { role: 'peer', api: 'WebGPU', package: '@babylonjs/core' },
  'babylon-instances': { role: 'peer', api: 'WebGPU', package: '@babylonjs/core' },
  playcanvas: { role: 'peer', api: 'WebGPU', package: 'playcanvas' },
  'playcanvas-batched': { role: 'peer', api: 'WebGPU', package: 'playcanvas' },
  aframe: {
    role: 'peer',
    api: 'WebGL',
    package: 'aframe',
    script: '<script src="/aframe/aframe-master.min.js"></script>',
  },
  'three-instanced': { role: 'tuned', api: 'WebGPU', package: 'three' },
  raw: { role: 'limit', api: 'WebGPU' },
  'ogre-elements': {
    role: 'product',
    api: 'WebGPU',
    script: '<script type="module" src="/product/ogre-elements.js"></script>',
  },
};

/** The subjects of the `floor` workload; see ../page/floor.js. */
export const FLOORS = ['html-element', 'lit-reactive-element', 'lit-element'];
