import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { brotliDecompressSync } from 'node:zlib';

const PACKAGE = '@sparticuz/chromium';

function packageFolder(): string | undefined {
  try {
    return join(createRequire(import.meta.url).resolve(PACKAGE), '../../..');
  } catch {
    return undefined;
  }
}

function unpackLibraries(folder: string): string {
  const target = join(tmpdir(), 'al2023');
  const libraries = join(target, 'lib');
  if (!existsSync(libraries)) {
    mkdirSync(target, { recursive: true });
    const input = brotliDecompressSync(readFileSync(join(folder, 'bin/al2023.tar.br')));
    execFileSync('tar', ['-xf', '-', '-C', target], { input });
  }
  return libraries;
}

/** Unpacks the Chromium of `@sparticuz/chromium`, where that is installed and can run, into the temporary folder. */
export async function unpackBrowser(): Promise<{ executablePath: string; env: NodeJS.ProcessEnv } | undefined> {
  const folder = packageFolder();
  if (process.platform !== 'linux' || process.arch !== 'x64' || !folder) return undefined;
  const { default: chromium } = await import('@sparticuz/chromium');
  const executablePath = await chromium.executablePath();
  const env: NodeJS.ProcessEnv = { FONTCONFIG_PATH: join(tmpdir(), 'fonts'), ...process.env };

  // A bare system lacks NSS, NSPR and expat. The package brings them too.
  if (spawnSync(executablePath, ['--version']).status !== 0) {
    env.LD_LIBRARY_PATH = [unpackLibraries(folder), env.LD_LIBRARY_PATH].filter(Boolean).join(delimiter);
  }
  return { executablePath, env };
}
