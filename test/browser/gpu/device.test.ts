import { expect } from 'chai';
import { GrowingBuffer } from '../../../core/gpu/buffers/growing-buffer.js';
import { DeviceHolder, gpu, perDevice } from '../../../core/gpu/device.js';
import { Texture, VertexBufferPacked } from '../../../core/gpu/index.js';
import { samplerFor } from '../../../core/gpu/textures/samplers.js';
import { bytesOnGpu, loseDevice, replaceDevice } from './support.js';

async function withAdapter(requestAdapter, run) {
  navigator.gpu.requestAdapter = requestAdapter;
  try {
    await run();
  } finally {
    delete navigator.gpu.requestAdapter;
  }
}

describe('the device holder', () => {
  it('gives everyone one device, and replaces it when it is lost', async () => {
    const [first, same] = await Promise.all([gpu.request(), gpu.request()]);
    expect(same).to.equal(first);
    const heard = [];
    const stop = gpu.listen(() => heard.push(gpu.device));
    const valueOn = perDevice(() => ({}));
    await loseDevice();
    expect(gpu.device).to.equal(null);
    const second = await gpu.request();
    stop();
    expect(second).to.be.instanceOf(GPUDevice).and.not.equal(first);
    expect(heard).to.have.ordered.members([null, second]);
    expect(valueOn(second)).to.equal(valueOn(second)).and.not.equal(valueOn(first));
  });

  it('knows at once when the page destroys the device', async () => {
    const first = await gpu.request();
    first.destroy();
    expect(gpu.device).to.equal(null);
    expect(await gpu.request())
      .to.be.instanceOf(GPUDevice)
      .and.not.equal(first);
  });

  it('replaces a device that the browser takes away', async () => {
    const first = await gpu.request();
    GPUDevice.prototype.destroy.call(first);
    await first.lost;
    expect(await gpu.request())
      .to.be.instanceOf(GPUDevice)
      .and.not.equal(first);
  });

  it('says why there is no device, and tries again when asked', async () => {
    const holder = new DeviceHolder();
    await withAdapter(
      async () => null,
      async () => expect(await holder.request()).to.equal(null),
    );
    expect(holder.failure).to.contain('no adapter');
    expect(await holder.request()).to.be.instanceOf(GPUDevice);
    expect(holder.failure).to.equal('');
  });

  it('waits twice as long after each further loss or failure', async () => {
    const holder = new DeviceHolder();
    const device = await holder.request();
    const { setTimeout } = window;
    const delays = [];
    window.setTimeout = (callback, delay) => (delays.push(delay), setTimeout(callback));
    try {
      await withAdapter(
        async () => null,
        async () => {
          device.destroy();
          expect(await holder.request()).to.equal(null);
        },
      );
    } finally {
      window.setTimeout = setTimeout;
    }
    expect(delays).to.deep.equal([25, 50, 100, 200, 400, 800, 1600, 2000, 2000]);
  });

  it('counts the bytes of live resources', async () => {
    let device = await replaceDevice();
    const texture = new Texture({ width: 4, height: 4, mipmaps: 'all' });
    const buffer = new VertexBufferPacked({ elements: [{ semantic: 'position', type: 'float4' }], numElements: 2 });
    expect(gpu.bytes).to.equal(0);
    texture.view(device);
    buffer.gpuBuffer(device);
    expect([texture.gpuBytes, buffer.gpuBytes, gpu.bytes]).to.deep.equal([84, 32, 116]);
    device = await replaceDevice();
    expect([texture.gpuBytes, gpu.bytes]).to.deep.equal([0, 0]);
    texture.view(device);
    buffer.destroy();
    expect(gpu.bytes).to.equal(84);
    texture.release();
    expect(gpu.bytes).to.equal(0);
  });

  it('shares samplers by content', async () => {
    const device = await gpu.request();
    const sampler = samplerFor(device, { magFilter: 'linear', addressModeU: 'repeat' });
    expect(samplerFor(device, { addressModeU: 'repeat', magFilter: 'linear' })).to.equal(sampler);
    expect(samplerFor(device, { addressModeU: 'repeat' })).to.not.equal(sampler);
  });
});

describe('GrowingBuffer', () => {
  it('uploads a range, and everything when it grows or the device is new', async () => {
    const growing = new GrowingBuffer('Rows', GPUBufferUsage.COPY_SRC);
    const write = async (data, from, to) => [
      ...new Uint32Array((await bytesOnGpu(growing.write(await gpu.request(), data, from, to))).buffer),
    ];
    expect(await write(Uint32Array.of(1, 2, 3, 4), 0, 0)).to.deep.equal([1, 2, 3, 4]);
    expect(await write(Uint32Array.of(0, 5, 6, 7, 8).subarray(1), 4, 12)).to.deep.equal([1, 6, 7, 4]);
    const longer = Uint32Array.of(8, 7, 6, 5, 4, 3, 2, 1);
    expect(await write(longer, 0, 4)).to.deep.equal([...longer]);
    await replaceDevice();
    expect(await write(longer, 0, 0)).to.deep.equal([...longer]);
    growing.destroy();
    expect(gpu.bytes).to.equal(0);
  });
});
