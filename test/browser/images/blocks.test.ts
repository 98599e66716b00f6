import { expect } from 'chai';
import { decompress } from '../../../core/formats/images/decode.js';
import { blockBytes } from '../../../core/formats/images/image.js';
import { halfToFloat } from '../../../core/formats/pixels/half-float.js';

const SIZE = 256;

/** With the largest difference allowed. Devices may round BC1 to BC5 differently; BC6H and BC7 are exact. */
const FORMATS = [
  ['DXT1', 'bc1-rgba-unorm', 1.1 / 255],
  ['DXT3', 'bc2-rgba-unorm', 1.1 / 255],
  ['DXT5', 'bc3-rgba-unorm', 1.1 / 255],
  ['BC4_UNORM', 'bc4-r-unorm', 1.1 / 255],
  ['BC4_SNORM', 'bc4-r-snorm', 2 / 127],
  ['BC5_UNORM', 'bc5-rg-unorm', 1.1 / 255],
  ['BC5_SNORM', 'bc5-rg-snorm', 2 / 127],
  ['BC6H_UF16', 'bc6h-rgb-ufloat', 0],
  ['BC6H_SF16', 'bc6h-rgb-float', 0],
  ['BC7_UNORM', 'bc7-rgba-unorm', 0.1 / 255],
];

/** A render pass, since SwiftShader shows compute shaders a compressed texture as black. */
const COPY = `
  @group(0) @binding(0) var image: texture_2d<f32>;
  @vertex fn cover(@builtin(vertex_index) corner: u32) -> @builtin(position) vec4f {
    return vec4f(f32(corner & 1) * 4 - 1, f32(corner >> 1) * 4 - 1, 0, 1);
  }
  @fragment fn load(@builtin(position) at: vec4f) -> @location(0) vec4f {
    return textureLoad(image, vec2u(at.xy), 0);
  }`;

/** Seeded noise. For BC7, whose later modes noise would rarely pick, every mode and partition in turn. */
function noiseBlocks(format) {
  let state = 1;
  const blocks = Uint8Array.from({ length: (SIZE / 4) ** 2 * blockBytes(format) }, () => {
    state = (state * 48271) % 0x7fffffff;
    return state >> 8;
  });
  if (format !== 'BC7_UNORM') return blocks;
  const view = new DataView(blocks.buffer);
  for (let block = 0; block < blocks.length / 16; block++)
    view.setUint16(16 * block, ((block >> 2) | 1) << (block & 7), true);
  return blocks;
}

describe('software decoding of compressed blocks', () => {
  let device;
  before(async () => {
    const adapter = await navigator.gpu.requestAdapter();
    device = await adapter.requestDevice({ requiredFeatures: ['texture-compression-bc'] });
  });
  after(() => device.destroy());

  async function decodeOnDevice(blocks, format) {
    const size = [SIZE, SIZE];
    const texture = device.createTexture({
      size,
      format,
      usage: GPUTextureUsage.TEXTURE_BINDING | GPUTextureUsage.COPY_DST,
    });
    device.queue.writeTexture({ texture }, blocks, { bytesPerRow: blocks.length / (SIZE / 4) }, size);
    const target = device.createTexture({
      size,
      format: 'rgba32float',
      usage: GPUTextureUsage.RENDER_ATTACHMENT | GPUTextureUsage.COPY_SRC,
    });
    const readable = device.createBuffer({
      size: SIZE * SIZE * 16,
      usage: GPUBufferUsage.MAP_READ | GPUBufferUsage.COPY_DST,
    });
    const module = device.createShaderModule({ code: COPY });
    const pipeline = device.createRenderPipeline({
      layout: 'auto',
      vertex: { module },
      fragment: { module, targets: [{ format: target.format }] },
    });
    const entries = [{ binding: 0, resource: texture.createView() }];
    const encoder = device.createCommandEncoder();
    const pass = encoder.beginRenderPass({
      colorAttachments: [{ view: target.createView(), loadOp: 'clear', storeOp: 'store' }],
    });
    pass.setPipeline(pipeline);
    pass.setBindGroup(0, device.createBindGroup({ layout: pipeline.getBindGroupLayout(0), entries }));
    pass.draw(3);
    pass.end();
    encoder.copyTextureToBuffer({ texture: target }, { buffer: readable, bytesPerRow: SIZE * 16 }, size);
    device.queue.submit([encoder.finish()]);
    await readable.mapAsync(GPUMapMode.READ);
    return new Float32Array(readable.getMappedRange());
  }

  for (const [format, deviceFormat, tolerance] of FORMATS) {
    it(`gives what the device gives for ${format}`, async () => {
      const blocks = noiseBlocks(format);
      const image = await decompress({ width: SIZE, height: SIZE, depth: 1, faces: 1, format, levels: [[blocks]] });
      const [[level]] = image.levels;
      const actual =
        image.format === 'A8B8G8R8'
          ? Array.from(level, (byte) => byte / 255)
          : Array.from(new Uint16Array(level.buffer), halfToFloat);
      const expected = await decodeOnDevice(blocks, deviceFormat);
      const wrong = expected.findIndex(
        (value, at) => value !== actual[at] && !(Math.abs(value - actual[at]) <= tolerance),
      );
      expect(wrong, `${actual[wrong]} should be ${expected[wrong]}`).to.equal(-1);
    });
  }
});
