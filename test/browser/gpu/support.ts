import { gpu, submit } from '../../../core/gpu/device.js';
import { download } from '../../../core/gpu/download.js';

/** Seeds for the property tests. */
export const SEEDS = Array.from({ length: 12 }, (_, i) => i + 1);

/** A seeded source of test data (xorshift). */
export function randomFrom(seed) {
  let state = Math.imul(seed, 0x9e3779b1);
  const below = (limit) => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return (state >>> 4) % limit;
  };
  return {
    below,
    pick: (items) => items[below(items.length)],
    bytes: (length) => Uint8Array.from({ length }, () => below(256)),
    /** The start and length of a part of `total` that is not empty. */
    range(total) {
      const start = below(total);
      return [start, 1 + below(total - start)];
    },
  };
}

/** Destroys the device, and ends when the loss is known and before there is another. */
export async function loseDevice() {
  (await gpu.request()).destroy();
}

/** Destroys the device and returns the next. */
export async function replaceDevice() {
  await loseDevice();
  return gpu.request();
}

/** The bytes that a GPU buffer really holds. */
export function bytesOnGpu(buffer) {
  return download(gpu.device, buffer.size, (encoder, to) => encoder.copyBufferToBuffer(buffer, 0, to, 0, buffer.size));
}

/** Runs `main`, whose result goes to `output: array<vec4f>`, and returns `count` vectors. */
export async function compute(code, resources, count) {
  const device = await gpu.request();
  const output = device.createBuffer({ size: count * 16, usage: GPUBufferUsage.STORAGE | GPUBufferUsage.COPY_SRC });
  const module = device.createShaderModule({
    code: `@group(0) @binding(0) var<storage, read_write> output: array<vec4f>;\n${code}`,
  });
  const pipeline = device.createComputePipeline({ layout: 'auto', compute: { module } });
  const entries = [{ buffer: output }, ...resources].map((resource, binding) => ({ binding, resource }));
  submit(device, 'Test', (encoder) => {
    const pass = encoder.beginComputePass();
    pass.setPipeline(pipeline);
    pass.setBindGroup(0, device.createBindGroup({ layout: pipeline.getBindGroupLayout(0), entries }));
    pass.dispatchWorkgroups(1);
    pass.end();
  });
  const floats = new Float32Array((await bytesOnGpu(output)).buffer);
  return Array.from({ length: count }, (_, i) => [...floats.subarray(i * 4, i * 4 + 4)]);
}

/** What a shader gets from a texture's view: a texel of a mip level, or for a cube map a direction. */
export async function sampled(texture, at = [0, 0], mip = 0) {
  const device = await gpu.request();
  const [type, expression] = {
    '2d': ['2d', `textureLoad(source, vec2(${at}), ${mip})`],
    '3d': ['3d', `textureLoad(source, vec3(${at}), ${mip})`],
    '2d-array': ['2d_array', `textureLoad(source, vec2(${at.slice(0, 2)}), ${at[2]}, ${mip})`],
    cube: ['cube', `textureSampleLevel(source, nearest, vec3f(${at}), ${mip})`],
  }[texture.viewDimension];
  const module = device.createShaderModule({
    code: `@group(0) @binding(0) var source: texture_${type}<f32>;
      @group(0) @binding(1) var nearest: sampler;
      @vertex fn centre() -> @builtin(position) vec4f { return vec4f(0, 0, 0, 1); }
      @fragment fn look() -> @location(0) vec4f { _ = nearest; return ${expression}; }`,
  });
  const pipeline = device.createRenderPipeline({
    layout: 'auto',
    primitive: { topology: 'point-list' },
    vertex: { module },
    fragment: { module, targets: [{ format: 'rgba32float' }] },
  });
  const entries = [texture.view(device), device.createSampler()].map((resource, binding) => ({ binding, resource }));
  const usage = GPUTextureUsage.RENDER_ATTACHMENT | GPUTextureUsage.COPY_SRC;
  const target = device.createTexture({ size: [1, 1], format: 'rgba32float', usage });
  const bytes = await download(device, 16, (encoder, buffer) => {
    const pass = encoder.beginRenderPass({
      colorAttachments: [{ view: target.createView(), loadOp: 'clear', storeOp: 'store' }],
    });
    pass.setPipeline(pipeline);
    pass.setBindGroup(0, device.createBindGroup({ layout: pipeline.getBindGroupLayout(0), entries }));
    pass.draw(1);
    pass.end();
    encoder.copyTextureToBuffer({ texture: target }, { buffer }, [1, 1]);
  });
  return [...new Float32Array(bytes.buffer)];
}

/** Clears one layer of a texture on the GPU, as a frame would draw to it. */
export function drawColour(texture, clearValue, layer = 0) {
  submit(gpu.device, 'Test', (encoder) => {
    const view = texture.attachmentView(gpu.device, layer);
    const depthSlice = texture.type === '3d' ? layer : undefined;
    encoder
      .beginRenderPass({ colorAttachments: [{ view, depthSlice, clearValue, loadOp: 'clear', storeOp: 'store' }] })
      .end();
    texture.generateMipmaps(encoder);
  });
  texture.markRendered();
}

export function expectNear(actual, expected, tolerance, message = '') {
  const isNear =
    actual.length === expected.length && expected.every((value, i) => Math.abs(actual[i] - value) <= tolerance);
  if (!isNear) throw new Error(`${message}: expected ${[...actual]} to be within ${tolerance} of ${[...expected]}`);
}
