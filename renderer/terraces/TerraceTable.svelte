<script lang="ts">
  import { categoryColour } from '../../core/figures/colours.ts';
  import { terracesShown } from '../../core/results/shown-tables.ts';
  import type { LevelReport } from '../../core/terraces/types.ts';
  import Swatch from './Swatch.svelte';

  interface Props {
    report: LevelReport;
    unit: string;
    /** The ticked rows, counted from 0. Without it there are no boxes. */
    selected?: number[];
    onselect: (rows: number[]) => void;
  }
  const { report, unit, selected, onselect }: Props = $props();

  const table = $derived(terracesShown(report, unit));

  const toggle = (rows: number[], row: number): number[] =>
    rows.includes(row) ? rows.filter((other) => other !== row) : [...rows, row];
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
      <tr>
        <td>
          <label>
            {#if selected}<input
                type="checkbox"
                aria-label="Terrace {index + 1}"
                checked={selected.includes(index)}
                onchange={() => onselect(toggle(selected, index))}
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
  input {
    margin: 0 5px 0 0;
    vertical-align: -2px;
  }
</style>
