/** Fills part of a new GPU texture from something that is not a shadow copy. */
export type Source = (device: GPUDevice, texture: GPUTexture) => void;

/** Fills one layer from an image, canvas or video, with its colours as they are and not premultiplied. */
export function externalSource(source: GPUCopyExternalImageSource, layer = 0): Source {
  return (device, texture) => {
    device.queue.copyExternalImageToTexture({ source }, { texture, origin: [0, 0, layer] }, [
      texture.width,
      texture.height,
    ]);
  };
}

/** The width and height of the pixels that an image, canvas or video holds now. */
export function externalSize(source: GPUCopyExternalImageSource): [number, number] {
  if ('videoWidth' in source) return [source.videoWidth, source.videoHeight];
  if ('naturalWidth' in source) return [source.naturalWidth, source.naturalHeight];
  return 'displayWidth' in source ? [source.displayWidth, source.displayHeight] : [source.width, source.height];
}
