import { IMAGE_FORMATS, type ImageFormat } from '../ipc/types.ts';
import { chooseDestination } from './destinations.ts';
import type { Handlers } from './gateway.ts';
import type { Services } from './services.ts';
import { imageOf, problemOf } from './sessions.ts';

const EXTENSIONS: Record<ImageFormat, string[]> = {
  tiff: ['tif', 'tiff'],
  gsf: ['gsf'],
  npy: ['npy'],
  text: ['txt'],
};
const CSV = { name: 'CSV', extensions: ['csv'] };

export function exportHandlers({
  window,
  channels,
  workers,
}: Services): Pick<Handlers, 'exportView' | 'exportTable'> {
  return {
    async exportView({ channel: id, fit, inputs, layer, threshold, format }) {
      const channel = channels.get(id);
      const { dataset, source } = channel;
      const kind = { name: IMAGE_FORMATS[format], extensions: EXTENSIONS[format] };
      const subject = `${dataset.name} ${dataset.axes.length > 2 ? source.frame : ''} ${layer}`;
      const path = await chooseDestination(window, channel, 'Export the view', subject, kind);
      if (!path) return null;
      const view = {
        image: imageOf(channel),
        fit: channel.fits.find(fit),
        fitId: fit,
        problem: problemOf(channel, inputs),
        layer,
        threshold,
      };
      await workers.files.run('writeView', { path, format, view, dataset });
      return path;
    },

    async exportTable({ channel, name, ...table }) {
      const path = await chooseDestination(
        window,
        channels.get(channel),
        'Export as CSV',
        name,
        CSV,
      );
      if (!path) return null;
      await workers.files.run('writeTable', { path, ...table });
      return path;
    },
  };
}
