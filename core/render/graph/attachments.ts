import { GpuResource } from '../../gpu/resource.js';

export interface AttachmentShape {
  readonly width: number;
  readonly height: number;
  readonly format: GPUTextureFormat;
  readonly samples: number;
}

/** A texture that is only ever drawn to: depth and stencil, or the samples behind an antialiased colour. */
class Attachment extends GpuResource<GPUTexture> {
  #view?: GPUTextureView;

  view(device: GPUDevice, { width, height, format, samples }: AttachmentShape): GPUTextureView {
    if (this.#view && this.objectOn(device)) return this.#view;
    const texture = device.createTexture({
      label: this.name,
      size: [width, height],
      format,
      sampleCount: samples,
      usage: GPUTextureUsage.RENDER_ATTACHMENT,
    });
    this.hold(device, texture, width * height * samples * (format === 'rgba16float' ? 8 : 4));
    return (this.#view = texture.createView({ label: this.name }));
  }
}

/** Lends attachments by shape, and frees those that were not asked for between two calls of `sweep`. */
export class Attachments {
  #wanted = new Map<string, Attachment>();
  #previous = new Map<string, Attachment>();

  /** `role` tells apart attachments of one shape that a pass needs at once. */
  view(device: GPUDevice, role: string, shape: AttachmentShape): GPUTextureView {
    const key = `${role} ${shape.width}x${shape.height}x${shape.samples} ${shape.format}`;
    const attachment = this.#wanted.get(key) ?? this.#previous.get(key) ?? new Attachment(key);
    this.#previous.delete(key);
    this.#wanted.set(key, attachment);
    return attachment.view(device, shape);
  }

  sweep(): void {
    for (const unused of this.#previous.values()) unused.destroy();
    this.#previous.clear();
    [this.#wanted, this.#previous] = [this.#previous, this.#wanted];
  }

  release(): void {
    this.sweep();
    this.sweep();
  }
}
