// The limit: WebGPU by hand for this scene alone. One pipeline, one instance buffer, no scene graph, no loop.
import { viewProjection } from '../page/scene.js';
import { makeTiles, visibleTiles } from './tiles.js';

const FLOATS = 6; // x, y, z, cos yaw, sin yaw, material

const shader = ({ colours, lightDirection, ambient }) => `
  @group(0) @binding(0) var<uniform> viewProjection: mat4x4f;
  const colours = array(${colours.map((colour) => `vec3f(${colour})`)});
  struct Varyings { @builtin(position) position: vec4f, @location(0) normal: vec3f, @location(1) colour: vec3f }
  fn turn(v: vec3f, by: vec3f) -> vec3f { return vec3f(by.x * v.x + by.y * v.z, v.y, by.x * v.z - by.y * v.x); }
  @vertex fn vertex(
    @location(0) position: vec3f, @location(1) normal: vec3f, @location(2) origin: vec3f, @location(3) extra: vec3f,
  ) -> Varyings {
    return Varyings(viewProjection * vec4f(turn(position, extra) + origin, 1), turn(normal, extra), colours[u32(extra.z)]);
  }
  @fragment fn fragment(in: Varyings) -> @location(0) vec4f {
    let lit = max(0, -dot(normalize(in.normal), vec3f(${lightDirection})));
    return vec4f(in.colour * mix(lit, 1, ${ambient}), 1);
  }`;

export async function create(host, stage) {
  const { width, height, box, count } = stage;
  const canvas = Object.assign(document.createElement('canvas'), { width, height });
  host.append(canvas);
  const device = await (await navigator.gpu.requestAdapter()).requestDevice();
  const context = canvas.getContext('webgpu');
  const format = navigator.gpu.getPreferredCanvasFormat();
  context.configure({ device, format });
  const depth = device
    .createTexture({ size: [width, height], format: 'depth24plus', usage: GPUTextureUsage.RENDER_ATTACHMENT })
    .createView();

  function upload(data, usage) {
    const buffer = device.createBuffer({ size: data.byteLength, usage: usage | GPUBufferUsage.COPY_DST });
    device.queue.writeBuffer(buffer, 0, data);
    return buffer;
  }

  let matrix = viewProjection(stage.camera, stage);
  const uniforms = upload(matrix, GPUBufferUsage.UNIFORM);
  const positions = upload(new Float32Array(box.positions), GPUBufferUsage.VERTEX);
  const normals = upload(new Float32Array(box.normals), GPUBufferUsage.VERTEX);
  const indices = upload(new Uint16Array(box.indices), GPUBufferUsage.INDEX);
  let pipeline, bindGroup, instances, instanceBuffer, slotOf, tiles;
  let dirty = false;

  function createPipeline() {
    const module = device.createShaderModule({ code: shader(stage) });
    const vec3 = (shaderLocation, offset = 0) => ({ shaderLocation, offset, format: 'float32x3' });
    const buffers = [
      { arrayStride: 12, attributes: [vec3(0)] },
      { arrayStride: 12, attributes: [vec3(1)] },
      { arrayStride: FLOATS * 4, stepMode: 'instance', attributes: [vec3(2), vec3(3, 12)] },
    ];
    pipeline = device.createRenderPipeline({
      layout: 'auto',
      vertex: { module, buffers },
      fragment: { module, targets: [{ format }] },
      primitive: { cullMode: 'back' },
      depthStencil: { format: 'depth24plus', depthWriteEnabled: true, depthCompare: 'less' },
    });
    bindGroup = device.createBindGroup({
      layout: pipeline.getBindGroupLayout(0),
      entries: [{ binding: 0, resource: { buffer: uniforms } }],
    });
  }

  function draw() {
    if (dirty) device.queue.writeBuffer(instanceBuffer, 0, instances);
    dirty = false;
    const encoder = device.createCommandEncoder();
    const pass = encoder.beginRenderPass({
      colorAttachments: [
        { view: context.getCurrentTexture().createView(), clearValue: [0, 0, 0, 1], loadOp: 'clear', storeOp: 'store' },
      ],
      depthStencilAttachment: { view: depth, depthClearValue: 1, depthLoadOp: 'clear', depthStoreOp: 'discard' },
    });
    pass.setPipeline(pipeline);
    pass.setBindGroup(0, bindGroup);
    [positions, normals, instanceBuffer].forEach((buffer, slot) => pass.setVertexBuffer(slot, buffer));
    pass.setIndexBuffer(indices, 'uint16');
    if (tiles)
      for (const tile of visibleTiles(tiles, matrix))
        pass.drawIndexed(36, tile.members.length, 0, 0, slotOf[tile.members[0]]);
    else pass.drawIndexed(36, count);
    pass.end();
    device.queue.submit([encoder.finish()]);
  }

  return {
    prepare: (objects) => () => {
      createPipeline();
      if (stage.mostlyHidden) tiles = makeTiles(objects);
      instances = new Float32Array(count * FLOATS);
      slotOf = new Uint32Array(count);
      let slot = 0;
      for (const i of tiles?.flatMap((tile) => tile.members) ?? objects.keys()) {
        const { x, y, z, yaw, material } = objects[i];
        const angle = (yaw * Math.PI) / 180;
        instances.set([x, y, z, Math.cos(angle), Math.sin(angle), material], slot * FLOATS);
        slotOf[i] = slot++;
      }
      instanceBuffer = upload(instances, GPUBufferUsage.VERTEX);
      draw();
    },
    move(i, x, y, z) {
      const at = slotOf[i] * FLOATS;
      instances[at] = x;
      instances[at + 1] = y;
      instances[at + 2] = z;
      dirty = true;
    },
    setCamera(camera) {
      matrix = viewProjection(camera, stage);
      device.queue.writeBuffer(uniforms, 0, matrix);
    },
    draw,
  };
}
