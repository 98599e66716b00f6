import { expect } from 'chai';
import { centre, comparePixels, loadImage, pixelAt } from '../../../testing/index.js';

describe('reading images', () => {
  const image = new ImageData(
    Uint8ClampedArray.from({ length: 3 * 3 * 4 }, (_, at) => at),
    3,
  );

  it('finds a pixel from the top left', () => {
    expect(pixelAt(image, 2, 1)).to.eql([20, 21, 22, 23]);
    expect(pixelAt(image, 2.9, 1.9)).to.eql([20, 21, 22, 23]);
    expect(centre(image)).to.eql([16, 17, 18, 19]);
  });

  it('refuses a point outside the image', () => {
    for (const x of [-1, 3, NaN]) expect(() => pixelAt(image, x, 0)).to.throw(RangeError, '3x3');
  });

  it('loads the pixels that a file holds', async () => {
    const written = new ImageData(Uint8ClampedArray.of(255, 0, 0, 255, 10, 120, 230, 255), 2);
    const canvas = new OffscreenCanvas(2, 1);
    canvas.getContext('2d').putImageData(written, 0, 0);
    const loaded = await loadImage(URL.createObjectURL(await canvas.convertToBlob()));
    expect(loaded.data).to.eql(written.data);
    expect(comparePixels(loaded, written).pass).to.be.true;
  });

  it('names a file that is missing', async () => {
    const error = await loadImage('/missing.png').catch((error) => error);
    expect(error.message).to.match(/missing\.png.*404/);
  });
});
