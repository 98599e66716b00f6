// Writes custom-elements.json. It reads lib/, so it runs after the compiler.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';
import * as exported from '../../lib/index.js';
import { ROOT } from '../lib/commands.js';
import { readJson } from '../lib/install.js';
import { describeElement } from './element.js';

const entry = join(ROOT, 'index.ts');
const { options } = ts.convertCompilerOptionsFromJson(readJson(ROOT, 'tsconfig.json').compilerOptions, ROOT);
const program = ts.createProgram([entry], options);
const checker = program.getTypeChecker();

const declarations = checker
  .getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(entry)))
  .filter(({ name }) => exported[name]?.tagName && Object.hasOwn(exported[name], 'tagName'))
  .map((symbol) => {
    const target = symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
    return describeElement(checker, target, exported[symbol.name]);
  })
  .sort((a, b) => (a.tagName < b.tagName ? -1 : 1));

const path = 'lib/index.js';
const exports = declarations.flatMap(({ name, tagName }) => [
  { kind: 'js', name, declaration: { name, module: path } },
  { kind: 'custom-element-definition', name: tagName, declaration: { name, module: path } },
]);
const manifest = { schemaVersion: '2.1.0', modules: [{ kind: 'javascript-module', path, declarations, exports }] };
writeFileSync(join(ROOT, 'custom-elements.json'), `${JSON.stringify(manifest, null, 2)}\n`);
