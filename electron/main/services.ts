import type { BrowserWindow } from 'electron';
import type { Channel, IdStore } from './store.ts';
import type { UnsavedWork } from './unsaved-work.ts';
import type { Workers } from './workers.ts';

export interface Services {
  window: BrowserWindow;
  channels: IdStore<Channel>;
  workers: Workers;
  unsaved: UnsavedWork;
  /** Stops the fit that is running, in either workspace. */
  running?: AbortController;
}
