<script lang="ts">
  import { untrack } from 'svelte';
  import type { Batch } from './batch.svelte.ts';
  import BatchRow from './BatchRow.svelte';
  import { hurry } from './hurry.svelte.ts';
  import { rowsOnScreen, scrollToShow } from './rows.ts';

  const { batch }: { batch: Batch } = $props();

  /** In pixels. */
  const ROW_HEIGHT = 66;
  const HEAD_HEIGHT = 44;

  let list: HTMLElement;
  let [height, scrollTop] = $state([0, 0]);
  const { shown } = $derived(batch);
  const rows = $derived({
    count: shown.length,
    rowHeight: ROW_HEIGHT,
    height: height - HEAD_HEIGHT,
  });
  const { first, end } = $derived(rowsOnScreen(rows, scrollTop));
  const drawn = $derived(shown.slice(first, Math.max(first, end)));
  hurry(() => drawn);

  $effect(() => {
    void batch.arrangement;
    untrack(() => (list.scrollTop = scrollToShow(rows, list.scrollTop, batch.place)));
  });

  const tickable = $derived(shown.filter((scan) => batch.isTicked(scan) !== undefined));
  const ticked = $derived(tickable.filter((scan) => batch.isTicked(scan)).length);

  function tickAll(): void {
    const all = ticked < tickable.length;
    for (const { index } of tickable) batch.ticks.set(index, all);
  }
</script>

<div
  bind:this={list}
  bind:clientHeight={height}
  onscroll={() => (scrollTop = list.scrollTop)}
  style:--row-height="{ROW_HEIGHT}px"
>
  <table aria-label="Scans" aria-rowcount={shown.length + 1}>
    <thead>
      <tr aria-rowindex="1" style:height="{HEAD_HEIGHT}px">
        <th class="tick">
          <label title="Tick or untick all">
            In mean<input
              type="checkbox"
              checked={ticked > 0 && ticked === tickable.length}
              indeterminate={ticked > 0 && ticked < tickable.length}
              disabled={tickable.length === 0}
              onchange={tickAll}
            />
          </label>
        </th>
        <th class="text" style:width="164px">Verdict</th>
        <th class="text" style:width="20%">Scan</th>
        <th style:width="60px">Terraces</th>
        <th style:width="130px">Unit step</th>
        <th class="text notes" style:width="170px">Settings</th>
        <th class="text notes">Warnings and notes</th>
      </tr>
    </thead>
    <tbody
      style:--above="{first * ROW_HEIGHT}px"
      style:--below="{(shown.length - first - drawn.length) * ROW_HEIGHT}px"
    >
      {#each drawn as scan, n (scan.index)}<BatchRow {batch} {scan} place={first + n} />{/each}
    </tbody>
  </table>
</div>

<style>
  div {
    flex: 1;
    overflow-y: auto;
    overflow-anchor: none;
    user-select: text;
  }
  table {
    table-layout: fixed;
  }
  /* The room of the rows that are not drawn. */
  tbody::before,
  tbody::after {
    display: table-row;
    height: var(--above);
    content: '';
  }
  tbody::after {
    height: var(--below);
  }
  th {
    position: sticky;
    z-index: 1;
    top: 0;
    padding: 4px 8px;
    background: var(--panel);
    vertical-align: bottom;
  }
  .tick {
    width: 60px;
    padding: 2px 0;
  }
  .tick label {
    display: grid;
    justify-items: center;
  }
  .text {
    text-align: left;
  }
  .notes {
    padding-left: 16px;
  }
</style>
