import { expect } from 'chai';
import { getStagingBuffer } from '../../../core/gpu/buffers/staging-buffer.js';
import { gpu } from '../../../core/gpu/device.js';
import { ConstBufferPacked, IndexBufferPacked, TexBufferPacked, VertexBufferPacked } from '../../../core/gpu/index.js';
import { bytesOnGpu, compute, loseDevice, randomFrom, replaceDevice, SEEDS } from './support.js';

const elements = [{ semantic: 'position', type: 'float3' }];
const vertexBuffer = (options) => new VertexBufferPacked({ elements, numElements: 3, ...options });
const floatsOnGpu = async (buffer) => [
  ...new Float32Array((await bytesOnGpu(buffer.gpuBuffer(gpu.device))).buffer, 0, buffer.totalSizeBytes / 4),
];

describe('packed buffers', () => {
  beforeEach(() => gpu.request());

  it('upload, read and stage in elements and bytes', async () => {
    const vertices = vertexBuffer({ bufferType: 'default', initialData: new Float32Array(9), keepAsShadow: true });
    vertices.gpuBuffer(gpu.device);
    vertices.upload(new Float32Array([1, 0, 0, 0, 1, 0]), 1, 2);
    const bytes = await vertices.readRequest(0, 3).map();
    const staging = getStagingBuffer(1024, true);
    (await staging.map(12)).set(bytes.subarray(12, 24));
    staging.unmap([{ destination: vertices, dstOffset: 0, srcOffset: 0, length: 12 }]);
    staging.removeReferenceCount();
    expect(await floatsOnGpu(vertices)).to.deep.equal([1, 0, 0, 1, 0, 0, 0, 1, 0]);
    expect([...new Float32Array(vertices.shadowCopy.buffer)]).to.deep.equal([1, 0, 0, 1, 0, 0, 0, 1, 0]);
  });

  it('describe themselves', () => {
    const facts = (buffer) => [
      buffer.bufferPackedType,
      buffer.bufferType,
      buffer.numElements,
      buffer.bytesPerElement,
      buffer.totalSizeBytes,
      buffer.shadowCopy,
    ];
    expect(facts(vertexBuffer({ bufferType: 'dynamic', stride: 14 }))).to.deep.equal([
      'vertex',
      'dynamic_default',
      3,
      14,
      42,
      null,
    ]);
    expect(facts(new IndexBufferPacked({ initialData: new Uint32Array(5) }))).to.deep.equal([
      'index',
      'default',
      5,
      4,
      20,
      null,
    ]);
    expect(facts(new ConstBufferPacked({ sizeBytes: 20 }))).to.deep.equal(['const', 'default', 20, 1, 20, null]);
    expect(facts(new TexBufferPacked({ numElements: 2, bytesPerElement: 16 }))).to.deep.equal([
      'tex',
      'default',
      2,
      16,
      32,
      null,
    ]);
  });

  it('bind constants and tex buffers to a program', async () => {
    const constants = new ConstBufferPacked({ initialData: Float32Array.of(1, 2, 3, 4), bufferType: 'immutable' });
    const table = new TexBufferPacked({ sizeBytes: 32 });
    table.upload(Float32Array.of(10, 20, 30, 40), 16);
    const code = `@group(0) @binding(1) var<uniform> constants: vec4f;
      @group(0) @binding(2) var<storage> table: array<vec4f>;
      @compute @workgroup_size(1) fn main() { output[0] = constants + table[1]; }`;
    expect(await compute(code, [constants.binding(gpu.device), table.binding(gpu.device)], 1)).to.deep.equal([
      [11, 22, 33, 44],
    ]);
  });

  it('show nothing of a mapping until it is unmapped, even on a new device', async () => {
    const buffer = vertexBuffer({ numElements: 1, bufferType: 'dynamic_default' });
    let writes = 0;
    buffer.listen(() => writes++);
    buffer.map(0, 1).set(new Uint8Array(Float32Array.of(1, 2, 3).buffer));
    await replaceDevice();
    expect([await floatsOnGpu(buffer), writes]).to.deep.equal([[0, 0, 0], 0]);
    buffer.unmap('unmap_all');
    expect([await floatsOnGpu(buffer), writes]).to.deep.equal([[1, 2, 3], 1]);
  });

  it('give each frame the contents that it was submitted with', async () => {
    const buffer = vertexBuffer({ bufferType: 'dynamic_persistent' });
    const frames = [1, 2, 3, 4, 5, 6].map((frame) => {
      buffer.map().fill(frame);
      buffer.unmap('keep_persistent');
      buffer.advanceFrame();
      return bytesOnGpu(buffer.gpuBuffer(gpu.device));
    });
    expect((await Promise.all(frames)).map((bytes) => [...new Set(bytes.subarray(0, 36))])).to.deep.equal([
      [1],
      [2],
      [3],
      [4],
      [5],
      [6],
    ]);
  });

  it('go through the mapping states of their type', () => {
    for (const [bufferType, mapped, kept] of [
      ['dynamic_default', 'mapped', 'unmapped'],
      ['dynamic_persistent', 'persistent_incoherent', 'persistent_incoherent'],
      ['dynamic_persistent_coherent', 'persistent_coherent', 'persistent_coherent'],
    ]) {
      const buffer = vertexBuffer({ bufferType });
      buffer.map(1, 1);
      expect([buffer.mappingState, buffer.isCurrentlyMapped]).to.deep.equal([mapped, true]);
      buffer.unmap('keep_persistent');
      expect([buffer.mappingState, buffer.isCurrentlyMapped]).to.deep.equal([kept, false]);
      if (kept !== 'unmapped') buffer.unmap('unmap_all');
      expect(buffer.mappingState).to.equal('unmapped');
    }
  });

  it('answer a read with the bytes of its moment, even if the device is lost', async () => {
    const buffer = vertexBuffer({ initialData: new Uint8Array(36).fill(1) });
    buffer.gpuBuffer(gpu.device);
    const ticket = buffer.readRequest(1, 1);
    expect(ticket.queryIsTransferDone).to.equal(false);
    buffer.upload(new Uint8Array(36));
    await loseDevice();
    expect([...(await ticket.map())]).to.deep.equal(Array(12).fill(1));
    expect(ticket.queryIsTransferDone).to.equal(true);
    ticket.unmap();
    expect(() => ticket.map()).to.throw('after unmap');
  });

  it('name the rule that is broken, and change nothing', async () => {
    const initialData = new Uint8Array(36);
    const ones = new Uint8Array(48).fill(1);
    const [immutable, plain, dynamic] = ['immutable', 'default', 'dynamic_default'].map((bufferType) =>
      vertexBuffer({ bufferType, initialData }),
    );
    const shadowed = vertexBuffer({ keepAsShadow: true });
    const source = vertexBuffer({ initialData: ones });
    for (const [misuse, rule] of [
      [() => vertexBuffer({ bufferType: 'immutable' }), 'needs initialData'],
      [() => vertexBuffer({ bufferType: 'dynamic_default', keepAsShadow: true }), 'cannot have keepAsShadow'],
      [() => vertexBuffer({ bufferType: 'static' }), 'must be one of'],
      [() => vertexBuffer({ initialData: new Float32Array(8) }), 'too short'],
      [() => vertexBuffer({ initialData: [1, 2, 3] }), 'typed array'],
      [() => vertexBuffer({ stride: 8 }), 'stride'],
      [() => new ConstBufferPacked({ sizeBytes: 65540 }), '65536'],
      [() => immutable.upload(ones, 0, 1), 'immutable'],
      [() => plain.upload(ones, 2, 2), 'out of range'],
      [() => plain.upload(ones.subarray(0, 20), 0, 2), 'too short'],
      [() => plain.map(0, 1), 'only a dynamic buffer'],
      [() => plain.regressFrame(), 'only a dynamic buffer'],
      [() => plain.readRequest(-1, 1), 'out of range'],
      [() => dynamic.unmap('unmap_all'), 'not mapped'],
      [() => source.copyTo(dynamic), "type 'default'"],
      [() => source.copyTo(plain, 1), 'out of range'],
      [() => source.copyTo(shadowed), 'shadow copy'],
    ]) {
      expect(misuse).to.throw(rule);
    }
    dynamic.map(0, 2);
    expect(() => dynamic.map(2, 1)).to.throw('already mapped');
    expect(() => dynamic.unmap('unmap_all', 1, 2)).to.throw('out of range');
    dynamic.unmap('unmap_all');
    for (const buffer of [immutable, plain, dynamic, shadowed])
      expect(await floatsOnGpu(buffer)).to.deep.equal(Array(9).fill(0));
    plain.destroy();
    expect(() => plain.upload(ones, 0, 1)).to.throw('destroyed');
  });
});

describe('staging buffers', () => {
  beforeEach(() => gpu.request());

  it('come back from the pool only when they have no references and fit', () => {
    const first = getStagingBuffer(200000, true);
    first.addReferenceCount();
    first.removeReferenceCount();
    expect(getStagingBuffer(200000, true)).to.not.equal(first);
    const before = performance.now();
    first.removeReferenceCount();
    expect(first.lastUsedTimestamp).to.be.at.least(before);
    expect(() => first.removeReferenceCount()).to.throw('below 0');
    expect(() => first.map(4)).to.throw('no references');
    expect(getStagingBuffer(200001, true)).to.not.equal(first);
    expect(getStagingBuffer(200000, false)).to.not.equal(first);
    expect(getStagingBuffer(150000, true)).to.equal(first);
    expect(first.referenceCount).to.equal(1);
  });

  it('stall only when earlier uploads leave no room', async () => {
    const staging = getStagingBuffer(300000, true);
    for (const size of [100000, 100000]) {
      expect(staging.uploadWillStall(size)).to.equal('none');
      await staging.map(size);
      staging.unmap([]);
    }
    expect([100000, 200000, 200001].map((size) => staging.uploadWillStall(size))).to.deep.equal([
      'none',
      'partial',
      'full',
    ]);
    expect(await staging.map(300000)).to.have.length(300000);
    expect(staging.uploadWillStall(300000)).to.equal('none');
    staging.unmap([]);
    await loseDevice();
    expect(await staging.map(300000)).to.have.length(300000);
  });

  it('keep room for a download until its ticket is collected or cancelled', async () => {
    const staging = getStagingBuffer(400000, false);
    const source = new TexBufferPacked({ sizeBytes: 400000 });
    const [collected, cancelled] = [0, 1].map(() => staging.asyncDownload(source, 1, 200000));
    expect(staging.canDownload(1)).to.equal(false);
    expect(() => staging.asyncDownload(source, 0, 1)).to.throw('no room');
    cancelled.unmap();
    expect([staging.canDownload(200000), staging.canDownload(200001)]).to.deep.equal([true, false]);
    await collected.map();
    expect(staging.canDownload(400000)).to.equal(true);
    expect(() => staging.map(4)).to.throw('downloads only');
  });

  it('copy to no destination if one is refused', async () => {
    const staging = getStagingBuffer(64, true);
    const destination = vertexBuffer();
    expect(() => staging.unmap([])).to.throw('not mapped');
    expect(() => staging.map(staging.maxSize + 1)).to.throw('out of range');
    (await staging.map(12)).fill(1);
    expect(staging.mappingState).to.equal('mapped');
    expect(() => staging.map(12)).to.throw('already mapped');
    expect(() => staging.removeReferenceCount()).to.throw('must be unmapped');
    const good = { destination, dstOffset: 0, srcOffset: 0, length: 12 };
    expect(() => staging.unmap([good, { ...good, dstOffset: 25 }])).to.throw('out of range');
    expect(() => staging.unmap([good, { ...good, srcOffset: 1 }])).to.throw('out of range');
    expect(await floatsOnGpu(destination)).to.deep.equal(Array(9).fill(0));
  });
});

describe('random work on buffers', () => {
  function makeSubject(random, bufferType, keepAsShadow) {
    const numElements = 1 + random.below(23);
    const [Kind, options, size] = random.pick([
      [VertexBufferPacked, { elements: [{ semantic: 'position', type: 'short3' }], stride: 7 }, 7],
      [VertexBufferPacked, { elements }, 12],
      [IndexBufferPacked, { indexType: '16bit' }, 2],
      [ConstBufferPacked, {}, 1],
      [TexBufferPacked, { pixelFormat: 'R8G8B8', bytesPerElement: 3 }, 3],
    ]);
    const model = random.bytes(numElements * size);
    // The shadow copy then begins at an odd address.
    const initialData = Uint8Array.of(0, ...model).subarray(1);
    return { buffer: new Kind({ ...options, numElements, bufferType, keepAsShadow, initialData }), model, size };
  }

  const steps = {
    upload(random, { buffer, model, size }) {
      const [start, count] = random.range(buffer.numElements);
      const bytes = random.bytes(count * size);
      buffer.upload(bytes, start, count);
      model.set(bytes, start * size);
    },
    map(random, _, all) {
      const { buffer, model, size } = random.pick(all.filter((each) => each.buffer.bufferType !== 'default'));
      const [start, count] = random.range(buffer.numElements);
      const [flushStart, flushCount] = random.range(count);
      const mapped = buffer.map(start, count);
      expect(mapped).to.deep.equal(model.subarray(start * size, (start + count) * size));
      mapped.set(random.bytes(mapped.length));
      model.set(mapped.subarray(flushStart * size, (flushStart + flushCount) * size), (start + flushStart) * size);
      buffer.unmap(random.pick(['unmap_all', 'keep_persistent']), flushStart, flushCount);
    },
    copy(random, from, all) {
      const to = random.pick(
        all.filter(({ buffer }) => buffer.bufferType === 'default' && (from.buffer.shadowCopy || !buffer.shadowCopy)),
      );
      const [start, most] = random.range(from.buffer.numElements);
      const target = random.below(to.buffer.numElements);
      const count = Math.min(most, Math.floor((to.model.length - target * to.size) / from.size));
      from.buffer.copyTo(to.buffer, target, start, count);
      to.model.set(from.model.slice(start * from.size, (start + count) * from.size), target * to.size);
    },
    async stage(random, _, all) {
      const staging = getStagingBuffer(300, true);
      const bytes = random.bytes(300);
      (await staging.map(300)).set(bytes);
      const destinations = [0, 1, 2].map(() => {
        const { buffer, model } = random.pick(all);
        const [dstOffset, length] = random.range(model.length);
        const srcOffset = random.below(300 - length);
        model.set(bytes.subarray(srcOffset, srcOffset + length), dstOffset);
        return { destination: buffer, dstOffset, srcOffset, length };
      });
      staging.unmap(destinations);
      staging.removeReferenceCount();
    },
    read(random, { buffer, model, size }, _, checks) {
      const [start, count] = random.range(buffer.numElements);
      checks.push([buffer.readRequest(start, count), model.slice(start * size, (start + count) * size)]);
    },
    download(random, { buffer, model }, _, checks) {
      const staging = getStagingBuffer(model.length, false);
      const [offset, length] = random.range(model.length);
      checks.push([staging.asyncDownload(buffer, offset, length), model.slice(offset, offset + length)]);
      staging.removeReferenceCount();
    },
    use(_, { buffer }) {
      if (gpu.device) buffer.gpuBuffer(gpu.device);
    },
  };

  for (const seed of SEEDS) {
    it(`matches a model in memory, seed ${seed}`, async () => {
      const random = randomFrom(seed);
      const all = [['default', false], ['default', true], ['dynamic_default'], ['dynamic_persistent']].map((kind) =>
        makeSubject(random, ...kind),
      );
      const checks = [];
      await gpu.request();
      for (let step = 0; step < 150; step++) {
        if (step === 60 && seed % 12 === 0) await loseDevice();
        if (step === 80) await gpu.request();
        await random.pick(Object.values(steps))(random, random.pick(all), all, checks);
      }
      for (const [ticket, expected] of checks) expect(await ticket.map()).to.deep.equal(expected);
      for (const { buffer, model } of all) {
        expect((await bytesOnGpu(buffer.gpuBuffer(gpu.device))).subarray(0, model.length)).to.deep.equal(model);
        buffer.destroy();
      }
    });
  }
});
