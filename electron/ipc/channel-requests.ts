import { z } from 'zod';
import { channel, id, positive, snapshot } from './shapes.ts';
import type { Calibrated, ChannelInfo, Picture, Spectrum } from './types.ts';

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
}
