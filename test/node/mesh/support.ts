import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';

export const media = (name) =>
  new Uint8Array(readFileSync(new URL(`../../conformance/media/${name}`, import.meta.url)));

export function assertNear(actual, expected, tolerance = 1e-5) {
  const message = `[${[...actual]}] is not [${[...expected]}]`;
  assert.equal(actual.length, expected.length, message);
  assert.ok(
    [...expected].every((value, at) => Math.abs(actual[at] - value) <= tolerance),
    message,
  );
}

export function assertRefused(read, message) {
  assert.throws(read, { name: 'FormatError', message });
}

export const messagesOf = ({ diagnostics }) => diagnostics.map(({ message }) => message).join('\n');

/** The pieces of a binary mesh or skeleton in one byte order. Each gives a list of bytes. */
export function binary(littleEndian = true) {
  const numbers =
    (Type) =>
    (...values) =>
      values.flatMap((value) => {
        const bytes = [...new Uint8Array(new Type([value]).buffer)];
        return littleEndian ? bytes : bytes.reverse();
      });
  const [u16, u32, f32, f64] = [Uint16Array, Uint32Array, Float32Array, Float64Array].map(numbers);
  const line = (text) => [...Buffer.from(`${text}\n`)];
  const chunk = (id, ...parts) => [...u16(id), ...u32(parts.flat().length + 6), ...parts.flat()];
  const file = (header, ...parts) => new Uint8Array([...u16(0x1000), ...line(header), ...parts.flat()]);
  const element = (source, type, semantic, offset, index = 0) =>
    chunk(0x5110, u16(source, type, semantic, offset, index));
  const buffer = (source, stride, ...data) => chunk(0x5200, u16(source, stride), chunk(0x5210, ...data));
  const triangle = chunk(0x5000, u32(3), chunk(0x5100, element(0, 2, 1, 0)), buffer(0, 12, f32(...TRIANGLE)));
  const submesh = (indices, ...parts) =>
    chunk(0x4000, line('Stone'), 0, u32(indices.length), 0, u16(...indices), ...parts);
  const bounds = chunk(0x9000, f32(-1, -2, -3, 4, 5, 6, 9));
  const mesh = (version, ...parts) => file(`[MeshSerializer_v${version}]`, chunk(0x3000, 0, ...parts));
  return { u16, u32, f32, f64, line, chunk, file, element, buffer, triangle, submesh, bounds, mesh };
}

export const TRIANGLE = [0, 0, 0, 1, 0, 0, 0, 1, 0];

export const MESH_XML = `<?xml version="1.0" encoding="UTF-8"?>
<!DOCTYPE mesh SYSTEM "ogremeshxml.dtd">
<mesh>
  <!-- A comment may hold <tags>. -->
  <sharedgeometry vertexcount="3">
    <vertexbuffer positions="true" normals="True" tangents="true" tangent_dimensions="4">
      <vertex><position x="0" y="0" z="0"/><normal x="0" y="0" z="1"/><tangent x="1" y="0" z="0" w="-1"/></vertex>
      <vertex><position x="3" y="0" z="4"/><normal x="0" y="0" z="1"/><tangent x="1" y="0" z="0" w="-1"/></vertex>
      <vertex><position y='1' x = '0' z='0'/><normal x="0" y="0" z="1"/><tangent x="1" y="0" z="0" w="1"/></vertex>
    </vertexbuffer>
    <vertexbuffer colours_diffuse="true" texture_coords="2" texture_coord_dimensions_1="float1">
      <vertex><colour_diffuse value="1 0 0"/><texcoord u="0" v="1"/><texcoord u="7"/></vertex>
      <vertex><colour_diffuse value="0 1 0 0.5"/><texcoord u="1" v="1"/><texcoord u="8"/></vertex>
      <vertex><colour_diffuse value="0 0 1 1"/><texcoord u="0" v="0"/><texcoord u="9"/></vertex>
    </vertexbuffer>
  </sharedgeometry>
  <submeshes>
    <submesh material="Caf&#233; &amp; crème" usesharedvertices="true">
      <textures><texture alias="__proto__" name="a.png"/></textures>
      <faces count="2"><face v1="0" v2="1" v3="2"/><face v1="2" v2="1" v3="0"/></faces>
    </submesh>
    <submesh material="Wire" usesharedvertices="false" operationtype="line_list">
      <faces count="1"><face v1="1" v2="0"/></faces>
      <geometry vertexcount="2">
        <vertexbuffer positions="true">
          <vertex><position x="-1" y="0" z="0"/></vertex><vertex><position x="0" y="-2" z="0"/></vertex>
        </vertexbuffer>
      </geometry>
      <boneassignments><vertexboneassignment vertexindex="1" boneindex="0"/></boneassignments>
    </submesh>
  </submeshes>
  <skeletonlink name="arm.skeleton"/>
  <boneassignments><vertexboneassignment vertexindex="2" boneindex="1" weight="0.5"/></boneassignments>
  <levelofdetail strategy="PixelCount" numlevels="3">
    <lodgenerated value="900">
      <lodfacelist submeshindex="0" numfaces="1"><face v1="0" v2="1" v3="2"/></lodfacelist>
    </lodgenerated>
    <lodmanual fromdepthsquared="100" meshname="far.mesh"/>
  </levelofdetail>
  <submeshnames><submeshname name="wire" index="1"/></submeshnames>
  <poses>
    <pose target="mesh" name="Lift"><poseoffset index="2" x="0" y="0" z="2" nx="1" ny="0" nz="0"/></pose>
  </poses>
  <animations>
    <animation name="Rise" length="2">
      <tracks>
        <track target="mesh" type="pose">
          <keyframes><keyframe time="2"><poseref poseindex="0"/></keyframe><keyframe time="0"/></keyframes>
        </track>
        <track target="submesh" index="1" type="morph">
          <keyframes><keyframe time="0"><position x="1" y="2" z="3"/><position x="4" y="5" z="6"/></keyframe></keyframes>
        </track>
      </tracks>
    </animation>
  </animations>
</mesh>`;

export const SKELETON_XML = `<skeleton blendmode="cumulative">
  <bones>
    <bone id="1" name="Hand"><position x="0" y="1" z="0"/><scale factor="2"/></bone>
    <bone id="0" name="Arm">
      <position x="0" y="0" z="0"/><rotation angle="3.14159265"><axis x="0" y="1" z="0"/></rotation>
    </bone>
  </bones>
  <bonehierarchy><boneparent bone="Hand" parent="Arm"/></bonehierarchy>
  <animations>
    <animation name="Wave" length="1">
      <baseinfo baseanimationname="" basekeyframetime="0.5"/>
      <tracks>
        <track bone="Hand">
          <keyframes>
            <keyframe time="1"><translate x="1" y="2" z="3"/><scale y="4"/></keyframe>
            <keyframe time="0"><rotate angle="3.14159265"><axis x="0" y="0" z="1"/></rotate></keyframe>
          </keyframes>
        </track>
      </tracks>
    </animation>
  </animations>
  <animationlinks><animationlink skeletonName="dance.skeleton" scale="0.5"/></animationlinks>
</skeleton>`;
