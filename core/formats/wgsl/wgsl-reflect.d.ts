// The package's main file does not load in Node, and its ES module has no declarations beside it.
declare module 'wgsl_reflect/wgsl_reflect.module.js' {
  export { WgslReflect } from 'wgsl_reflect';
}
