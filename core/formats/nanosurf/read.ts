import type { ArrayTypeName } from '../../data/array-types.ts';
import type { FileContents, FileDiagnostic } from '../../data/dataset.ts';
import { warning } from '../../data/diagnostic.ts';
import { InputError } from '../../data/errors.ts';
import { bytesPer, checkDataLength, findMarker, readDoubles } from '../bytes.ts';
import { checkPlanes } from '../planes.ts';
import { assembleScan, BOTTOM_UP, either, surplusData, type Picture } from '../probe-scan.ts';
import { parseSections, sectionMetadata, sectionNamed, type Section } from '../sections.ts';
import { decodeHeader, headerNumber } from '../text.ts';
import { lengthInMetres, siUnit } from '../units.ts';

const DATA_MARKER = '\n#!';

const damaged = (cause: string): InputError =>
  new InputError(`the Nanosurf file is damaged: ${cause}`);

/** An INI header, then each channel's integers from the bottom row up. */
export function readNanosurf(bytes: Uint8Array): FileContents {
  const end = findMarker(bytes, DATA_MARKER);
  if (end < 0) throw new InputError('the file ends before its header does');
  const text = decodeHeader(bytes.subarray(0, end));
  const sections = parseSections(text, /^([^=]+)=(.*)$/, /^\[(.*)\]$/);
  const settings = sections.filter(({ title }) => /^DataSet(-Info|\\)/.test(title));
  const slow = settings.map((section) => section.get('Scan direction')).find(Boolean);
  const shared = sectionMetadata(settings);
  const channels = listChannels(sections);

  const pictures: Picture[] = [];
  const diagnostics: FileDiagnostic[] = [];
  let at = end + DATA_MARKER.length;
  for (const channel of channels) {
    const [width, height] = ['Points', 'Lines'].map((key) => headerNumber(channel.get(key)));
    const type = sampleType(channel);
    const length = width * height * bytesPer(type);
    if (!Number.isInteger(length) || length < 0) throw damaged('a channel has no size');
    checkDataLength(bytes.length - at, length);
    if (isImage(channel)) {
      checkPlanes(width, height, channels.length);
      const littleEndian = channel.get('SaveOrder') !== 'Motorola';
      pictures.push({
        ...describe(channel, type, [width, height]),
        stored: readDoubles(bytes, at, width * height, type, littleEndian),
        upward: either(slow, 'up', 'down'),
        metadata: { ...sectionMetadata([channel]), ...shared },
      });
    } else
      diagnostics.push(
        warning('data-not-read', 'The file also holds spectroscopy curves, which are not read.'),
      );
    at += length;
  }
  if (bytes.length - at >= 2 * pictures[0]?.width) diagnostics.push(surplusData());
  return assembleScan('Nanosurf NID', pictures, diagnostics);
}

/** In the order stored: by group, then by number. The numbers have gaps. */
function listChannels(sections: Section[]): Section[] {
  const listed = sectionNamed(sections, 'DataSet').entries.flatMap(([key, title]) => {
    const [, group, number] = /^Gr(\d+)-Ch(\d+)$/.exec(key) ?? [];
    return group ? [{ group: Number(group), number: Number(number), title }] : [];
  });
  checkPlanes(1, 1, listed.length);
  listed.sort((a, b) => a.group - b.group || a.number - b.number);
  return listed.map(({ title }) => sectionNamed(sections, title));
}

function sampleType(channel: Section): ArrayTypeName {
  const [bits, mode = 'Binary'] = [channel.get('SaveBits'), channel.get('SaveMode')];
  if (bits === undefined) throw damaged('a channel that it lists is not described');
  if (mode !== 'Binary' || (bits !== '8' && bits !== '16' && bits !== '32')) {
    throw new InputError('only binary Nanosurf data of 8, 16 or 32 bits are supported');
  }
  return channel.get('SaveSign') === 'Unsigned' ? `uint${bits}` : `int${bits}`;
}

const extent = (channel: Section, dimension: number): number =>
  lengthInMetres(`${channel.get(`Dim${dimension}Range`)} ${channel.get(`Dim${dimension}Unit`)}`);

/** A sweep may have any name, but a picture has the same unit along both sides. */
const isImage = (channel: Section): boolean =>
  new Set([0, 1].map((k) => siUnit(channel.get(`Dim${k}Unit`) ?? '').unit)).size === 1 &&
  !/^spec/i.test(channel.get('Frame') ?? '') &&
  !/^spec/i.test(channel.get('Dim1Name') ?? '');

/** The whole range of the integers spans `Dim2Range`, from `Dim2Min`. */
function describe(
  channel: Section,
  type: ArrayTypeName,
  counts: number[],
): Omit<Picture, 'stored' | 'metadata'> {
  const { factor, unit } = siUnit(channel.get('Dim2Unit') ?? '');
  const [least, range] = ['Dim2Min', 'Dim2Range'].map((k) => headerNumber(channel.get(k)) * factor);
  const [signal, frame] = [channel.get('Dim2Name') ?? 'Image', channel.get('Frame')];
  return {
    name: frame ? `${signal} (${frame})` : signal,
    width: counts[0],
    mirrored: BOTTOM_UP,
    scale: range / 256 ** bytesPer(type),
    offset: type.startsWith('u') ? least : least + range / 2,
    unit,
    pixel: counts.map((count, dimension) => extent(channel, dimension) / count),
    isHeight: /^(topo|height|z[- ]?(axis|output))/i.test(signal),
    backward: either(frame?.split(' ').pop(), 'backward', 'forward'),
  };
}
