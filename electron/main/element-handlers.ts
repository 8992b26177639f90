import { chooseFile } from './dialogs.ts';
import type { Handlers } from './gateway.ts';
import type { Services } from './services.ts';
import { keepCopy } from './sessions.ts';

type ElementHandlers = Pick<
  Handlers,
  'calibrateEds' | 'chooseEelsFile' | 'buildEels' | 'fractionMaps'
>;

export function elementHandlers({ window, channels, workers }: Services): ElementHandlers {
  return {
    async calibrateEds({ channel: id, ...request }) {
      const channel = channels.get(id);
      const { dataset, source } = channel;
      const { axis, ...found } = await workers.solver.run('calibrateChannel', {
        dataset,
        source,
        ...request,
      });
      if (request.kind === 'resolution') return found;
      const calibrated = { ...dataset, axes: [...dataset.axes.slice(0, -1), axis] };
      return { ...found, channel: keepCopy(channels, channel, { dataset: calibrated }) };
    },

    chooseEelsFile: async ({ role }) => (await chooseFile(window, `Load a ${role}`)) ?? null,

    async buildEels({ channel: id, ...request }) {
      const channel = channels.get(id);
      const { model, diagnostics, lowLosses } = await workers.files.run('buildChannelEels', {
        ...request,
        dataset: channel.dataset,
        lowLosses: channel.lowLosses,
        ranges: request.previous.ranges,
      });
      const isKept = lowLosses ? request.lowLossPath === undefined : !channel.lowLosses;
      return {
        model,
        diagnostics,
        channel: isKept ? undefined : keepCopy(channels, channel, { lowLosses }),
      };
    },

    fractionMaps({ channel, fitting }) {
      const { dataset, lowLosses } = channels.get(channel);
      return workers.views.run('fractionMaps', { dataset, fitting: { ...fitting, lowLosses } });
    },
  };
}
