<script lang="ts">
  import { COLOUR_MAPS, paint, type ColourMap } from '../../core/figures/colours.ts';
  import { LAST_SHADE, type ScanFacts, type Thumbnail } from '../../electron/ipc/batch.ts';
  import { preferred } from '../shell/preferences.ts';

  const props: { thumbnail?: Thumbnail; facts?: ScanFacts } = $props();

  // Derived, so that other news of the scan does not redraw it.
  const thumbnail = $derived(props.thumbnail);
  const { colours = '' } = preferred;
  const map = Object.hasOwn(COLOUR_MAPS, colours) ? (colours as ColourMap) : 'gold';
  /** Height over width, on the sample. */
  const aspect = $derived.by(() => {
    const { width = 1, height = 1, pixelSize: [x, y] = [1, 1] } = props.facts ?? {};
    return (height * y) / (width * x);
  });

  function draw(canvas: HTMLCanvasElement): void {
    if (!thumbnail) return;
    const { width, height, shades } = thumbnail;
    const values = new Float32Array(shades.length);
    for (let n = 0; n < values.length; n++) values[n] = shades[n] || NaN;
    const rgba = paint({ width, height, stride: 1, values, range: [1, LAST_SHADE] }, map);
    Object.assign(canvas, { width, height });
    // A canvas in main memory is much cheaper to make than one on the graphics card.
    const context = canvas.getContext('2d', { willReadFrequently: true });
    context?.putImageData(new ImageData(rgba, width), 0, 0);
  }
</script>

<span>
  {#if thumbnail}
    <canvas
      {@attach draw}
      style:width="{100 * Math.min(1, 1 / aspect)}%"
      style:height="{100 * Math.min(1, aspect)}%"
    ></canvas>
  {/if}
</span>

<style>
  span {
    position: relative;
    display: block;
    width: 100%;
    aspect-ratio: 1;
    overflow: hidden;
    border-radius: 3px;
    background: var(--line);
  }
  canvas {
    position: absolute;
    inset: 0;
    margin: auto;
  }
</style>
