import type { VertexSemantic } from '../mesh/vertex-elements.js';
import type { ScalarType, Varying } from '../program-interface.js';

export type AlphaFunction =
  'always_fail' | 'always_pass' | 'less' | 'less_equal' | 'equal' | 'not_equal' | 'greater_equal' | 'greater';

/** The text of a named source; `null` when there is known to be none; `undefined` when it is yet to be fetched. */
export type SourceLookup = (name: string) => string | null | undefined;

export interface GlslOptions {
  readonly stage: 'vertex' | 'fragment';
  /** The source's name in diagnostics. */
  readonly file?: string;
  /** The language that the script names. `glsl` by default. */
  readonly language?: 'glsl' | 'glsles';
  /** As `preprocessor_defines` has them: `FOG,LIGHTS=3`. */
  readonly defines?: string;
  /** Further sources to link in, each preprocessed alone, with its own defines or else the program's. */
  readonly attach?: readonly { readonly file: string; readonly defines?: string }[];
  /** Finds included and attached sources. Without it there are none. */
  readonly lookup?: SourceLookup;
  /** The samplers whose units have `border` addressing, each with its axes: any of `u`, `v` and `w`. */
  readonly borders?: ReadonlyMap<string, string>;

  /** Vertex: write exactly these varyings. Without it, all that the program itself sets are written. */
  readonly fragmentInputs?: readonly Varying[];
  /** Vertex: the semantics that the vertex buffers hold as integers. Other inputs are read as `f32`. */
  readonly inputScalars?: Readonly<Partial<Record<VertexSemantic, ScalarType>>>;

  /** Fragment: keep only fragments whose alpha compares in this way with a hidden parameter. */
  readonly alphaRejection?: AlphaFunction;
  /** Fragment: write 1 as every output's alpha, after alpha rejection. */
  readonly opaque?: boolean;
  /** Fragment: write red to green and blue too, for a luminance target. */
  readonly grey?: boolean;
  /** Fragment: how many colour targets `gl_FragColor` goes to. 1 by default. */
  readonly colourTargets?: number;
}
