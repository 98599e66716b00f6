import { isEmpty, isSameSize } from './box.js';
import { packRow, unpackRow } from './packing.js';
import { checkPixelBox, PixelBox } from './pixel-box.js';
import { pixelLayout, type PixelFormat, type PixelLayout } from './pixel-format.js';

const FILTERS = ['nearest', 'bilinear'] as const;

export type ScaleFilter = (typeof FILTERS)[number];

/** Copies pixels between boxes of one size, from any format to any other. The boxes may overlap. */
export function bulkPixelConversion(source: PixelBox, destination: PixelBox): void {
  if (!isSameSize(source, destination)) {
    throw new RangeError('A conversion needs boxes of the same size. Use scalePixels for different sizes.');
  }
  scalePixels(source, destination);
}

/** Fills `destination` with `source`, converted to its format and stretched to its size. The boxes may overlap. */
export function scalePixels(source: PixelBox, destination: PixelBox, filter: ScaleFilter = 'bilinear'): void {
  if (!FILTERS.includes(filter)) throw new TypeError(`A filter must be one of ${FILTERS.join(', ')}.`);
  checkPixelBox(source);
  checkPixelBox(destination);
  if (isEmpty(destination)) return;
  if (isEmpty(source)) throw new RangeError('An empty box cannot be scaled to fill one that has pixels.');
  if (source.data.buffer === destination.data.buffer) source = copyPixels(source);

  const writeRow = isSameSize(source, destination)
    ? rowConverter(source, destination)
    : rowScaler(source, destination, filter);
  const { left, top, front, height, depth } = destination;
  for (let z = 0; z < depth; z++) {
    for (let y = 0; y < height; y++) writeRow(y, z, destination.addressOf(left, top + y, front + z));
  }
}

/** A consecutive copy, in another format or size if asked. */
export function copyPixels(source: PixelBox, format: PixelFormat = source.format, size = source.size): PixelBox {
  const copy = new PixelBox(...size, format);
  scalePixels(source, copy);
  return copy;
}

/** Writes row `y` of slice `z` of the destination, which begins at `address`. */
type RowWriter = (y: number, z: number, address: number) => void;

function rowAddress(box: PixelBox, y: number, z: number): number {
  return box.addressOf(box.left, box.top + y, box.front + z);
}

function hasByteChannels(layout: PixelLayout): boolean {
  return layout.channels.every((channel) => channel.bits === 8);
}

function rowConverter(source: PixelBox, destination: PixelBox): RowWriter {
  const from = pixelLayout(source.format);
  const to = pixelLayout(destination.format);
  const input = new Uint8Array(source.data.buffer);
  const output = new Uint8Array(destination.data.buffer);
  const rowBytes = source.width * to.bytes;

  if (from === to) {
    return (y, z, address) => {
      const start = rowAddress(source, y, z);
      output.set(input.subarray(start, start + rowBytes), address);
    };
  }
  // Nearly every image takes this path, which only moves bytes.
  if (hasByteChannels(from) && hasByteChannels(to)) {
    return (y, z, address) => {
      const end = address + rowBytes;
      output.fill(0, address, end);
      for (const { component, offset } of to.channels) {
        const wanted = from.copiesOfRed.includes(component) ? 0 : component;
        const channel = from.channels.find((candidate) => candidate.component === wanted);
        let at = address + offset / 8;
        if (channel) {
          const start = rowAddress(source, y, z) + channel.offset / 8;
          for (let i = start; at < end; at += to.bytes, i += from.bytes) output[at] = input[i];
        } else if (component === 3) {
          for (; at < end; at += to.bytes) output[at] = 255;
        }
      }
    };
  }
  const colours = new Float64Array(source.width * 4);
  return (y, z, address) => {
    unpackRow(from, source.memory, rowAddress(source, y, z), colours);
    packRow(to, destination.memory, address, colours);
  };
}

function rowScaler(source: PixelBox, destination: PixelBox, filter: ScaleFilter): RowWriter {
  const [columns, rows, slices] = destination.size.map((count, axis) => taps(source.size[axis], count, filter));
  const row = new Float64Array(source.width * 4);
  const blend = new Float64Array(row.length);
  const colours = new Float64Array(destination.width * 4);
  return (y, z, address) => {
    blend.fill(0);
    for (const slice of slices[z]) {
      for (const { index, weight } of rows[y]) {
        unpackRow(pixelLayout(source.format), source.memory, rowAddress(source, index, slice.index), row);
        for (let i = 0; i < row.length; i++) blend[i] += row[i] * weight * slice.weight;
      }
    }
    colours.fill(0);
    for (let x = 0; x < columns.length; x++) {
      for (const { index, weight } of columns[x]) {
        for (let i = 0; i < 4; i++) colours[x * 4 + i] += blend[index * 4 + i] * weight;
      }
    }
    packRow(pixelLayout(destination.format), destination.memory, address, colours);
  };
}

/** For each of `count` pixels along an axis, the one or two source pixels around its centre. */
function taps(sourceCount: number, count: number, filter: ScaleFilter): { index: number; weight: number }[][] {
  return Array.from({ length: count }, (_, pixel) => {
    const centre = Math.min(Math.max(((pixel + 0.5) * sourceCount) / count - 0.5, 0), sourceCount - 1);
    const index = filter === 'nearest' ? Math.round(centre) : Math.floor(centre);
    const weight = filter === 'nearest' ? 0 : centre - index;
    const first = { index, weight: 1 - weight };
    return weight ? [first, { index: index + 1, weight }] : [first];
  });
}
