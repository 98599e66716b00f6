import { asBytes } from '../../formats/pixels/bytes.js';
import { GpuResource } from '../resource.js';

/** WebGPU counts buffer sizes, offsets and lengths in words of 4 bytes. */
export function wordFloor(bytes: number): number {
  return bytes - (bytes % 4);
}

export function wordCeiling(bytes: number): number {
  return wordFloor(bytes + 3);
}

/** A GPU buffer that mirrors an array. */
export abstract class DeviceBuffer extends GpuResource<GPUBuffer> {
  /** @internal Replaces the GPU buffer with one of `size` bytes, and uploads all of `data`. */
  protected allocate(device: GPUDevice, usage: GPUBufferUsageFlags, data: ArrayBufferView, size: number): GPUBuffer {
    this.checkAlive();
    const { maxBufferSize, maxStorageBufferBindingSize } = device.limits;
    const limit =
      usage === GPUBufferUsage.STORAGE ? Math.min(maxBufferSize, maxStorageBufferBindingSize) : maxBufferSize;
    if (data.byteLength > limit) {
      throw this.misuse(
        `${String(data.byteLength)} bytes are past the device's limit of ${String(limit)} for a buffer.`,
      );
    }
    // A uniform struct is a multiple of 16 bytes long, and an empty buffer cannot be bound.
    size = Math.min(Math.ceil(size / 16 || 1) * 16, limit);
    const buffer = device.createBuffer({ label: this.name, size, usage: usage | GPUBufferUsage.COPY_DST });
    uploadRange(device, buffer, data, 0, data.byteLength);
    return this.hold(device, buffer, size);
  }
}

/** Uploads a range of `data` to the same place in `buffer`, widened to whole words. */
export function uploadRange(
  device: GPUDevice,
  buffer: GPUBuffer,
  data: ArrayBufferView,
  from: number,
  to: number,
): void {
  if (to <= from) return;
  const start = wordFloor(from);
  const end = Math.min(wordCeiling(to), wordFloor(data.byteLength));
  if (end > start) device.queue.writeBuffer(buffer, start, data.buffer, data.byteOffset + start, end - start);
  if (to > end && data.byteLength > end) {
    const lastWord = new Uint8Array(4);
    lastWord.set(asBytes(data).subarray(end));
    device.queue.writeBuffer(buffer, end, lastWord);
  }
}
