import { dialog, type BrowserWindow } from 'electron';
import { PAPER } from '../../core/terraces/paper.ts';
import { version } from '../../package.json';

export async function showAbout(window: BrowserWindow): Promise<void> {
  const { electron, chrome, node } = process.versions;
  await dialog.showMessageBox(window, {
    type: 'info',
    title: 'About Ledge',
    message: `Ledge ${version}`,
    detail: [
      'Levels STM and AFM scans, measures their steps, and fits models to spectra and images.',
      `The terrace model is that of ${PAPER}. Please cite that paper with levelled results.`,
      'Ledge is free software under the MIT licence, and comes with no warranty.',
      `Electron ${electron}, Chromium ${chrome}, Node ${node}`,
    ].join('\n\n'),
    buttons: ['OK'],
  });
}
