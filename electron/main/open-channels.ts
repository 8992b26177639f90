import { basename } from 'node:path';
import { MissingSourceError } from '../../core/session/session.ts';
import type { Requests } from '../ipc/requests.ts';
import type { OpenedFile } from '../ipc/types.ts';
import type { Contents } from '../worker/types.ts';
import { chooseFile, confirm } from './dialogs.ts';
import type { Services } from './services.ts';
import { describeChannel, fromSession } from './sessions.ts';
import { IdStore, type Channel } from './store.ts';

type Signal = Requests['open']['signal'];

async function read(
  services: Services,
  path: string,
  signal: Signal,
  sourcePath?: string,
): Promise<Contents | undefined> {
  const { window, workers } = services;
  try {
    return await workers.files.run('read', { path, sourcePath, signal });
  } catch (error) {
    if (!(error instanceof MissingSourceError)) throw error;
    const locate = await confirm(window, `Ledge needs the scan: ${error.message}.`, 'Locate…');
    const found = locate && (await chooseFile(window, 'Locate the scan'));
    return found ? read(services, path, signal, found) : undefined;
  }
}

/** Reads a scan or a session and stores its channels. Null when the user backs out. */
export async function openChannels(
  services: Services,
  path: string,
  signal?: Signal,
): Promise<OpenedFile | null> {
  const contents = await read(services, path, signal);
  if (!contents) return null;
  const { session, warnings, defaultChannel } = contents;
  const savedPath = session && path;
  const opened = contents.channels.map((data): Channel => ({
    ...data,
    zFactor: session?.zFactor,
    lowLosses: session?.fitting?.lowLosses,
    warnings,
    doubts: contents.doubts,
    saved: { path: savedPath },
    copies: [],
    rasters: new IdStore(),
    fits: new IdStore(),
    spectra: new IdStore(),
  }));
  return {
    name: basename(path),
    format: opened[0].source.format,
    path,
    savedPath,
    warnings,
    defaultChannel,
    eitherSignal: contents.eitherSignal,
    channels: opened.map((channel) => describeChannel(services.channels.add(channel), channel)),
    session: session && fromSession(opened[0], session),
  };
}
