<script lang="ts">
  import type { Picture } from '../../electron/ipc/types.ts';
  import { paint, type ColourMap } from './colours.ts';
  import type { Transform } from './viewport.ts';

  const { picture, map, transform }: { picture: Picture; map: ColourMap; transform: Transform } =
    $props();

  function draw(canvas: HTMLCanvasElement): void {
    if (canvas.width !== picture.width) canvas.width = picture.width;
    if (canvas.height !== picture.height) canvas.height = picture.height;
    canvas.getContext('2d')?.putImageData(new ImageData(paint(picture, map), picture.width), 0, 0);
  }
</script>

<canvas
  {@attach draw}
  style:translate="{transform.offset.x}px {transform.offset.y}px"
  style:scale="{transform.scale.x * picture.stride}
  {transform.scale.y * picture.stride}"
  style:image-rendering={transform.scale.x * picture.stride >= 2 ? 'pixelated' : 'auto'}
></canvas>

<style>
  canvas {
    position: absolute;
    background: var(--line);
    transform-origin: 0 0;
  }
</style>
