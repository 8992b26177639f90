<script lang="ts">
  import { removedFaults } from '../../../core/results/removed.ts';
  import AutoChoice from '../../controls/AutoChoice.svelte';
  import Section from '../../controls/Section.svelte';
  import type { TerraceDocument } from '../document.svelte.ts';
  import { FAULTS } from '../pins.ts';

  const { doc }: { doc: TerraceDocument } = $props();

  const JUMPS = { steps: 'Are steps', 'tip-changes': 'Are tip changes' };
  const FIELDS = {
    hum: { label: 'Hum', hint: 'Regular ripples, as from the mains', remove: 'Remove if found' },
    scars: {
      label: 'Scars',
      hint: 'Parts of a scan line that read too high or too low',
      remove: 'Remove if found',
    },
    waviness: {
      label: 'Waviness',
      hint: 'Smooth hills and valleys that no polynomial follows',
      remove: 'Remove',
    },
  };

  const { settings } = $derived(doc);
  const removed = $derived(doc.work.fit ? removedFaults(doc.work.fit.report.background) : []);
  const pinned = $derived([
    ...(settings.lineJumps ? ['line jumps'] : []),
    ...FAULTS.filter((fault) => settings[fault] !== undefined),
  ]);
  const summary = $derived(
    pinned.length > 0
      ? `${pinned.join(', ')} pinned`
      : removed.length > 0
        ? `removed ${removed.join(', ')}`
        : 'automatic',
  );
</script>

<Section title="Scan faults" {summary}>
  <div title="What a lasting jump in height from one scan line to the next is">
    <AutoChoice
      label="Line jumps"
      options={JUMPS}
      value={settings.lineJumps}
      automatic
      onchange={(lineJumps) => doc.set({ lineJumps })}
    />
  </div>
  {#each FAULTS as fault (fault)}
    {@const { label, hint, remove } = FIELDS[fault]}
    {@const found = doc.chose(fault)?.background}
    <div title={hint}>
      <AutoChoice
        {label}
        options={{ remove, keep: 'Keep in the picture' }}
        value={settings[fault] === undefined ? undefined : settings[fault] ? 'remove' : 'keep'}
        automatic
        chosen={found && (found[fault] ? 'Removed' : 'None removed')}
        onchange={(choice) => doc.set({ [fault]: choice && choice === 'remove' })}
      />
    </div>
  {/each}
</Section>
