import { readBsp } from '../core/formats/bsp/read-bsp.js';
import { type Diagnostic, warning } from '../core/formats/diagnostic.js';
import type { MeshData } from '../core/formats/mesh/mesh-data.js';
import { readMesh } from '../core/formats/mesh/read-mesh.js';
import { compileScripts } from '../core/formats/scripts/compile.js';
import { readSkeleton } from '../core/formats/skeleton/read-skeleton.js';
import { didYouMean } from '../core/formats/suggest.js';
import { attempt, findInputs, type Input } from './inputs.js';

export interface Report {
  files: number;
  errors: number;
  warnings: number;
  /** By file, then by line. */
  diagnostics: Diagnostic[];
}

/** An empty name stands for BaseWhite. */
const BUILT_IN_MATERIALS = ['', 'BaseWhite', 'BaseWhiteNoLighting'];

/** The compiler leaves it to a scene to say which faults spoil a picture. These spoil whatever uses the definition. */
const SCRIPT_ERRORS = new Set([
  'script-syntax',
  'script-limit',
  'missing-name',
  'missing-import',
  'missing-parent',
  'import-cycle',
  'inheritance-cycle',
]);

function unknownMaterials({ submeshes }: MeshData, materials: ReadonlySet<string>): Diagnostic[] {
  return [...new Set(submeshes.map(({ materialName }) => materialName))]
    .filter((name) => !materials.has(name))
    .map((name) =>
      warning('unknown-material', `None of the scripts defines the material "${name}".${didYouMean(name, materials)}`),
    );
}

/** `materials` is absent when no script is being checked, and so nothing is known about them. */
function checkAsset(input: Input, materials?: ReadonlySet<string>): Diagnostic[] {
  if (input.kind === 'skeleton') return readSkeleton(input.read()).diagnostics;
  if (input.kind === 'mesh') {
    const mesh = readMesh(input.read());
    return [...mesh.diagnostics, ...(materials ? unknownMaterials(mesh, materials) : [])];
  }
  readBsp(input.read());
  return [];
}

function byPlace({ file: fileA = '', line: lineA = 0 }: Diagnostic, { file = '', line = 0 }: Diagnostic): number {
  return fileA === file ? lineA - line : fileA < file ? -1 : 1;
}

/** Checks all that is at `paths`. The scripts are compiled together, so they may import and inherit from each other. */
export function check(paths: readonly string[]): Report {
  const diagnostics: Diagnostic[] = [];
  const inputs = findInputs(paths, diagnostics);

  const scripts = inputs
    .filter(({ kind }) => kind === 'script')
    .flatMap((input) => attempt(input.name, diagnostics, () => ({ name: input.name, data: input.read() })) ?? []);
  const compiled = compileScripts(scripts);
  for (const diagnostic of compiled.diagnostics) {
    diagnostics.push(SCRIPT_ERRORS.has(diagnostic.code) ? { ...diagnostic, severity: 'error' } : diagnostic);
  }

  const materials = scripts.length > 0 ? new Set([...BUILT_IN_MATERIALS, ...compiled.materials.keys()]) : undefined;
  for (const input of inputs.filter(({ kind }) => kind !== 'script')) {
    const found = attempt(input.name, diagnostics, () => checkAsset(input, materials)) ?? [];
    for (const diagnostic of found) diagnostics.push({ ...diagnostic, file: input.name });
  }

  const errors = diagnostics.filter(({ severity }) => severity === 'error').length;
  return {
    files: inputs.length,
    errors,
    warnings: diagnostics.length - errors,
    diagnostics: diagnostics.sort(byPlace),
  };
}
