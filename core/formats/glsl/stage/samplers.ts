import { bindGroupOf, type ProgramSampler, type ProgramStage, type ProgramTexture } from '../../program-interface.js';
import { WGSL_SCALARS, type SamplerType } from '../emit/types.js';
import type { Writer } from '../emit/writer.js';
import { overLimit } from '../glsl-error.js';
import { MAX_SAMPLERS } from '../limits.js';

/** The WGSL names of the two halves of a GLSL sampler. */
export interface SamplerBinding {
  readonly texture: string;
  readonly sampler: string;
}

const SAMPLE_TYPES = { float: 'float', int: 'sint', uint: 'uint', bool: 'uint' } as const;

/** The textures and samplers of a stage. Only those that are read take a binding. */
export class Samplers {
  readonly textures: ProgramTexture[] = [];
  readonly samplers: ProgramSampler[] = [];
  readonly #out: Writer;
  readonly #group: number;
  readonly #bound = new Map<string, SamplerBinding>();
  /** Each uniform that is or holds a sampler, with its `layout(binding)`. */
  readonly #declared = new Map<string, number | undefined>();

  constructor(out: Writer, stage: ProgramStage) {
    this.#out = out;
    this.#group = bindGroupOf(stage);
  }

  /** The uniforms of which some sampler may have no binding. */
  get unused(): string[] {
    return [...this.#declared.keys()].filter((name) => !this.#bound.has(name));
  }

  declare(name: string, unit: number | undefined): void {
    this.#declared.set(name, unit);
  }

  bind(name: string, type: SamplerType): SamplerBinding {
    let names = this.#bound.get(name);
    if (names) return names;
    if (this.#bound.size === MAX_SAMPLERS) throw overLimit('samplers', MAX_SAMPLERS);
    const out = this.#out;
    const stem = name.replace(/\W/g, '');
    names = { texture: out.uniqueName(stem), sampler: out.uniqueName(`${stem}_sampler`) };
    // The uniform buffer has binding 0.
    const binding = 1 + 2 * this.#bound.size;
    this.#bound.set(name, names);
    const { dimension, shadow, scalar } = type;
    const shape = dimension.replace('-', '_');
    const textureType = shadow ? `texture_depth_${shape}` : `texture_${shape}<${WGSL_SCALARS[scalar]}>`;
    out.declareLine(`@group(${this.#group}) @binding(${binding}) var ${names.texture}: ${textureType};`);
    out.declareLine(
      `@group(${this.#group}) @binding(${binding + 1}) var ${names.sampler}: sampler${shadow ? '_comparison' : ''};`,
    );
    const unit = this.#unitOf(name);
    this.textures.push({
      name,
      binding,
      unit,
      dimension,
      sampleType: shadow ? 'depth' : SAMPLE_TYPES[scalar],
      multisampled: false,
    });
    this.samplers.push({ name, binding: binding + 1, unit, comparison: shadow });
    return names;
  }

  /** The items of an array take the units that follow its binding. */
  #unitOf(name: string): number {
    const item = /^(\w+)\[(\d+)\]$/.exec(name);
    const first = this.#declared.get(item?.[1] ?? name);
    return first === undefined ? 0 : first + Number(item?.[2] ?? 0);
  }
}
