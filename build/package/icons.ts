import { join } from 'node:path';
import { ROOT } from '../electron-runtime.ts';

export const ICONS = join(ROOT, 'assets', 'icons');
export const PNG_SIZES = [16, 24, 32, 48, 64, 128, 256, 512];

/** electron-builder reads the size from the name. */
export const pngIcon = (size: number): string => join(ICONS, `${size}x${size}.png`);
