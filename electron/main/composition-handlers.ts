import { chooseFile } from './dialogs.ts';
import type { Handlers } from './gateway.ts';
import type { Services } from './services.ts';
import { compositionOf, keepSpectrum } from './sessions.ts';

type CompositionHandlers = Pick<Handlers, 'quantify' | 'chooseSpectrum'>;

export function compositionHandlers({ window, channels, workers }: Services): CompositionHandlers {
  return {
    quantify({ channel: id, composition }) {
      const channel = channels.get(id);
      return workers.solver.run('shownComposition', {
        dataset: channel.dataset,
        composition: compositionOf(channel, composition),
      });
    },

    async chooseSpectrum({ channel, role }) {
      const path = await chooseFile(window, `Load a ${role}`);
      if (!path) return null;
      const file = await workers.files.run('readSpectrum', { path });
      return keepSpectrum(channels.get(channel), file);
    },
  };
}
