import type { FileContents, FileDiagnostic } from '../../data/dataset.ts';
import { warning } from '../../data/diagnostic.ts';
import { InputError } from '../../data/errors.ts';
import { checkDataLength, findMarker, readDoubles } from '../bytes.ts';
import { checkPlanes } from '../planes.ts';
import { assembleScan, BOTTOM_UP, either, type Picture } from '../probe-scan.ts';
import { parseSections, sectionMetadata, type Section } from '../sections.ts';
import { decodeHeader, headerNumber } from '../text.ts';
import { fullScale, parameter, pixelSize, scanSettings } from './scales.ts';

/** From version 9.2, samples take four bytes whatever `Bytes/pixel` says. */
const WIDE_SAMPLES_VERSION = 0x09200000;

interface Storage {
  offset: number;
  width: number;
  height: number;
  sampleBytes: number;
}

const damaged = (cause: string): InputError =>
  new InputError(`the NanoScope file is damaged: ${cause}`);

const isImage = ({ title }: Section): boolean => /^(ciao|afm|stm|nc ?afm) image list$/i.test(title);

/** A text header of `\*Section` and `\Key: value` lines, then integers from the bottom row up. */
export function readNanoscope(bytes: Uint8Array): FileContents {
  if (bytes[0] === '?'.charCodeAt(0)) {
    throw new InputError("NanoScope's text export is not supported; open the original file");
  }
  const headerEnd = findMarker(bytes, '\\*File list end');
  const end = headerEnd < 0 ? bytes.indexOf(0x1a) : headerEnd;
  if (end < 0) throw new InputError('the file ends before its header does');
  const text = decodeHeader(bytes.subarray(0, end));
  const sections = parseSections(text, /^\\((?:@\d+:)?[^:]+):(.*)$/, /^\\\*(.*)$/);
  const images = sections.filter(isImage);
  const settings = sections.filter((section) => !isImage(section));
  const scan = scanSettings(settings);
  const version = Number(settings[1]?.get('Version'));
  const stores = images.map((image) => locate(image, scan, version));
  checkStores(stores, end, bytes.length);

  const shared = sectionMetadata(settings);
  const diagnostics: FileDiagnostic[] = [];
  if (sections.some(({ title }) => /force image list$/i.test(title))) {
    diagnostics.push(
      warning('data-not-read', 'The file also holds force curves, which are not read.'),
    );
  }
  const pictures = images.map((image, k): Picture => {
    const { offset, width, height, sampleBytes } = stores[k];
    const signal = parameter(image, 'Image data') ?? 'Image';
    const title = /"(.+)"/.exec(signal)?.[1] ?? /\[(.+)\]/.exec(signal)?.[1] ?? signal;
    const direction = image.get('Line direction');
    const name = direction ? `${title} (${direction})` : title;
    const range = fullScale(image, settings);
    const isHeight = /^(height|z ?sensor)/i.test(title);
    if (!range || (isHeight && range.unit !== 'm')) {
      diagnostics.push(
        warning(
          'uncalibrated-values',
          `The file gives no calibration for "${name}", so its values are not lengths.`,
          { channel: name },
        ),
      );
    }
    const levels = 256 ** headerNumber(image.get('Bytes/pixel') ?? '2');
    return {
      name,
      stored: readDoubles(bytes, offset, width * height, sampleBytes === 4 ? 'int32' : 'int16'),
      width,
      mirrored: BOTTOM_UP,
      scale: range ? range.factor / levels : 1,
      unit: range?.unit ?? '',
      pixel: pixelSize(image, scan, width, height),
      isHeight,
      backward: either(direction, 'retrace', 'trace'),
      upward: either(image.get('Frame direction'), 'up', 'down'),
      metadata: { ...sectionMetadata([image]), ...shared },
    };
  });
  return assembleScan('Bruker NanoScope', pictures, diagnostics);
}

/** Some versions give the true size in pixels only in the scan's settings; the length decides. */
function locate(image: Section, scan: Section, version: number): Storage {
  const [offset, length] = ['Data offset', 'Data length'].map((key) =>
    headerNumber(image.get(key)),
  );
  const stated = headerNumber(image.get('Bytes/pixel') ?? '2');
  if (stated !== 2 && stated !== 4) throw damaged(`it gives ${stated} bytes to a pixel`);
  const sampleBytes = version >= WIDE_SAMPLES_VERSION ? 4 : stated;
  const [own, planned] = [image, scan].map((section) => {
    const [width, lines] = (section.get('Samps/line') ?? '').split(/\s+/);
    const height = section.get('Number of lines') ?? section.get('Lines') ?? lines ?? width;
    return { offset, width: headerNumber(width), height: headerNumber(height), sampleBytes };
  });
  const fitting = [own, planned, { ...own, sampleBytes: 6 - sampleBytes }].find(
    (store) => storedBytes(store) === length,
  );
  if (!fitting) {
    throw damaged(`${length} bytes of data do not make ${own.width} × ${own.height} pixels`);
  }
  return fitting;
}

const storedBytes = ({ width, height, sampleBytes }: Storage): number =>
  width * height * sampleBytes;

function checkStores(stores: Storage[], headerEnd: number, fileBytes: number): void {
  let free = headerEnd;
  for (const store of [...stores].sort((a, b) => a.offset - b.offset)) {
    checkPlanes(store.width, store.height, stores.length);
    if (!Number.isInteger(store.offset) || store.offset < free) {
      throw damaged('its pictures overlap each other or the header');
    }
    checkDataLength(fileBytes - store.offset, storedBytes(store));
    free = store.offset + storedBytes(store);
  }
}
