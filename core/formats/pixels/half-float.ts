const single = new Float32Array(1);
const singleBits = new Uint32Array(single.buffer);

/** The 16 bits of a half float. Like OGRE, it rounds towards zero. */
export function floatToHalf(value: number): number {
  single[0] = value;
  const sign = (singleBits[0] >>> 16) & 0x8000;
  const exponent = ((singleBits[0] >>> 23) & 0xff) - 112;
  const fraction = singleBits[0] & 0x7fffff;
  if (exponent > 30) return sign | (Number.isNaN(value) ? 0x7e00 : 0x7c00);
  if (exponent > 0) return sign | (exponent << 10) | (fraction >> 13);
  return exponent < -10 ? sign : sign | ((fraction | 0x800000) >> (14 - exponent));
}

export function halfToFloat(half: number): number {
  const exponent = (half >> 10) & 31;
  const fraction = half & 0x3ff;
  if (exponent === 0) return fraction * (half & 0x8000 ? -(2 ** -24) : 2 ** -24);
  singleBits[0] = ((half & 0x8000) << 16) | ((exponent === 31 ? 255 : exponent + 112) << 23) | (fraction << 13);
  return single[0];
}
