import type { ProgramTexture } from '../../formats/program-interface.js';
import { perDevice } from '../../gpu/device.js';

const FORMATS = { float: 'rgba8unorm', sint: 'rgba8sint', uint: 'rgba8uint', depth: 'depth16unorm' } as const;

const views = perDevice(() => new Map<string, GPUTextureView>());

/** One texel for a unit with no texture: opaque black, as in OpenGL, or else white. A depth is as far as can be. */
export function blankView(
  device: GPUDevice,
  { dimension, sampleType }: ProgramTexture,
  isWhite: boolean,
): GPUTextureView {
  const key = `${dimension} ${sampleType} ${String(isWhite)}`;
  let view = views(device).get(key);
  if (view) return view;

  const layers = dimension.startsWith('cube') ? 6 : 1;
  const { TEXTURE_BINDING, COPY_DST } = GPUTextureUsage;
  const texture = device.createTexture({
    label: 'Blank',
    size: [1, 1, layers],
    dimension: dimension === '1d' || dimension === '3d' ? dimension : '2d',
    format: FORMATS[sampleType],
    usage: TEXTURE_BINDING | COPY_DST,
  });
  const level = isWhite || sampleType === 'depth' ? 255 : 0;
  const texels = Uint8Array.from({ length: 4 * layers }, (_, at) => (at % 4 < 3 ? level : 255));
  device.queue.writeTexture({ texture }, texels, { bytesPerRow: 4, rowsPerImage: 1 }, [1, 1, layers]);
  views(device).set(key, (view = texture.createView({ dimension })));
  return view;
}
