import assert from 'node:assert/strict';
import type { GlslOptions } from '../../../core/formats/glsl/options.js';
import { translateGlsl } from '../../../core/formats/glsl/translate.js';

export function translated(source: string, options: Partial<GlslOptions> = {}) {
  const { program, diagnostics } = translateGlsl(source, { stage: 'fragment', file: 'main.frag', ...options });
  assert.ok(program, JSON.stringify(diagnostics));
  return program;
}

export function fault(source: string, options: Partial<GlslOptions> = {}) {
  const { program, diagnostics } = translateGlsl(source, { stage: 'fragment', file: 'main.frag', ...options });
  assert.equal(program, undefined);
  assert.equal(diagnostics.length, 1);
  assert.equal(diagnostics[0].severity, 'error');
  return diagnostics[0];
}

export function lookupOf(files: Record<string, string>) {
  const texts = new Map(Object.entries(files));
  return (name: string) => texts.get(name) ?? null;
}
