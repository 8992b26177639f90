import { z } from 'zod';
import { stepsSchema } from '../../core/session/step-schema.ts';
import { channel, id, positive, snapshot, work } from './shapes.ts';
import type {
  Calibrated,
  ChannelInfo,
  Picture,
  ProcessedChannel,
  ProcessedFolder,
  Spectrum,
} from './types.ts';

export const CHANNEL_REQUESTS = {
  metadata: channel,
  thumbnail: channel,
  spectrum: channel,
  chooseFrame: channel.extend({ frame: id }),
  calibrate: snapshot.extend({
    factor: positive.optional(),
    pixelSize: z.tuple([positive, positive]).optional(),
  }),
  copyChannel: channel,
  process: work.extend({ steps: stepsSchema }),
  forget: channel.extend({ copies: z.array(id), fits: z.array(id), rasters: z.array(id) }),
  fourier: channel,
  /** Without a `name`, each file gives its default channel. */
  processFolder: z.object({ steps: stepsSchema, name: z.string().optional() }),
};

export interface ChannelReplies {
  metadata: Record<string, string>;
  thumbnail: Picture;
  /** The sum over all positions. */
  spectrum: Spectrum;
  chooseFrame: ChannelInfo;
  calibrate: Calibrated;
  /** The same data under a new id, to be saved to a session of its own. */
  copyChannel: ChannelInfo;
  process: ProcessedChannel;
  /** Frees what undo can no longer bring back. */
  forget: void;
  fourier: Picture;
  processFolder: ProcessedFolder | null;
}
