import type { Colour } from '../../formats/colour.js';
import type { Drawable } from '../../gpu/geometry/drawable.js';
import { Texture } from '../../gpu/textures/texture.js';
import type { Attachments } from './attachments.js';
import { encodeRuns } from './encode-draws.js';
import { DEPTH_FORMAT, type Framebuffer, type Rect } from './framebuffer.js';
import { refillSamples } from './refill-samples.js';

/** A bind group with its dynamic offsets. */
export interface BoundGroup {
  readonly group: GPUBindGroup;
  readonly offsets: readonly number[];
}

export interface Draw {
  readonly pipeline: GPURenderPipeline;
  /** The groups of a user's programs, from 0. The view's group follows them, and the surface's follows that. */
  readonly programGroups: readonly BoundGroup[] | null;
  readonly surface: GPUBindGroup | null;
  readonly drawable: Drawable;
  readonly firstInstance: number;
  readonly instanceCount: number;
}

/** The view's bind group is only asked for when encoding, since its buffers may grow until then. */
export interface ViewBinding {
  readonly group: () => GPUBindGroup;
  readonly offset: number;
}

/** Draws that share a view and a region. */
export interface Run {
  readonly rect: Rect;
  readonly scissor: Rect;
  readonly stencilReference: number;
  readonly view: ViewBinding;
  readonly draws: Draw[];
}

/** What to clear, and to what. Whatever is absent is left alone. */
export interface ClearValues {
  readonly colour?: Colour;
  readonly depth?: number;
  readonly stencil?: number;
}

/** A stretch of drawing to one framebuffer, recorded now and encoded once the frame is in order. */
export class RenderPass {
  readonly framebuffer: Framebuffer;
  readonly runs: Run[] = [];
  /** The framebuffer's textures that the draws also sample. They are copied before the pass begins. */
  readonly selfReads = new Set<Texture>();
  clear: ClearValues = {};
  /** Whether something other than drawing has written to the textures since the last pass. */
  followsOverwrite = false;

  constructor(framebuffer: Framebuffer) {
    this.framebuffer = framebuffer;
  }

  /** The job's next pass on the same framebuffer, and its next on the same depth, decide what has to be stored. */
  encode(
    device: GPUDevice,
    encoder: GPUCommandEncoder,
    scratch: Attachments,
    next: RenderPass | undefined,
    nextOnDepth: RenderPass | undefined,
  ): void {
    const { framebuffer } = this;
    const { textures, layer, mip, rect, depth } = framebuffer;
    for (const texture of this.selfReads) copyWhole(device, encoder, texture, framebuffer.copyOf(texture));

    const { samples, colourFormats } = framebuffer.state(device).settings;
    const isReadable = depth instanceof Texture;
    const hasDepthYet = isReadable || (depth && scratch.holds(depth));
    const clear = hasDepthYet ? this.clear : { depth: 1, stencil: 0, ...this.clear };
    const refills = !clear.colour && (this.followsOverwrite || !scratch.holds(framebuffer));
    const attachment = (holder: object, role: string, format: GPUTextureFormat): GPUTextureView =>
      scratch.view(device, holder, role, { width: rect.width, height: rect.height, format, samples });
    const load = (value: unknown): GPULoadOp => (value === undefined ? 'load' : 'clear');
    const store = (later: RenderPass | undefined, part: keyof ClearValues): GPUStoreOp =>
      isReadable || (later && later.clear[part] === undefined) ? 'store' : 'discard';

    const pass = encoder.beginRenderPass({
      label: textures[0].name,
      colorAttachments: textures.map((texture, i): GPURenderPassColorAttachment => {
        const view = texture.attachmentView(device, layer, mip);
        const clearValue = clear.colour && [...clear.colour.slice(0, 3), texture.hasAlpha ? clear.colour[3] : 1];
        const start = { loadOp: load(clearValue), clearValue };
        if (samples === 1)
          return { ...start, view, storeOp: 'store', depthSlice: texture.type === '3d' ? layer : undefined };
        const sampled = attachment(framebuffer, `Samples ${i}`, colourFormats[i]);
        if (refills) refillSamples(device, encoder, view, sampled, colourFormats[i]);
        return { ...start, view: sampled, resolveTarget: view, storeOp: store(next, 'colour') };
      }),
      depthStencilAttachment: depth
        ? {
            view: isReadable ? depth.attachmentView(device, layer) : attachment(depth, 'Depth', DEPTH_FORMAT),
            depthLoadOp: load(clear.depth),
            depthClearValue: clear.depth,
            depthStoreOp: store(nextOnDepth, 'depth'),
            stencilLoadOp: load(clear.stencil),
            stencilClearValue: clear.stencil,
            stencilStoreOp: store(nextOnDepth, 'stencil'),
          }
        : undefined,
    });
    if (!next) scratch.giveBack(framebuffer);
    if (depth && !nextOnDepth) scratch.giveBack(depth);
    encodeRuns(pass, this.runs);
    pass.end();
    for (const texture of textures) {
      texture.markRendered();
      if (!next && !mip && texture.flags.hasAutoMipmaps) texture.generateMipmaps(encoder);
    }
  }
}

function copyWhole(device: GPUDevice, encoder: GPUCommandEncoder, from: Texture, to: Texture): void {
  const [source, destination] = [from.gpuTexture(device), to.gpuTexture(device)];
  for (let mipLevel = 0; mipLevel < source.mipLevelCount; mipLevel++) {
    const extent = (size: number): number => Math.max(size >> mipLevel, 1);
    const layers = from.type === '3d' ? extent(source.depthOrArrayLayers) : source.depthOrArrayLayers;
    encoder.copyTextureToTexture({ texture: source, mipLevel }, { texture: destination, mipLevel }, [
      extent(source.width),
      extent(source.height),
      layers,
    ]);
  }
}
