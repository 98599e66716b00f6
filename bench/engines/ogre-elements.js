// The product, through its elements alone.

export async function create(host, stage) {
  await customElements.whenDefined('ogre-scene');
  const grey = (level) => `${level} ${level} ${level}`;
  const {
    box,
    camera: { eye, target },
  } = stage;

  // The box is spelled out, so that every engine draws the same vertices.
  host.innerHTML = `
    <ogre-scene samples="1" pixel-ratio="1" ambient-light="${grey(stage.ambient)}"
        style="display: block; width: ${stage.width}px; height: ${stage.height}px">
      <ogre-mesh name="box">
        <ogre-submesh positions="${box.positions.join(' ')}" normals="${box.normals.join(' ')}"
            indices="${box.indices.join(' ')}"></ogre-submesh>
      </ogre-mesh>
      ${stage.colours
        .map(
          (colour, i) =>
            `<ogre-material name="m${i}" ambient="${colour.join(' ')}" diffuse="${colour.join(' ')}"></ogre-material>`,
        )
        .join('')}
      <ogre-light type="directional" direction="${stage.lightDirection.join(' ')}" diffuse="${grey(1 - stage.ambient)}"></ogre-light>
      <ogre-camera name="main" fov-y="${stage.fov}" near="${stage.near}" far="${stage.far}"
          position="${eye.join(' ')}" look-at="${target.join(' ')}"></ogre-camera>
      <ogre-node></ogre-node>
    </ogre-scene>`;
  const scene = host.querySelector('ogre-scene');
  const camera = scene.querySelector('ogre-camera');
  const parent = scene.querySelector('ogre-node');
  await scene.settled();

  let elements;
  return {
    prepare(objects) {
      const markup = objects
        .map(
          ({ x, y, z, yaw, material }) =>
            `<ogre-entity mesh="box" material="m${material}" position="${x} ${y} ${z}" rotation="0 ${yaw} 0"></ogre-entity>`,
        )
        .join('');
      return async () => {
        parent.innerHTML = markup;
        elements = [...parent.children];
        await scene.settled();
        const error = scene.diagnostics.find(({ severity }) => severity === 'error');
        if (error) throw new Error(`${error.code}: ${error.message}`);
      };
    },
    move(i, x, y, z) {
      elements[i].position = [x, y, z];
    },
    moveByAttribute: (i, x, y, z) => elements[i].setAttribute('position', `${x} ${y} ${z}`),
    setCamera({ eye, target }) {
      camera.position = eye;
      camera.lookAt = target;
    },
    draw: () => scene.renderFrame(),
    stats() {
      const { frame, drawCalls, triangles, pipelines, gpuBytes } = scene.stats;
      return { frame, drawCalls, triangles, pipelines, gpuBytes };
    },
  };
}
