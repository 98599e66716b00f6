import { perDevice } from '../device.js';

/** Ways to adapt the colour to a destination whose format has fewer channels. They can be combined. */
export const GREY = 1;
export const OPAQUE = 2;

// It filters by hand because a sampler cannot filter 32-bit floats or depth on every device.
const SHADER = `
@group(0) @binding(0) var source: texture_2d<f32>;
struct Corner {
  @builtin(position) position: vec4f,
  @location(0) uv: vec2f,
  @location(1) @interpolate(flat) flags: u32,
}
@vertex fn corner(@builtin(vertex_index) i: u32, @builtin(instance_index) flags: u32) -> Corner {
  let uv = vec2f(f32(i & 1) * 2, f32(i & 2));
  return Corner(vec4f(uv.x * 2 - 1, 1 - uv.y * 2, 0, 1), uv, flags);
}
fn texel(at: vec2f) -> vec4f {
  return textureLoad(source, min(vec2u(max(at, vec2f())), textureDimensions(source) - 1), 0);
}
@fragment fn filtered(in: Corner) -> @location(0) vec4f {
  let centre = round((in.uv * vec2f(textureDimensions(source)) - 0.5) * 256) / 256;
  let at = floor(centre);
  let share = centre - at;
  let colour = mix(
    mix(texel(at), texel(at + vec2f(1, 0)), share.x),
    mix(texel(at + vec2f(0, 1)), texel(at + 1), share.x),
    share.y);
  return vec4f(select(colour.rgb, colour.rrr, (in.flags & 1) != 0), select(colour.a, 1, (in.flags & 2) != 0));
}`;

const label = 'Resample';
const shared = perDevice((device) => ({
  module: device.createShaderModule({ label, code: SHADER }),
  pipelines: new Map<GPUTextureFormat, GPURenderPipeline>(),
}));

/** A 2D view of one layer and mip level. */
export function levelView(texture: GPUTexture, layer: number, mip: number, aspect?: GPUTextureAspect): GPUTextureView {
  const isVolume = texture.dimension === '3d';
  return texture.createView({
    label: texture.label,
    dimension: isVolume ? '3d' : '2d',
    aspect,
    baseArrayLayer: isVolume ? 0 : layer,
    arrayLayerCount: 1,
    baseMipLevel: mip,
    mipLevelCount: 1,
  });
}

/** Stretches all of `source` over all of `target`, whose format is `format`, with a bilinear filter. */
export function resample(
  device: GPUDevice,
  encoder: GPUCommandEncoder,
  source: GPUTextureView,
  target: GPUTextureView,
  format: GPUTextureFormat,
  flags = 0,
): void {
  const { module, pipelines } = shared(device);
  let pipeline = pipelines.get(format);
  if (!pipeline) {
    pipeline = device.createRenderPipeline({
      label,
      layout: 'auto',
      vertex: { module },
      fragment: { module, targets: [{ format }] },
    });
    pipelines.set(format, pipeline);
  }
  const layout = pipeline.getBindGroupLayout(0);
  const pass = encoder.beginRenderPass({
    label,
    colorAttachments: [{ view: target, loadOp: 'clear', storeOp: 'store' }],
  });
  pass.setPipeline(pipeline);
  pass.setBindGroup(0, device.createBindGroup({ label, layout, entries: [{ binding: 0, resource: source }] }));
  pass.draw(3, 1, 0, flags);
  pass.end();
}
