<script lang="ts">
  import { LIMITS } from '../../../core/data/limits.ts';
  import AutoChoice from '../../controls/AutoChoice.svelte';
  import AutoCount from '../../controls/AutoCount.svelte';
  import NumberField from '../../controls/NumberField.svelte';
  import Section from '../../controls/Section.svelte';
  import type { TerraceDocument } from '../document.svelte.ts';

  const { doc }: { doc: TerraceDocument } = $props();

  const MIXTURE_ROWS = { none: 'No correction', offset: 'An offset for each' };
  const ROWS = { ...MIXTURE_ROWS, tilt: 'Offset and slope' };
  const { degree, rows } = $derived(doc.settings);
  const chosen = $derived({
    degree: doc.chose('degree')?.background.degree,
    rows: doc.chose('rows')?.background.rows,
  });
  const degreeField = $derived({
    label: 'Degree',
    hint: 'Of the background polynomial: 1 is a plane',
    min: 0,
    max: LIMITS.degree,
    value: degree,
    onchange: (degree?: number): void => doc.set({ degree }),
  });
</script>

<Section title="Model" summary="degree {degree ?? chosen.degree ?? 'automatic'}">
  {#if doc.handsFree}
    <AutoCount {...degreeField} chosen={chosen.degree} />
  {:else}
    <NumberField {...degreeField} integer />
  {/if}
  <AutoChoice
    label="Scan lines"
    options={doc.handsFree ? ROWS : (MIXTURE_ROWS as typeof ROWS)}
    value={rows}
    automatic={doc.handsFree}
    chosen={chosen.rows && ROWS[chosen.rows]}
    onchange={(rows) => doc.set({ rows })}
  />
</Section>
