<script lang="ts">
  import AutoChoice from '../../controls/AutoChoice.svelte';
  import Choice from '../../controls/Choice.svelte';
  import Section from '../../controls/Section.svelte';
  import type { TerraceDocument } from '../document.svelte.ts';
  import { withApproach } from '../work.ts';
  import PriorSettings from './PriorSettings.svelte';
  import SolverSettings from './SolverSettings.svelte';
  import StartSettings from './StartSettings.svelte';

  const { doc }: { doc: TerraceDocument } = $props();

  const APPROACHES = { 'hands-free': 'Hands-free', mixture: 'Plain mixture' };
  const DISTRIBUTIONS = { cauchy: 'Cauchy', normal: 'Normal', t: 'Student’s t' };
  const { approach = 'hands-free', distribution, prior, method = 'auto' } = $derived(doc.settings);
  const chosen = $derived(doc.chose('distribution')?.distribution);
  const summary = $derived(
    [
      APPROACHES[approach],
      distribution && DISTRIBUTIONS[distribution],
      prior && 'step prior',
      method !== 'auto' && 'own solver',
    ]
      .filter(Boolean)
      .join(', '),
  );
</script>

<Section title="Advanced" {summary}>
  <Choice
    label="Approach"
    options={APPROACHES}
    value={approach}
    onchange={(approach) =>
      doc.edit({ ...doc.work, inputs: withApproach(doc.work.inputs, approach, doc.channel) })}
  />
  <AutoChoice
    label="Distribution"
    options={DISTRIBUTIONS}
    value={distribution}
    automatic={doc.handsFree}
    chosen={chosen && DISTRIBUTIONS[chosen]}
    onchange={(distribution) => doc.set({ distribution })}
  />
  <div>
    <PriorSettings {doc} />
    {#if !doc.handsFree}<StartSettings {doc} />{/if}
    <SolverSettings {doc} />
  </div>
</Section>

<style>
  div {
    margin: 4px -10px -9px 6px;
    border-top: 1px solid var(--line);
  }
</style>
