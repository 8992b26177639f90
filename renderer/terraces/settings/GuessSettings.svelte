<script lang="ts">
  import { LIMITS } from '../../../core/data/limits.ts';
  import type { RasterRef } from '../../../electron/ipc/types.ts';
  import NumberField from '../../controls/NumberField.svelte';
  import Section from '../../controls/Section.svelte';
  import { count, shortNumber } from '../../shell/text.ts';
  import type { TerraceDocument } from '../document.svelte.ts';
  import { patched } from '../work.ts';
  import RasterField from './RasterField.svelte';
  import SeedFields from './SeedFields.svelte';
  import ThresholdSlider from './ThresholdSlider.svelte';

  const { doc }: { doc: TerraceDocument } = $props();

  const { terraces, threshold, minSize, seeds = [] } = $derived(doc.settings);
  const { labels } = $derived(doc.work.inputs);
  const showing = $derived(doc.layer === 'guess');
  const found = $derived(showing ? doc.guess : undefined);
  const summary = $derived.by(() => {
    if (labels) return 'from a file';
    if (found) return `${count(found.terraces, 'terrace')} found`;
    if (seeds.length > 0) return count(seeds.length, 'seed');
    return (terraces ?? threshold ?? minSize) === undefined ? 'automatic' : 'set by hand';
  });
  const automatic = (value?: number, factor = 1): string =>
    value === undefined ? 'automatic' : `automatic: ${shortNumber(value * factor, 3)}`;

  function load(labels?: RasterRef): void {
    // The file decides the number of terraces, and the field for it is hidden meanwhile.
    doc.setInputs({ labels, settings: patched(doc.settings, { terraces: undefined }) });
    doc.show({ layer: 'guess' });
  }
</script>

<Section title="First guess" {summary} reveal={showing}>
  {#if !labels}
    <NumberField
      label="Terraces"
      integer
      min={1}
      max={LIMITS.terraces}
      placeholder={automatic(found?.terraces)}
      value={terraces}
      onchange={(terraces) => doc.setGuess({ terraces })}
      onclear={() => doc.setGuess({ terraces: undefined })}
    />
    <NumberField
      label="Threshold"
      hint="Neighbouring pixels join a region when they differ by less than this"
      above={0}
      {...doc.heightField}
      placeholder={automatic(found?.threshold, doc.heightField.factor)}
      value={threshold}
      onchange={(threshold) => doc.setGuess({ threshold })}
      onclear={() => doc.setGuess({ threshold: undefined })}
    />
    <ThresholdSlider
      value={threshold ?? doc.guess?.threshold}
      oninput={(threshold) => doc.setGuess({ threshold }, 'threshold')}
      ondone={() => doc.endGesture()}
    />
    <SeedFields {doc} />
  {/if}
  <RasterField channel={doc.channel.id} role="first guess" value={labels} onchange={load} />
</Section>
