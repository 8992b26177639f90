<script lang="ts">
  import type { QuantifyReport } from '../../core/fitting/quantify/types.ts';
  import Section from '../controls/Section.svelte';
  import { count, sentence } from '../shell/text.ts';
  import { peakLabel } from './text.ts';

  const { report }: { report: QuantifyReport } = $props();

  // The results say that the elements were proposed.
  const notes = $derived(
    report.diagnostics.filter(
      ({ severity, code }) => severity === 'info' && code !== 'elements-proposed',
    ),
  );
  const artefacts = $derived([...(report.artefacts ?? [])].sort((a, b) => a.energy - b.energy));
</script>

{#if notes.length > 0}
  <Section title="Notes" summary="{count(notes.length, 'note')} on what was done">
    {#each notes as { message }, index (index)}<p>{sentence(message)}</p>{/each}
  </Section>
{/if}
{#if artefacts.length > 0}
  <Section title="Escape and sum peaks" summary={count(artefacts.length, 'peak')}>
    <table aria-label="Escape and sum peaks">
      <thead><tr><th>Peak</th><th>Energy (keV)</th><th>Counts</th></tr></thead>
      <tbody>
        {#each artefacts as { name, energy, counts }, index (index)}
          <tr>
            <td>{peakLabel(name)}</td>
            <td>{(energy / 1000).toFixed(3)}</td>
            <td>{counts.toFixed(0)}</td>
          </tr>
        {/each}
      </tbody>
    </table>
  </Section>
{/if}

<style>
  p {
    font-size: 11px;
    user-select: text;
  }
</style>
