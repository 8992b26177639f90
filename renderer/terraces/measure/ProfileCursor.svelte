<script lang="ts">
  import { placeIn, valueAt, type PlotFrame } from '../../views/plot.ts';
  import { clamp } from '../../views/viewport.ts';

  interface Props {
    label: string;
    /** Its place, for screen readers. */
    text: string;
    colour: string;
    frame: PlotFrame;
    /** These are in the units of the plot's axes. */
    x: number;
    y: number;
    length: number;
    step: number;
    /** To a share of the length. */
    onmove: (share: number) => void;
    ondone: () => void;
  }
  const { label, text, colour, frame, x, y, length, step, onmove, ondone }: Props = $props();

  const place = $derived(placeIn(frame, x, y));
  /** The page's x of the left of the data's area, while the cursor is held. */
  let origin: number | undefined;

  const moveTo = (at: number): void => onmove(clamp(at / length || 0, 0, 1));

  function onpointerdown(event: PointerEvent & { currentTarget: HTMLElement }): void {
    if (event.button !== 0) return;
    event.currentTarget.setPointerCapture(event.pointerId);
    origin = event.clientX - place.x;
  }

  function onpointermove({ clientX }: PointerEvent): void {
    if (origin !== undefined) moveTo(valueAt(frame, clamp(clientX - origin, 0, frame.width)));
  }

  function onlostpointercapture(): void {
    origin = undefined;
    ondone();
  }

  function onkeydown(event: KeyboardEvent): void {
    const stride = event.shiftKey ? 10 * step : step;
    const targets: Record<string, number | undefined> = {
      ArrowLeft: x - stride,
      ArrowDown: x - stride,
      ArrowRight: x + stride,
      ArrowUp: x + stride,
      Home: 0,
      End: length,
    };
    const target = targets[event.key];
    if (target === undefined) return;
    event.preventDefault();
    moveTo(target);
  }
</script>

<!-- A cursor that a zoom has left outside waits at the edge, where it can still be taken. -->
<div
  role="slider"
  tabindex="0"
  title="Drag, or use the arrow keys"
  aria-label={label}
  aria-valuemin={0}
  aria-valuemax={length}
  aria-valuenow={x}
  aria-valuetext={text}
  class:outside={place.x < -1 || place.x > frame.width + 1}
  style:left="{clamp(place.x, 0, frame.width)}px"
  style:--colour={colour}
  {onpointerdown}
  {onpointermove}
  {onlostpointercapture}
  {onkeydown}
  onkeyup={ondone}
>
  {#if place.y >= -1 && place.y <= frame.height + 1}<span style:top="{place.y}px"></span>{/if}
</div>

<style>
  div {
    position: absolute;
    width: 13px;
    height: 100%;
    background: linear-gradient(var(--text), var(--text)) center / 1px 100% no-repeat;
    cursor: ew-resize;
    pointer-events: auto;
    touch-action: none;
    translate: -50%;
  }
  span {
    position: absolute;
    left: 50%;
    width: 9px;
    height: 9px;
    border: 2px solid var(--colour);
    border-radius: 50%;
    background: #fff;
    translate: -50% -50%;
  }
  .outside {
    opacity: 0.35;
  }
  .outside span {
    display: none;
  }
</style>
