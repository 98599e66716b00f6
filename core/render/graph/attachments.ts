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

interface Loan {
  readonly key: string;
  readonly attachment: Attachment;
  holder: object | null;
  isUsed: boolean;
}

/** Lends attachments by shape, and frees those that were not asked for between two calls of `sweep`. */
export class Attachments {
  #loans: Loan[] = [];

  /** The same one for a `holder` and `role` until it is given back. */
  view(device: GPUDevice, holder: object, role: string, shape: AttachmentShape): GPUTextureView {
    const key = `${role} ${shape.width}x${shape.height}x${shape.samples} ${shape.format}`;
    const heldBy = (who: object | null) => this.#loans.find((loan) => loan.key === key && loan.holder === who);
    let loan = heldBy(holder) ?? heldBy(null);
    if (!loan) this.#loans.push((loan = { key, attachment: new Attachment(key), holder, isUsed: true }));
    loan.holder = holder;
    loan.isUsed = true;
    return loan.attachment.view(device, shape);
  }

  holds(holder: object): boolean {
    return this.#loans.some((loan) => loan.holder === holder);
  }

  giveBack(holder: object): void {
    for (const loan of this.#loans) if (loan.holder === holder) loan.holder = null;
  }

  sweep(): void {
    for (const loan of this.#loans) if (!loan.isUsed) loan.attachment.destroy();
    this.#loans = this.#loans.filter((loan) => loan.isUsed);
    for (const loan of this.#loans) Object.assign(loan, { isUsed: false, holder: null });
  }

  release(): void {
    this.sweep();
    this.sweep();
  }
}
