import {
  DEPTH,
  layersOf,
  LEVELS,
  SIZE,
  texels,
  TEXTURE_SIZE,
  VERTICES,
  type Scene,
  type TestTexture,
} from './scene.js';

const gl = new OffscreenCanvas(SIZE, SIZE).getContext('webgl2', { antialias: false, premultipliedAlpha: false });

const SETTERS = new Map<number, (location: WebGLUniformLocation, values: number[]) => void>();
for (const [type, suffix] of Object.entries({ FLOAT: 'f', INT: 'i', UNSIGNED_INT: 'ui', BOOL: 'i' })) {
  for (const size of [1, 2, 3, 4]) {
    SETTERS.set(gl[size === 1 ? type : `${type}_VEC${size}`], (at, values) =>
      gl[`uniform${size}${suffix}v`](at, values),
    );
  }
}
for (const shape of ['2', '3', '4', '2x3', '2x4', '3x2', '3x4', '4x2', '4x3']) {
  SETTERS.set(gl[`FLOAT_MAT${shape}`], (at, values) => gl[`uniformMatrix${shape}fv`](at, false, values));
}

/** The picture that the browser's own OpenGL draws, top row first. */
export function drawWithWebGl({ vertex, fragment, uniforms = {}, textures = {} }: Scene): number[] {
  const program = gl.createProgram();
  for (const [type, source] of [
    [gl.VERTEX_SHADER, vertex],
    [gl.FRAGMENT_SHADER, fragment],
  ] as const) {
    const shader = gl.createShader(type);
    gl.shaderSource(shader, source);
    gl.compileShader(shader);
    if (!gl.getShaderParameter(shader, gl.COMPILE_STATUS)) throw new Error(`WebGL: ${gl.getShaderInfoLog(shader)}`);
    gl.attachShader(program, shader);
  }
  gl.bindAttribLocation(program, 0, 'vertex');
  gl.bindAttribLocation(program, 1, 'uv0');
  gl.linkProgram(program);
  if (!gl.getProgramParameter(program, gl.LINK_STATUS)) throw new Error(`WebGL: ${gl.getProgramInfoLog(program)}`);
  gl.useProgram(program);

  for (let index = 0; index < gl.getProgramParameter(program, gl.ACTIVE_UNIFORMS); index++) {
    const { name, type } = gl.getActiveUniform(program, index);
    const values = uniforms[name.replace(/\[0\]$/, '')];
    if (values) SETTERS.get(type)(gl.getUniformLocation(program, name), values);
  }
  Object.entries(textures).forEach(([name, texture], unit) => {
    upload(texture, unit);
    gl.uniform1i(gl.getUniformLocation(program, name), unit);
  });

  gl.bindBuffer(gl.ARRAY_BUFFER, gl.createBuffer());
  gl.bufferData(gl.ARRAY_BUFFER, VERTICES, gl.STATIC_DRAW);
  for (const location of [0, 1]) {
    gl.enableVertexAttribArray(location);
    gl.vertexAttribPointer(location, 2, gl.FLOAT, false, 16, location * 8);
  }
  gl.clear(gl.COLOR_BUFFER_BIT);
  gl.drawArrays(gl.TRIANGLES, 0, 6);
  const pixels = new Uint8Array(SIZE * SIZE * 4);
  gl.readPixels(0, 0, SIZE, SIZE, gl.RGBA, gl.UNSIGNED_BYTE, pixels);
  if (gl.getError()) throw new Error('WebGL refused a call.');
  const rows = Array.from({ length: SIZE }, (_, row) => [...pixels.subarray(row * SIZE * 4, (row + 1) * SIZE * 4)]);
  return rows.reverse().flat();
}

function upload(texture: TestTexture, unit: number): void {
  const { kind } = texture;
  const target =
    { '2d-array': gl.TEXTURE_2D_ARRAY, '3d': gl.TEXTURE_3D, cube: gl.TEXTURE_CUBE_MAP }[kind] ?? gl.TEXTURE_2D;
  gl.activeTexture(gl.TEXTURE0 + unit);
  gl.bindTexture(target, gl.createTexture());
  const filtered = kind !== 'uint' && kind !== 'depth';
  gl.texParameteri(target, gl.TEXTURE_MAG_FILTER, filtered ? gl.LINEAR : gl.NEAREST);
  gl.texParameteri(target, gl.TEXTURE_MIN_FILTER, filtered ? gl.LINEAR_MIPMAP_NEAREST : gl.NEAREST);
  if (kind === 'depth') {
    gl.texParameteri(target, gl.TEXTURE_COMPARE_MODE, gl.COMPARE_REF_TO_TEXTURE);
    gl.texImage2D(target, 0, gl.DEPTH_COMPONENT32F, 1, 1, 0, gl.DEPTH_COMPONENT, gl.FLOAT, Float32Array.of(DEPTH));
    return;
  }
  const [stored, format] = kind === 'uint' ? [gl.RGBA8UI, gl.RGBA_INTEGER] : [gl.RGBA8, gl.RGBA];
  for (let level = 0; level < LEVELS; level++) {
    const side = TEXTURE_SIZE >> level;
    const data = texels(texture, unit, level);
    if (kind === '3d' || kind === '2d-array') {
      gl.texImage3D(target, level, stored, side, side, layersOf(texture, level), 0, format, gl.UNSIGNED_BYTE, data);
      continue;
    }
    for (let face = 0; face < layersOf(texture, level); face++) {
      const image = kind === 'cube' ? gl.TEXTURE_CUBE_MAP_POSITIVE_X + face : target;
      gl.texImage2D(image, level, stored, side, side, 0, format, gl.UNSIGNED_BYTE, data, face * side * side * 4);
    }
  }
}
