import { expect } from 'chai';
import { mount, pixelAt } from '../../../testing/index.js';
import {
  animationFrames,
  BLUE,
  captureConsole,
  centreOf,
  codes,
  expectNear,
  FLAT_CAMERA,
  flat,
  GREEN,
  nextEvent,
  pixelOf,
  png,
  RED,
  serve,
  wall,
} from '../support.js';

const showing = (texture) => `<ogre-resources src="/files/"></ogre-resources>
  <ogre-material name="M" lighting="off"><ogre-texture-unit texture="${texture}" filtering="none"></ogre-texture-unit></ogre-material>${wall('M')}`;

function painted(colour) {
  const canvas = Object.assign(document.createElement('canvas'), { width: 8, height: 8 });
  paint(canvas, colour);
  return canvas;
}

function paint(canvas, fillStyle) {
  Object.assign(canvas.getContext('2d'), { fillStyle }).fillRect(0, 0, canvas.width, canvas.height);
}

/** One strip of two rows, with no compression. */
function tiff() {
  const tags = [
    [256, 1],
    [257, 2],
    [258, 8],
    [259, 1],
    [262, 2],
    [273, 8],
    [277, 3],
    [278, 2],
    [279, 6],
  ];
  const entries = tags.flatMap(([tag, value]) => [tag, 3, 1, 0, value, 0]);
  return new Blob([
    'II*\0',
    new Uint32Array([14]),
    new Uint8Array([255, 0, 0, 0, 0, 255]),
    new Uint16Array([tags.length, ...entries, 0, 0]),
  ]);
}

describe('image files', () => {
  // Each is red above blue, or white above black.
  const grey = [
    [255, 255, 255, 255],
    [0, 0, 0, 255],
  ];
  const files = {
    'a.ppm': ['P3 1 2 255 255 0 0 0 0 255', RED, BLUE],
    'a.pgm': ['P2 1 2 255 255 0', ...grey],
    'a.pbm': ['P1 1 2 0 1', ...grey],
    'a.xpm': ['/* XPM */ static char *a[] = { "1 2 2 1", "r c red", "b c #0000ff", "r", "b" };', RED, BLUE],
    'a.tif': [tiff(), RED, BLUE],
    'a.svg': [
      '<svg xmlns="http://www.w3.org/2000/svg" width="2" height="2"><path d="M0 0h2v1H0" fill="red"/><path d="M0 1h2v1H0" fill="blue"/></svg>',
      RED,
      BLUE,
    ],
  };
  for (const [name, [body, top, bottom]] of Object.entries(files)) {
    it(`draws ${name} the right way up`, async () => {
      serve({ [name]: body });
      const scene = await flat(showing(name));
      expect([await pixelOf(scene, 32, 8), await pixelOf(scene, 32, 56), codes(scene)]).to.deep.equal([
        top,
        bottom,
        [],
      ]);
    });
  }

  it('draws WebP, whatever the file is called', async () => {
    serve({ 'a.tga': await new Promise((resolve) => painted('lime').toBlob(resolve, 'image/webp', 1)) });
    expectNear(await centreOf(await flat(showing('a.tga'))), GREEN);
  });

  it('gives a stand-in and one diagnostic for a damaged image, and for one past the device’s limit', async () => {
    captureConsole();
    serve({ 'bad.png': 'not an image', 'wide.pgm': new Blob(['P5 32768 1 255 ', new Uint8Array(32768)]) });
    for (const name of ['bad.png', 'wide.pgm']) {
      const scene = await flat(showing(name));
      expect(codes(scene)).to.deep.equal(['unreadable-file']);
      expect((await centreOf(scene))[0]).to.be.above(50);
    }
  });
});

describe('<ogre-texture>', () => {
  const beside = (outside, texture) =>
    mount(
      `${outside}<ogre-scene pixel-ratio="1">${FLAT_CAMERA}${showing('T')}<ogre-texture name="T" ${texture}></ogre-texture></ogre-scene>`,
    );

  it('names a file, and reads its pixels', async () => {
    serve({ 'a.png': await png([[RED, BLUE]]) });
    const scene = await beside('', 'src="a.png"');
    expect(await pixelOf(scene, 56, 32)).to.deep.equal(BLUE);
    expect(pixelAt(await scene.querySelector('ogre-texture').readPixels(), 0, 0)).to.deep.equal(RED);
  });

  it('waits for an img, and follows its src', async () => {
    const scene = await beside(
      `<img id="picture" hidden src="${URL.createObjectURL(await png([[RED]]))}">`,
      'src="#picture"',
    );
    expect(await centreOf(scene)).to.deep.equal(RED);
    const image = document.getElementById('picture');
    image.src = URL.createObjectURL(await png([[BLUE, BLUE]]));
    await nextEvent(image, 'load');
    expect(await centreOf(scene)).to.deep.equal(BLUE);
  });

  it('binds late to a canvas and follows it, or with auto-update off waits for update()', async () => {
    captureConsole();
    const scene = await beside('', 'src="#sketch"');
    expect(codes(scene)).to.deep.equal(['bad-texture']);
    const canvas = Object.assign(painted('red'), { id: 'sketch' });
    scene.after(canvas);
    await animationFrames();
    expect([await centreOf(scene), codes(scene)]).to.deep.equal([RED, []]);
    paint(canvas, 'blue');
    await animationFrames(2);
    expect(await centreOf(scene)).to.deep.equal(BLUE);

    const texture = scene.querySelector('ogre-texture');
    texture.autoUpdate = false;
    await scene.settled();
    paint(canvas, 'lime');
    await animationFrames(2);
    expect(await centreOf(scene)).to.deep.equal(BLUE);
    texture.update();
    expect(await centreOf(scene)).to.deep.equal(GREEN);
  });

  it('shows a playing video', async () => {
    const canvas = painted('red');
    const video = Object.assign(document.createElement('video'), { muted: true, srcObject: canvas.captureStream() });
    const scene = await beside('', '');
    scene.querySelector('ogre-texture').src = video;
    await video.play();
    expectNear(await centreOf(scene), RED, 8);
    do {
      paint(canvas, 'blue');
      await nextEvent(scene, 'ogre-frame');
    } while ((await centreOf(scene))[2] < 200);
    expectNear(await centreOf(scene), BLUE, 8);
    video.pause();
  });

  it('makes a blank texture that keeps its paint through a move and a rename', async () => {
    const scene = await beside('', 'width="1" format="PF_R5G6B5"');
    const texture = scene.querySelector('ogre-texture');
    const surface = texture.core.getBuffer();
    await surface.lock('discard');
    surface.currentLock.setColourAt([0, 1, 0, 1], 0, 0, 0);
    surface.unlock();
    texture.remove();
    captureConsole();
    await scene.settled();
    scene.prepend(texture);
    expect(await centreOf(scene)).to.deep.equal(GREEN);
  });
});

describe('a libmaterial file', () => {
  const drawn = (time) =>
    flat(
      `<ogre-resources src="/files/"></ogre-resources><ogre-material name="M" src="oak.mat"></ogre-material>${wall('M')}`,
      { 'ambient-light': 'white', time },
    );

  it('draws its colour times its image, and its frames in turn', async () => {
    serve({
      'oak.mat':
        '[description]\nName: Oak\n[defaults]\ncolor: 0.5 1 1 1\nimage: a.png\n[frame 1]\nimage: b.png\n[frame 2]\ncolor: 1 1 1 1\n',
      'a.png': await png([[RED]]),
      'b.png': await png([[BLUE]]),
    });
    expectNear(await centreOf(await drawn(0)), [128, 0, 0]);
    expectNear(await centreOf(await drawn(0.15)), BLUE);
    const last = await drawn(0.25);
    expectNear(await centreOf(last), RED);
    expect(codes(last)).to.deep.equal([]);
  });
});
