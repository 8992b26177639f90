<script lang="ts">
  import { shortNumber } from '../../core/data/units.ts';
  import type { ColourMap } from '../../core/figures/colours.ts';
  import type { ChannelInfo, Picture } from '../../electron/ipc/types.ts';
  import type { ColourKey } from '../figures/keys.ts';
  import type { PictureFigure } from '../figures/picture-figure.ts';
  import PictureExports from '../figures/PictureExports.svelte';
  import { SolidScene } from './solid-scene.ts';
  import { pixelAspect } from './viewport.ts';

  interface Props {
    label: string;
    image: ChannelInfo;
    picture: Picture;
    map: ColourMap;
    key: ColourKey;
    /** The height of the colour bar's range, as a share of the sample's longer side. */
    relief: number;
    onrelief: (relief: number) => void;
  }
  const { label, image, picture, map, key, relief, onrelief }: Props = $props();

  const TURN = Math.PI / 18;
  const KEYS: Record<string, Parameters<SolidScene['move']>> = {
    ArrowLeft: [TURN, 0, 1],
    ArrowRight: [-TURN, 0, 1],
    ArrowUp: [0, -TURN, 1],
    ArrowDown: [0, TURN, 1],
    '+': [0, 0, 1.2],
    '=': [0, 0, 1.2],
    '-': [0, 0, 1 / 1.2],
  };
  /** Pixels across a figure: 300 dpi on a page's width. */
  const FIGURE_WIDTH = 2200;

  const screen = $state({ width: 1, height: 1 });
  let scene = $state.raw<SolidScene>();
  let missing = $state(false);

  const shape = $derived((image.height / image.width) * pixelAspect(image));
  const stretch = $derived.by(() => {
    const { pixelSize, unit, width } = image;
    if (!pixelSize || unit !== 'm') return 'Heights not to scale';
    const longer = width * pixelSize[0] * Math.max(1, shape);
    return `Heights × ${shortNumber((relief * longer) / (picture.range[1] - picture.range[0]), 2)}`;
  });

  function start(canvas: HTMLCanvasElement): () => void {
    const context = canvas.getContext('webgl2', { antialias: true });
    const started = context ? new SolidScene(canvas, context) : undefined;
    [scene, missing] = [started, !started];
    return () => started?.dispose();
  }

  function figure(): PictureFigure | undefined {
    scene?.resize(screen.width, screen.height, FIGURE_WIDTH / screen.width);
    const drawn = scene?.snapshot();
    scene?.resize(screen.width, screen.height);
    if (!drawn) return undefined;
    const size = { width: drawn.width, height: drawn.height };
    return {
      image: size,
      picture: { ...size, stride: 1, rgba: drawn.data, range: picture.range },
      map,
      key,
    };
  }

  $effect(() => scene?.show(picture, map, shape));
  $effect(() => scene?.resize(screen.width || 1, screen.height || 1));
  $effect(() => {
    if (scene) scene.relief = relief;
  });
</script>

<div class="frame" bind:clientWidth={screen.width} bind:clientHeight={screen.height}>
  {#if missing}
    <p role="note">
      The 3D view needs WebGL 2, which this computer’s graphics driver or remote desktop does not
      offer. The Shaded look shows the relief without it.
    </p>
  {:else}
    <!-- svelte-ignore a11y_no_interactive_element_to_noninteractive_role -->
    <canvas
      role="application"
      aria-label={label}
      title="Drag or use the arrow keys to turn it, and scroll to zoom"
      tabindex="0"
      onkeydown={({ key }) => key in KEYS && scene?.move(...KEYS[key])}
      {@attach start}
    ></canvas>
    <label class="row">
      <input
        type="range"
        aria-label="Relief"
        min="0.01"
        max="0.6"
        step="0.01"
        value={relief}
        oninput={(event) => onrelief(event.currentTarget.valueAsNumber)}
      />
      {stretch}
    </label>
    <PictureExports {label} {figure} />
  {/if}
</div>

<style>
  .frame {
    position: relative;
    display: flex;
    flex: 1;
    min-width: 0;
  }
  canvas {
    position: absolute;
    width: 100%;
    height: 100%;
    cursor: grab;
  }
  p {
    max-width: 380px;
    margin: auto;
    padding: 16px;
    text-align: center;
  }
  label {
    position: absolute;
    bottom: 6px;
    left: 8px;
    padding: 0 6px;
    border-radius: 4px;
    background: var(--stage);
  }
</style>
