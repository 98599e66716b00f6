import { type Diagnostic, error, warning } from '../../formats/diagnostic.js';
import type { ProgramInterface, ProgramSampler, ProgramTexture } from '../../formats/program-interface.js';
import { createSampler, type Parameter, type PassDescription } from '../../formats/scripts/descriptions.js';
import { samplerFor } from '../../gpu/textures/samplers.js';
import type { Texture } from '../../gpu/textures/texture.js';
import { unitSampler } from '../units/unit-sampler.js';
import { blankView } from './blank-textures.js';
import { groupLayout, type GroupLayout } from './checked-objects.js';
import type { PassPrograms, Program } from './pass-programs.js';
import { type ProgramUse, unitOf, usesLinearColours } from './stage-parameters.js';
import { Uniforms } from './uniforms.js';

/** What a stage reads besides its uniforms, with some textures in the pass's units. */
export interface StageResources extends GroupLayout {
  /** With an error among them, the stage cannot run. */
  readonly diagnostics: readonly Diagnostic[];
  /** The bind group whose uniform blocks are in `buffer`. Ask only once a pipeline of this layout is ready. */
  group(buffer: GPUBuffer | null): GPUBindGroup;
}

type Binding = Omit<GPUBindGroupLayoutEntry, 'visibility'> & { readonly resource: GPUBindingResource };

type Units = readonly (Texture | undefined)[];

/** One program as one pass uses it: its parameters, and which unit or buffer feeds each of its bindings. */
export class BoundStage {
  readonly program: Program;
  readonly shader: ProgramInterface;
  readonly uniforms: Uniforms;
  /** The unit that each texture reads or writes. */
  readonly units: ReadonlyMap<ProgramTexture, number>;
  readonly #parameters: readonly Parameter[];
  readonly #pass: PassDescription;
  readonly #buffers: PassPrograms['buffers'];
  #last?: { readonly inputs: readonly unknown[]; readonly resources: StageResources };

  constructor(
    use: ProgramUse,
    shader: ProgramInterface,
    parameters: readonly Parameter[],
    pass: PassDescription,
    buffers: PassPrograms['buffers'],
  ) {
    const { code, description } = use.program;
    this.program = use.program;
    this.shader = shader;
    this.#parameters = parameters;
    this.#pass = pass;
    this.#buffers = buffers;
    this.units = new Map(shader.textures.map((texture) => [texture, unitOf(texture, parameters)]));
    const blocks = shader.uniformBlocks.filter(({ name }) => !name || !buffers.has(name));
    this.uniforms = new Uniforms(shader, blocks, parameters, {
      isGlsl: code.isGlsl,
      transposes: !description.columnMajorMatrices,
      linearColours: usesLinearColours(use),
    });
  }

  resources(device: GPUDevice, textures: Units): StageResources {
    const inputs: unknown[] = [device];
    for (const unit of this.units.values()) inputs.push(textures[unit]?.view(device));
    for (const buffer of this.#buffers.values()) inputs.push(!buffer.isDestroyed && buffer.gpuBuffer(device));
    const last = this.#last;
    if (last?.inputs.every((input, i) => input === inputs[i])) return last.resources;
    return (this.#last = { inputs, resources: this.#gather(device, textures) }).resources;
  }

  #gather(device: GPUDevice, textures: Units): StageResources {
    const { shader } = this;
    const diagnostics: Diagnostic[] = [];
    const images = [...this.units].flatMap(([declared, unit]) =>
      declared.storage
        ? this.#storageTexture(device, declared, unit, textures, diagnostics)
        : this.#texture(device, declared, unit, textures[unit], diagnostics),
    );
    const bindings = [
      ...images,
      ...shader.samplers.map((sampler) => this.#sampler(device, sampler, images)),
      ...this.#namedBuffers(device),
    ];
    const blocks = [...this.uniforms.blocks.keys()];
    const { VERTEX, FRAGMENT, COMPUTE } = GPUShaderStage;
    const visibility = { vertex: VERTEX, fragment: FRAGMENT, compute: COMPUTE }[shader.stage];
    const { layout, key } = groupLayout(device, [
      ...blocks.map(({ binding, size }) => ({
        binding,
        visibility,
        buffer: { hasDynamicOffset: true, minBindingSize: size },
      })),
      ...bindings.map((binding) => ({ ...binding, resource: undefined, visibility })),
    ]);

    const groups = new WeakMap<object, GPUBindGroup>();
    const group = (buffer: GPUBuffer | null): GPUBindGroup => {
      let made = groups.get(buffer ?? layout);
      if (made) return made;
      const uniforms = buffer ? blocks.map(({ binding, size }) => ({ binding, resource: { buffer, size } })) : [];
      made = device.createBindGroup({
        label: this.program.description.name,
        layout,
        entries: [...uniforms, ...bindings],
      });
      groups.set(buffer ?? layout, made);
      return made;
    };
    return { layout, key, diagnostics, group };
  }

  #texture(
    device: GPUDevice,
    declared: ProgramTexture,
    unit: number,
    texture: Texture | undefined,
    diagnostics: Diagnostic[],
  ): Binding[] {
    const { binding, dimension: viewDimension, sampleType: wanted } = declared;
    const held = texture?.sampleType(device);
    if (texture?.viewDimension === viewDimension && (wanted === 'float' || wanted === held)) {
      // A depth can be read as a plain number, but not filtered.
      const sampleType = wanted === 'float' && held === 'depth' ? 'unfilterable-float' : held;
      return [{ binding, texture: { viewDimension, sampleType }, resource: texture.view(device) }];
    }
    const isShadow = this.#pass.textureUnits.at(unit)?.contentType === 'shadow';
    if (texture || !isShadow) {
      const found = texture
        ? `which holds a ${texture.viewDimension} ${held === 'depth' ? 'depth' : 'float'} texture. Make the two agree.`
        : 'which has no texture. Add a texture unit.';
      const message = `${this.#describe(declared)} reads a ${viewDimension} ${wanted} texture from unit ${unit}, ${found}`;
      diagnostics.push(warning('texture-mismatch', message, this.program.origin));
    }
    return [
      { binding, texture: { viewDimension, sampleType: wanted }, resource: blankView(device, declared, isShadow) },
    ];
  }

  #storageTexture(
    device: GPUDevice,
    declared: ProgramTexture,
    unit: number,
    textures: Units,
    diagnostics: Diagnostic[],
  ): Binding[] {
    const { binding, dimension, storage } = declared;
    const texture = textures[unit];
    const refuse = (reason: string): Binding[] => {
      const message = `${this.#describe(declared)} is a storage texture in unit ${unit}, ${reason}`;
      diagnostics.push(error('texture-mismatch', message, this.program.origin));
      return [];
    };
    if (!texture) return refuse('which has no texture. Give it one.');
    const whole = texture.gpuTexture(device);
    const isLayered = dimension === '2d-array' && texture.type === 'cubic';
    if (whole.format !== storage?.format || (texture.viewDimension !== dimension && !isLayered))
      return refuse(`which holds a ${texture.viewDimension} texture of ${whole.format}. Declare it so.`);
    if (!(whole.usage & GPUTextureUsage.STORAGE_BINDING))
      return refuse(`but "${texture.name}" was not made for that. Give it the usage "storage".`);
    if ([...this.units].some(([other, at]) => other !== declared && textures[at] === texture))
      return refuse(`but the program has "${texture.name}" in another binding too. Write to another texture.`);
    const mip = this.#pass.textureUnits.at(unit)?.unorderedAccessMip ?? 0;
    const baseMipLevel = Math.min(Math.max(mip, 0), texture.numMipmaps);
    return [
      {
        binding,
        storageTexture: { format: whole.format, access: storage.access, viewDimension: dimension },
        resource: whole.createView({ dimension, baseMipLevel, mipLevelCount: 1 }),
      },
    ];
  }

  #sampler(device: GPUDevice, declared: ProgramSampler, images: readonly Binding[]): Binding {
    const { binding, comparison } = declared;
    if (comparison) {
      const resource = samplerFor(device, { compare: 'less-equal', minFilter: 'linear', magFilter: 'linear' });
      return { binding, sampler: { type: 'comparison' }, resource };
    }
    // In WGSL, one sampler may serve several textures.
    const { textures, samplers } = this.shader;
    const own = textures.length === samplers.length ? textures[samplers.indexOf(declared)] : undefined;
    const filters = images.every(
      (image) => !image.texture || image.texture.sampleType === 'float' || (own && own.binding !== image.binding),
    );
    const unit = this.#pass.textureUnits.at(unitOf(declared, this.#parameters)) ?? createSampler();
    const resource = unitSampler(device, unit, filters);
    return { binding, sampler: { type: filters ? 'filtering' : 'non-filtering' }, resource };
  }

  #namedBuffers(device: GPUDevice): Binding[] {
    const { uniformBlocks, storageBuffers } = this.shader;
    return [...uniformBlocks, ...storageBuffers].flatMap((declared): Binding[] => {
      const { name = '', binding, size } = declared;
      const buffer = this.#buffers.get(name);
      if (!buffer || buffer.isDestroyed) return [];
      const access = 'access' in declared ? declared.access : undefined;
      const type = access ? (access === 'read-only' ? 'read-only-storage' : 'storage') : 'uniform';
      // The size that is bound decides `arrayLength`, and the GPU's buffer may be longer than the user's.
      const resource = buffer.binding(device, 0, access ? buffer.totalSizeBytes : size);
      return [{ binding, buffer: { type, minBindingSize: size }, resource }];
    });
  }

  #describe({ name }: ProgramTexture): string {
    return `"${name}" of the program "${this.program.description.name}"`;
  }
}
