/** Outlines on a 16 × 16 grid. */
export const ICONS = {
  open: 'M1.5 13V3h4l1.5 2h6v2.5M1.5 13l2-5.5H15L13 13z',
  save: 'M2.5 2.5h9l2 2v9h-11zM5 2.5V6h5V2.5M5 13.5v-4h6v4',
  undo: 'M5.5 3l-3 3 3 3M2.5 6H10a3.5 3.5 0 010 7H7',
  redo: 'M10.5 3l3 3-3 3M13.5 6H6a3.5 3.5 0 000 7h3',
  close: 'M4.5 4.5l7 7M11.5 4.5l-7 7',
  pan: 'M8 1.5v13M1.5 8h13M6 3.5l2-2 2 2M6 12.5l2 2 2-2M3.5 6l-2 2 2 2M12.5 6l2 2-2 2',
  seed: 'M8 14.5S3.5 9.5 3.5 6a4.5 4.5 0 019 0c0 3.5-4.5 8.5-4.5 8.5zM8 5.5v1',
  rectangle: 'M2.5 3.5h11v9h-11z',
  polygon: 'M2 6.5L8 2l6 3.5-2.5 8-7-1z',
  profile: 'M4 12l8-8M1.5 12h2.5v2.5H1.5zM12 1.5h2.5V4H12z',
  split: 'M2.5 2.5h11v11h-11zM9.5 1C5 5 11 10 6.5 15',
  region: 'M2.5 5V2.5H5M11 2.5h2.5V5M13.5 11v2.5H11M5 13.5H2.5V11M5.5 11V8M8 11V5M10.5 11V7',
  up: 'M4 10l4-4 4 4',
  down: 'M4 6l4 4 4-4',
  outlines: 'M2.5 2.5h11v11h-11zM2.5 8C6 8 7 6 7 2.5M6 13.5c2-4 4-3 7.5-6.5',
  beside: 'M1.5 3.5h5.5v9H1.5zM9 3.5h5.5v9H9z',
  whole: 'M2.5 6V2.5H6M10 2.5h3.5V6M13.5 10v3.5H10M6 13.5H2.5V10',
  pin: 'M5 2h6M6 2v4.5L4 9.5h8l-2-3V2M8 9.5V14',
  locked: 'M4 7.5h8v6H4zM5.5 7.5V5a2.5 2.5 0 015 0v2.5M8 10v1',
  unlocked: 'M4 7.5h8v6H4zM5.5 7.5V4a2.5 2.5 0 014.9-.7',
  link: 'M6.5 5H4.5a3 3 0 000 6h2M9.5 5h2a3 3 0 010 6h-2M5.5 8h5',
  plus: 'M8 3.5v9M3.5 8h9',
  minus: 'M3.5 8h9',
} as const;

export type IconName = keyof typeof ICONS;
