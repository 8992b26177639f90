<script lang="ts">
  import { displayScale, formatQuantity, shortNumber } from '../../../core/data/units.ts';
  import { categoryColour } from '../../../core/figures/colours.ts';
  import { patchList } from '../../../core/results/surface-facts.ts';
  import type { Surface } from '../../../core/terraces/surface/measure-surface.ts';
  import Dialog from '../../controls/Dialog.svelte';
  import Swatch from '../Swatch.svelte';

  const { surface, unit, onclose }: { surface: Surface; unit: string; onclose: () => void } =
    $props();

  const patches = $derived(patchList(surface));
  /** One unit for the column, and none smaller than nm². */
  const side = $derived(
    displayScale(
      Math.sqrt(patches.reduce((most, { area }) => Math.max(most, area || 0), 1e-18)),
      'm',
    ),
  );
</script>

<Dialog title="Surface details" width={360} {onclose}>
  <!-- svelte-ignore a11y_no_noninteractive_tabindex -->
  <div role="group" aria-label="Tables" tabindex="0">
    <table aria-label="Roughness of each terrace">
      <thead><tr><th>Terrace</th><th>Sq</th><th>Sa</th></tr></thead>
      <tbody>
        {#each surface.terraces as { sq, sa }, k (k)}
          <tr>
            <td><Swatch colour={categoryColour(k)} />{k + 1}</td>
            <td>{formatQuantity(sq, unit)}</td>
            <td>{formatQuantity(sa, unit)}</td>
          </tr>
        {/each}
      </tbody>
    </table>
    {#if patches.length > 0}
      <table aria-label="Islands and pits">
        <thead><tr><th>Island or pit</th><th>Pixels</th><th>Area</th></tr></thead>
        <tbody>
          {#each patches as { kind, number, pixels, area }, i (i)}
            <tr>
              <td class="kind">{kind} {number}</td>
              <td>{pixels}</td>
              <td>{area > 0 ? `${shortNumber(area * side.factor ** 2, 4)} ${side.unit}²` : '–'}</td>
            </tr>
          {/each}
        </tbody>
      </table>
    {:else}
      <p class="muted">No island or pit lies wholly in the picture.</p>
    {/if}
  </div>
</Dialog>

<style>
  div {
    display: grid;
    gap: 12px;
    overflow-y: auto;
    user-select: text;
  }
  .kind {
    text-transform: capitalize;
  }
</style>
