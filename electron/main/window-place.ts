import { screen, type BrowserWindow, type Rectangle } from 'electron';
import { preferences } from './preferences.ts';

const FIRST_SIZE = { width: 1360, height: 860 };
/** A drag sends a stream of events; the place is saved once they have paused this long. */
const SAVE_DELAY_MS = 400;

/** Where the window was last, moved and shrunk onto a screen that is there today. */
export function rememberedBounds(): Rectangle {
  const { bounds } = preferences.values;
  const area = (bounds ? screen.getDisplayMatching(bounds) : screen.getPrimaryDisplay()).workArea;
  const width = Math.min((bounds ?? FIRST_SIZE).width, area.width);
  const height = Math.min((bounds ?? FIRST_SIZE).height, area.height);
  const place = (axis: 'x' | 'y', room: number): number => {
    const offset = bounds ? bounds[axis] - area[axis] : Math.round(room / 2);
    return area[axis] + Math.max(0, Math.min(offset, room));
  };
  return { x: place('x', area.width - width), y: place('y', area.height - height), width, height };
}

export function rememberPlace(window: BrowserWindow): void {
  let timer: NodeJS.Timeout | undefined;
  const remember = (): void => {
    if (window.isDestroyed() || window.isMinimized() || window.isFullScreen()) return;
    preferences.set({ bounds: window.getNormalBounds(), maximised: window.isMaximized() });
  };
  const rememberSoon = (): void => {
    clearTimeout(timer);
    timer = setTimeout(remember, SAVE_DELAY_MS);
  };
  window.on('resize', rememberSoon).on('move', rememberSoon).on('close', remember);
}
