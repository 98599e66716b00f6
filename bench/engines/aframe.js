// A-Frame, from its prebuilt script. Its own material component makes a material for each entity,
// so a small component shares eight instead.
const { AFRAME } = window;
const { THREE } = AFRAME;

const once = (target, type) => new Promise((resolve) => target.addEventListener(type, resolve, { once: true }));

export async function create(host, stage) {
  const materials = stage.colours.map((colour) => new THREE.MeshLambertMaterial({ color: new THREE.Color(...colour) }));
  let waiting = Infinity;
  let onDrawn;
  AFRAME.registerComponent('shared-material', {
    dependencies: ['geometry'],
    schema: { type: 'int' },
    init() {
      this.el.getObject3D('mesh').material = materials[this.data];
      waiting--;
    },
  });
  AFRAME.registerComponent('after-frame', { tock: () => waiting === 0 && onDrawn() });

  host.innerHTML = `
    <a-scene embedded after-frame renderer="antialias: false" background="color: black"
        xr-mode-ui="enabled: false" loading-screen="enabled: false">
      <a-entity light="type: ambient; intensity: ${Math.PI * stage.ambient}"></a-entity>
      <a-entity light="type: directional; intensity: ${Math.PI * (1 - stage.ambient)}"
          position="${stage.lightDirection.map((c) => -c).join(' ')}"></a-entity>
      <a-entity id="camera" camera="fov: ${stage.fov}; near: ${stage.near}; far: ${stage.far}"></a-entity>
      <a-entity id="objects"></a-entity>
    </a-scene>`;
  await once(host.firstElementChild, 'renderstart');

  const camera = host.querySelector('#camera').object3D;
  const setCamera = ({ eye, target }) => {
    camera.position.fromArray(eye);
    camera.lookAt(...target);
    camera.rotateY(Math.PI); // The entity is a group, whose lookAt aims +Z.
  };
  setCamera(stage.camera);

  const parent = host.querySelector('#objects');
  let elements;
  return {
    prepare(objects) {
      const markup = objects
        .map(
          ({ x, y, z, yaw, material }) =>
            `<a-entity geometry="primitive: box" shared-material="${material}" position="${x} ${y} ${z}" rotation="0 ${yaw} 0"></a-entity>`,
        )
        .join('');
      return async () => {
        waiting = objects.length;
        parent.innerHTML = markup;
        elements = [...parent.children];
        await new Promise((resolve) => (onDrawn = resolve));
      };
    },
    // The fast path that A-Frame's documentation recommends.
    move: (i, x, y, z) => elements[i].object3D.position.set(x, y, z),
    moveByAttribute: (i, x, y, z) => elements[i].setAttribute('position', `${x} ${y} ${z}`),
    setCamera,
  };
}
