import { existsSync, realpathSync } from 'node:fs';
import { homedir } from 'node:os';
import { basename, extname, join, parse } from 'node:path';
import type { BrowserWindow, FileFilter } from 'electron';
import { InputError } from '../../core/data/errors.ts';
import { chooseSavePath, confirm } from './dialogs.ts';
import { isSample } from './samples.ts';
import type { Channel } from './store.ts';

/** Beside the session or the scan, but never inside the app. */
export function suggestPath({ saved, source }: Channel, ending: string): string {
  const { dir, name } = parse(saved.path ?? source.path ?? source.name);
  return join(isSample(source.path ?? '') && !saved.path ? homedir() : dir, name + ending);
}

const isSource = (path: string, { source }: Channel): boolean =>
  source.path !== undefined &&
  [path, source.path].every((each) => existsSync(each)) &&
  realpathSync.native(path) === realpathSync.native(source.path);

/** Asks for a file of this kind to write. `subject` becomes part of the suggested name. */
export async function chooseDestination(
  window: BrowserWindow,
  channel: Channel,
  title: string,
  subject: string,
  kind: FileFilter,
): Promise<string | undefined> {
  const ending = `.${kind.extensions[0]}`;
  const words = subject.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? [];
  const suggestion = suggestPath(channel, ['', ...words].join('-') + ending);
  const chosen = await chooseSavePath(window, title, suggestion, [kind]);
  if (!chosen) return undefined;
  // The ending keeps a file from replacing one of another kind.
  const path = kind.extensions.includes(extname(chosen).slice(1).toLowerCase())
    ? chosen
    : chosen + ending;
  if (isSource(path, channel)) {
    throw new InputError(
      `that would overwrite ${basename(path)}, which the data came from; choose another name`,
    );
  }
  // The dialog has asked only about the name that was typed.
  const allowed =
    path === chosen ||
    !existsSync(path) ||
    (await confirm(window, `Replace ${basename(path)}?`, 'Replace'));
  return allowed ? path : undefined;
}
