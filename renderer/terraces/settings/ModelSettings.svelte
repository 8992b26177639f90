<script lang="ts">
  import { LIMITS } from '../../../core/data/limits.ts';
  import Choice from '../../controls/Choice.svelte';
  import NumberField from '../../controls/NumberField.svelte';
  import Section from '../../controls/Section.svelte';
  import type { TerraceDocument } from '../document.svelte.ts';

  const { doc }: { doc: TerraceDocument } = $props();

  const DISTRIBUTIONS = { cauchy: 'Cauchy', normal: 'Normal', t: 'Student’s t' };
  const ROWS = { none: 'No correction', offset: 'An offset for each' };
  const { distribution = 'cauchy', degree, rows = 'none' } = $derived(doc.settings);
</script>

<Section title="Model" summary="{DISTRIBUTIONS[distribution]}, degree {degree}" open>
  <Choice
    label="Distribution"
    options={DISTRIBUTIONS}
    value={distribution}
    onchange={(distribution) => doc.set({ distribution })}
  />
  <NumberField
    label="Degree"
    hint="Of the background polynomial: 1 is a plane"
    integer
    min={0}
    max={LIMITS.degree}
    value={degree}
    onchange={(degree) => doc.set({ degree })}
  />
  <Choice label="Scan lines" options={ROWS} value={rows} onchange={(rows) => doc.set({ rows })} />
</Section>
