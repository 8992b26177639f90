<script lang="ts">
  import { categoryColour } from '../../core/figures/colours.ts';
  import { terracesShown } from '../../core/results/shown-tables.ts';
  import type { LevelReport } from '../../core/terraces/types.ts';
  import Swatch from './Swatch.svelte';

  interface Props {
    report: LevelReport;
    unit: string;
    /** Counted from 0. */
    selected: number[];
    /** Whether the rows have boxes to tick. */
    boxes: boolean;
    onselect: (row: number, adding: boolean) => void;
  }
  const { report, unit, selected, boxes, onselect }: Props = $props();

  const table = $derived(terracesShown(report, unit));

  function onclick(row: number, { target, shiftKey, ctrlKey, metaKey }: MouseEvent): void {
    const ticking = boxes && target instanceof Element && target.closest('label');
    if (!ticking) onselect(row, shiftKey || ctrlKey || metaKey);
  }
</script>

<table aria-label="Terrace heights">
  <thead>
    <tr>
      {#each table.headings as heading, i (heading)}<th title={table.hints[i] ?? 'Terrace'}>
          {heading}
        </th>{/each}
    </tr>
  </thead>
  <tbody>
    {#each table.rows as cells, index (index)}
      <tr
        aria-current={selected.includes(index)}
        onclick={(event) => onclick(index, event)}
        {@attach (row) => {
          if (selected.at(-1) === index) row.scrollIntoView({ block: 'nearest' });
        }}
      >
        <td>
          <label>
            {#if boxes}<input
                type="checkbox"
                aria-label="Terrace {index + 1}"
                checked={selected.includes(index)}
                onchange={() => onselect(index, true)}
              />{/if}<Swatch colour={categoryColour(index)} />{index + 1}
          </label>
        </td>
        {#each cells.slice(1) as cell, column (column)}<td>{cell}</td>{/each}
      </tr>
    {/each}
  </tbody>
</table>

<style>
  th {
    vertical-align: top;
    white-space: normal;
  }
  tr {
    scroll-margin: 32px;
  }
  [aria-current='true'] {
    background: var(--selected);
  }
  input {
    margin: 0 5px 0 0;
    vertical-align: -2px;
  }
</style>
