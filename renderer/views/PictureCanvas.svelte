<script lang="ts">
  import type { Picture } from '../../electron/ipc/types.ts';
  import { paint, type ColourMap } from '../../core/figures/colours.ts';
  import type { Transform } from './viewport.ts';

  const { picture, map, transform }: { picture: Picture; map: ColourMap; transform: Transform } =
    $props();

  /** While its contrast is changing, a large picture is drawn at about this size. */
  const DRAFT_SIDE = 700;
  const SETTLE_MS = 200;

  let drawn: Picture['values'];
  const scale = $derived(transform.scale.x * picture.stride);

  function drawAt(canvas: HTMLCanvasElement, skip: number): void {
    const [width, height] = [picture.width, picture.height].map((side) => Math.ceil(side / skip));
    if (canvas.width !== width || canvas.height !== height)
      Object.assign(canvas, { width, height });
    canvas.getContext('2d')?.putImageData(new ImageData(paint(picture, map, skip), width), 0, 0);
  }

  function draw(canvas: HTMLCanvasElement): (() => void) | undefined {
    const { width, height, values, rgba } = picture;
    const isRecoloured = values !== undefined && values === drawn && !rgba;
    const skip = isRecoloured ? Math.max(1, Math.round(Math.sqrt(width * height) / DRAFT_SIDE)) : 1;
    drawn = values;
    drawAt(canvas, skip);
    if (skip === 1) return undefined;
    const timer = setTimeout(() => drawAt(canvas, 1), SETTLE_MS);
    return () => clearTimeout(timer);
  }
</script>

<canvas
  {@attach draw}
  style:width="{picture.width}px"
  style:height="{picture.height}px"
  style:translate="{transform.offset.x}px {transform.offset.y}px"
  style:scale="{scale}
  {transform.scale.y * picture.stride}"
  style:image-rendering={scale >= 2 ? 'pixelated' : 'auto'}
></canvas>

<style>
  canvas {
    position: absolute;
    background: var(--line);
    transform-origin: 0 0;
  }
</style>
