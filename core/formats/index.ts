export { compileScripts, type CompiledScripts } from './scripts/compile.js';
export { writeScripts, type ScriptContents } from './scripts/write.js';
