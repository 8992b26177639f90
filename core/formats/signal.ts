import type { Dataset, FileContents, FileDiagnostic } from '../data/dataset.ts';
import type { Severity } from '../data/diagnostic.ts';
import { InputError } from '../data/errors.ts';
import { named } from '../data/settings.ts';

type Signal = Dataset['signal'];

const ASSUMED = 'assumed-signal';
/** These hold arrays, with no word on what their axes are. */
const UNMARKED_FORMATS = ['TIFF', 'NumPy'];

/** Says how a table or an array was read, where it could be either. `reading` is a sentence. */
export function assumedSignal(signal: Signal, severity: Severity, reading: string): FileDiagnostic {
  const [kind, other] = signal === 'image' ? ['spectra', 'spectrum'] : ['a picture', 'image'];
  const message = `${reading} If it holds ${kind}, set ${named('signal')} to ${other}.`;
  return { code: ASSUMED, severity, message };
}

/** Each pixel's values through the pages of a stack become its spectrum. */
function pagesLast(stack: Dataset): Dataset {
  const [pages, ...picture] = stack.axes;
  const pixels = stack.data.length / pages.size;
  const data = stack.data.slice();
  for (let page = 0; page < pages.size; page++) {
    for (let n = 0; n < pixels; n++) data[n * pages.size + page] = stack.data[page * pixels + n];
  }
  return { ...stack, data, axes: [...picture, pages] };
}

/** An array's last axis is the spectral one, as NumPy users keep it; a TIFF's pages are pictures. */
function reinterpreted(channel: Dataset, signal: Signal, format: string): Dataset {
  const isStack = format === 'TIFF' && signal === 'spectrum' && channel.axes.length === 3;
  const changed = { ...(isStack ? pagesLast(channel) : channel), signal };
  if (signal === 'spectrum') delete changed.scan;
  return changed;
}

/** The file with a default channel of the kind asked for, or a refusal if it cannot have one. */
export function withSignal(contents: FileContents, signal?: Signal): FileContents {
  const { format, channels, defaultChannel } = contents;
  if (!signal || channels[defaultChannel].signal === signal) return contents;
  const found = channels.findIndex((channel) => channel.signal === signal);
  if (found >= 0) return { ...contents, defaultChannel: found };
  const diagnostics = contents.diagnostics.filter(({ code }) => code !== ASSUMED);
  const isUnmarked =
    UNMARKED_FORMATS.includes(format) || diagnostics.length < contents.diagnostics.length;
  if (!isUnmarked || channels.some(({ axes }) => axes.length < 2)) {
    const held = signal === 'image' ? 'spectra and no picture' : 'pictures and no spectrum';
    throw new InputError(`this file holds ${held}, so ${named('signal')} cannot be ${signal}`);
  }
  return {
    ...contents,
    channels: channels.map((channel) => reinterpreted(channel, signal, format)),
    diagnostics,
  };
}
