import { type Diagnostic, error, type Origin, warning } from '../../formats/diagnostic.js';
import type { PassDescription } from '../../formats/scripts/descriptions.js';
import { linkPrograms, useOf } from '../../materials/programs/link.js';
import type { PassPrograms, Program } from '../../materials/programs/pass-programs.js';
import { checkParameters } from '../../materials/programs/stage-parameters.js';

/** What every WebGPU device lets one stage sample. */
const MAX_PROGRAM_TEXTURES = 16;

/** Faults in what a WGSL program asks for besides parameters and sampled textures. */
function checkBindings(
  { description: { name, type }, code, origin }: Program,
  { buffers }: PassPrograms,
): Diagnostic[] {
  const { uniformBlocks, storageBuffers, textures } = code.plain;
  const faults: Diagnostic[] = [];
  const refuse = (binding: string, reason: string): void => {
    faults.push(error('unfed-binding', `"${binding}" of the program "${name}" ${reason}`, origin));
  };
  for (const declared of [...uniformBlocks, ...storageBuffers]) {
    const { name: variable = '', size } = declared;
    const buffer = buffers.get(variable);
    const isStorage = 'access' in declared;
    if (!buffer && !isStorage) continue;
    if (buffer?.bufferPackedType !== (isStorage ? 'tex' : 'const'))
      refuse(variable, `needs a buffer of that name from ${isStorage ? 'createTexBuffer' : 'createConstBuffer'}.`);
    else if (buffer.totalSizeBytes < size || buffer.totalSizeBytes % 4)
      refuse(variable, `needs ${size} bytes or more, in fours, and its buffer has ${buffer.totalSizeBytes}.`);
    else if (isStorage && declared.access !== 'read-only' && type !== 'compute')
      refuse(variable, 'is writable, which only a compute program may have. Declare it as var<storage>.');
  }
  const excess = textures.filter(({ storage }) => !storage).at(MAX_PROGRAM_TEXTURES);
  if (excess) refuse(excess.name, `is past the limit of ${MAX_PROGRAM_TEXTURES} textures. Split the pass.`);
  for (const texture of textures) {
    if (texture.multisampled) refuse(texture.name, 'is multisampled, and no texture unit is. Use texture_2d.');
    if (texture.storage && type !== 'compute')
      refuse(texture.name, 'is a storage texture, which only a compute program may have.');
  }
  return faults;
}

/** The pass's keywords that only a generated or translated stage can carry out. */
function idleKeywords(pass: PassDescription, vertex: Program | undefined, fragment: Program | undefined): string[] {
  const isWgsl = fragment && !fragment.code.isGlsl;
  const units = pass.textureUnits;
  return [
    vertex &&
      (pass.pointSize !== 1 || pass.pointSprites) &&
      'point_size and point_sprites do nothing with a vertex program',
    (vertex ?? fragment) && pass.shading === 'flat' && 'shading flat does nothing with programs: use a flat varying',
    vertex && pass.lineWidth > 1 && 'line_width does nothing with a vertex program',
    vertex?.description.includesInstancing && 'includes_instancing does nothing: use world_matrix',
    fragment && units.some((unit) => unit.mipmapBias) && 'mipmap_bias does nothing with a fragment program',
    isWgsl && pass.alphaRejection.func !== 'always_pass' && 'alpha_rejection does nothing in WGSL: use discard',
    isWgsl && units.some((unit) => unit.texAddressMode.includes('border')) && 'border addressing is clamp in WGSL',
  ].filter((text) => typeof text === 'string');
}

/** What is wrong with the way that a pass uses its programs. With an error, it cannot be drawn. */
export function checkPass(
  pass: PassDescription,
  programs: PassPrograms,
  material: string,
  origin: Origin,
): Diagnostic[] {
  const refs = [pass.vertexProgramRef, pass.fragmentProgramRef, pass.computeProgramRef];
  const [vertex, fragment, compute] = refs.map((ref) => useOf(ref, programs));
  const areLinked = vertex?.program.code.isGlsl && fragment?.program.code.isGlsl;
  return [
    ...[...programs.byName.values()].flatMap((program) => checkBindings(program, programs)),
    ...linkPrograms(pass, programs, { opaque: false, grey: false, colourTargets: 1 }).diagnostics,
    ...(vertex ? checkParameters(vertex, areLinked ? fragment.program : undefined, origin) : []),
    ...(fragment ? checkParameters(fragment, areLinked ? vertex.program : undefined, origin) : []),
    ...(compute ? checkParameters(compute, undefined, origin) : []),
    ...idleKeywords(pass, vertex?.program, fragment?.program).map((text) =>
      warning('no-effect', `In the material "${material}", ${text}.`, origin),
    ),
  ];
}
