/** Each decoder writes the 16 pixels of the block at `at` into `pixels`, as red, green, blue and alpha. */
export type BlockDecoder = (pixels: Float32Array, data: Uint8Array, at: number) => void;

/** Four colours, or eight values of one channel. Shared, since a large image has millions of blocks. */
const palette = new Float32Array(16);

function decodeColours(pixels: Float32Array, data: Uint8Array, at: number, mayCutOut: boolean): void {
  const first = data[at] | (data[at + 1] << 8);
  const second = data[at + 2] | (data[at + 3] << 8);
  const cutsOut = mayCutOut && first <= second;
  for (let channel = 0; channel < 3; channel++) {
    const from = widen565(first, channel);
    const to = widen565(second, channel);
    palette[channel] = from;
    palette[4 + channel] = to;
    palette[8 + channel] = Math.round(cutsOut ? (from + to) / 2 : (2 * from + to) / 3);
    palette[12 + channel] = cutsOut ? 0 : Math.round((from + 2 * to) / 3);
  }
  palette[3] = palette[7] = palette[11] = 255;
  palette[15] = cutsOut ? 0 : 255;
  for (let pixel = 0; pixel < 16; pixel++) {
    const entry = (data[at + 4 + (pixel >> 2)] >> (2 * (pixel & 3))) & 3;
    for (let channel = 0; channel < 4; channel++) pixels[4 * pixel + channel] = palette[4 * entry + channel];
  }
}

function widen565(colour: number, channel: number): number {
  if (channel === 1) return ((colour >> 3) & 0xfc) | ((colour >> 9) & 3);
  const value = channel === 0 ? colour >> 11 : colour & 31;
  return (value << 3) | (value >> 2);
}

/** The values are bytes, or run from -1 to 1 if signed. */
function decodeChannel(pixels: Float32Array, data: Uint8Array, at: number, channel: number, signed: boolean): void {
  const first = signed ? (data[at] << 24) >> 24 : data[at];
  const second = signed ? (data[at + 1] << 24) >> 24 : data[at + 1];
  const from = (palette[0] = signed ? Math.max(first / 127, -1) : first);
  const to = (palette[1] = signed ? Math.max(second / 127, -1) : second);
  const steps = first > second ? 7 : 5;
  palette[6] = signed ? -1 : 0;
  palette[7] = signed ? 1 : 255;
  for (let step = 1; step < steps; step++) {
    const value = from + ((to - from) * step) / steps;
    palette[step + 1] = signed ? value : Math.round(value);
  }
  for (let pixel = 0; pixel < 16; pixel++) {
    const byte = at + 2 + ((3 * pixel) >> 3);
    pixels[4 * pixel + channel] = palette[((data[byte] | (data[byte + 1] << 8)) >> ((3 * pixel) & 7)) & 7];
  }
}

export const decodeBc1: BlockDecoder = (pixels, data, at) => {
  decodeColours(pixels, data, at, true);
};

export const decodeBc2: BlockDecoder = (pixels, data, at) => {
  decodeColours(pixels, data, at + 8, false);
  for (let pixel = 0; pixel < 16; pixel++) {
    pixels[4 * pixel + 3] = ((data[at + (pixel >> 1)] >> (4 * (pixel & 1))) & 15) * 17;
  }
};

export const decodeBc3: BlockDecoder = (pixels, data, at) => {
  decodeColours(pixels, data, at + 8, false);
  decodeChannel(pixels, data, at, 3, false);
};

/** BC4 is red alone and BC5 red and green. The other channels read as a GPU gives them: black and opaque. */
export function channelDecoder(channels: 1 | 2, signed: boolean): BlockDecoder {
  return (pixels, data, at) => {
    for (let channel = 0; channel < channels; channel++) decodeChannel(pixels, data, at + 8 * channel, channel, signed);
    for (let pixel = 0; pixel < 16; pixel++) pixels[4 * pixel + 3] = signed ? 1 : 255;
  };
}
