<script lang="ts">
  import { categoryColour } from '../../core/figures/colours.ts';
  import type { LevelReport } from '../../core/terraces/types.ts';
  import Swatch from './Swatch.svelte';
  import { terraceColumns } from './terrace-columns.ts';

  interface Props {
    report: LevelReport;
    unit: string;
    /** The ticked rows, counted from 0. Without it there are no boxes. */
    selected?: number[];
    onselect: (rows: number[]) => void;
  }
  const { report, unit, selected, onselect }: Props = $props();

  const columns = $derived(terraceColumns(report, unit));

  const toggle = (rows: number[], row: number): number[] =>
    rows.includes(row) ? rows.filter((other) => other !== row) : [...rows, row];
</script>

<table aria-label="Terrace heights">
  <thead>
    <tr>
      <th title="Terrace">#</th>
      {#each columns as { heading, hint } (heading)}<th title={hint}>{heading}</th>{/each}
    </tr>
  </thead>
  <tbody>
    {#each { length: report.terraces.length }, index (index)}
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
        {#each columns as { heading, cells } (heading)}<td>{cells[index]}</td>{/each}
      </tr>
    {/each}
  </tbody>
</table>

<style>
  input {
    margin: 0 5px 0 0;
    vertical-align: -2px;
  }
</style>
