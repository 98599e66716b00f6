import type { Diagnostic } from '../diagnostic.js';
import type { DefinitionKind, Descriptions } from './definition.js';
import type {
  CompositorDescription,
  MaterialDescription,
  ProgramDescription,
  SharedParameters,
} from './descriptions.js';
import { ScriptLibrary } from './library.js';

export interface CompiledScripts {
  materials: Map<string, MaterialDescription>;
  compositors: Map<string, CompositorDescription>;
  programs: Map<string, ProgramDescription>;
  sharedParameters: Map<string, SharedParameters>;
  diagnostics: Diagnostic[];
}

/**
 * Compiles `.material`, `.program` and `.compositor` files to plain, fully inherited descriptions.
 * An `import` names one of the files by the end of its name. A fault loses only the line or block that it is in.
 */
export function compileScripts(files: readonly { name: string; data: Uint8Array | string }[]): CompiledScripts {
  const library = new ScriptLibrary(() => 0, { checkPrograms: true });
  library.setScripts(
    files,
    files.map(({ name, data }) => ({ name, data })),
  );

  const collect = <Kind extends DefinitionKind>(kind: Kind) => {
    const descriptions = new Map<string, Descriptions[Kind]>();
    for (const name of library.names(kind)) {
      const translation = library.get(kind, name);
      if (translation) descriptions.set(name, translation.description);
    }
    return descriptions;
  };
  return {
    materials: collect('material'),
    compositors: collect('compositor'),
    programs: collect('program'),
    sharedParameters: collect('shared_params'),
    diagnostics: [...library.diagnostics],
  };
}
