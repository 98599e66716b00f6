import type { GlslOptions } from '../../../core/formats/glsl/options.js';
import { translateGlsl } from '../../../core/formats/glsl/translate.js';
import type { ProgramInterface, ProgramParameter, UniformBlock } from '../../../core/formats/program-interface.js';
import {
  DEPTH,
  layersOf,
  LEVELS,
  SIZE,
  texels,
  TEXTURE_SIZE,
  VERTICES,
  type Scene,
  type TestTexture,
} from './scene.js';

/** With the default limits and no optional feature. */
export const device = await (await navigator.gpu.requestAdapter()).requestDevice();

const ROW_BYTES = 256;

export function translate(source: string, options: GlslOptions): ProgramInterface {
  const { program, diagnostics } = translateGlsl(source, options);
  if (!program) throw new Error(diagnostics.map(({ line, message }) => `Line ${line}: ${message}`).join('\n'));
  return program;
}

/** Throws what the device has against the code. */
export async function compile({ code }: ProgramInterface): Promise<GPUShaderModule> {
  device.pushErrorScope('validation');
  const module = device.createShaderModule({ code });
  const error = await device.popErrorScope();
  if (error) throw new Error(error.message);
  return module;
}

/**
 * The picture that the translated programs draw, top row first. Automatic and hidden parameters are found
 * among the scene's uniforms by their names, such as `texture_matrix 1` and `alpha-reference`.
 */
export function drawWithWebGpu(scene: Scene, options: Partial<GlslOptions> = {}): Promise<number[]> {
  const fragment = translate(scene.fragment, { ...options, stage: 'fragment' });
  return draw(translate(scene.vertex, { stage: 'vertex', fragmentInputs: fragment.varyingsIn }), fragment, scene);
}

export async function draw(
  vertex: ProgramInterface,
  fragment: ProgramInterface,
  scene: Pick<Scene, 'uniforms' | 'textures'> = {},
): Promise<number[]> {
  const attributes = vertex.vertexInputs.map(({ semantic, location }) => ({
    shaderLocation: location,
    format: 'float32x2' as const,
    offset: semantic === 'position' ? 0 : 8,
  }));
  const groups = [vertex, fragment].map((program) => bind(program, scene));
  const pipeline = await device.createRenderPipelineAsync({
    layout: device.createPipelineLayout({ bindGroupLayouts: groups.map(({ layout }) => layout) }),
    vertex: {
      module: await compile(vertex),
      entryPoint: vertex.entryPoint,
      buffers: [{ arrayStride: 16, attributes }],
    },
    fragment: { module: await compile(fragment), entryPoint: fragment.entryPoint, targets: [{ format: 'rgba8unorm' }] },
  });
  const usage = GPUTextureUsage.RENDER_ATTACHMENT | GPUTextureUsage.COPY_SRC;
  const target = device.createTexture({ size: [SIZE, SIZE], format: 'rgba8unorm', usage });
  const encoder = device.createCommandEncoder();
  const pass = encoder.beginRenderPass({
    colorAttachments: [{ view: target.createView(), loadOp: 'clear', storeOp: 'store' }],
  });
  pass.setPipeline(pipeline);
  groups.forEach(({ group }, index) => pass.setBindGroup(index, group));
  pass.setVertexBuffer(0, bufferOf(VERTICES.buffer, GPUBufferUsage.VERTEX));
  pass.draw(6);
  pass.end();
  const buffer = device.createBuffer({
    size: ROW_BYTES * SIZE,
    usage: GPUBufferUsage.COPY_DST | GPUBufferUsage.MAP_READ,
  });
  encoder.copyTextureToBuffer({ texture: target }, { buffer, bytesPerRow: ROW_BYTES }, [SIZE, SIZE]);
  device.queue.submit([encoder.finish()]);
  await buffer.mapAsync(GPUMapMode.READ);
  return [...new Uint8Array(buffer.getMappedRange())].filter((_, at) => at % ROW_BYTES < SIZE * 4);
}

/** Builds the layout from the interface alone, as the engine has to. */
function bind(program: ProgramInterface, { uniforms = {}, textures = {} }: Pick<Scene, 'uniforms' | 'textures'>) {
  const visibility = program.stage === 'vertex' ? GPUShaderStage.VERTEX : GPUShaderStage.FRAGMENT;
  const entries = [
    ...program.uniformBlocks.map((block) => ({
      binding: block.binding,
      buffer: { minBindingSize: block.size },
      resource: {
        buffer: bufferOf(fill(block, { 'target-orientation': [-1, SIZE], ...uniforms }), GPUBufferUsage.UNIFORM),
      },
    })),
    ...program.textures.map(({ name, binding, dimension, sampleType }) => ({
      binding,
      texture: { viewDimension: dimension, sampleType },
      resource: upload(textures[name], Object.keys(textures).indexOf(name)).createView({ dimension }),
    })),
    ...program.samplers.map(({ binding, comparison }) => ({
      binding,
      sampler: { type: comparison ? ('comparison' as const) : ('filtering' as const) },
      resource: device.createSampler({
        addressModeU: 'repeat',
        addressModeV: 'repeat',
        addressModeW: 'repeat',
        ...(comparison ? { compare: 'less-equal' } : { magFilter: 'linear', minFilter: 'linear' }),
      }),
    })),
  ];
  const layout = device.createBindGroupLayout({ entries: entries.map((entry) => ({ ...entry, visibility })) });
  return { layout, group: device.createBindGroup({ layout, entries }) };
}

function nameOf({ name, auto, hidden }: ProgramParameter): string {
  return hidden?.kind ?? (auto ? `${auto.name} ${auto.extra ?? ''}`.trim() : name);
}

function fill({ size, parameters }: UniformBlock, uniforms: Record<string, number[]>): ArrayBuffer {
  const view = new DataView(new ArrayBuffer(size));
  for (const parameter of parameters) {
    const { scalar, rows, columns, offset, arrayStride, columnStride } = parameter;
    (uniforms[nameOf(parameter)] ?? parameter.defaultValue)?.forEach((value, index) => {
      const column = Math.floor(index / rows);
      const at =
        offset + Math.floor(column / columns) * arrayStride + (column % columns) * columnStride + (index % rows) * 4;
      if (scalar === 'f32') view.setFloat32(at, value, true);
      else view.setInt32(at, value, true);
    });
  }
  return view.buffer;
}

function bufferOf(data: ArrayBuffer, usage: number): GPUBuffer {
  const buffer = device.createBuffer({ size: data.byteLength, usage: usage | GPUBufferUsage.COPY_DST });
  device.queue.writeBuffer(buffer, 0, data);
  return buffer;
}

function upload(description: TestTexture, unit: number): GPUTexture {
  const { kind } = description;
  const usage = GPUTextureUsage.TEXTURE_BINDING | GPUTextureUsage.COPY_DST;
  if (kind === 'depth') {
    const texture = device.createTexture({ size: [1, 1], format: 'depth16unorm', usage });
    device.queue.writeTexture({ texture }, Uint16Array.of(DEPTH * 0xffff), {}, [1, 1]);
    return texture;
  }
  const texture = device.createTexture({
    size: [TEXTURE_SIZE, TEXTURE_SIZE, layersOf(description, 0)],
    dimension: kind === '3d' ? '3d' : '2d',
    format: kind === 'uint' ? 'rgba8uint' : 'rgba8unorm',
    mipLevelCount: LEVELS,
    usage,
  });
  for (let mipLevel = 0; mipLevel < LEVELS; mipLevel++) {
    const side = TEXTURE_SIZE >> mipLevel;
    const layout = { bytesPerRow: side * 4, rowsPerImage: side };
    const size = [side, side, layersOf(description, mipLevel)];
    device.queue.writeTexture({ texture, mipLevel }, texels(description, unit, mipLevel), layout, size);
  }
  return texture;
}
