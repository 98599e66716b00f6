import type {
  HiddenParameter,
  ProgramInterface,
  ProgramParameter,
  UniformBlock,
} from '../../formats/program-interface.js';
import type { AutoParameter, Parameter } from '../../formats/scripts/descriptions.js';
import { AUTO_PARAMETERS, defaultExtra } from './auto/auto-parameters.js';
import type { AutoDefinition, AutoSource, Dependency } from './auto/auto-source.js';
import { scalar, vector } from './auto/definitions.js';
import { placesOf, SCALARS, shapeOfType } from './parameter-places.js';
import { findTarget, unitOf } from './stage-parameters.js';

/** A dynamic offset is a multiple of this many bytes. */
const OFFSET_ALIGNMENT = 256;
const GAMMA = 2.2;

export interface UniformOptions {
  readonly isGlsl: boolean;
  /** `column_major_matrices false`. */
  readonly transposes: boolean;
  readonly linearColours: boolean;
}

/** Where some numbers go: `placesOf`, within a block that starts at the word `start`. */
interface Target {
  readonly start: number;
  readonly places: readonly number[];
  readonly scalar: ProgramParameter['scalar'];
}

interface Feed extends Target {
  readonly definition: AutoDefinition;
  readonly extra: number;
}

/** The bytes of one stage's uniform blocks. Fixed values are written once, and automatic ones when they may have changed. */
export class Uniforms {
  /** Each with its offset in `words`, in bytes. */
  readonly blocks: ReadonlyMap<UniformBlock, number>;
  readonly words: Uint32Array;
  readonly dependsOn = new Set<Dependency>();
  readonly #floats: Float32Array;
  readonly #options: UniformOptions;
  readonly #perView: Feed[] = [];
  readonly #perDraw: Feed[] = [];

  /** `blocks` are those of `program` that parameters fill, and `parameters` come weakest first. */
  constructor(
    program: ProgramInterface,
    blocks: readonly UniformBlock[],
    parameters: readonly Parameter[],
    options: UniformOptions,
  ) {
    const offsets = new Map<UniformBlock, number>();
    let size = 0;
    for (const block of blocks) {
      offsets.set(block, size);
      size += Math.ceil(block.size / OFFSET_ALIGNMENT) * OFFSET_ALIGNMENT;
    }
    this.blocks = offsets;
    this.words = new Uint32Array(size / 4);
    this.#floats = new Float32Array(this.words.buffer);
    this.#options = options;

    for (const [block, offset] of offsets) {
      for (const parameter of block.parameters) this.#setBuiltIn(parameter, offset / 4, program, parameters);
    }
    const strongest = new Map<string, () => void>();
    for (const given of withBonesInTheirSpace(parameters)) {
      const found = findTarget(program, given.target);
      const offset = found && offsets.get(found.block);
      if (!found || offset === undefined) continue;
      const key = `${offset + found.parameter.offset} ${found.firstItem}`;
      strongest.delete(key);
      strongest.set(key, () => {
        this.#set(found.parameter, offset / 4, found.firstItem, given);
      });
    }
    for (const set of strongest.values()) set();
  }

  /** Writes the values that are the same for every object in a view. */
  beginView(source: AutoSource): void {
    for (const feed of this.#perView) this.#feed(feed, source);
  }

  /** Writes the values that follow the object, its lights and the iteration. */
  beginDraw(source: AutoSource): void {
    for (const feed of this.#perDraw) this.#feed(feed, source);
  }

  #setBuiltIn(parameter: ProgramParameter, start: number, program: ProgramInterface, all: readonly Parameter[]): void {
    const { defaultValue, auto, hidden } = parameter;
    if (defaultValue) {
      const places = placesOf(parameter, 0, { ...SCALARS, byColumns: true });
      this.#write({ start, places, scalar: parameter.scalar }, defaultValue);
    }
    const definition = hidden ? hiddenValue(hidden, program, all) : auto && AUTO_PARAMETERS.get(auto.name);
    if (definition) this.#follow(parameter, start, placesOf(parameter, 0, definition.shape), definition, auto?.extra);
  }

  #set(parameter: ProgramParameter, start: number, firstItem: number, given: Parameter): void {
    const { transposes } = this.#options;
    if ('values' in given) {
      const places = placesOf(parameter, firstItem, shapeOfType(given.type), transposes);
      this.#write({ start, places, scalar: parameter.scalar }, given.values);
      return;
    }
    const definition = AUTO_PARAMETERS.get(given.auto);
    if (!definition) return;
    this.#follow(
      parameter,
      start,
      placesOf(parameter, firstItem, definition.shape, transposes),
      definition,
      given.extra,
    );
  }

  #follow(
    { scalar: type }: ProgramParameter,
    start: number,
    places: readonly number[],
    definition: AutoDefinition,
    extra: number | null | undefined,
  ): void {
    const { dependsOn } = definition;
    for (const dependency of dependsOn) this.dependsOn.add(dependency);
    const feeds = dependsOn.some((dependency) => dependency !== 'clock') ? this.#perDraw : this.#perView;
    feeds.push({ start, places, scalar: type, definition, extra: extra ?? defaultExtra(definition) });
  }

  #feed(feed: Feed, source: AutoSource): void {
    const { isGlsl, linearColours } = this.#options;
    const values = feed.definition.get(source, feed.extra, isGlsl);
    const converts = linearColours && feed.definition.isColour;
    this.#write(feed, converts ? Array.from(values, (value, i) => (i % 4 < 3 ? value ** GAMMA : value)) : values);
  }

  #write({ start, places, scalar: type }: Target, values: ArrayLike<number>): void {
    const out = type === 'f32' ? this.#floats : this.words;
    for (let i = 0; i < places.length; i += 2) {
      if (places[i + 1] >= values.length) continue;
      const value = values[places[i + 1]];
      out[start + places[i]] = type === 'bool' ? Number(value !== 0) : value;
    }
  }
}

function hiddenValue(
  hidden: HiddenParameter,
  program: ProgramInterface,
  parameters: readonly Parameter[],
): AutoDefinition {
  if (hidden.kind === 'alpha-reference') return scalar(({ pass }) => pass.alphaRejection.value / 255);
  if (hidden.kind === 'target-orientation') return vector(({ canvasHeight }) => [canvasHeight ? -1 : 1, canvasHeight]);
  const texture = program.textures.find(({ name }) => name === hidden.texture);
  const unit = texture ? unitOf(texture, parameters) : 0;
  return vector(({ pass }) => pass.textureUnits.at(unit)?.texBorderColour ?? []);
}

/**
 * The `world_…_array` parameters were in the world's space until OGRE 14, which puts them in the object's. A program
 * that also takes a matrix out of the object's space was written for the latter.
 */
function withBonesInTheirSpace(parameters: readonly Parameter[]): readonly Parameter[] {
  const leavesObjectSpace = ({ auto }: AutoParameter): boolean => /^world(view(proj)?)?_matrix$/.test(auto);
  if (!parameters.some((given) => 'auto' in given && leavesObjectSpace(given))) return parameters;
  return parameters.map((given) =>
    'auto' in given ? { ...given, auto: given.auto.replace(/^world_(?=.*_array)/, 'bone_') } : given,
  );
}
