import { expect } from 'chai';
import { floatToHalf } from '../../../core/formats/pixels/half-float.js';
import { VERTEX_ELEMENT_TYPES } from '../../../core/formats/mesh/vertex-elements.js';
import { gpu, submit } from '../../../core/gpu/device.js';
import { IndexBufferPacked, Texture, VertexArrayObject, VertexBufferPacked } from '../../../core/gpu/index.js';
import { expectNear, replaceDevice } from './support.js';

const position = { semantic: 'position', type: 'float2' };
const uv = { semantic: 'texture_coordinates', type: 'float1' };
const vertexBuffer = (elements, values, options) =>
  new VertexBufferPacked({ elements, initialData: Float32Array.from(values), ...options });
const indexBuffer = (...indices) => new IndexBufferPacked({ initialData: Uint16Array.from(indices) });
/** Vertices whose x is their number. */
const numbered = (count) => vertexBuffer([position], Array.from({ length: count }, (_, i) => [i, 0]).flat());

/** What a shader receives for one attribute at each corner of a drawable, in order. */
async function received(drawable, semantic = 'position') {
  const { device } = gpu;
  const { format, offset, slot, scalar, components } = drawable.attributes.find((each) => each.semantic === semantic);
  // Each corner is drawn as a point of its own, and its instance number says which pixel takes it.
  const module = device.createShaderModule({
    code: `struct Point { @builtin(position) at: vec4f, @location(0) @interpolate(flat) value: vec4f }
      @vertex fn point(@location(0) value: vec4<${scalar}>, @builtin(instance_index) i: u32) -> Point {
        return Point(vec4f((f32(i) + 0.5) / 32 - 1, 0, 0, 1), vec4f(value));
      }
      @fragment fn keep(in: Point) -> @location(0) vec4f { return in.value; }`,
  });
  const pipeline = device.createRenderPipeline({
    layout: 'auto',
    primitive: { topology: 'point-list' },
    vertex: {
      module,
      buffers: [{ arrayStride: drawable.strides[slot], attributes: [{ format, offset, shaderLocation: 0 }] }],
    },
    fragment: { module, targets: [{ format: 'rgba32float' }] },
  });
  const target = new Texture({ width: 64, height: 1, format: 'FLOAT32_RGBA', usage: 'render_target' });
  submit(device, 'Test', (encoder) => {
    const pass = encoder.beginRenderPass({
      colorAttachments: [{ view: target.attachmentView(device), loadOp: 'clear', storeOp: 'store' }],
    });
    pass.setPipeline(pipeline);
    pass.setVertexBuffer(0, drawable.buffers[slot]);
    if (drawable.indexBuffer) pass.setIndexBuffer(drawable.indexBuffer, drawable.indexFormat);
    for (let i = 0; i < drawable.count; i++) {
      if (drawable.indexBuffer) pass.drawIndexed(1, 1, drawable.first + i, 0, i);
      else pass.draw(1, 1, drawable.first + i, i);
    }
    pass.end();
  });
  target.markRendered();
  const floats = new Float32Array((await target.getBuffer().readData(0, 1024)).buffer);
  target.destroy();
  return Array.from({ length: drawable.count }, (_, i) => [...floats.subarray(i * 4, i * 4 + components)]);
}

async function corners(vao, mode, semantic) {
  const drawable = vao.drawable(gpu.device, mode);
  return `${drawable.topology} ${(await received(drawable, semantic)).map(([x]) => x).join('')}`;
}

/** The bytes of an element, and the numbers that they stand for. */
function sampleOf(type) {
  const { scalar, components, normalised } = VERTEX_ELEMENT_TYPES[type];
  if (scalar === 'int_10_10_10_2') return [Uint32Array.of(511 | (513 << 10) | (1 << 30)), [1, -1, 0, 1]];
  const numbers = [1, scalar.startsWith('u') ? 100 : -100, 3, 4].slice(0, components);
  const [Kind, one] = {
    float: [Float32Array],
    double: [Float64Array],
    half: [Uint16Array],
    int: [Int32Array],
    uint: [Uint32Array],
    byte: [Int8Array, 127],
    ubyte: [Uint8Array, 255],
    short: [Int16Array, 32767],
    ushort: [Uint16Array, 65535],
  }[scalar];
  const stored = Kind.from(scalar === 'half' ? numbers.map(floatToHalf) : numbers);
  const meant = numbers.map((number) => (normalised ? number / one : number));
  return [stored, type === 'colour_argb' ? [meant[2], meant[1], meant[0], meant[3]] : meant];
}

function secondVertexIs(semantic, type, offset, stride) {
  const initialData = new Uint8Array(stride * 2);
  initialData.set(new Uint8Array(sampleOf(type)[0].buffer), stride + offset);
  return new VertexArrayObject(
    [new VertexBufferPacked({ elements: [{ semantic, type, offset }], stride, initialData })],
    null,
    'point_list',
  );
}

describe('drawing a vertex array', () => {
  beforeEach(() => gpu.request());

  for (const [offset, stride] of [
    [4, 36],
    [1, 35],
  ]) {
    it(`gives shaders floats for every element type, at offset ${offset} and stride ${stride}`, async () => {
      for (const type of Object.keys(VERTEX_ELEMENT_TYPES)) {
        const drawable = secondVertexIs('normal', type, offset, stride).drawable(gpu.device, 'solid');
        expect(drawable.attributes[0].scalar).to.equal('f32');
        expectNear((await received(drawable, 'normal'))[1], sampleOf(type)[1], 1e-6, type);
      }
    });
  }

  it('gives shaders whole numbers for blend indices', async () => {
    for (const type of ['ubyte4', 'ushort1', 'ushort4', 'uint2', 'float1', 'short1']) {
      const drawable = secondVertexIs('blend_indices', type, 0, 8).drawable(gpu.device, 'solid');
      expect(drawable.attributes[0].scalar).to.equal('u32');
      expect((await received(drawable, 'blend_indices'))[1]).to.deep.equal(sampleOf(type)[1]);
    }
  });

  for (const [operation, mode, expected] of [
    ['triangle_list', 'solid', 'triangle-list 012'],
    ['triangle_strip', 'solid', 'triangle-list 012213234'],
    ['triangle_fan', 'solid', 'triangle-list 012023034'],
    ['line_list', 'solid', 'line-list 0123'],
    ['line_strip', 'solid', 'line-list 01122334'],
    ['point_list', 'solid', 'point-list 01234'],
    ['triangle_strip', 'flat', 'triangle-list 201321423'],
    ['line_list', 'flat', 'line-list 1032'],
    ['triangle_list', 'wireframe', 'line-list 011220'],
    ['point_list', 'wireframe', 'point-list 01234'],
    ['triangle_list', 'points', 'point-list 012'],
    ['triangle_list', 'point_quads', 'triangle-list 000000111111222222'],
    ['line_list', 'line_quads', 'triangle-list 001101223323'],
    ['triangle_list', 'line_quads', 'triangle-list 001101112212220020'],
  ]) {
    it(`draws a ${operation} as ${mode}, with or without indices`, async () => {
      expect(await corners(new VertexArrayObject([numbered(5)], null, operation), mode)).to.equal(expected);
      const indexed = new VertexArrayObject([numbered(9)], indexBuffer(8, 0, 1, 2, 3, 4, 8), operation);
      indexed.setPrimitiveRange(1, 5);
      expect(await corners(indexed, mode)).to.equal(expected);
    });
  }

  it('gives each corner of a wide line its other end', async () => {
    expect(await corners(new VertexArrayObject([numbered(2)], null, 'line_list'), 'line_quads', 'other_end')).to.equal(
      'triangle-list 110010',
    );
  });

  it('restarts a strip at the highest index', () => {
    const vao = new VertexArrayObject([numbered(7)], indexBuffer(0, 1, 2, 65535, 3, 4, 5, 6), 'triangle_strip');
    expect(vao.readTriangles().join('')).to.equal('012345546');
    expect(vao.drawable(gpu.device, 'solid').triangles).to.equal(3);
  });

  it('keeps one drawable until something changes, and then follows it', async () => {
    const vertices = new VertexBufferPacked({
      elements: [{ semantic: 'position', type: 'short1' }],
      initialData: Int16Array.of(0, 1, 2, 3),
    });
    const indices = indexBuffer(0, 1, 2, 3);
    const vao = new VertexArrayObject([vertices], indices, 'line_list');
    let heard = 0;
    const stop = vao.listen(() => heard++);
    for (const [change, solid, flat, quads] of [
      [() => {}, '0123', '1032', '001101223323'],
      [() => vertices.upload(Int16Array.of(7), 1), '0723', '7032', '007707223323'],
      [() => indices.upload(Uint16Array.of(1), 3), '0727', '7072', '007707227727'],
      [() => vao.setPrimitiveRange(2, 2), '27', '72', '227727'],
      [() => vao.release(), '27', '72', '227727'],
      [() => vertices.release(), '27', '72', '227727'],
      [replaceDevice, '27', '72', '227727'],
    ]) {
      await change();
      const drawn = [await corners(vao, 'solid'), await corners(vao, 'flat'), await corners(vao, 'line_quads')];
      expect(drawn).to.deep.equal([`line-list ${solid}`, `line-list ${flat}`, `triangle-list ${quads}`]);
      expect(vao.drawable(gpu.device, 'flat')).to.equal(vao.drawable(gpu.device, 'flat'));
    }
    stop();
    expect([heard, vao.gpuBytes]).to.deep.equal([3, gpu.bytes]);
    vertices.destroy();
    expect(vao.drawable(gpu.device, 'solid').count).to.equal(0);
    vao.destroy();
    indices.destroy();
    expect([heard, gpu.bytes]).to.deep.equal([3, 0]);
  });

  it('draws WebGPU layouts straight from their buffers, with equal keys', () => {
    const [one, two, strip, lines] = ['triangle_list', 'triangle_list', 'triangle_strip', 'line_list'].map(
      (operation, i) => new VertexArrayObject([numbered(3 + i)], null, operation),
    );
    const keyOf = (vao) => vao.drawable(gpu.device, 'solid').layoutKey;
    expect(keyOf(one)).to.equal(keyOf(two)).and.equal(keyOf(strip)).and.not.equal(keyOf(lines));
    expect(one.drawable(gpu.device, 'solid').buffers[0]).to.equal(one.baseVertexBuffer.gpuBuffer(gpu.device));
    expect(one.inputLayoutId).to.equal(two.inputLayoutId).and.not.equal(lines.inputLayoutId);
    expect(one.vaoName).to.not.equal(two.vaoName);
  });
});

describe('a vertex array', () => {
  const twoBuffers = () =>
    new VertexArrayObject(
      [
        vertexBuffer([position, uv], [1, 2, 3, 4, 5, 6], { keepAsShadow: true }),
        vertexBuffer([{ ...uv, semantic: 'normal' }, uv], [7, 8, 9, 10]),
      ],
      indexBuffer(0, 1, 1),
      'line_strip',
    );
  const firstFloat = ({ data }) => new DataView(data.buffer, data.byteOffset).getFloat32(0, true);

  it('finds elements across its buffers', () => {
    const vao = twoBuffers();
    expect(vao.findBySemantic(uv.semantic)).to.deep.equal({ ...uv, source: 0, offset: 8, index: 0 });
    expect(vao.findBySemantic(uv.semantic, 1)).to.deep.equal({ ...uv, source: 1, offset: 4, index: 1 });
    expect([vao.findBySemantic(uv.semantic, 2), vao.readAttribute('tangent', 0), vao.readTriangles()]).to.deep.equal([
      null,
      undefined,
      undefined,
    ]);
    expect(vao.readAttribute(uv.semantic, 1)).to.deep.equal({ data: Float32Array.of(8, 10), components: 1 });
    expect(vao.vertexDeclaration.map((elements) => elements.map(({ semantic }) => semantic))).to.deep.equal([
      ['position', uv.semantic],
      ['normal', uv.semantic],
    ]);
    expect([vao.primitiveStart, vao.primitiveCount]).to.deep.equal([0, 3]);
    expect(new VertexArrayObject([], null, 'triangle_list').baseVertexBuffer).to.equal(
      VertexArrayObject.msDummyVertexBuffer,
    );
  });

  it('reads elements with one ticket for each buffer, or from a shadow copy', async () => {
    const vao = twoBuffers();
    vao.drawable(await gpu.request(), 'solid');
    for (const skip of [false, true]) {
      const requests = ['position', uv.semantic, 'normal'].map((semantic) => ({ semantic }));
      vao.readRequests(requests, 1, 0, skip);
      expect(requests.map(({ data }) => data !== undefined)).to.deep.equal([skip, skip, false]);
      expect(requests[0].asyncTicket).to.equal(requests[1].asyncTicket);
      await VertexArrayObject.mapAsyncTickets(requests);
      expect(requests.map(firstFloat)).to.deep.equal([4, 6, 9]);
      VertexArrayObject.unmapAsyncTickets(requests);
      expect(requests[2].data).to.equal(undefined);
    }
  });

  it('clones its buffers, sharing those already cloned', () => {
    const vao = twoBuffers();
    vao.setPrimitiveRange(1, 2);
    const shared = new Map();
    const [first, second, dynamic] = [
      vao.clone(shared),
      vao.clone(shared),
      vao.clone(null, 'dynamic_default', 'immutable'),
    ];
    expect(second.vertexBuffers).to.have.ordered.members([...first.vertexBuffers]);
    expect(second.indexBuffer).to.not.equal(first.indexBuffer);
    expect([dynamic.baseVertexBuffer.bufferType, dynamic.indexBuffer.bufferType]).to.deep.equal([
      'dynamic_default',
      'immutable',
    ]);
    vao.baseVertexBuffer.upload(new Float32Array(6));
    expect([[...first.readAttribute('position', 0).data], first.primitiveStart, first.primitiveCount]).to.deep.equal([
      [1, 2, 4, 5],
      1,
      2,
    ]);
  });

  it('names the rule that is broken', () => {
    const fixed = () => vertexBuffer([{ ...uv, index: 1 }], [0]);
    for (const [misuse, rule] of [
      [() => new VertexArrayObject([numbered(3)], null, 'quads'), 'must be one of'],
      [() => new VertexArrayObject([numbered(3), vertexBuffer([uv], [0])]), 'same number of vertices'],
      [() => new VertexArrayObject([fixed(), fixed()]), 'texture_coordinates 1'],
      [() => new VertexArrayObject(numbered(3)), 'array of vertex buffers'],
      [() => new VertexArrayObject([numbered(3)], Uint16Array.of(0)), 'index buffer or null'],
      [() => twoBuffers().setPrimitiveRange(1, 3), 'out of range'],
      [() => twoBuffers().readRequests([{ semantic: 'tangent' }]), 'no tangent'],
    ]) {
      expect(misuse).to.throw(rule);
    }
  });
});
