<script lang="ts">
  import { displayScale, formatMeasured } from '../../core/data/units.ts';
  import type { LevelReport } from '../../core/terraces/types.ts';
  import { shortNumber } from '../shell/text.ts';
  import { categoryColour } from '../../core/figures/colours.ts';
  import { withUnit } from '../views/scale.ts';
  import { formatDeviation } from './results.ts';
  import Swatch from './Swatch.svelte';

  interface Props {
    report: LevelReport;
    unit: string;
    /** The ticked rows, counted from 0. Without it there are no boxes. */
    selected?: number[];
    onselect: (rows: number[]) => void;
  }
  const { report, unit, selected, onselect }: Props = $props();

  // One unit for the whole table, suited to the first step.
  const scale = $derived(
    displayScale(report.terraces[1]?.height ?? report.terraces[0].scale, unit),
  );
  const { factor } = $derived(scale);

  const toggle = (rows: number[], row: number): number[] =>
    rows.includes(row) ? rows.filter((other) => other !== row) : [...rows, row];
</script>

<table aria-label="Terrace heights">
  <thead>
    <tr>
      <th title="Terrace">#</th>
      {#if report.unitStep}<th title="Unit steps above the lowest terrace">Level</th>{/if}
      <th title="Above the lowest terrace, with its standard uncertainty">
        {withUnit('Height', scale.unit)}
      </th>
      {#if report.unitStep}<th title="Height less its place on the ladder of unit steps">
          Deviation
        </th>{/if}
      <th title="Scale of the terrace’s distribution, in the unit of the heights">Width</th>
      {#if report.distribution === 't'}<th title="Degrees of freedom">ν</th>{/if}
      <th title="Share of the fitted pixels">Area</th>
    </tr>
  </thead>
  <tbody>
    {#each report.terraces as row, index (index)}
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
        {#if report.unitStep}<td>{row.level}</td>{/if}
        <td>{index === 0 ? '0' : formatMeasured(row.height * factor, row.std * factor, '')}</td>
        {#if report.unitStep}<td>
            {formatDeviation(row.deviation * factor, report.unitStep.value * factor)}
          </td>{/if}
        <td>{shortNumber(row.scale * factor, 2)}</td>
        {#if report.distribution === 't'}<td>{shortNumber(row.df, 3)}</td>{/if}
        <td>{(100 * row.fraction).toFixed(1)}%</td>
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
