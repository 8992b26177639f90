/** Figures are laid out about this many units wide and then scaled, so lettering keeps its proportion. */
export const PAPER_WIDTH = 400;

export const SIDE_LIMITS = { min: 200, max: 8000 };

/** Figures go on white paper, whatever the window's theme. */
export const INK: Record<string, string> = {
  '--text': '#1c2329',
  '--muted': '#3c454e',
  '--line': '#c9cfd6',
  '--accent': '#0b66b3',
};

export const FONT = '11px system-ui, sans-serif';

/** A white sheet of this many pixels, to be drawn on in units of `perUnit` pixels. */
export function sheet(width: number, height: number, perUnit = 1): CanvasRenderingContext2D {
  const canvas = Object.assign(document.createElement('canvas'), { width, height });
  const pen = canvas.getContext('2d');
  if (!pen) throw new Error('there is not enough memory for a figure of this size');
  pen.fillStyle = '#fff';
  pen.fillRect(0, 0, width, height);
  pen.scale(perUnit, perUnit);
  pen.font = FONT;
  pen.textBaseline = 'middle';
  return pen;
}

export const pngOf = (canvas: HTMLCanvasElement): Promise<Blob> =>
  new Promise((resolve, reject) =>
    canvas.toBlob((png) =>
      png ? resolve(png) : reject(new Error('the figure is too large; choose a smaller size')),
    ),
  );

export const pngBytes = async (canvas: HTMLCanvasElement): Promise<Uint8Array> =>
  new Uint8Array(await (await pngOf(canvas)).arrayBuffer());
