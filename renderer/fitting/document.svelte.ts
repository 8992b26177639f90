import type { Requests } from '../../electron/ipc/requests.ts';
import type { Calibration, ChannelInfo, OpenedFile } from '../../electron/ipc/types.ts';
import { bridge } from '../shell/bridge.ts';
import { ChannelDocument } from '../shell/document.svelte.ts';
import { plotTable } from '../views/table.ts';
import { spectrumPlot } from './plots.ts';

/** A spectrum or a spectrum image. */
export class SpectrumDocument extends ChannelDocument {
  logarithmic: boolean;
  readonly hasResult = true;

  constructor(channel: ChannelInfo, session?: OpenedFile['session']) {
    super(channel, {});
    this.logarithmic = $state(session?.view.logarithmic === true);
  }

  snapshot(): Requests['exportResults'] {
    return { channel: this.channel.id, view: { logarithmic: this.logarithmic } };
  }

  async exportResults(): Promise<string | null> {
    const channel = this.channel.id;
    const plot = spectrumPlot(await bridge.spectrum({ channel }), this.channel);
    return bridge.exportTable({ channel, name: 'Spectrum', ...plotTable(plot) });
  }

  async calibrate(calibration: Calibration): Promise<void> {
    const { channel } = await bridge.calibrate({ ...this.snapshot(), ...calibration });
    this.edit({ ...this.work, channel });
  }
}
