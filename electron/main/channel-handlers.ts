import type { Handlers } from './gateway.ts';
import type { Services } from './services.ts';
import { imageOf, keepCopy, keepFit, toSession } from './sessions.ts';

type ChannelHandlers = Pick<
  Handlers,
  'metadata' | 'thumbnail' | 'spectrum' | 'chooseFrame' | 'copyChannel' | 'calibrate'
>;

export function channelHandlers({ channels, workers }: Services): ChannelHandlers {
  return {
    metadata: ({ channel }) => channels.get(channel).dataset.metadata,

    thumbnail: ({ channel }) =>
      workers.views.run('thumbnail', { image: imageOf(channels.get(channel)) }),

    spectrum: ({ channel }) => workers.views.run('sumSpectrum', channels.get(channel).dataset),

    chooseFrame({ channel: id, frame }) {
      const channel = channels.get(id);
      return keepCopy(channels, channel, { source: { ...channel.source, frame } });
    },

    copyChannel: ({ channel }) => keepCopy(channels, channels.get(channel), { saved: {} }),

    async calibrate({ factor, pixelSize, ...request }) {
      const channel = channels.get(request.channel);
      const session = toSession(channel, request);
      const { dataset, zFactor, terraces } = await workers.files.run('calibrate', {
        session,
        factor,
        pixelSize,
      });
      const { result, fittedRoi } = terraces ?? {};
      return {
        channel: keepCopy(channels, channel, { dataset, zFactor }),
        inputs: request.inputs && terraces && { ...request.inputs, settings: terraces.settings },
        fit: result && keepFit(channel, { result, fittedRoi }),
      };
    },
  };
}
