import { submit } from './device.js';

/**
 * Reads back the `size` bytes that `encode` copies into a buffer. The copy is submitted before this returns.
 * @returns `undefined` if the device is lost first.
 */
export async function download(
  device: GPUDevice,
  size: number,
  encode: (encoder: GPUCommandEncoder, buffer: GPUBuffer) => void,
): Promise<Uint8Array | undefined> {
  const label = 'Download';
  const buffer = device.createBuffer({ label, size, usage: GPUBufferUsage.MAP_READ | GPUBufferUsage.COPY_DST });
  submit(device, label, (encoder) => {
    encode(encoder, buffer);
  });
  try {
    await buffer.mapAsync(GPUMapMode.READ);
    return new Uint8Array(buffer.getMappedRange()).slice();
  } catch {
    return undefined;
  } finally {
    buffer.destroy();
  }
}
