<script lang="ts">
  import { untrack } from 'svelte';
  import { getShell } from '../shell/shell.svelte.ts';
  import type { Batch } from './batch.svelte.ts';
  import { hurry } from './hurry.svelte.ts';
  import { openScan } from './open-scan.ts';
  import { placeAfter, rowsOnScreen, scrollToShow } from './rows.ts';
  import Tile from './Tile.svelte';

  const { batch }: { batch: Batch } = $props();
  const shell = getShell();

  /** In pixels. A tile is a square picture and a caption. */
  const LEAST_TILE_WIDTH = 140;
  const CAPTION_HEIGHT = 48;

  let list: HTMLElement;
  let [width, height, scrollTop] = $state([0, 0, 0]);
  const { shown, current } = $derived(batch);
  const columns = $derived(Math.max(1, Math.floor(width / LEAST_TILE_WIDTH)));
  const tileWidth = $derived(Math.floor(width / columns));
  const rowHeight = $derived(tileWidth + CAPTION_HEIGHT);
  const rows = $derived({ count: Math.ceil(shown.length / columns), rowHeight, height });
  const { first, end } = $derived(rowsOnScreen(rows, scrollTop));
  const drawn = $derived(shown.slice(first * columns, end * columns));
  hurry(() => drawn);

  function showCurrent(): void {
    const row = Math.floor(batch.place / columns);
    list.scrollTop = scrollToShow(rows, list.scrollTop, row);
    scrollTop = list.scrollTop;
  }

  // Not when a scan's news moves it: the user may have scrolled elsewhere.
  $effect(() => {
    void [batch.chosen, batch.arrangement, rowHeight, columns];
    untrack(showCurrent);
  });

  /** The arrow keys work at once, unless the gallery has come back while a filter is being set. */
  function takeFocus(gallery: HTMLElement): void {
    if (!document.activeElement?.matches('input, select')) gallery.focus();
  }

  function onkeydown(event: KeyboardEvent): void {
    if (!current || event.ctrlKey || event.metaKey || event.altKey) return;
    const pageRows = Math.max(1, Math.floor(height / rowHeight));
    const place = placeAfter(event.key, batch.place, { count: shown.length, columns, pageRows });
    const ticked = batch.isTicked(current);
    if (place !== undefined) batch.chosen = shown[place].index;
    else if (event.key === 'Enter') void openScan(shell, batch, current.index);
    else if (event.key !== ' ') return;
    else if (ticked !== undefined) batch.ticks.set(current.index, !ticked);
    event.preventDefault();
    showCurrent();
  }
</script>

<div
  class="gallery"
  role="listbox"
  aria-label="Scans"
  aria-activedescendant={current && drawn.includes(current) ? `scan-${current.index}` : undefined}
  tabindex="0"
  bind:this={list}
  bind:clientWidth={width}
  bind:clientHeight={height}
  onscroll={() => (scrollTop = list.scrollTop)}
  {onkeydown}
  {@attach takeFocus}
>
  <div class="tiles" style:height="{rows.count * rowHeight}px">
    {#each drawn as scan, n (scan.index)}
      {@const place = first * columns + n}
      <!-- svelte-ignore a11y_click_events_have_key_events, a11y_interactive_supports_focus (the list has the focus and the keys) -->
      <div
        id="scan-{scan.index}"
        role="option"
        aria-selected={scan === current}
        aria-posinset={place + 1}
        aria-setsize={shown.length}
        style:left="{(place % columns) * tileWidth}px"
        style:top="{Math.floor(place / columns) * rowHeight}px"
        style:width="{tileWidth}px"
        style:height="{rowHeight}px"
        onclick={() => (batch.chosen = scan.index)}
        ondblclick={() => openScan(shell, batch, scan.index)}
      >
        <Tile {scan} sort={batch.arrangement.sort} />
      </div>
    {/each}
  </div>
</div>

<style>
  .gallery {
    flex: 1;
    min-width: 0;
    overflow: hidden scroll;
    outline: none;
    background: var(--stage);
  }
  .tiles {
    position: relative;
  }
  [role='option'] {
    position: absolute;
    padding: 6px;
    border-radius: 6px;
    contain: strict;
  }
  [aria-selected='true'] {
    background: var(--selected);
    outline: 1px solid var(--muted);
    outline-offset: -2px;
  }
  .gallery:focus [aria-selected='true'] {
    outline: 2px solid var(--accent);
  }
</style>
