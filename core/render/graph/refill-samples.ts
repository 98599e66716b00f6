import { moduleFor, pipelineFor } from '../../materials/pipelines/pipeline.js';

const label = 'Refill samples';
const SHADER = `
@group(0) @binding(0) var source: texture_2d<f32>;
@vertex fn corner(@builtin(vertex_index) i: u32) -> @builtin(position) vec4f {
  return vec4f(f32(i & 1) * 4 - 1, f32(i >> 1) * 4 - 1, 0, 1);
}
@fragment fn texel(@builtin(position) at: vec4f) -> @location(0) vec4f { return textureLoad(source, vec2u(at.xy), 0); }`;

/** Samples do not outlast a frame, so a pass that draws over an antialiased picture takes them back from it. */
export function refillSamples(
  device: GPUDevice,
  encoder: GPUCommandEncoder,
  picture: GPUTextureView,
  samples: GPUTextureView,
  format: GPUTextureFormat,
): void {
  const pipeline = pipelineFor(device, label + format, () => {
    const module = moduleFor(device, label, SHADER);
    const fragment = { module, targets: [{ format }] };
    return { label, layout: 'auto', vertex: { module }, fragment, multisample: { count: 4 } };
  }).compileNow();
  const layout = pipeline.getBindGroupLayout(0);
  const pass = encoder.beginRenderPass({
    label,
    colorAttachments: [{ view: samples, loadOp: 'clear', storeOp: 'store' }],
  });
  pass.setPipeline(pipeline);
  pass.setBindGroup(0, device.createBindGroup({ label, layout, entries: [{ binding: 0, resource: picture }] }));
  pass.draw(3);
  pass.end();
}
