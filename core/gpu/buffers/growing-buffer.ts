import { DeviceBuffer, uploadRange } from './device-buffer.js';

/** Room to spare when a buffer has to grow, so that steady growth replaces it rarely. */
const GROWTH = 1.5;

/** A GPU buffer that follows an array which the engine owns and may enlarge. */
export class GrowingBuffer extends DeviceBuffer {
  constructor(
    label: string,
    readonly usage: GPUBufferUsageFlags,
  ) {
    super(label);
  }

  /**
   * Uploads a range of `data`. If the buffer is too small or the device is new, the buffer is replaced and gets all of
   * `data`. The old one is destroyed, so write before encoding the commands that use it.
   */
  write(device: GPUDevice, data: ArrayBufferView, fromByte = 0, toByte = data.byteLength): GPUBuffer {
    const buffer = this.objectOn(device);
    if (!buffer || buffer.size < data.byteLength) {
      return this.allocate(device, this.usage, data, Math.max(data.byteLength, (buffer?.size ?? 0) * GROWTH));
    }
    uploadRange(device, buffer, data, fromByte, toByte);
    return buffer;
  }
}
