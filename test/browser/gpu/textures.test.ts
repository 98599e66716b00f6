import { expect } from 'chai';
import { copyPixels } from '../../../core/formats/pixels/conversion.js';
import { pixelLayout } from '../../../core/formats/pixels/pixel-format.js';
import { gpu, submit } from '../../../core/gpu/device.js';
import { textureFromImage } from '../../../core/gpu/textures/image-sources.js';
import { Box, PIXEL_FORMATS, PixelBox, Texture } from '../../../core/gpu/index.js';
import { canSample } from '../../../core/resources/textures/make-texture.js';
import { drawColour, expectNear, loseDevice, replaceDevice, sampled } from './support.js';

const STEP = 1.01 / 255;
const RED = [1, 0, 0, 1];
const GREEN = [0, 1, 0, 1];
const BLUE = [0, 0, 1, 1];
const flat = (colour) => new PixelBox(1, 1, 1, 'FLOAT32_RGBA', Float32Array.from(colour));
const image = (size, format, ...levels) => ({
  width: size,
  height: size,
  depth: 1,
  faces: 1,
  format,
  levels: [levels.map((bytes) => Uint8Array.from(bytes))],
});
const bitmapOf = (width, bytes) =>
  createImageBitmap(new ImageData(Uint8ClampedArray.from(bytes), width), { premultiplyAlpha: 'none' });
/** A DXT1 block of one R5G6B5 colour. */
const block = (colour) => [colour & 255, colour >> 8, 0, 0, 0, 0, 0, 0];

describe('textures', () => {
  beforeEach(() => gpu.request());

  it('sample every format as OGRE reads it, blank or written', async () => {
    for (const format of PIXEL_FORMATS) {
      const texture = new Texture({ width: 1, height: 1, format });
      const pixel = new PixelBox(1, 1, 1, format);
      expectNear(await sampled(texture), pixel.getColourAt(0, 0), 0, `blank ${format}`);
      pixel.setColourAt([0.9, 0.55, 0.2, 0.7], 0, 0);
      texture.getBuffer().blitFromMemory(pixel);
      expectNear(await sampled(texture), pixel.getColourAt(0, 0), pixelLayout(format).bits > 8 ? 1e-6 : STEP, format);
      texture.markRendered();
      expect(await texture.getBuffer().readData(0, pixel.data.length), format).to.deep.equal(pixel.data);
    }
  });

  it('sample as opaque when a blank volume or target has no alpha', async () => {
    for (const usage of ['static', 'render_target']) {
      expect(
        await sampled(new Texture({ type: '3d', width: 2, height: 2, depth: 2, format: 'R8G8B8', usage }), [1, 1, 1]),
      ).to.deep.equal([0, 0, 0, 1]);
    }
  });

  it('put faces, layers and slices where shaders look for them', async () => {
    const cube = new Texture({ type: 'cubic', width: 2 });
    cube.getBuffer(3).blitFromMemory(flat(RED));
    expect([await sampled(cube, [0, -1, 0]), await sampled(cube, [0, 1, 0])]).to.deep.equal([RED, [0, 0, 0, 0]]);
    for (const type of ['3d', '2d_array']) {
      const texture = new Texture({ type, width: 4, height: 4, depth: 4, mipmaps: 1 });
      texture.getBuffer().blitFromMemory(flat(GREEN), new Box(1, 0, 2, 2, 1, 3));
      expect([await sampled(texture, [1, 0, 2]), await sampled(texture, [1, 0, 1])]).to.deep.equal([
        GREEN,
        [0, 0, 0, 0],
      ]);
      expect(texture.getBuffer(0, 1).depth).to.equal(type === '3d' ? 2 : 4);
    }
    const line = new Texture({ type: '1d', width: 8 });
    line.getBuffer().blitFromMemory(flat(BLUE), new Box(7, 0, 8, 1));
    expect(await sampled(line, [7, 0])).to.deep.equal(BLUE);
  });

  it('generate mip levels again after each write to the top', async () => {
    for (const [type, depth, at] of [
      ['2d', 1, [0, 0]],
      ['2d_array', 2, [0, 0, 1]],
      ['3d', 4, [0, 0, 0]],
      ['cubic', 1, [0, 0, -1]],
    ]) {
      for (const format of ['A8R8G8B8', 'FLOAT32_RGBA']) {
        const texture = new Texture({ type, width: 4, height: 4, depth, format, mipmaps: 'all' });
        const top = texture.getBuffer(texture.numFaces - 1);
        top.blitFromMemory(flat(RED));
        expectNear(await sampled(texture, at, 2), RED, STEP, type);
        top.blitFromMemory(flat(BLUE), new Box(0, 0, 0, 1, 4, depth));
        expectNear(await sampled(texture, at, 2), [0.75, 0, 0.25, 1], STEP, type);
        const smallest = await texture.getBuffer(texture.numFaces - 1, 2).lock(new Box(), 'read_only');
        expectNear(smallest.getColourAt(0, 0), [0.75, 0, 0.25, 1], STEP, type);
      }
    }
  });

  it('keep a level written by hand, until the top changes if levels are automatic', async () => {
    for (const [usage, after] of [
      ['dynamic', GREEN],
      ['dynamic automipmap', BLUE],
    ]) {
      const texture = new Texture({ width: 2, height: 2, mipmaps: 9, usage });
      expect(texture.numMipmaps).to.equal(1);
      texture.getBuffer(0, 0).blitFromMemory(flat(RED));
      texture.getBuffer(0, 1).blitFromMemory(flat(GREEN));
      expect(await sampled(texture, [0, 0], 1)).to.deep.equal(GREEN);
      texture.getBuffer(0, 0).blitFromMemory(flat(BLUE));
      expect(await sampled(texture, [0, 0], 1)).to.deep.equal(after);
    }
  });

  it('decode gamma when sampled and average mip levels as light, but keep their bytes', async () => {
    const texture = textureFromImage('Grey', image(2, 'L8', [128, 0, 255, 255]), { gamma: true });
    expectNear(await sampled(texture), [0.216, 0.216, 0.216, 1], 0.002);
    expectNear(await sampled(texture, [0, 0], 1), [0.554, 0.554, 0.554, 1], 0.01);
    texture.markRendered();
    expect([...(await texture.readPixels()).data.subarray(0, 4)]).to.deep.equal([128, 128, 128, 255]);
  });

  it('read what was drawn as tight RGBA, whatever the format', async () => {
    const formats = [
      { format: 'R8G8B8' },
      { format: 'FLOAT16_RGB' },
      { format: 'FLOAT32_RGBA' },
      { format: 'SHORT_RGBA' },
      { format: 'A2R10G10B10' },
      { gpuFormat: 'bgra8unorm' },
    ];
    for (const options of formats) {
      const texture = new Texture({ width: 67, height: 3, usage: 'render_target', mipmaps: 2, ...options });
      drawColour(texture, [1, 0.6, 0.2, 1]);
      const { width, height, data } = await texture.readPixels();
      expect([width, height]).to.deep.equal([67, 3]);
      expectNear(data, Array(201).fill([255, 153, 51, 255]).flat(), 1);
      expectNear(await sampled(texture, [0, 0], 2), [1, 0.6, 0.2, 1], STEP);
    }
  });

  it('make the mip levels of a volume that was drawn to', async () => {
    const texture = new Texture({ type: '3d', width: 2, height: 2, depth: 2, usage: 'render_target', mipmaps: 1 });
    for (const slice of [0, 1]) drawColour(texture, GREEN, slice);
    expect(await sampled(texture, [0, 0, 0], 1)).to.deep.equal(GREEN);
  });

  it('read depth', async () => {
    for (const format of ['DEPTH16', 'DEPTH32F', 'DEPTH24_STENCIL8']) {
      const texture = new Texture({ width: 2, height: 2, format, usage: 'render_target' });
      const stencil = format.includes('STENCIL') ? { stencilLoadOp: 'clear', stencilStoreOp: 'store' } : {};
      const depthStencilAttachment = {
        view: texture.attachmentView(gpu.device),
        depthClearValue: 0.25,
        depthLoadOp: 'clear',
        depthStoreOp: 'store',
        ...stencil,
      };
      submit(gpu.device, 'Test', (encoder) =>
        encoder.beginRenderPass({ colorAttachments: [], depthStencilAttachment }).end(),
      );
      expect(texture.sampleType(gpu.device)).to.equal('depth');
      expectNear(
        (await texture.getBuffer().lock(new Box(1, 1, 2, 2), 'read_only')).getColourAt(0, 0),
        [0.25, 0.25, 0.25, 1],
        1e-4,
      );
    }
  });

  it('can be storage for a compute program in any colour format', () => {
    for (const format of PIXEL_FORMATS) {
      const { usage } = new Texture({ width: 1, height: 1, format, usage: 'storage' }).gpuTexture(gpu.device);
      expect(usage & GPUTextureUsage.STORAGE_BINDING).to.not.equal(0);
    }
  });

  it('choose formats that a device with no optional feature has', async () => {
    const bare = await (await navigator.gpu.requestAdapter()).requestDevice();
    const [short, float] = ['L16', 'FLOAT32_R'].map(
      (format) => new Texture({ width: 4, height: 4, format, mipmaps: 'all' }),
    );
    for (const texture of [short, float]) {
      texture.getBuffer().blitFromMemory(flat(RED));
      texture.view(bare);
    }
    expect([short.gpuFormat(bare), short.sampleType(bare), float.sampleType(bare)]).to.deep.equal([
      'rgba16float',
      'float',
      'unfilterable-float',
    ]);
    expect(() => textureFromImage('Blocks', image(4, 'DXT1', block(0))).view(bare)).to.throw(
      'needs a device that has it',
    );
  });

  it('refuse bad options', () => {
    const limit = gpu.device.limits.maxTextureDimension2D;
    for (const [options, rule] of [
      [{ width: 0 }, 'width'],
      [{ width: limit + 1 }, `limit of ${limit}`],
      [{ type: '2d_array', depth: 30000 }, 'limit'],
      [{ depth: 2 }, 'depth of a 2d texture'],
      [{ type: '1d' }, 'height of a 1d texture'],
      [{ type: 'cubic', width: 8 }, 'square'],
      [{ type: 'cube' }, 'must be one of'],
      [{ format: 'RGBA' }, 'not a pixel format'],
      [{ usage: 'dynamic fast' }, 'must be one of'],
      [{ usage: 'storage', gamma: true }, 'no gamma'],
      [{ mipmaps: -1 }, 'mipmaps'],
    ]) {
      expect(() => new Texture({ width: 4, height: 4, ...options })).to.throw(rule);
    }
  });
});

describe('textures from images', () => {
  beforeEach(() => gpu.request());

  it("use a file's own mip levels, and generate them if it has none", async () => {
    const own = textureFromImage('Own', image(4, 'L8', Array(16).fill(0), [255, 255, 255, 255]));
    expect([own.numMipmaps, await sampled(own, [1, 1], 1)]).to.deep.equal([1, [1, 1, 1, 1]]);
    const generated = textureFromImage('Generated', image(2, 'BYTE_LA', [0, 255, 0, 255, 204, 51, 204, 51]));
    expectNear(await sampled(generated, [0, 0], 1), [0.4, 0.4, 0.4, 0.6], STEP);
    expect(textureFromImage('None', image(2, 'L8', [0, 0, 0, 0]), { mipmaps: 0 }).numMipmaps).to.equal(0);
  });

  it('take a bitmap without premultiplying it, and one channel as alpha', async () => {
    const bytes = [200, 100, 50, 10];
    expect([...(await textureFromImage('Faint', await bitmapOf(1, bytes)).readPixels()).data]).to.deep.equal(bytes);
    for (const source of [image(1, 'L8', [51]), await bitmapOf(1, [51, 51, 51, 255])]) {
      expectNear(await sampled(textureFromImage('Mask', source, { alpha: true })), [0, 0, 0, 0.2], 1e-6);
    }
    expect(
      await sampled(textureFromImage('Colour', await bitmapOf(1, [255, 0, 0, 255]), { alpha: true })),
    ).to.deep.equal(RED);
  });

  it('make cube maps, arrays, volumes and lines from files of mixed kinds', async () => {
    const [red, green] = [await bitmapOf(1, [255, 0, 0, 255]), image(1, 'R8G8B8', [0, 255, 0])];
    const cube = textureFromImage('Sky', [red, red, red, red, green, red]);
    expect([await sampled(cube, [0, 0, 1]), await sampled(cube, [0, 0, -1])]).to.deep.equal([GREEN, RED]);
    for (const type of [undefined, '3d']) {
      const stack = textureFromImage('Stack', [red, green], { type });
      expect([await sampled(stack, [0, 0, 0]), await sampled(stack, [0, 0, 1])]).to.deep.equal([RED, GREEN]);
    }
    const volume = textureFromImage('Volume', { ...image(1, 'L8', [0, 102]), depth: 2 });
    expectNear(await sampled(volume, [0, 0, 0], 1), [0.2, 0.2, 0.2, 1], STEP);
    expect(
      await sampled(textureFromImage('Ramp', image(2, 'L8', [0, 255, 9, 9]), { type: '1d' }), [1, 0]),
    ).to.deep.equal([1, 1, 1, 1]);
    expect(() => textureFromImage('Sky', [red, red], { type: 'cubic' })).to.throw('6 faces');
    expect(() => textureFromImage('Sky', [red, image(2, 'L8', [0, 0, 0, 0])])).to.throw('same size');
  });

  it('keep compressed blocks, down to levels smaller than one, and can read them', async () => {
    const blocks = image(4, 'DXT1', block(0xf800), block(0x07e0), block(0x001f));
    expect([blocks, { ...blocks, width: 6 }, image(4, 'DXT1', block(0))].map(canSample)).to.deep.equal([
      true,
      false,
      false,
    ]);
    const texture = textureFromImage('Blocks', blocks);
    expect([await sampled(texture), await sampled(texture, [0, 0], 2)]).to.deep.equal([RED, BLUE]);
    expect([...(await texture.readPixels()).data.subarray(60)]).to.deep.equal([255, 0, 0, 255]);
    expect([...(await texture.getBuffer(0, 1).readData(12, 4))]).to.deep.equal([0, 255, 0, 255]);
    expect(() => texture.getBuffer().blitFromMemory(flat(RED))).to.throw('can only be read');
  });

  it('follow a canvas', async () => {
    const context = new OffscreenCanvas(2, 2).getContext('2d');
    const texture = new Texture({ width: 2, height: 2, mipmaps: 'all' });
    let writes = 0;
    texture.listen(() => writes++);
    for (const [fillStyle, colour] of [
      ['red', RED],
      ['blue', BLUE],
    ]) {
      Object.assign(context, { fillStyle }).fillRect(0, 0, 2, 2);
      texture.copyFrom(context.canvas);
      expect(await sampled(texture, [0, 0], 1)).to.deep.equal(colour);
    }
    expect(writes).to.equal(2);
    expect(() => texture.copyFrom(new OffscreenCanvas(3, 2))).to.throw("the texture's size");
  });
});

describe('textures and a lost device', () => {
  it('come back from shadow copies and sources, with what was written in between', async () => {
    await gpu.request();
    const painted = new Texture({ width: 2, height: 1, mipmaps: 'all' });
    const loaded = textureFromImage('Loaded', await bitmapOf(2, [255, 0, 0, 255, 255, 0, 0, 255]));
    const copied = new Texture({ width: 1, height: 1 });
    const target = new Texture({ width: 1, height: 1, usage: 'render_target' });
    painted.getBuffer().blitFromMemory(flat(RED));
    drawColour(target, GREEN);
    await copied.getBuffer().blit(target.getBuffer());
    for (const texture of [painted, loaded]) texture.view(gpu.device);

    await loseDevice();
    for (const texture of [painted, loaded]) texture.getBuffer().blitFromMemory(flat(BLUE), new Box(1, 0, 2, 1));
    for (const texture of [painted, loaded]) {
      expect([...(await texture.readPixels()).data]).to.deep.equal([255, 0, 0, 255, 0, 0, 255, 255]);
      expectNear(await sampled(texture, [0, 0], 1), [0.5, 0, 0.5, 1], STEP);
    }
    expect([await sampled(copied), await sampled(target)]).to.deep.equal([GREEN, [0, 0, 0, 0]]);
  });

  it('end a pending read and lock', async () => {
    await gpu.request();
    const target = new Texture({ width: 1, height: 1, usage: 'render_target' });
    drawColour(target, GREEN);
    const pending = Promise.allSettled([target.readPixels(), target.getBuffer().lock('read_only')]);
    await replaceDevice();
    for (const { reason } of await pending) expect(reason.message).to.contain('device was lost');
    expect(target.getBuffer().isLocked).to.equal(false);
  });

  it('do not depend on the memory that they were written from', async () => {
    const texture = new Texture({ width: 1, height: 1 });
    const pixels = copyPixels(flat(RED), texture.format);
    texture.getBuffer().blitFromMemory(pixels);
    pixels.data.fill(0);
    expect(await sampled(texture)).to.deep.equal(RED);
  });
});
