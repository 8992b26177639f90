import { figurePage } from '../../core/figures/figure-page.ts';
import { reportPage } from '../../core/figures/report-page.ts';
import { writeWhole } from '../../core/jobs/files/write-file.ts';
import type { Requests } from '../ipc/requests.ts';
import { IMAGE_FORMATS, type ImageFormat } from '../ipc/types.ts';
import { chooseDestination, CSV } from './destinations.ts';
import type { Handlers } from './gateway.ts';
import { printFigure, printReport } from './report-pdf.ts';
import type { Services } from './services.ts';
import { imageOf, problemOf } from './sessions.ts';
import type { Channel } from './store.ts';

const EXTENSIONS: Record<ImageFormat, string[]> = {
  tiff: ['tif', 'tiff'],
  gwy: ['gwy'],
  gsf: ['gsf'],
  npy: ['npy'],
  text: ['txt'],
};

async function figureFile(
  name: string,
  figure: Requests['exportFigure']['figure'],
): Promise<Uint8Array | string> {
  if (figure.format === 'png') return figure.png;
  const { format, svg, width, height } = figure;
  return format === 'svg' ? svg : printFigure(figurePage(name, svg, width, height));
}

export function exportHandlers({
  window,
  channels,
  workers,
}: Services): Pick<Handlers, 'exportView' | 'exportTable' | 'exportFigure' | 'exportReport'> {
  const find = (id?: number): Channel | undefined => (id === undefined ? id : channels.get(id));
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

    async exportFigure({ channel, name, figure }) {
      const kind = { name: figure.format.toUpperCase(), extensions: [figure.format] };
      const path = await chooseDestination(window, find(channel), 'Save the figure', name, kind);
      if (path) await writeWhole(path, await figureFile(name, figure));
      return path ?? null;
    },

    async exportReport({ channel, format, report }) {
      const kind = { name: format.toUpperCase(), extensions: [format] };
      const path = await chooseDestination(
        window,
        channels.get(channel),
        'Save the report',
        'report',
        kind,
      );
      if (!path) return null;
      const page = reportPage(report);
      await writeWhole(path, format === 'pdf' ? await printReport(page) : page);
      return path;
    },

    async exportTable({ channel, name, ...table }) {
      const path = await chooseDestination(window, find(channel), 'Export as CSV', name, CSV);
      if (!path) return null;
      await workers.files.run('writeTable', { path, ...table });
      return path;
    },
  };
}
