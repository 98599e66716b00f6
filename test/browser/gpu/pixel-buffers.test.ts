import { expect } from 'chai';
import { copyPixels } from '../../../core/formats/pixels/conversion.js';
import { gpu } from '../../../core/gpu/device.js';
import { Box, bytesPerPixel, PixelBox, scalePixels, Texture } from '../../../core/gpu/index.js';
import { setRenderTargetFactory } from '../../../core/gpu/textures/texture.js';
import { drawColour, expectNear, randomFrom, replaceDevice, sampled, SEEDS } from './support.js';

const RED = [1, 0, 0, 1];
const CLEAR = [0, 0, 0, 0];
const white = new PixelBox(1, 1, 1, 'L8', Uint8Array.of(255));
const make = (options) => new Texture({ width: 4, height: 4, usage: 'dynamic', ...options });

/** Leaves the GPU with the only copy, so that what follows has to go through it. */
function keepOnGpuOnly(texture) {
  texture.view(gpu.device);
  texture.markRendered();
}

describe('pixel buffers', () => {
  beforeEach(() => gpu.request());

  it('lock, convert and scale', async () => {
    const image = new PixelBox(64, 64, 1, 'R5G6B5');
    image.setColourAt([1, 0.5, 0, 1], 3, 4, 0);
    const texture = new Texture({ name: 'Paint', width: 256, height: 256, format: 'A8R8G8B8', usage: 'dynamic' });
    let writes = 0;
    texture.listen(() => writes++);
    const surface = texture.getBuffer(0, 0);
    const locked = await surface.lock(new Box(0, 0, 16, 16), 'normal');
    locked.setColourAt(RED, 3, 4, 0);
    expect([surface.isLocked, surface.currentLock, writes, await sampled(texture, [3, 4])]).to.deep.equal([
      true,
      locked,
      0,
      CLEAR,
    ]);
    surface.unlock();
    expect([surface.isLocked, writes, await sampled(texture, [3, 4])]).to.deep.equal([false, 1, RED]);

    surface.blitFromMemory(image, new Box(0, 0, 128, 128));
    // Doubling gives the four nearest pixels 9/16 of the colour each, and halving averages those.
    expectNear(await sampled(texture, [6, 8]), [9 / 16, (9 / 16) * (32 / 63), 0, 1], 1 / 255);
    await surface.blitToMemory(new Box(0, 0, 128, 128), image);
    expectNear(image.getColourAt(3, 4, 0), [9 / 16, 9 / 32, 0, 1], 1 / 31);
  });

  it('describe themselves', () => {
    const texture = make({ type: '3d', width: 10, height: 4, depth: 6, format: 'R8G8B8', mipmaps: 'all' });
    const buffer = texture.getBuffer(0, 1);
    const { width, height, depth, format, usage, sizeInBytes, hasShadowBuffer, isSystemMemory } = buffer;
    expect([width, height, depth, format, usage, sizeInBytes, hasShadowBuffer, isSystemMemory]).to.deep.equal([
      5,
      2,
      3,
      'R8G8B8',
      'dynamic',
      90,
      true,
      false,
    ]);
    expect(texture.getBuffer(0, 1)).to.equal(buffer);
  });

  it('give each lock option its meaning', async () => {
    for (const [usage, option, startsAs, endsAs] of [
      ['dynamic', 'normal', 255, 9],
      ['static', 'write_only', 255, 9],
      ['dynamic', 'no_overwrite', 255, 9],
      ['dynamic', 'discard', 0, 9],
      ['static', 'read_only', 255, 255],
      ['dynamic_write_only', 'normal', 0, 9],
      ['render_target static_write_only', 'read_only', 255, 255],
    ]) {
      const texture = make({ width: 2, height: 1, format: 'L8', usage });
      const buffer = texture.getBuffer();
      buffer.blitFromMemory(white);
      const { data } = await buffer.lock(new Box(1, 0, 2, 1), option);
      expect(data[0], option).to.equal(startsAs);
      data[0] = 9;
      buffer.unlock();
      expectNear(
        [(await sampled(texture, [0, 0]))[0], (await sampled(texture, [1, 0]))[0]],
        [1, endsAs / 255],
        1e-6,
        option,
      );
    }
  });

  it('hold writes back while updates are suppressed', async () => {
    for (const isOnGpuOnly of [false, true]) {
      const texture = make();
      const buffer = texture.getBuffer();
      if (isOnGpuOnly) keepOnGpuOnly(texture);
      let writes = 0;
      texture.listen(() => writes++);
      buffer.suppressHardwareUpdate(true);
      buffer.blitFromMemory(white, new Box());
      expect([[...(await buffer.readData(3, 2))], writes, await sampled(texture)]).to.deep.equal([[255, 0], 0, CLEAR]);
      buffer.suppressHardwareUpdate(false);
      expect([writes, await sampled(texture)]).to.deep.equal([1, [1, 1, 1, 1]]);
    }
  });

  it('blit on the GPU as they do in memory', async () => {
    const pixels = new PixelBox(6, 5, 1, 'A8B8G8R8', randomFrom(1).bytes(120));
    const [from, to] = [new Box(1, 1, 6, 4), new Box(2, 0, 9, 2)];
    for (const [format, tolerance] of [
      ['A8R8G8B8', 2],
      ['L8', 2],
      ['A8', 2],
      ['R8G8B8', 2],
      ['FLOAT32_RGBA', 2],
      ['A4R4G4B4', 17],
    ]) {
      const source = make({ width: 6, height: 5, gamma: true });
      source.getBuffer().blitFromMemory(pixels);
      const [inMemory, onGpu] = [0, 1].map(() => make({ width: 9, height: 3, format }));
      await inMemory.getBuffer().blit(source.getBuffer(), from, to);
      keepOnGpuOnly(source);
      await onGpu.getBuffer().blit(source.getBuffer(), from, to);
      expectNear((await onGpu.readPixels()).data, [...(await inMemory.readPixels()).data], tolerance, format);
      expectNear(await sampled(onGpu, [3, 1]), await sampled(inMemory, [3, 1]), tolerance / 255, format);
    }
  });

  it('keep a blit in order with what is drawn, without being awaited', async () => {
    const [target, copy] = [make({ usage: 'render_target' }), make({ width: 2, height: 1 })];
    drawColour(target, RED);
    const done = copy.getBuffer().blit(target.getBuffer());
    drawColour(target, CLEAR);
    copy.getBuffer().blitFromMemory(white, new Box());
    await done;
    expect(copy.getBuffer().hasShadowBuffer).to.equal(true);
    expect([await sampled(copy, [0, 0]), await sampled(copy, [1, 0])]).to.deep.equal([[1, 1, 1, 1], RED]);
  });

  it('have one render target for each face, level and slice', () => {
    setRenderTargetFactory((texture, layer, mip) => ({ texture, layer, mip }));
    const cube = make({ type: 'cubic', mipmaps: 1, usage: 'render_target' });
    expect(cube.getBuffer(4, 1).getRenderTarget()).to.include({ texture: cube, layer: 4, mip: 1 });
    const layers = make({ type: '2d_array', depth: 3, usage: 'rendertarget' }).getBuffer();
    expect(layers.getRenderTarget(2)).to.equal(layers.getRenderTarget(2)).and.include({ layer: 2 });
    expect(() => layers.getRenderTarget(3)).to.throw('out of range');
    expect(() => make().getBuffer().getRenderTarget()).to.throw("usage 'render_target'");
  });

  it('name the rule that is broken, and change nothing', async () => {
    const texture = make({ usage: 'static' });
    const buffer = texture.getBuffer();
    const [other, writeOnly] = [make(), make({ usage: 'default' })].map((each) => each.getBuffer());
    for (const [misuse, rule] of [
      [() => texture.getBuffer(1, 0), 'face'],
      [() => texture.getBuffer(0, 1), 'mip level'],
      [() => buffer.unlock(), 'not locked'],
      [() => buffer.currentLock, 'not locked'],
      [() => buffer.lock(new Box(0, 0, 5, 4), 'normal'), 'out of range'],
      [() => buffer.lock({ left: 0, top: 0, right: 1, bottom: 1 }), 'as a Box'],
      [() => buffer.lock(60, 5, 'normal'), 'out of range'],
      [() => buffer.lock('discard'), 'only a dynamic buffer'],
      [() => buffer.lock('readonly'), 'must be one of'],
      [() => writeOnly.lock('read_only'), 'write_only'],
      [() => buffer.copyData(writeOnly), 'write_only'],
      [() => buffer.blitFromMemory(white, new Box(0, 0, 0, 1, 1, 2)), 'out of range'],
      [() => buffer.blitFromMemory(new Uint8Array(64)), 'as a PixelBox'],
      [() => buffer.blit(other, new Box(0, 0, 0, 0), new Box()), 'empty'],
      [() => buffer.writeData(0, 8, new Uint8Array(4).fill(255)), "source's size"],
    ]) {
      expect(misuse).to.throw(rule);
    }
    const pending = buffer.lock(new Box(), 'normal');
    for (const misuse of [
      () => buffer.lock(new Box(), 'read_only'),
      () => buffer.blitFromMemory(white),
      () => buffer.blitToMemory(white),
      () => other.blit(buffer),
    ]) {
      expect(misuse).to.throw('already locked');
    }
    await pending;
    buffer.unlock();
    expect((await texture.readPixels()).data.some(Boolean)).to.equal(false);
    texture.destroy();
    expect(() => buffer.lock('normal')).to.throw('destroyed');
  });
});

describe('random work on pixel buffers', () => {
  // The GPU holds every bit pattern of these exactly, so the model can be compared byte for byte.
  const FORMATS = [
    'L8',
    'A8',
    'BYTE_LA',
    'R3G3B2',
    'R5G6B5',
    'A1R5G5B5',
    'A4R4G4B4',
    'R8G8B8',
    'A8R8G8B8',
    'A8B8G8R8',
    'B8G8R8A8',
    'A2R10G10B10',
  ];

  function makeSubjects(random, format) {
    const type = random.pick(['1d', '2d', '3d', 'cubic', '2d_array']);
    const width = 1 + random.below(random.pick([9, 70]));
    const height = type === '1d' ? 1 : type === 'cubic' ? width : 1 + random.below(9);
    const depth = type === '3d' || type === '2d_array' ? 1 + random.below(4) : 1;
    const texture = make({ type, width, height, depth, format, mipmaps: 1 });
    return [texture.getBuffer(0, 0), texture.getBuffer(texture.numFaces - 1, texture.numMipmaps)]
      .filter((buffer, i, both) => both.indexOf(buffer) === i)
      .map((buffer) => ({ texture, buffer, model: new PixelBox(buffer.width, buffer.height, buffer.depth, format) }));
  }

  function boxIn(random, { size }) {
    const [[left, width], [top, height], [front, depth]] = size.map(random.range);
    return new Box(left, top, front, left + width, top + height, front + depth);
  }

  /** Pixels with gaps between their rows and slices, at an odd address. */
  function paddedPixels(random, size, format) {
    const [width, height, depth] = size.map((extent) => extent + 1);
    const data = random.bytes(width * height * depth * bytesPerPixel(format) + 1).subarray(1);
    return new PixelBox(width, height, depth, format, data).getSubVolume(
      new Box(1, 1, 1, width, height, depth),
      random.below(2) === 0,
    );
  }

  const steps = {
    async lockBox(random, { buffer, model }) {
      const box = boxIn(random, model);
      const option = random.pick(['normal', 'read_only', 'discard', 'write_only', 'no_overwrite']);
      const locked = await buffer.lock(box, option);
      if (option !== 'discard') expect(locked.data).to.deep.equal(copyPixels(model.getSubVolume(box)).data);
      locked.data.set(random.bytes(locked.data.length));
      if (option !== 'read_only') scalePixels(locked, model.getSubVolume(box));
      buffer.unlock();
    },
    async lockBytes(random, { buffer, model }) {
      const [offset, length] = random.range(buffer.sizeInBytes);
      const bytes = await buffer.lock(offset, length, random.pick(['normal', 'discard']));
      bytes.set(random.bytes(length));
      model.data.set(bytes, offset);
      buffer.unlock();
    },
    blitFromMemory(random, { buffer, model }) {
      const box = boxIn(random, model);
      const pixels = paddedPixels(
        random,
        random.pick([box.size, boxIn(random, model).size]),
        random.pick([model.format, ...FORMATS]),
      );
      buffer.blitFromMemory(pixels, box);
      scalePixels(pixels, model.getSubVolume(box));
    },
    blitToMemory(random, { buffer, model }, _, checks) {
      const box = boxIn(random, model);
      const pixels = paddedPixels(random, random.pick([box.size, [3, 2, 1]]), random.pick(FORMATS));
      const expected = copyPixels(model.getSubVolume(box), pixels.format, pixels.size).data;
      checks.push(buffer.blitToMemory(box, pixels).then(() => [copyPixels(pixels).data, expected]));
    },
    blit(random, to, from, checks) {
      const [fromBox, toBox] = [boxIn(random, from.model), boxIn(random, to.model)];
      // The GPU rounds differently when it filters or converts, so it is given only plain copies here.
      if (!from.buffer.hasShadowBuffer) {
        if (from.model.format !== to.model.format) return;
        const [width, height, depth] = fromBox.size.map((extent, axis) => Math.min(extent, toBox.size[axis]));
        for (const box of [fromBox, toBox])
          Object.assign(box, { right: box.left + width, bottom: box.top + height, back: box.front + depth });
      }
      checks.push(to.buffer.blit(from.buffer, fromBox, toBox).then(() => []));
      scalePixels(from.model.getSubVolume(fromBox), to.model.getSubVolume(toBox));
    },
    async writeData(random, { buffer, model }) {
      const [offset, length] = random.range(buffer.sizeInBytes);
      const bytes = random.bytes(length);
      await buffer.writeData(offset, length, bytes);
      model.data.set(bytes, offset);
    },
    readData(random, { buffer, model }, _, checks) {
      const [offset, length] = random.range(buffer.sizeInBytes);
      const expected = model.data.slice(offset, offset + length);
      checks.push(buffer.readData(offset, length).then((bytes) => [bytes, expected]));
    },
    async copyData(random, to, from) {
      const [[source, available], [target, room]] = [from, to].map(({ buffer }) => random.range(buffer.sizeInBytes));
      const length = Math.min(available, room);
      await to.buffer.copyData(from.buffer, source, target, length);
      to.model.data.set(from.model.data.slice(source, source + length), target);
    },
  };

  async function run(seed, disturb) {
    await gpu.request();
    const random = randomFrom(seed);
    const format = FORMATS[seed % FORMATS.length];
    const all = [format, format, random.pick(FORMATS)].flatMap((each) => makeSubjects(random, each));
    const checks = [];
    for (let step = 0; step < 80; step++) {
      await disturb(random, random.pick(all).texture, step);
      await random.pick(Object.values(steps))(random, random.pick(all), random.pick(all), checks);
    }
    for (const [actual, expected] of await Promise.all(checks)) expect(actual).to.deep.equal(expected);
    for (const { texture, buffer, model } of all) {
      keepOnGpuOnly(texture);
      expect(await buffer.readData(0, buffer.sizeInBytes)).to.deep.equal(model.data);
    }
    for (const { texture } of all) texture.destroy();
  }

  for (const seed of SEEDS) {
    it(`matches a model in memory while shadow copies come and go, seed ${seed}`, () =>
      run(seed, (random, texture) => random.below(3) === 0 && keepOnGpuOnly(texture)));

    it(`matches a model in memory while GPU textures come and go, seed ${seed}`, () =>
      run(seed, (random, texture, step) => {
        if (step === 40 && seed % 12 === 0) return replaceDevice();
        return random.below(8) === 0 ? texture.release() : texture.view(gpu.device);
      }));
  }
});
