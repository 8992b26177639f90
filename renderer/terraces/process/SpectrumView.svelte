<script lang="ts">
  import { paint } from '../../../core/figures/colours.ts';
  import type { Picture } from '../../../electron/ipc/types.ts';
  import { shortNumber } from '../../shell/text.ts';
  import { clamp, type XY } from '../../views/viewport.ts';
  import { frequencyScale, ticksWithin } from './frequency.ts';

  /** Frequencies are in cycles per pixel, with y upwards. */
  interface Props {
    picture?: Picture;
    busy: boolean;
    pixelSize?: [number, number];
    zoom: number;
    notches: (XY & { radius: number; index: number })[];
    cursor?: XY;
    /** `reach` is how far off still counts as the same place. */
    onpick: (at: XY, reach: number) => void;
    onresize: (index: number, radius: number) => void;
  }
  let {
    picture,
    busy,
    pixelSize,
    zoom,
    notches,
    cursor = $bindable(),
    onpick,
    onresize,
  }: Props = $props();

  /** In screen pixels. */
  const SIDE = 512;
  const REACH = 6;
  const ARROWS: Record<string, XY> = {
    ArrowLeft: { x: -1, y: 0 },
    ArrowRight: { x: 1, y: 0 },
    ArrowUp: { x: 0, y: 1 },
    ArrowDown: { x: 0, y: -1 },
  };

  const scale = $derived(SIDE * zoom);
  const edge = $derived(0.5 / zoom);
  const axes = $derived(frequencyScale(pixelSize));
  const rings = $derived(
    notches.flatMap((notch) => [notch, { ...notch, x: -notch.x, y: -notch.y }]),
  );
  let held = $state.raw<{ ring: (typeof rings)[number]; from: XY; radius?: number }>();

  const left = (x: number): number => SIDE / 2 + x * scale;
  const top = (y: number): number => SIDE / 2 - y * scale;
  const apart = (a: XY, b: XY): number => Math.hypot(a.x - b.x, a.y - b.y);
  const locate = ({ offsetX, offsetY }: PointerEvent): XY => ({
    x: (offsetX - SIDE / 2) / scale,
    y: (SIDE / 2 - offsetY) / scale,
  });
  const ringAt = (at: XY): (typeof rings)[number] | undefined =>
    rings.find((ring) => apart(ring, at) <= ring.radius + REACH / scale);

  function draw(canvas: HTMLCanvasElement): void {
    if (!picture) return;
    const { width, height } = picture;
    Object.assign(canvas, { width, height });
    canvas.getContext('2d')?.putImageData(new ImageData(paint(picture, 'inferno'), width), 0, 0);
  }

  function onpointerdown(event: PointerEvent & { currentTarget: HTMLElement }): void {
    if (event.button !== 0 || busy) return;
    const from = locate(event);
    const ring = ringAt(from);
    if (!ring) return onpick(from, REACH / scale);
    event.currentTarget.setPointerCapture(event.pointerId);
    held = { ring, from };
  }

  function onpointermove(event: PointerEvent): void {
    cursor = locate(event);
    if (held && (held.radius !== undefined || apart(held.from, cursor) * scale > 2))
      held = { ...held, radius: apart(held.ring, cursor) };
  }

  function onpointerup(): void {
    if (held?.radius !== undefined) onresize(held.ring.index, held.radius);
    held = undefined;
  }

  function onkeydown(event: KeyboardEvent): void {
    const { x, y } = cursor ?? { x: 0, y: 0 };
    const arrow = ARROWS[event.key];
    const step = ((event.shiftKey ? 5 : 1) * REACH) / scale;
    if (arrow) {
      const within = (value: number): number => clamp(value, -edge, edge);
      cursor = { x: within(x + arrow.x * step), y: within(y + arrow.y * step) };
    } else if (event.key !== ' ' && event.key !== 'Enter') return;
    else if (!busy && !ringAt({ x, y })) onpick({ x, y }, REACH / scale);
    event.preventDefault();
  }
</script>

<div class="plot" style:--side="{SIDE}px">
  <svg class="axes" aria-hidden="true">
    {#each ticksWithin(edge * axes.x) as tick (tick)}
      <path d="M{left(tick / axes.x)} {SIDE}v4" />
      <text x={left(tick / axes.x)} y={SIDE + 16} text-anchor="middle">{shortNumber(tick, 3)}</text>
    {/each}
    {#each ticksWithin(edge * axes.y) as tick (tick)}
      <path d="M0 {top(tick / axes.y)}h-4" />
      <text x="-7" y={top(tick / axes.y) + 4} text-anchor="end">{shortNumber(tick, 3)}</text>
    {/each}
    <text x={SIDE / 2} y={SIDE + 32} text-anchor="middle">Frequency across ({axes.unit})</text>
    <text transform="translate(-46 {SIDE / 2}) rotate(-90)" text-anchor="middle">
      Frequency up ({axes.unit})
    </text>
  </svg>
  <!-- svelte-ignore a11y_no_noninteractive_tabindex, a11y_no_noninteractive_element_interactions -->
  <div
    class="spectrum"
    role="application"
    aria-label="Fourier spectrum"
    aria-busy={busy}
    tabindex="0"
    style:cursor={cursor && ringAt(cursor) ? 'ew-resize' : 'crosshair'}
    {onpointerdown}
    {onpointermove}
    {onpointerup}
    {onkeydown}
    onpointerleave={() => (cursor = undefined)}
  >
    {#if picture}
      <!-- Zero frequency is the middle of a pixel, half a pixel off the canvas's centre. -->
      <canvas
        {@attach draw}
        style:width="{scale}px"
        style:height="{scale}px"
        style:left="{left(-0.5 - 0.5 / picture.width)}px"
        style:top="{top(0.5 + 0.5 / picture.height)}px"
        style:image-rendering={scale >= picture.width ? 'pixelated' : 'auto'}
      ></canvas>
    {/if}
    <svg aria-hidden="true">
      {#each rings as { x, y, radius, index }, k (k)}
        {@const r = Math.max(3, scale * ((held?.ring.index === index && held.radius) || radius))}
        <circle cx={left(x)} cy={top(y)} {r} />
        <text x={left(x) + 0.7 * r + 3} y={top(y) - 0.7 * r - 3}>{index + 1}</text>
      {/each}
      {#if cursor}<path class="aim" d="M{left(cursor.x) - 7} {top(cursor.y)}h14m-7 -7v14" />{/if}
    </svg>
  </div>
</div>

<style>
  .plot {
    position: relative;
    flex: none;
    margin: 6px 12px 36px 58px;
  }
  svg {
    position: absolute;
    width: 100%;
    height: 100%;
    overflow: visible;
    font-size: 11px;
  }
  .axes {
    fill: var(--text);
  }
  .axes path {
    stroke: var(--muted);
  }
  .spectrum {
    position: relative;
    width: var(--side);
    height: var(--side);
    overflow: hidden;
    background: #000;
  }
  .spectrum:focus-visible {
    outline-offset: 0;
  }
  .spectrum * {
    pointer-events: none;
  }
  canvas {
    position: absolute;
  }
  .spectrum svg {
    fill: #8ff;
    filter: drop-shadow(0 0 1px #000);
  }
  circle,
  .aim {
    fill: none;
    stroke: #8ff;
    stroke-width: 1.5;
  }
  .spectrum:not(:focus-visible) .aim {
    display: none;
  }
</style>
