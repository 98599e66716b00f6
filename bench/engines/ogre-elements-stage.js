// The set-up that all the product's adapters share. They use its elements alone, and give it no hints.

const grey = (level) => `${level} ${level} ${level}`;

/** Meshes are spelled out, so that every engine draws the same vertices. */
export const meshMarkup = (name, { positions, normals, indices }) => `
  <ogre-mesh name="${name}">
    <ogre-submesh positions="${positions.join(' ')}" normals="${normals.join(' ')}"
        indices="${indices.join(' ')}"></ogre-submesh>
  </ogre-mesh>`;

export const materialMarkup = (colour, i) =>
  `<ogre-material name="m${i}" ambient="${colour.join(' ')}" diffuse="${colour.join(' ')}"></ogre-material>`;

export const boxesMarkup = (stage) => meshMarkup('box', stage.box) + stage.colours.map(materialMarkup).join('');

/**
 * `content` is the markup of all but the light, the camera and the objects, and `sceneAttributes` go on the scene.
 * `attributesOf` gives an object's mesh, and whatever else it has besides a material and a place.
 */
export async function createStage(host, stage, options = {}) {
  const { content = boxesMarkup(stage), sceneAttributes = '', attributesOf = () => 'mesh="box"' } = options;
  const { eye, target } = stage.camera;
  await customElements.whenDefined('ogre-scene');
  host.innerHTML = `
    <ogre-scene samples="1" pixel-ratio="1" ambient-light="${grey(stage.ambient)}" ${sceneAttributes}
        style="display: block; width: ${stage.width}px; height: ${stage.height}px">
      <ogre-light type="directional" direction="${stage.lightDirection.join(' ')}" diffuse="${grey(stage.lightPower)}"></ogre-light>
      <ogre-camera name="main" fov-y="${stage.fov}" near="${stage.near}" far="${stage.far}"
          position="${eye.join(' ')}" look-at="${target.join(' ')}"></ogre-camera>
      ${content}
      <ogre-node></ogre-node>
    </ogre-scene>`;
  const scene = host.querySelector('ogre-scene');
  const camera = scene.querySelector('ogre-camera');
  const parent = scene.querySelector('ogre-node');
  await scene.settled();

  const entityMarkup = (object) => {
    const { x, y, z, yaw, material } = object;
    return `<ogre-entity ${attributesOf(object)} material="m${material}" position="${x} ${y} ${z}" rotation="0 ${yaw} 0"></ogre-entity>`;
  };
  let elements;
  return {
    prepare(objects) {
      const markup = objects.map(entityMarkup).join('');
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
    pose(i, time) {
      elements[i].animationTime = time;
    },
    replace(i, { x, y, z, yaw, material }) {
      elements[i].remove();
      const entity = (elements[i] = document.createElement('ogre-entity'));
      entity.setAttribute('mesh', 'box');
      entity.setAttribute('material', `m${material}`);
      entity.setAttribute('position', `${x} ${y} ${z}`);
      entity.setAttribute('rotation', `0 ${yaw} 0`);
      parent.append(entity);
    },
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
