export interface XY {
  x: number;
  y: number;
}

export interface Size {
  width: number;
  height: number;
}

/** Zoom 1 shows the whole picture. `centre` is a fraction of its width and height. */
export interface Viewport {
  zoom: number;
  centre: XY;
}

/** screen = offset + scale × image, with the image in pixel-edge coordinates. */
export interface Transform {
  scale: XY;
  offset: XY;
}

export const WHOLE: Viewport = { zoom: 1, centre: { x: 0.5, y: 0.5 } };
const MAX_ZOOM = 256;
const MARGIN = 10;

export const clamp = (value: number, low: number, high: number): number =>
  Math.min(high, Math.max(low, value));

export const pixelAspect = ({ pixelSize }: { pixelSize?: [number, number] }): number =>
  pixelSize ? pixelSize[1] / pixelSize[0] : 1;

/** `aspect` is a pixel's height over its width, so that the sample keeps its true shape. */
export function transformOf(
  view: Viewport,
  image: Size,
  screen: Size,
  aspect = 1,
  margin = MARGIN,
): Transform {
  const room = (side: number): number => Math.max(1, side - 2 * margin);
  const whole = Math.min(
    room(screen.width) / image.width,
    room(screen.height) / (image.height * aspect),
  );
  const scale = { x: whole * view.zoom, y: whole * view.zoom * aspect };
  const offset = {
    x: screen.width / 2 - view.centre.x * image.width * scale.x,
    y: screen.height / 2 - view.centre.y * image.height * scale.y,
  };
  return { scale, offset };
}

export const toScreen = ({ scale, offset }: Transform, { x, y }: XY): XY => ({
  x: offset.x + scale.x * x,
  y: offset.y + scale.y * y,
});

/** The `points` of an SVG polygon or polyline. */
export const svgPoints = (transform: Transform, points: XY[]): string =>
  points
    .map((point) => toScreen(transform, point))
    .map(({ x, y }) => `${x},${y}`)
    .join(' ');

export const toImage = ({ scale, offset }: Transform, { x, y }: XY): XY => ({
  x: (x - offset.x) / scale.x,
  y: (y - offset.y) / scale.y,
});

export const isInside = ({ x, y }: XY, { width, height }: Size): boolean =>
  x >= 0 && y >= 0 && x < width && y < height;

/** The whole pixels of the image that are on the screen; nothing if all are. */
export function visibleBox(
  transform: Transform,
  image: Size,
  screen: Size,
): (XY & Size) | undefined {
  const from = toImage(transform, { x: 0, y: 0 });
  const to = toImage(transform, { x: screen.width, y: screen.height });
  const [x, y] = [from.x, from.y].map((edge) => Math.max(0, Math.floor(edge)));
  const width = Math.min(image.width, Math.ceil(to.x)) - x;
  const height = Math.min(image.height, Math.ceil(to.y)) - y;
  return width < image.width || height < image.height ? { x, y, width, height } : undefined;
}

/** Moves the centre by a fraction of the picture, never off it. */
export const panBy = ({ zoom, centre }: Viewport, { x, y }: XY): Viewport => ({
  zoom,
  centre: { x: clamp(centre.x + x, 0, 1), y: clamp(centre.y + y, 0, 1) },
});

/** Zooms so that `fixed`, a fraction of the picture, stays where it is on the screen. */
export function zoomAbout(view: Viewport, factor: number, fixed = view.centre): Viewport {
  const zoom = Math.min(view.zoom * factor, MAX_ZOOM);
  if (zoom <= 1) return WHOLE;
  const pull = 1 - view.zoom / zoom;
  const shift = { x: (fixed.x - view.centre.x) * pull, y: (fixed.y - view.centre.y) * pull };
  return panBy({ zoom, centre: view.centre }, shift);
}
