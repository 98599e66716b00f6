import { expect } from 'chai';
import { parseCssColour } from '../../../components/base/css-colour.js';
import { flushEdits } from '../../../components/base/edit-queue.js';
import { OgreElement } from '../../../components/base/ogre-element.js';
import { documentOrder } from '../../../components/base/composed-tree.js';
import * as compositors from '../../../components/compositors/index.js';
import * as materials from '../../../components/materials/index.js';
import { setCssColourParser } from '../../../core/formats/colour.js';
import { compileScripts } from '../../../core/formats/scripts/compile.js';
import { ScriptLibrary } from '../../../core/formats/scripts/library.js';

setCssColourParser(parseCssColour);

/** Stands where a scene would and keeps a library alone, so that descriptions can be compared with no drawing. */
class DefinitionHost extends OgreElement {
  static tagName = 'ogre-scene';
  library = new ScriptLibrary(documentOrder);
  #problems = new Map();
  #scripts = {
    set: (owner, given) => (given ? this.library.setBlock(owner, given.block) : this.library.remove(owner)),
  };
  #scene = { resources: { scripts: this.#scripts }, log: this.#problems, reorder: () => this.library.reorder() };

  get diagnostics() {
    flushEdits();
    return [...this.library.diagnostics, ...[...this.#problems.values()].flat()];
  }

  described(kind, name) {
    flushEdits();
    return this.library.get(kind, name)?.description;
  }

  ownScene() {
    return this.#scene;
  }
  join() {}
  leave() {}
}

customElements.define('definition-host', DefinitionHost);
for (const element of Object.values({ ...materials, ...compositors })) {
  if (!customElements.get(element.tagName)) customElements.define(element.tagName, element);
}

let host;
function load(markup) {
  host?.remove();
  host = document.body.appendChild(document.createElement('definition-host'));
  host.innerHTML = markup;
  return host.firstElementChild;
}

const compile = (data) => compileScripts([{ name: 'expected', data }]);
const firstPass = (name = 'M') => host.described('material', name).techniques[0].passes[0];

function expectMaterial(markup, script) {
  load(markup);
  expect(host.diagnostics).to.eql([]);
  expect(host.described('material', 'M')).to.eql(compile(script).materials.get('M'));
}

describe('definitions in markup', () => {
  afterEach(() => host.remove());

  it('give the description of the matching script', () => {
    expectMaterial(
      `<ogre-material name="M" lod-values="10,20" receive-shadows="false"><ogre-technique scheme="Low end">
        <ogre-pass name="P" diffuse="rgb(255 0 0 / 0.5)" specular="lime 20" ambient="vertexcolor" point-sprites
            color-write="off" scene-blend="src_color one" fog-override="true exp blue 0.5">
          <ogre-texture-unit texture="old wall.png cubic gamma" texture-scroll="0.5, 0" scale="2"
            wave-xform="rotate sine 0 1 0 1; scale_x square 1 1 0 1;"></ogre-texture-unit>
          <ogre-texture-unit anim-texture="small flame.png 2 1"></ogre-texture-unit>
        </ogre-pass></ogre-technique></ogre-material>`,
      `material M { lod_values 10 20 \n receive_shadows off \n technique { scheme "Low end" \n pass P {
        diffuse 1 0 0 0.5 \n specular 0 1 0 20 \n ambient vertexcolour \n point_sprites on \n colour_write off
        scene_blend src_colour one \n fog_override true exp 0 0 1 0.5
        texture_unit { texture "old wall.png" cubic gamma \n scroll 0.5 0 \n scale 2 2
          wave_xform rotate sine 0 1 0 1 \n wave_xform scale_x square 1 1 0 1 }
        texture_unit { anim_texture "small flame.png" 2 1 } } } }`,
    );
  });

  it('fill in the levels that short forms skip', () => {
    expectMaterial('<ogre-material name="M"></ogre-material>', 'material M { technique { pass {} } }');
    expectMaterial(
      '<ogre-material name="M" scheme="S"><ogre-pass texture="a"></ogre-pass><ogre-pass></ogre-pass></ogre-material>',
      'material M { technique { scheme S \n pass { texture_unit { texture a } } pass {} } }',
    );
    expectMaterial(
      '<ogre-material name="M" lighting="off" texture="https://host.invalid/a"><ogre-texture-unit texture="b"></ogre-texture-unit></ogre-material>',
      'material M { technique { pass { lighting off \n texture_unit { texture "https://host.invalid/a" } texture_unit { texture b } } } }',
    );
  });

  it('extend by name and by position, and set variables', () => {
    load(`<ogre-material name="M" extends="The parent" texture="new.png" shading="gouraud" set="$tint 1 0 0">
        <ogre-texture-unit name="Third" rotate="5"></ogre-texture-unit></ogre-material>
      <ogre-material name="The parent" set="$tint 0 0 0"><ogre-pass name="Main" shading="flat" diffuse="$tint">
        <ogre-texture-unit name="First" texture="a"></ogre-texture-unit><ogre-texture-unit texture="b"></ogre-texture-unit>
        <ogre-texture-unit name="Third" texture="c"></ogre-texture-unit></ogre-pass></ogre-material>`);
    const { shading, diffuse, textureUnits } = firstPass();
    expect([shading, diffuse]).to.eql(['gouraud', [1, 0, 0, 1]]);
    expect(textureUnits.map(({ frames, rotate }) => `${frames} ${rotate}`)).to.eql(['new.png 0', 'b 0', 'c 5']);
    expect(host.diagnostics).to.eql([]);
  });

  it('do not depend on the order of attributes', () => {
    const attributes = ['scene-blend="add"', 'separate-scene-blend="one zero zero one"'];
    load(
      `<ogre-material name="M" ${attributes.join(' ')}></ogre-material><ogre-material name="N" ${attributes.toReversed().join(' ')}></ogre-material>`,
    );
    expect(firstPass('M')).to.eql(firstPass('N'));
  });

  it('have typed properties that take text too, do not reflect, and reset with null', () => {
    const material = load(
      '<ogre-material name="M" diffuse="red"><ogre-texture-unit></ogre-texture-unit></ogre-material>',
    );
    const unit = material.firstElementChild;
    expect([material.diffuse, material.lighting, material.maxLights, material.sceneBlend, unit.texture]).to.eql([
      [1, 0, 0, 1],
      true,
      8,
      'one zero',
      null,
    ]);

    Object.assign(material, {
      diffuse: new Float32Array([0, 0.5, 0]),
      lighting: 'false',
      depthWrite: false,
      sceneBlend: ['one', 'one'],
    });
    Object.assign(unit, {
      textureScroll: [1, 2],
      texture: Object.assign(document.createElement('img'), { name: 'Feed 2' }),
    });
    expect([material.diffuse, material.lighting, unit.textureScroll]).to.eql([[0, 0.5, 0, 1], false, [1, 2]]);
    expect(firstPass()).to.deep.include({
      diffuse: [0, 0.5, 0, 1],
      lighting: false,
      depthWrite: false,
      sceneBlend: ['one', 'one'],
    });
    expect(firstPass().textureUnits[0]).to.deep.include({ scroll: [1, 2], frames: ['Feed 2'] });
    expect([material.getAttribute('diffuse'), unit.scroll]).to.eql(['red', Element.prototype.scroll]);

    material.diffuse = null;
    expect(firstPass().diffuse).to.eql([1, 1, 1, 1]);
  });

  it('follow renames, moves and removals', () => {
    const material = load(
      '<ogre-material name="M"><ogre-pass name="a"></ogre-pass><ogre-pass name="b"></ogre-pass></ogre-material>',
    );
    expect(firstPass().name).to.equal('a');
    material.append(material.firstElementChild);
    material.setAttribute('name', 'N');
    expect([host.described('material', 'M'), firstPass('N').name]).to.eql([undefined, 'b']);
    material.remove();
    expect(host.described('material', 'N')).to.equal(undefined);
  });

  it('report a bad value at its element until it is put right', () => {
    const pass = load(
      '<ogre-material name="M"><ogre-pass point-size="0,5" lighting="off"></ogre-pass></ogre-material>',
    ).firstElementChild;
    const [{ element, message }] = host.diagnostics;
    expect(element).to.equal(pass);
    expect(message).to.match(/point, not a comma/);
    expect([firstPass().lighting, pass.pointSize]).to.eql([false, 1]);
    pass.setAttribute('point-size', '0.5');
    expect(host.diagnostics).to.eql([]);
  });

  it('give programs their text, parameters and stage', () => {
    const program =
      load(`<ogre-program name="P" entry-point="run"><script type="text/plain">@vertex fn run() -> vec4<f32></script>
        <ogre-param name="mvp" auto="worldviewproj_matrix"></ogre-param></ogre-program>
      <ogre-material name="M"><ogre-program-ref name="P" shared-params-ref="A, B">
        <ogre-param name="tint" value="float4 1,0,0,1"></ogre-param><ogre-param index="2" value="blue"></ogre-param>
      </ogre-program-ref></ogre-material>`);
    expect(host.diagnostics).to.eql([]);
    expect(host.described('program', 'P')).to.deep.include({
      type: 'vertex',
      languages: ['wgsl'],
      entryPoint: 'run',
      sourceText: '@vertex fn run() -> vec4<f32>',
    });
    expect(host.described('program', 'P').defaultParams.parameters).to.eql([
      { target: 'mvp', auto: 'worldviewproj_matrix', extra: null },
    ]);
    expect(firstPass().vertexProgramRef).to.deep.include({
      sharedParamsRefs: ['A', 'B'],
      parameters: [
        { target: 'tint', type: 'float4', values: [1, 0, 0, 1] },
        { target: 2, type: 'float4', values: [0, 0, 1, 1] },
      ],
    });

    program.firstElementChild.firstChild.data = '@fragment fn run()';
    host.querySelector('[name=tint]').value = [1, 2];
    expect(firstPass().fragmentProgramRef.parameters[0]).to.eql({ target: 'tint', type: 'float2', values: [1, 2] });
  });

  it('say when HTML has eaten a program’s text', () => {
    load('<ogre-program name="P" type="fragment">var a: vec4<f32>;</ogre-program>');
    expect(host.diagnostics.map(({ code }) => code)).to.eql(['damaged-source']);
  });

  it('give a compositor the description of the matching script', () => {
    load(`<ogre-compositor name="C" scheme="S">
      <ogre-compositor-texture name="a" width="target_width_scaled 0.5" height="64" format="FLOAT16_RGBA, PF_R8" scope="chain_scope" pooled></ogre-compositor-texture>
      <ogre-compositor-texture name="b" texture-ref="Old TV rt"></ogre-compositor-texture>
      <ogre-target-output><ogre-compositor-pass material="My quad" input="1 b; 0 a 1"></ogre-compositor-pass></ogre-target-output>
      <ogre-target name="a" input="previous" only-initial visibility-mask="0x0f">
        <ogre-compositor-pass type="clear" color-value="red" buffers="color"></ogre-compositor-pass></ogre-target>
    </ogre-compositor>`);
    const { compositors } = compile(`compositor C { technique { scheme S
      texture a target_width_scaled 0.5 64 PF_FLOAT16_RGBA PF_R8 chain_scope pooled \n texture_ref b "Old TV" rt
      target a { input previous \n only_initial on \n visibility_mask 15 \n pass clear { colour_value 1 0 0 1 \n buffers colour } }
      target_output { pass render_quad { material "My quad" \n input 0 a 1 \n input 1 b } } } }`);
    expect(host.diagnostics).to.eql([]);
    expect(host.described('compositor', 'C')).to.eql(compositors.get('C'));
  });
});
