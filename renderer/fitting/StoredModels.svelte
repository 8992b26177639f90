<script lang="ts">
  import { resolveModel, unusedName } from '../../core/fitting/resolve.ts';
  import { scaleModel } from '../../core/fitting/scale-model.ts';
  import type { ModelState } from '../../core/fitting/types.ts';
  import IconButton from '../controls/IconButton.svelte';
  import Section from '../controls/Section.svelte';
  import { bridge } from '../shell/bridge.ts';
  import { channelFacts } from '../shell/facts.ts';
  import FactTable from '../shell/FactTable.svelte';
  import { runExport } from '../shell/saving.ts';
  import { count } from '../shell/text.ts';
  import type { FittingDocument } from './document.svelte.ts';

  const { doc }: { doc: FittingDocument } = $props();

  /** Models are kept for one pixel, as on the command line, also while a sum is shown. */
  const model = $derived(doc.place && 'region' in doc.place ? doc.work.model : doc.model);
  const { stored } = $derived(doc.work);
  const empty = $derived(model.components.length === 0);
  let typed = $state('');

  function store(event: SubmitEvent): void {
    event.preventDefault();
    const name = unusedName(
      typed.trim() || 'model',
      stored.map((entry) => entry.name),
    );
    doc.edit({ ...doc.work, stored: [...stored, { name, model }] });
    typed = '';
  }

  async function load(): Promise<void> {
    const spec = await bridge.loadModel();
    if (!spec) return;
    const signal = await doc.load();
    const mean = { ...signal, data: signal.data.map((value) => value / signal.summed) };
    replace(resolveModel(spec, mean));
  }

  /** An analysis describes its own model, and goes when that is replaced. */
  function replace(next: ModelState): void {
    doc.change(
      (_, signal) => (signal.summed > 1 ? scaleModel(next, signal, signal.summed) : next),
      'replace',
    );
    if (doc.analysis) doc.rework({ analysis: undefined, notes: undefined }, 'replace');
    doc.endGesture();
  }
</script>

<Section title="Stored models" summary={stored.map(({ name }) => name).join(', ') || 'None'}>
  {#each stored as entry, index (index)}
    <div class="row">
      <span class="grow clip">{entry.name}</span>
      <span class="muted">{count(entry.model.components.length, 'component')}</span>
      <button
        aria-label="Restore {entry.name}"
        onclick={() => doc.attempt(() => replace(entry.model))}
      >
        Restore
      </button>
      <IconButton
        icon="close"
        label="Delete {entry.name}"
        onclick={() => doc.edit({ ...doc.work, stored: stored.filter((other) => other !== entry) })}
      />
    </div>
  {/each}
  <form class="row" onsubmit={store}>
    <input
      class="grow"
      type="text"
      aria-label="Name to store under"
      placeholder="Name"
      bind:value={typed}
    />
    <button disabled={empty}>Store</button>
  </form>
  <div class="row">
    <button
      class="grow"
      disabled={empty}
      onclick={() =>
        runExport('the model', () => bridge.saveModel({ channel: doc.channel.id, model }))}
    >
      Save model file…
    </button>
    <button class="grow" onclick={() => doc.attempt(load)}>Load model file…</button>
  </div>
</Section>
<Section
  title="Acquisition"
  summary={doc.signal?.unit ? `Positions and widths in ${doc.signal.unit}` : ''}
>
  <FactTable label="Acquisition" facts={channelFacts(doc.channel)} />
</Section>
