import type { BrowserWindow } from 'electron';
import type { Channel, Shelf } from './store.ts';
import type { UnsavedWork } from './unsaved-work.ts';
import type { Workers } from './workers.ts';

export interface Services {
  window: BrowserWindow;
  channels: Shelf<Channel>;
  workers: Workers;
  unsaved: UnsavedWork;
  /** Stops the fit that is running, in either workspace. */
  running?: AbortController;
}
