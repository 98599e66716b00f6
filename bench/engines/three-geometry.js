import { BufferGeometry, Float32BufferAttribute } from 'three/webgpu';

export const geometryOf = ({ positions, normals, indices }) =>
  new BufferGeometry()
    .setAttribute('position', new Float32BufferAttribute(positions, 3))
    .setAttribute('normal', new Float32BufferAttribute(normals, 3))
    .setIndex(indices);
