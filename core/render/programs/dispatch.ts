import { error, messageOf } from '../../formats/diagnostic.js';
import type { ProgramInterface } from '../../formats/program-interface.js';
import type { Pass } from '../../materials/pass.js';
import { type GroupLayout, programModule, quietly } from '../../materials/programs/checked-objects.js';
import { ProgramPass } from '../../materials/programs/program-pass.js';
import type { Painter } from '../painter.js';
import { autoSourceOf } from './auto-values.js';
import { type Compiling, useChecked } from './checked-pipeline.js';
import { PassMemory } from './pass-memory.js';
import { StageDraws } from './stage-draws.js';

export type GroupCounts = readonly [x: number, y: number, z: number];

class ComputePipeline implements Compiling<GPUComputePipeline> {
  ready: GPUComputePipeline | null = null;
  failure = '';
  readonly #compiling: Promise<void>;

  constructor(device: GPUDevice, label: string, { code, entryPoint }: ProgramInterface, group: GPUBindGroupLayout) {
    const layout = quietly(device, () => device.createPipelineLayout({ bindGroupLayouts: [group] }));
    const compute = { module: programModule(device, code), entryPoint };
    this.#compiling = device.createComputePipelineAsync({ label, layout, compute }).then(
      (pipeline) => {
        this.ready = pipeline;
      },
      (reason: unknown) => {
        this.failure = messageOf(reason);
      },
    );
  }

  compile(): Promise<void> {
    return this.#compiling;
  }
}

/** A layout belongs to one device, so a new device finds nothing here. */
const pipelines = new WeakMap<ProgramInterface, WeakMap<GPUBindGroupLayout, ComputePipeline>>();

function pipelineOf(
  device: GPUDevice,
  label: string,
  shader: ProgramInterface,
  { layout }: GroupLayout,
): ComputePipeline {
  const byLayout = pipelines.get(shader) ?? new WeakMap<GPUBindGroupLayout, ComputePipeline>();
  const pipeline = byLayout.get(layout) ?? new ComputePipeline(device, label, shader, layout);
  pipelines.set(shader, byLayout.set(layout, pipeline));
  return pipeline;
}

/** Records a run of a pass's compute program, as the next step of the painter's job. */
export function dispatch(painter: Painter, pass: Pass, counts: GroupCounts): void {
  const { frame, output, view } = painter;
  const { device } = frame;
  if (!(pass instanceof ProgramPass) || !pass.compute) return;
  const stage = pass.compute;
  const { origin } = stage.program;
  const most = device.limits.maxComputeWorkgroupsPerDimension;
  if (!counts.every((count) => Number.isInteger(count) && count >= 0 && count <= most)) {
    const message = `${pass.label} cannot run in ${counts.join(' by ')} groups. Use at most ${most} each way.`;
    frame.diagnostics.push(error('too-many-thread-groups', message, origin));
    return;
  }

  const source = autoSourceOf(painter, pass, [], false);
  source.lights = view.slot.lights.lights;
  const draws = new StageDraws(frame, stage, source, (texture) => texture);
  if (draws.resources.diagnostics.some(({ severity }) => severity === 'error')) return;
  const pipeline = useChecked(frame, pipelineOf(device, pass.label, stage.shader, draws.resources), pass.label, origin);
  if (!pipeline) return;

  const texturesWhere = (isWritten: boolean) =>
    [...stage.units]
      .filter(([{ storage }]) => (!!storage && storage.access !== 'read-only') === isWritten)
      .flatMap(([, unit]) => source.textures[unit] ?? []);
  const written = texturesWhere(true);
  for (const texture of texturesWhere(false)) output.job.reads.add(texture);
  for (const texture of written) output.job.writes.add(texture);

  const memory = PassMemory.of(pass, frame);
  const groups = Array.from({ length: pass.description.iteration.count }, (_, iteration) => {
    source.iteration = iteration;
    return draws.bind(memory);
  });
  output.job.steps.push((encoder) => {
    const compute = encoder.beginComputePass({ label: pass.label });
    compute.setPipeline(pipeline);
    for (const { group, offsets } of groups) {
      compute.setBindGroup(0, group, offsets);
      compute.dispatchWorkgroups(...counts);
    }
    compute.end();
    for (const texture of written) {
      texture.markRendered();
      if (texture.flags.hasAutoMipmaps) texture.generateMipmaps(encoder, device);
    }
  });
}
