<script lang="ts">
  import { displayScale, formatMeasured } from '../../core/data/units.ts';
  import type { LevelReport } from '../../core/terraces/types.ts';
  import { shortNumber } from '../shell/text.ts';
  import { categoryColour } from '../views/colours.ts';
  import { withUnit } from '../views/scale.ts';
  import Swatch from './Swatch.svelte';

  const { report, unit }: { report: LevelReport; unit: string } = $props();

  // One unit for the whole table, suited to the first step.
  const scale = $derived(
    displayScale(report.terraces[1]?.height ?? report.terraces[0].scale, unit),
  );
  const { factor } = $derived(scale);
</script>

<table aria-label="Terraces">
  <thead>
    <tr>
      <th title="Terrace">#</th>
      {#if report.unitStep}<th title="Unit steps above the lowest terrace">Level</th>{/if}
      <th title="Above the lowest terrace, with its standard uncertainty">
        {withUnit('Height', scale.unit)}
      </th>
      <th title="Scale of the terrace’s distribution, in the unit of the heights">Width</th>
      {#if report.distribution === 't'}<th title="Degrees of freedom">ν</th>{/if}
      <th title="Share of the fitted pixels">Area</th>
    </tr>
  </thead>
  <tbody>
    {#each report.terraces as row, index (index)}
      <tr>
        <td><Swatch colour={categoryColour(index)} />{index + 1}</td>
        {#if report.unitStep}<td>{row.level}</td>{/if}
        <td>{index === 0 ? '0' : formatMeasured(row.height * factor, row.std * factor, '')}</td>
        <td>{shortNumber(row.scale * factor, 2)}</td>
        {#if report.distribution === 't'}<td>{shortNumber(row.df, 3)}</td>{/if}
        <td>{(100 * row.fraction).toFixed(1)}%</td>
      </tr>
    {/each}
  </tbody>
</table>

<style>
  table {
    width: 100%;
    border-collapse: collapse;
    font-size: 11px;
  }
  th,
  td {
    padding: 2px 0 2px 6px;
    border-bottom: 1px solid var(--line);
    text-align: right;
    white-space: nowrap;
  }
  th {
    color: var(--muted);
    font-weight: normal;
  }
  th:first-child,
  td:first-child {
    padding-left: 0;
    text-align: left;
  }
</style>
