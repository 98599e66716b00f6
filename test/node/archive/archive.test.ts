import assert from 'node:assert/strict';
import { test } from 'node:test';
import { zipSync } from 'fflate';
import { openArchive } from '../../../core/formats/archive.js';
import { bytes, media, refusal, survivesDamage } from '../images/support.js';

const zip = (files, level = 6) =>
  zipSync(Object.fromEntries(files.map(([name, data]) => [name, bytes(data)])), { level, mtime: '2020-01-01' });
const text = (archive, name) => Buffer.from(archive.read(name)).toString();
const entryAt = (data) => Buffer.from(data).indexOf('PK\x01\x02');
const [FLAGS, METHOD, CHECKSUM, SIZE] = [8, 10, 16, 24];

/** Changes a field of the first entry in the directory. */
function altered(data, field, value) {
  const copy = Buffer.from(data);
  copy.writeUintLE(value, entryAt(data) + field, field < CHECKSUM ? 2 : 4);
  return openArchive(copy);
}

test('a pk3 holds the same files as its folder', () => {
  assert.deepEqual(openArchive(media('level.pk3')).read('maps/rooms.bsp'), media('level/maps/rooms.bsp'));
});

test('names match in any case, with either slash, by path or by base name', () => {
  const names = [
    'Art/',
    '__MACOSX/Art/Wall.png',
    'Art\\Wall.PNG',
    'old/wall.png',
    'a/top.txt',
    'top.txt',
    'TOP.txt',
    'x/__proto__',
  ];
  const archive = openArchive(zip(names.map((name) => [name, name])));
  assert.deepEqual(archive.names, ['Art/Wall.PNG', ...names.slice(3)]);
  for (const name of ['art/wall.png', '.\\ART\\WALL.png', '/art//wall.png', 'wall.png'])
    assert.equal(archive.find(name), 'Art/Wall.PNG');
  assert.deepEqual(
    ['Top.txt', 'TOP.txt', '__proto__'].map((name) => text(archive, name)),
    ['top.txt', 'TOP.txt', 'x/__proto__'],
  );
  for (const name of ['other/wall.png', 'art', '', 'constructor']) assert.equal(archive.find(name), undefined);
  assert.throws(() => archive.read('gone.png'), refusal(/no file "gone.png"/));
});

test('names from Windows and macOS are decoded', () => {
  const dos = Buffer.from(zip([['T_r.png', '']]));
  dos[entryAt(dos) + 47] = 0x81;
  assert.deepEqual(openArchive(dos).names, ['Tür.png']);
  assert.equal(openArchive(zip([['Tu\u0308r.png', '']])).find('TÜR.png'), 'Tür.png');
});

test('stored and empty files, and archives with a prefix, are read', () => {
  const archive = openArchive(
    bytes(
      '#!/bin/sh\n',
      zip(
        [
          ['a', 'stored'],
          ['b', ''],
        ],
        0,
      ),
    ),
  );
  assert.deepEqual(
    [text(archive, 'a'), text(archive, 'b'), text(openArchive(zip([['c', '']])), 'c')],
    ['stored', '', ''],
  );
  assert.deepEqual(openArchive(zip([])).names, []);
});

test('Zip64 records are followed', () => {
  const plain = zipSync({ a: [bytes('wide'), { extra: { 0x7777: bytes(new BigUint64Array([4n]).buffer) } }] });
  const body = Buffer.from(plain.subarray(0, -22));
  // The library will not write the Zip64 field, so another is renamed to it.
  body.writeUint16LE(1, entryAt(body) + 47);
  body.writeUint32LE(0xffffffff, entryAt(body) + SIZE);
  const words = (...values) => new Uint32Array(values).buffer;
  const end64 = words(0x06064b50, 44, 0, 0, 0, 0, 1, 0, 1, 0, body.length - entryAt(body), 0, entryAt(body), 0);
  const file = bytes(body, end64, words(0x07064b50, 0, body.length, 0, 1), words(0x06054b50, 0, -1, -1, -1), [0, 0]);
  assert.equal(text(openArchive(file), 'a'), 'wide');
});

test('a fault in one file is named, and spares the others', () => {
  const data = zip([
    ['bad', 'x'.repeat(100)],
    ['good', 'fine'],
  ]);
  const faults = [
    [CHECKSUM, 1, /checksum/],
    [FLAGS, 1, /encrypted/],
    [METHOD, 14, /method 14/],
    [SIZE, 101, /smaller/],
    [SIZE, 2 ** 27, /smaller/],
    [SIZE, 2 ** 30, /256 MiB for one file/],
  ];
  for (const [field, value, message] of faults) {
    const archive = altered(data, field, value);
    assert.throws(() => archive.read('bad'), refusal(message));
    assert.equal(text(archive, 'good'), 'fine');
  }
});

test('a file cannot unpack to more than it declares', () => {
  assert.throws(() => altered(zip([['bomb', new Uint8Array(2 ** 22)]]), SIZE, 10).read('bomb'), refusal(/larger/));
});

test('the files read from one archive have a limit together', () => {
  const data = Buffer.from(zip(['a', 'b', 'c', 'd'].map((name) => [name, name])));
  for (let entry = 0; entry < 4; entry++) data.writeUint32LE(2 ** 28, entryAt(data) + 47 * entry + SIZE);
  const archive = openArchive(data);
  for (const name of ['a', 'a', 'b', 'c']) assert.throws(() => archive.read(name), refusal(/smaller/));
  assert.throws(() => archive.read('d'), refusal(/768 MiB for one archive/));
});

test('what is no archive, or only part of one, says so', () => {
  assert.throws(() => openArchive(bytes('<!doctype html><title>Not found</title>')), refusal(/not a zip/));
  assert.throws(() => openArchive(media('pack.zip').subarray(0, 9000)), refusal(/cut off/));
});

test('a damaged archive gives the right bytes or a FormatError', async () => {
  const content = 'material Example { technique { pass { } } }\n'.repeat(9);
  await survivesDamage(
    zip([
      ['a', content],
      ['b/c', content],
    ]),
    (data) => {
      const archive = openArchive(data);
      for (const name of archive.names) assert.equal(text(archive, name), content);
    },
    600,
  );
});
