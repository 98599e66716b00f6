import assert from 'node:assert/strict';
import { test } from 'node:test';
import { decodeImage } from '../../../core/formats/images/decode.js';
import { x11Colour } from '../../../core/formats/images/x11-colours.js';
import { bytes, refusal, rgba, savedForms, survivesDamage } from './support.js';

const decode = (...parts) => decodeImage('image', bytes(...parts));
const greys = async (...parts) => [...(await decode(...parts)).levels[0][0]];

const PPM = 'P3\n# two pixels\n2 1\n15\n15 0 5 # red\n0 15 10\n';
const XPM = `/* XPM */
static char *icon[] = {
/* "columns" rows */
"3 2 5 2 0 0",
"   c None",
".. c #f80",
"/* m white c #123456",
"ab s edge c Navy Blue",
"// g #808040402020",
"  ../*", // first row
"ab//  "
};
`;

test('PPM samples are scaled from their largest value', async () => {
  assert.deepEqual(rgba(await decode(PPM)), [255, 0, 85, 255, 0, 255, 170, 255]);
  assert.deepEqual(rgba(await decode('P6 1 1 255\n', [10, 32, 35])), [10, 32, 35, 255]);
});

test('16-bit samples keep their precision', async () => {
  const samples = ({ format, levels }) => [format, ...new Uint16Array(levels[0][0].buffer)];
  assert.deepEqual(samples(await decode('P5 1 1 65535\n', [1, 2])), ['L16', 258]);
  assert.deepEqual(samples(await decode('P3 1 1 1000 0 200 1000')), ['SHORT_RGBA', 0, 13107, 65535, 65535]);
});

test('in a PBM, 1 is black, digits need no spaces and binary rows are padded', async () => {
  assert.deepEqual(await greys('P1 3 2\n101\n0 1 0'), [0, 255, 0, 255, 0, 255]);
  assert.deepEqual(await greys('P4 3 2\n', [0b10111111, 0b01000000]), [0, 255, 0, 255, 0, 255]);
});

test('a binary header may end in a Windows line ending', async () => {
  assert.deepEqual(await greys('P5\r\n2 1\r\n255\r\n', [1, 2]), [1, 2]);
  assert.deepEqual(await greys('P5\r2 1\r255\r', [10, 2]), [10, 2]);
});

test('faults in a PNM are named', async () => {
  await assert.rejects(decode('P2 2 1 9 3 10'), refusal(/10 is over the largest, 9/));
  await assert.rejects(decode('P2 2 1 9 0,5 1'), refusal(/whole number/));
  await assert.rejects(decode('P3 16000 16000 255 1'), refusal(/cut off/));
  await assert.rejects(decode('P6 99999 1 255\n'), refusal(/1 to 16384/));
  await assert.rejects(decode('\ufeffP5 1 1 255\nx'), refusal(/saved as text/));
});

test('XPM takes hexadecimal colours, names and None', async () => {
  const [clear, orange, blue] = [
    [0, 0, 0, 0],
    [255, 136, 0, 255],
    [0x12, 0x34, 0x56, 255],
  ];
  assert.deepEqual(rgba(await decode(XPM)), [clear, orange, blue, [0, 0, 128, 255], [128, 64, 32, 255], clear].flat());
  assert.deepEqual(rgba(await decode('! XPM2\n1 1 1 1\na c red\na\n')), [255, 0, 0, 255]);
});

test("XPM colour names are X11's, not those of CSS", () => {
  const names = ['green', 'gray', 'Grey40', 'SteelBlue3', 'gray101', 'red5', 'constructor'];
  assert.deepEqual(names.map(x11Colour), [
    [0, 255, 0],
    [190, 190, 190],
    [102, 102, 102],
    [80, 148, 205],
    undefined,
    undefined,
    undefined,
  ]);
});

test('faults in an XPM name their line', async () => {
  await assert.rejects(decode(XPM.replace('Navy Blue', 'navvy')), refusal(/Line 8: "navvy" is not a colour/));
  await assert.rejects(decode(XPM.replace('"ab//', '"zz//')), refusal(/Line 11: "zz"/));
  await assert.rejects(decode(XPM.replace('3 2 5', '16000 2 5')), refusal(/Line 10: .*fewer/));
  await assert.rejects(decode(XPM, new Uint8Array(2 ** 24)), refusal(/limit of 16 MiB/));
  await assert.rejects(decode(XPM.replace('3 2 5', '3 2 999')), refusal(/cut off/));
  await assert.rejects(decode(XPM.replace('3 2 5', '3 2 999999999')), refusal(/limit of 524288/));
});

test('text images read the same however they were saved', async () => {
  for (const text of [PPM, XPM]) {
    for (const form of savedForms(text)) assert.deepEqual(await decode(form), await decode(text));
  }
});

test('damaged files give an image or a FormatError', async () => {
  const files = [bytes(PPM), bytes(XPM), bytes('P4 9 2\n', [1, 2, 3, 4]), bytes('P5 2 1 999\n', [1, 2, 3, 4])];
  for (const file of files) await survivesDamage(file, decode);
});
