import { expect } from 'chai';
import { parseCssColour } from '../../../components/base/css-colour.js';

describe('CSS colours', () => {
  const colours = {
    RebeccaPurple: [102, 51, 153, 255],
    transparent: [0, 0, 0, 0],
    '#f808': [255, 136, 0, 136],
    '#102030': [16, 32, 48, 255],
    'rgba(300, 0, 51, 0.2)': [255, 0, 51, 51],
    'rgb(100% none 20% / 40%)': [255, 0, 51, 102],
    'hsl(-240 100% 25%)': [0, 128, 0, 255],
    'hsl(0.5turn, 100%, 50%)': [0, 255, 255, 255],
    'hwb(0 20% 40%)': [153, 51, 51, 255],
    'oklch(45.2% 0.3132 264.05 / 0.2)': [0, 0, 255, 51],
    'color-mix(in srgb, red 40%, blue)': [102, 0, 153, 255],
  };
  for (const [text, bytes] of Object.entries(colours)) {
    it(`reads ${text}`, () => {
      expect(parseCssColour(text).map((channel) => Math.round(channel * 255))).to.deep.equal(bytes);
    });
  }

  it('refuses what is not a colour by itself', () => {
    for (const text of ['', '#12', 'rgb(1 2)', 'rgb(1px 2 3)', 'constructor', 'reddish', 'var(--a)', 'currentColor']) {
      expect(parseCssColour(text), text).to.equal(undefined);
    }
  });
});
