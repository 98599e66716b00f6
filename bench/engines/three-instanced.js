// three.js as an expert would tune it: one InstancedMesh for each material, matrices written in place,
// and tiles culled by hand when most of the scene is out of view.
import { InstancedMesh, MathUtils, Matrix4 } from 'three/webgpu';
import { createStage } from './three-stage.js';
import { makeTiles, visibleTiles } from './tiles.js';

export async function create(host, stage) {
  const { scene, camera, geometry, materials, setCamera, start } = await createStage(host, stage);
  const matrix = new Matrix4();
  const materialOf = new Uint8Array(stage.count);
  const slotOf = new Uint32Array(stage.count);
  let batches;

  /** Returns what refills the batches with the tiles in view. */
  function culling(objects) {
    const tiles = makeTiles(objects);
    const matrices = batches.map((batch) => batch.instanceMatrix.array.slice());
    for (const tile of tiles) {
      tile.matrices = batches.map((_, material) => {
        const members = tile.members.filter((i) => materialOf[i] === material);
        const array = new Float32Array(members.length * 16);
        members.forEach((i, k) => array.set(matrices[material].subarray(slotOf[i] * 16, slotOf[i] * 16 + 16), k * 16));
        return array;
      });
    }
    return () => {
      camera.updateMatrixWorld();
      const visible = visibleTiles(
        tiles,
        matrix.multiplyMatrices(camera.projectionMatrix, camera.matrixWorldInverse).elements,
      );
      batches.forEach((batch, material) => {
        let length = 0;
        for (const { matrices } of visible) {
          batch.instanceMatrix.array.set(matrices[material], length);
          length += matrices[material].length;
        }
        batch.count = length / 16;
        batch.instanceMatrix.clearUpdateRanges();
        batch.instanceMatrix.addUpdateRange(0, length);
        batch.instanceMatrix.needsUpdate = true;
      });
    };
  }

  return {
    prepare: (objects) => () => {
      const counts = materials.map(() => 0);
      objects.forEach(({ material }, i) => {
        materialOf[i] = material;
        slotOf[i] = counts[material]++;
      });
      batches = materials.map((material, i) => new InstancedMesh(geometry, material, counts[i]));
      objects.forEach(({ x, y, z, yaw, material }, i) => {
        batches[material].setMatrixAt(slotOf[i], matrix.makeRotationY(MathUtils.degToRad(yaw)).setPosition(x, y, z));
      });
      for (const batch of batches) {
        batch.frustumCulled = batch.matrixAutoUpdate = false;
        if (batch.count) scene.add(batch);
      }
      return start(stage.mostlyHidden ? culling(objects) : undefined);
    },
    move(i, x, y, z) {
      const { instanceMatrix } = batches[materialOf[i]];
      const at = slotOf[i] * 16;
      instanceMatrix.array[at + 12] = x;
      instanceMatrix.array[at + 13] = y;
      instanceMatrix.array[at + 14] = z;
      instanceMatrix.needsUpdate = true;
    },
    setCamera,
  };
}
