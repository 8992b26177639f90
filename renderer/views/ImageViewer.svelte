<script lang="ts">
  import type { Snippet } from 'svelte';
  import type { ChannelInfo, Picture } from '../../electron/ipc/types.ts';
  import type { PictureMarks } from '../../core/figures/marks.ts';
  import type { ColourKey } from '../figures/keys.ts';
  import type { PictureFigure } from '../figures/picture-figure.ts';
  import PictureExports from '../figures/PictureExports.svelte';
  import type { ColourMap } from '../../core/figures/colours.ts';
  import { viewAfterKey, type PointerTool } from './gestures.ts';
  import PictureCanvas from './PictureCanvas.svelte';
  import { scaleBar } from './scale.ts';
  import {
    isInside,
    panBy,
    pixelAspect,
    toImage,
    toScreen,
    transformOf,
    visibleBox,
    zoomAbout,
  } from './viewport.ts';
  import type { Transform, Viewport, XY } from './viewport.ts';

  interface Props {
    label: string;
    image: ChannelInfo;
    picture?: Picture;
    map: ColourMap;
    /** For a figure. */
    key: ColourKey;
    /** What a figure draws in place of the overlay. */
    marks?: () => PictureMarks;
    busy: boolean;
    view: Viewport;
    tool: PointerTool;
    overlay: Snippet<[Transform]>;
    onview: (view: Viewport) => void;
    onhover: (at: XY | undefined) => void;
    /** Returns whether it has used the key. */
    onkey?: (event: KeyboardEvent) => boolean;
    /** A pixel's height over its width, for a strip that has no true shape. */
    stretch?: number;
    /** Without a scale bar. */
    bare?: boolean;
  }
  const {
    label,
    image,
    picture,
    map,
    key,
    marks,
    busy,
    view,
    tool,
    overlay,
    onview,
    onhover,
    onkey,
    stretch,
    bare,
  }: Props = $props();

  /** Screen pixels that the pointer may slip during a click, or miss a mark by. */
  const SLIP = 4;
  const REACH = 8;

  const screen = $state({ width: 1, height: 1 });
  const aspect = $derived(stretch ?? pixelAspect(image));
  const transform = $derived(transformOf(view, image, screen, aspect));
  const bar = $derived(scaleBar(transform.scale.x, image.pixelSize?.[0]));
  const corner = $derived(toScreen(transform, { x: 0, y: image.height }));
  let press: { from: XY; drag: PointerTool['drag']; moved: boolean } | undefined;

  const locate = (event: MouseEvent): XY =>
    toImage(transform, { x: event.offsetX, y: event.offsetY });
  const fraction = ({ x, y }: XY): XY => ({ x: x / image.width, y: y / image.height });

  function onpointerdown(event: PointerEvent & { currentTarget: HTMLElement }): void {
    event.currentTarget.setPointerCapture(event.pointerId);
    const from = locate(event);
    const drag = tool.grab?.(from, REACH / transform.scale.x) ?? tool.drag;
    press = { from, drag: event.button === 0 ? drag : undefined, moved: false };
  }

  function onpointermove(event: PointerEvent): void {
    const at = locate(event);
    onhover(isInside(at, image) ? at : undefined);
    if (!press) return;
    const back = { x: press.from.x - at.x, y: press.from.y - at.y };
    press.moved ||= Math.hypot(back.x, back.y * aspect) * transform.scale.x > SLIP;
    if (!press.moved) return;
    if (press.drag) press.drag(press.from, at, false);
    else onview(panBy(view, fraction(back)));
  }

  function onpointerup(event: PointerEvent): void {
    if (press?.moved) press.drag?.(press.from, locate(event), true);
    if (press && !press.moved && event.button === 0)
      tool.click?.(
        press.from,
        REACH / transform.scale.x,
        event.shiftKey || event.ctrlKey || event.metaKey,
      );
    press = undefined;
  }

  function figureOf(): PictureFigure | undefined {
    const part = visibleBox(transform, image, screen);
    const hasLength = !stretch || image.pixelSize !== undefined;
    return (
      picture && { image, picture, map, key, marks: marks?.(), part, stretch, scaleBar: hasLength }
    );
  }

  function onkeydown(event: KeyboardEvent): void {
    if (event.ctrlKey || event.metaKey) return;
    if (onkey?.(event)) return event.preventDefault();
    const centre = { x: view.centre.x * image.width, y: view.centre.y * image.height };
    if (event.key === ' ') tool.click?.(centre, REACH / transform.scale.x);
    const next = viewAfterKey(view, event.key);
    if (next) onview(next);
  }
</script>

<div class="frame">
  <!-- svelte-ignore a11y_no_noninteractive_tabindex, a11y_no_noninteractive_element_interactions -->
  <div
    class="viewer"
    role="application"
    aria-label={label}
    aria-busy={busy}
    tabindex="0"
    style:cursor={(tool.click || tool.drag) && !tool.pans ? 'crosshair' : 'grab'}
    bind:clientWidth={screen.width}
    bind:clientHeight={screen.height}
    {onpointerdown}
    {onpointermove}
    {onpointerup}
    {onkeydown}
    onpointerleave={() => onhover(undefined)}
    ondblclick={() => tool.doubleClick?.()}
    onwheel={(event) =>
      onview(zoomAbout(view, Math.exp(-event.deltaY / 400), fraction(locate(event))))}
  >
    {#if picture}<PictureCanvas {picture} {map} {transform} />{/if}
    <svg aria-hidden="true">{@render overlay(transform)}</svg>
    <div
      class="scale"
      data-testid="scale-bar"
      hidden={bare}
      style:left="{Math.max(0, corner.x) + 8}px"
      style:bottom="{Math.max(0, screen.height - corner.y) + 8}px"
    >
      <div style:width="{bar.width}px">{bar.label}</div>
    </div>
    {#if tool.click && !onkey}<div class="aim">+</div>{/if}
  </div>
  <PictureExports {label} figure={picture && !busy ? figureOf : undefined} />
</div>

<style>
  .frame {
    position: relative;
    display: flex;
    flex: 1;
    min-width: 0;
  }
  .viewer {
    position: relative;
    flex: 1;
    min-width: 0;
    overflow: hidden;
  }
  .viewer :global(*) {
    pointer-events: none;
  }
  svg {
    position: absolute;
    width: 100%;
    height: 100%;
  }
  .scale {
    position: absolute;
    padding: 1px 6px 5px;
    border-radius: 3px;
    background: #0009;
    color: #fff;
    font-size: 11px;
    text-align: center;
    white-space: nowrap;
  }
  .scale div {
    border-bottom: 3px solid;
  }
  .aim {
    position: absolute;
    inset: 0;
    display: none;
    place-items: center;
    color: #fff;
    font-size: 22px;
    text-shadow: 0 0 2px #000;
  }
  .viewer:focus-visible .aim {
    display: grid;
  }
</style>
