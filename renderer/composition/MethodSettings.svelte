<!-- What only one kind of spectrum takes: standards, k-factors or a low loss. -->
<script lang="ts">
  import type { Requests } from '../../electron/ipc/requests.ts';
  import type { SpectrumRef } from '../../electron/ipc/types.ts';
  import IconButton from '../controls/IconButton.svelte';
  import NumberField from '../controls/NumberField.svelte';
  import Section from '../controls/Section.svelte';
  import TextField from '../controls/TextField.svelte';
  import { bridge } from '../shell/bridge.ts';
  import { messageOf } from '../shell/text.ts';
  import type { CompositionDocument } from './document.svelte.ts';
  import { withFactor } from './inputs.ts';

  const { doc }: { doc: CompositionDocument } = $props();

  const { settings, standards, lowLoss } = $derived(doc.inputs);
  const measured = $derived(doc.elements.filter((symbol) => !settings.ignore?.includes(symbol)));

  async function load(role: Requests['chooseSpectrum']['role']): Promise<void> {
    // Another document may be shown by the time the file is read.
    const owner = doc;
    const inputsWith = (file: SpectrumRef): Partial<typeof owner.inputs> =>
      role === 'standard'
        ? { standards: [...owner.inputs.standards, { composition: '', file }] }
        : { lowLoss: file };
    try {
      const file = await bridge.chooseSpectrum({ channel: owner.channel.id, role });
      if (file) owner.change(inputsWith(file));
    } catch (error) {
      owner.error = `The ${role} was not loaded. ${messageOf(error)}`;
    }
  }

  const setComposition = (file: SpectrumRef, text: string): void =>
    doc.change({
      standards: standards.map((each) =>
        each.file === file ? { file, composition: text.trim() } : each,
      ),
    });
</script>

{#if doc.kind === 'sem'}
  <Section
    title="Standards"
    summary={standards.map(({ composition }) => composition || '?').join(', ') || 'None'}
  >
    {#each standards as { composition, file } (file.id)}
      <div class="standard">
        <span class="clip" title={file.name}>{file.name}</span>
        <div>
          <TextField
            bare
            label="Composition of {file.name}"
            placeholder="Al2O3, or O:0.47,Al:0.53"
            text={composition}
            oncommit={(text) => setComposition(file, text)}
          />
        </div>
        <IconButton
          icon="close"
          label="Remove {file.name}"
          onclick={() => doc.change({ standards: standards.filter((each) => each.file !== file) })}
        />
      </div>
    {/each}
    <button onclick={() => load('standard')}>Add a standard…</button>
    <p class="muted">
      A standard is the spectrum of a known material, taken with the same detector and beam energy.
      Give its formula, or its mass fractions.
    </p>
  </Section>
{:else if doc.kind === 'tem'}
  <Section
    title="Thin film"
    summary="{settings.kFactors ? 'Your' : 'Computed'} k-factors, {settings.massThickness
      ? 'with'
      : 'no'} absorption correction"
  >
    <NumberField
      label="Mass thickness"
      unit="µg/cm²"
      hint="Density times thickness: 100 nm at 3 g/cm³ is 30 µg/cm²"
      above={0}
      placeholder="no absorption correction"
      value={settings.massThickness}
      onchange={(massThickness) => doc.set({ massThickness })}
      onclear={() => doc.set({ massThickness: undefined })}
    />
    {#each measured as symbol (symbol)}
      <NumberField
        label="k-factor of {symbol}"
        above={0}
        placeholder="computed"
        value={settings.kFactors?.[symbol]}
        onchange={(k) => doc.set(withFactor(settings, symbol, k))}
        onclear={() => doc.set(withFactor(settings, symbol))}
      />
    {/each}
  </Section>
{:else if doc.kind === 'eels'}
  <Section title="Low loss" summary={lowLoss?.name ?? 'None: plural scattering is not allowed for'}>
    <div class="row">
      <button class="grow" onclick={() => load('low-loss spectrum')}>Load a low loss…</button>
      {#if lowLoss}
        <button onclick={() => doc.change({ lowLoss: undefined })}>Remove the low loss</button>
      {/if}
    </div>
    <p class="muted">A spectrum of the same place with the zero-loss peak. It gives t/λ.</p>
  </Section>
{/if}

<style>
  .standard {
    display: grid;
    grid-template-columns: minmax(0, 1fr) minmax(0, 1fr) auto;
    align-items: center;
    gap: 6px;
  }
  p {
    font-size: 11px;
  }
</style>
