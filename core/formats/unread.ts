import { InputError } from '../data/errors.ts';
import { startsWith } from './format.ts';

/** A kind of file that microscopists have and Ledge does not read. */
interface Unread {
  what: string;
  instead: string;
  /** With `magic` as well, both must fit. */
  ending?: RegExp;
  magic?: (bytes: Uint8Array) => boolean;
}

const isZip = startsWith('PK\x03\x04');
const isCompound = startsWith('\xd0\xcf\x11\xe0');
const AS_TEXT = 'export the spectrum as text columns';
const AS_EDS = 'export spectra as EMSA (.msa) and maps as Ripple (.rpl)';
const AS_CSV = 'save the sheet as CSV';
const AS_CURVE = 'export the curve as text columns';
const ORIGINAL = "open the instrument's own file, or export the values as TIFF";
const VIA_GWYDDION = 'save it from Gwyddion as .gwy';

/** The first that fits is named, so containers come after what is packed in them. */
const UNREAD: Unread[] = [
  { what: 'an Excel workbook', instead: AS_CSV, ending: /\.xls[xmb]$/i, magic: isZip },
  { what: 'an Excel workbook', instead: AS_CSV, ending: /\.xls$/i, magic: isCompound },
  { what: 'an OpenDocument spreadsheet', instead: AS_CSV, ending: /\.ods$/i, magic: isZip },
  { what: 'a NumPy archive', instead: 'save one array as .npy', ending: /\.npz$/i, magic: isZip },
  { what: 'a JPK force file', instead: AS_CURVE, ending: /\.jpk-(force|qi-(data|series))[\w-]*$/i },
  { what: 'an Oxford INCA or AZtec project', instead: AS_EDS, ending: /\.(ipj|oipx?)$/i },
  { what: 'a WITec project', instead: AS_TEXT, magic: startsWith('WIT_PR', 'WIT_DA') },
  { what: 'a Horiba LabSpec file', instead: AS_TEXT, ending: /\.(l6[smv]|ng[sc])$/i },
  { what: 'a Bruker OPUS file', instead: AS_TEXT, magic: startsWith('\n\n\xfe\xfe') },
  { what: 'a Thermo OMNIC file', instead: AS_TEXT, magic: startsWith('Spectral Data File') },
  { what: 'a Thermo OMNIC file', instead: AS_TEXT, ending: /\.sp[ag]$/i },
  { what: 'a PHI MultiPak file', instead: AS_TEXT, magic: startsWith('SOFH') },
  { what: 'a Princeton Instruments SPE file', instead: AS_TEXT, ending: /\.spe$/i },
  {
    what: 'a Galactic SPC file',
    instead: AS_TEXT,
    ending: /\.spc$/i,
    magic: (bytes) => bytes[1] >= 0x4b && bytes[1] <= 0x4d,
  },
  { what: 'a VAMAS file', instead: AS_TEXT, magic: startsWith('VAMAS Surface') },
  { what: 'a Park PinPoint file', instead: 'export its maps as TIFF', ending: /\.ps-ppt$/i },
  { what: 'an Asylum force map', instead: 'save its pictures as .ibw', ending: /\.ardf$/i },
  { what: 'an Igor experiment', instead: 'save the wave as .ibw', ending: /\.[pu]xp$/i },
  { what: 'a Nanonis long-term spectrum', instead: AS_TEXT, ending: /\.nsp$/i },
  { what: 'a file of settings', instead: 'open the scan saved with it', ending: /\.(ini|par)$/i },
  { what: 'a Keyence scan', instead: VIA_GWYDDION, ending: /\.vk[3467]$/i },
  { what: 'a Wyko or Dektak scan', instead: VIA_GWYDDION, ending: /\.opdx?$/i },
  { what: 'a Nanosurf Studio scan', instead: VIA_GWYDDION, ending: /\.nhf$/i },
  {
    what: 'an MRC file',
    instead: 'export it as TIFF',
    magic: (bytes) => startsWith('MAP ')(bytes.subarray(208)),
    ending: /\.(mrcs?|map|rec|st|ali)$/i,
  },
  { what: 'an MRC file', instead: 'export it as TIFF', ending: /\.mrc[sz]?$/i },
  {
    what: 'a MATLAB file',
    instead: 'save the array as CSV',
    magic: startsWith('MATLAB 5', 'MATLAB 7'),
  },
  { what: 'an Origin project', instead: AS_CSV, magic: startsWith('CPYA ', 'CPYUA ') },
  { what: 'a PNG picture', instead: ORIGINAL, magic: startsWith('\x89PNG') },
  { what: 'a JPEG picture', instead: ORIGINAL, magic: startsWith('\xff\xd8\xff') },
  { what: 'a picture for display', instead: ORIGINAL, ending: /\.(bmp|gif|webp|svg)$/i },
  { what: 'a PDF document', instead: ORIGINAL, magic: startsWith('%PDF-') },
  { what: 'a ZIP archive', instead: 'unpack it first', magic: isZip },
  {
    what: 'a compressed archive',
    instead: 'unpack it first',
    magic: startsWith('\x1f\x8b', '7z\xbc\xaf', 'Rar!\x1a', '\xfd7zXZ'),
  },
];

/** Throws if the file is of a known kind. An ending alone says nothing against a table of numbers. */
export function refuseUnread(bytes: Uint8Array, name: string, isTable: boolean): void {
  const found = UNREAD.find(
    ({ ending, magic }) => (ending?.test(name) ?? true) && (magic?.(bytes) ?? !isTable),
  );
  if (!found) return;
  const verb = found.magic ? 'is' : 'is named like';
  throw new InputError(`this ${verb} ${found.what}, which Ledge does not read: ${found.instead}`);
}
