export { animateLibmaterial, libmaterialToMaterial } from './libmaterial/to-material.js';
export type { Libmaterial, LibmaterialAbout, LibmaterialFrame, LibmaterialSurface } from './libmaterial/model.js';
export { readLibmaterial } from './libmaterial/read.js';
export { writeLibmaterial } from './libmaterial/write.js';
