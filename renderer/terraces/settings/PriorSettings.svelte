<script lang="ts">
  import { formatQuantity } from '../../../core/data/units.ts';
  import type { PriorStart } from '../../../core/terraces/types.ts';
  import NumberField from '../../controls/NumberField.svelte';
  import { parseNumbers } from '../../controls/parse-number.ts';
  import Section from '../../controls/Section.svelte';
  import TextField from '../../controls/TextField.svelte';
  import type { TerraceDocument } from '../document.svelte.ts';
  import { patched } from '../work.ts';

  const { doc }: { doc: TerraceDocument } = $props();

  const { prior } = $derived(doc.settings);
  const change = (values: Partial<PriorStart>): void =>
    doc.set({ prior: prior && patched(prior, values) });
</script>

<Section
  title="Step prior"
  summary={prior ? formatQuantity(prior.unitStep, doc.channel.unit) : 'off'}
>
  <NumberField
    label="Expected step"
    hint="A von Mises prior that draws the terraces to multiples of one step"
    above={0}
    {...doc.heightField}
    placeholder="no prior"
    value={prior?.unitStep}
    onchange={(unitStep) => doc.set({ prior: { kappa: 1, ...prior, unitStep } })}
    onclear={() => doc.set({ prior: undefined })}
  />
  {#if prior}
    <TextField
      label="Strength κ"
      hint="One value, or one for each terrace with spaces between; 0 leaves a terrace out"
      text={[prior.kappa].flat().join(' ')}
      oncommit={(text) => change({ kappa: parseNumbers(text, { min: 0 }) })}
    />
    <NumberField
      label="Start phase"
      unit="rad"
      placeholder="automatic"
      value={prior.phase}
      onchange={(phase) => change({ phase })}
      onclear={() => change({ phase: undefined })}
    />
  {/if}
</Section>
