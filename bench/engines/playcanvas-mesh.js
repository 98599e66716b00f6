import { Geometry, Mesh } from 'playcanvas';

export const meshOf = (app, { positions, normals, indices, joints, weights }) =>
  Mesh.fromGeometry(
    app.graphicsDevice,
    Object.assign(new Geometry(), { positions, normals, indices, blendIndices: joints, blendWeights: weights }),
  );
