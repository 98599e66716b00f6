import { perDevice } from '../../gpu/device.js';
import type { DrawSettings } from '../../materials/pipelines/draw-state.js';
import { moduleFor, type Pipeline, pipelineFor } from '../../materials/pipelines/pipeline.js';
import { deformation, type ReadAttribute, VERTEX_NUMBER_INDEX } from '../../materials/wgsl/deformation.js';
import { viewDeclarations, viewLayout } from '../../materials/wgsl/view-bindings.js';
import { DEPTH_FORMAT } from '../graph/framebuffer.js';

export interface VolumeShape {
  readonly isSkinned: boolean;
  readonly isMorphed: boolean;
}

export const volumeLayout = perDevice((device) =>
  device.createBindGroupLayout({
    label: 'Shadow volume',
    entries: [{ binding: 0, visibility: GPUShaderStage.VERTEX, buffer: { type: 'read-only-storage' } }],
  }),
);

/** Where the device cannot clamp depth, the fragment stage does, or the far plane would cut the volume open. */
const CLAMPING_STAGE = `
@fragment fn fragmentMain(input: Corner) -> @builtin(frag_depth) f32 {
  return saturate(input.depth.x / input.depth.y);
}`;

/**
 * Finds the silhouette and extrudes it, for any light, place and pose, from records that never change.
 *
 * `records` starts with the counts of faces and edges. A face is its three vertices. An edge is its two ends and the
 * third vertex of each of its faces, or 0 where it has no second. A vertex is a position and a number, then weights and
 * bones if it is skinned. The triangles drawn are the light cap, the near and the far half of the sides, and the dark cap.
 * `view.shadow` holds the light, then how far to extrude, with 0 for infinity, and the multiples of z and w that push the light cap back.
 */
function volumeShader({ isSkinned, isMorphed }: VolumeShape, mirrored: boolean, clampsItself: boolean): string {
  const read: ReadAttribute = (semantic, index) => {
    if (index === VERTEX_NUMBER_INDEX) return isMorphed ? 'records[own].wwww' : undefined;
    return isSkinned ? `records[own + ${semantic === 'blend_weights' ? 1 : 2}]` : undefined;
  };
  return `${viewDeclarations(0)}
@group(1) @binding(0) var<storage> records: array<vec4f>;

struct Corner { @builtin(position) clip: vec4f, ${clampsItself ? '@location(0) depth: vec2f' : ''} }

// The vertex in the world, with the number of its record.
fn placed(slot: u32, id: f32) -> vec4f {
  let own = u32(id);
  var position = records[own].xyz;
  var normal = vec3f(0);
  ${isSkinned || isMorphed ? deformation(read) : ''}
  return vec4f(vec4f(position, 1) * worlds[slot], id);
}

// A face is asked about from each of its edges. Starting at the same corner gives the same rounding, and so one answer.
fn isLit(first: vec4f, second: vec4f, third: vec4f) -> bool {
  var a = first;
  var b = second;
  var c = third;
  if (b.w < min(a.w, c.w)) { a = second; b = third; c = first; } else if (c.w < a.w) { a = third; b = first; c = second; }
  let light = view.shadow[0];
  let normal = ${mirrored ? '-' : ''}cross(b.xyz - a.xyz, c.xyz - a.xyz);
  let toLight = light.xyz - a.xyz * light.w;
  // A face along the light counts as lit, or a side of the volume would lie in it and flicker.
  return dot(normal, toLight) > -1e-5 * length(normal) * length(toLight);
}

@vertex fn vertexMain(@builtin(vertex_index) vertexIndex: u32, @builtin(instance_index) instance: u32) -> Corner {
  let slot = instances[instance];
  let faces = u32(records[0].x);
  let half = faces + u32(records[0].y);
  let corner = vertexIndex % 3;
  let isFar = vertexIndex / 3 >= half;
  let index = select(vertexIndex / 3, 2 * half - 1 - vertexIndex / 3, isFar);
  let ids = records[1 + index];
  let a = placed(slot, ids.x);
  let b = placed(slot, ids.y);
  let c = placed(slot, ids.z);

  var isDrawn = isLit(a, b, c);
  var point: vec4f;
  var isExtruded = isFar;
  if (index < faces) {
    point = select(select(a, b, (corner == 1) != isFar), c, corner == 2);
  } else {
    let isFirstLit = isDrawn;
    if (ids.w > 0) { isDrawn = isFirstLit != isLit(b, a, placed(slot, ids.w)); }
    point = select(a, b, ((corner == 0) != isFar) == isFirstLit);
    isExtruded = (corner == 2) != isFar;
  }

  var world = vec4f(point.xyz, 1);
  if (isExtruded) {
    let away = normalize(point.xyz * view.shadow[0].w - view.shadow[0].xyz);
    let distance = view.shadow[1].x;
    world = select(vec4f(away, 0), vec4f(point.xyz + away * distance, 1), distance > 0);
  }
  var clip = view.viewProjection * world;
  if (index < faces && !isFar) { clip.z += dot(clip.zw, view.shadow[1].yz); }
  if (!isDrawn) { clip = vec4f(2, 2, 0, 1); }
  return Corner(${clampsItself ? 'vec4f(clip.xy, clip.w / 2, clip.w), clip.zw' : 'clip'});
}
${clampsItself ? CLAMPING_STAGE : '@fragment fn fragmentMain() {}'}`;
}

/** Counts in the stencil the volumes that hold each pixel's surface. It counts behind it, so the camera may be anywhere. */
export function volumePipeline(device: GPUDevice, shape: VolumeShape, settings: DrawSettings): Pipeline {
  const { colourFormats, samples, mirrored } = settings;
  const key = ['volume', shape.isSkinned, shape.isMorphed, mirrored, samples, colourFormats].join();
  return pipelineFor(device, key, () => {
    const unclippedDepth = device.features.has('depth-clip-control');
    const module = moduleFor(device, 'Shadow volume', volumeShader(shape, mirrored, !unclippedDepth));
    return {
      label: 'Shadow volume',
      layout: device.createPipelineLayout({ bindGroupLayouts: [viewLayout(device), volumeLayout(device)] }),
      vertex: { module },
      fragment: { module, targets: colourFormats.map((format) => ({ format, writeMask: 0 })) },
      primitive: { frontFace: mirrored ? 'cw' : 'ccw', unclippedDepth },
      multisample: { count: samples },
      depthStencil: {
        format: DEPTH_FORMAT,
        depthWriteEnabled: false,
        depthCompare: 'less',
        stencilFront: { depthFailOp: 'decrement-wrap' },
        stencilBack: { depthFailOp: 'increment-wrap' },
      },
    };
  });
}
