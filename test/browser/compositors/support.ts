import { flat } from '../support.js';

export const script = (text) => `<ogre-script><script type="text/plain">${text}</script></ogre-script>`;

/** A material for quads, with one texture unit. */
export const quadMaterial = (name, unit = '', pass = '') =>
  `material ${name} { technique { pass {\n lighting off\n depth_check off\n ${pass}\n texture_unit {\n tex_address_mode clamp\n ${unit}\n } } } }\n`;

export const quad = (material, ...inputs) =>
  `pass render_quad {\n material ${material}\n ${inputs.map((input, i) => `input ${i} ${input}\n`).join('')} }\n`;

export const clear = (colour) => `pass clear {\n colour_value ${colour}\n }\n`;

export const FULL = 'target_width target_height PF_A8R8G8B8';

/** A technique that puts the picture through one material. */
export const filtering = (material, texture = FULL, lines = '') =>
  `technique {\n ${lines}\n texture scene ${texture}\n target scene {\n input previous\n }\n target_output { ${quad(material, 'scene')} } }\n`;

export const compositor = (name, ...techniques) => `compositor ${name} { ${techniques.join('')} }\n`;

export const BASICS = script(
  quadMaterial('Copy') +
    quadMaterial('Invert', 'colour_op_ex subtract src_manual src_texture 1 1 1') +
    quadMaterial('Half', 'colour_op_ex modulate src_texture src_manual 0.5 0.5 0.5') +
    quadMaterial('Brighten', 'colour_op_ex source1 src_manual src_current 0.2 0.2 0.2', 'scene_blend add') +
    ['Copy', 'Invert', 'Half'].map((name) => compositor(name, filtering(name))).join(''),
);

/** A scene whose one viewport has these attributes. Returns both. */
export async function composed(markup, attributes, options?) {
  const scene = await flat(`${BASICS}${markup}<ogre-viewport ${attributes}></ogre-viewport>`, options);
  return { scene, viewport: scene.querySelector(':scope > ogre-viewport:last-child') };
}

/** A material of the same name as its program, with `units` texture units. */
export const programMaterial = (name, type, source, units = 1, language = 'wgsl') => `
  <ogre-program name="${name}" type="${type}" language="${language}"><script type="text/plain">${source}</script></ogre-program>
  <ogre-material name="${name}"><ogre-pass lighting="off" depth-check="off">
    <ogre-program-ref name="${name}"></ogre-program-ref>${'<ogre-texture-unit></ogre-texture-unit>'.repeat(units)}
  </ogre-pass></ogre-material>`;
