export const TOOLS = {
  pan: { label: 'Pan', key: 'h', hint: 'Drag to pan, scroll to zoom, click to select a terrace.' },
  seed: {
    label: 'Seeds',
    key: 's',
    hint: 'Click a terrace to seed it. Click a seed to remove it.',
  },
  split: {
    label: 'Split',
    key: 'k',
    hint: 'Drag along a missed step, or click points and double-click.',
  },
  rectangle: { label: 'Rectangle', key: 'r', hint: 'Drag a rectangle.' },
  polygon: { label: 'Polygon', key: 'p', hint: 'Click the corners, then double-click.' },
  profile: { label: 'Profile line', key: 'l', hint: 'Drag a line across the steps.' },
  region: {
    label: 'Statistics region',
    key: 'g',
    hint: 'Drag a rectangle to measure its roughness.',
  },
} as const;
export type Tool = keyof typeof TOOLS;
