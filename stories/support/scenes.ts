// Scenes that show several elements at once. Each of those elements has a story of it, with its own controls.

export const TINT = `
  <ogre-program name="Tint" type="fragment">
    <script type="text/plain">
      struct Parameters { tint: vec4f }
      @group(1) @binding(0) var<uniform> parameters: Parameters;
      @fragment fn main(@location(0) uv: vec2f) -> @location(0) vec4f {
        return parameters.tint * vec4f(uv, 1, 1);
      }
    </script>
  </ogre-program>
  <ogre-material name="Tinted">
    <ogre-pass>
      <ogre-program-ref name="Tint">
        <ogre-param name="tint" value="float4 1 1 0.5 1"></ogre-param>
      </ogre-program-ref>
    </ogre-pass>
  </ogre-material>
  <ogre-entity mesh="cube" material="Tinted"></ogre-entity>
  <ogre-camera position="1.5 1.2 2.5" look-at="0 0 0"></ogre-camera>`;

export const PIXELATE = `
  <ogre-material name="Blocks" lighting="off" depth-check="off">
    <ogre-texture-unit filtering="none"></ogre-texture-unit>
  </ogre-material>
  <ogre-compositor name="Pixelate">
    <ogre-compositor-technique>
      <ogre-compositor-texture name="small" width="64" height="36" format="A8R8G8B8"></ogre-compositor-texture>
      <ogre-target name="small" input="previous"></ogre-target>
      <ogre-target-output input="none">
        <ogre-compositor-pass type="render_quad" material="Blocks" input="0 small"></ogre-compositor-pass>
      </ogre-target-output>
    </ogre-compositor-technique>
  </ogre-compositor>
  <ogre-entity mesh="torus" rotation="60 0 0"></ogre-entity>
  <ogre-light type="directional" direction="-1 -2 -3"></ogre-light>
  <ogre-camera position="1.5 1.2 2.5" look-at="0 0 0"></ogre-camera>
  <ogre-viewport background="navy" compositors="Pixelate"></ogre-viewport>`;
