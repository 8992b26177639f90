<script lang="ts">
  import type { DecayStart } from '../../../core/terraces/types.ts';
  import AutoChoice from '../../controls/AutoChoice.svelte';
  import Choice from '../../controls/Choice.svelte';
  import IconButton from '../../controls/IconButton.svelte';
  import NumberField from '../../controls/NumberField.svelte';
  import Section from '../../controls/Section.svelte';
  import type { TerraceDocument } from '../document.svelte.ts';
  import { patched } from '../work.ts';
  import ScanOrderField from './ScanOrderField.svelte';

  const { doc }: { doc: TerraceDocument } = $props();

  const KINDS = { log: 'A ln(t + τ)', exp: 'A exp(−t / τ)' };
  const MODES = { none: 'None', terms: 'The terms below' };
  const { decay = [] } = $derived(doc.settings);
  const found = $derived(doc.chose('decay')?.background.decay);
  const mode = $derived(doc.settings.decay && (decay.length > 0 ? 'terms' : 'none'));
  const describe = (terms: DecayStart[]): string =>
    terms.map(({ kind }) => kind).join(' + ') || 'none';
  const summary = $derived(
    mode ? describe(decay) : `automatic${found ? `: ${describe(found)}` : ''}`,
  );

  function setMode(picked?: keyof typeof MODES): void {
    if (picked !== 'terms') doc.set({ decay: picked && [] });
    else if (found?.length)
      doc.set({ decay: found.map(({ kind, tau }) => ({ kind, tau: Math.ceil(tau) })) });
    else add();
  }

  function change(index: number, values: Partial<DecayStart>): void {
    doc.set({ decay: decay.map((term, i) => (i === index ? patched(term, values) : term)) });
  }

  function add(): void {
    // Terms with one τ cannot be told apart, so each starts a few times slower than the last.
    const last = decay.at(-1);
    const tau = last ? 4 * last.tau : Math.ceil((doc.channel.width * doc.channel.height) / 32);
    doc.set({ decay: [...decay, { kind: last?.kind ?? 'log', tau }] });
  }
</script>

<Section title="Creep" {summary} open={!doc.handsFree}>
  <ScanOrderField {doc} />
  {#if doc.handsFree}
    <AutoChoice
      label="Creep terms"
      options={MODES}
      value={mode}
      automatic
      chosen={found && describe(found)}
      onchange={setMode}
    />
  {/if}
  {#each decay as term, index (index)}
    <div class="row">
      <div class="grow">
        <Choice
          label="Term {index + 1}"
          options={KINDS}
          value={term.kind}
          onchange={(kind) => change(index, { kind })}
        />
      </div>
      <IconButton
        icon="close"
        label="Remove term {index + 1}"
        onclick={() => doc.set({ decay: decay.filter((_, i) => i !== index) })}
      />
    </div>
    <NumberField
      label="Start τ"
      unit="px"
      above={0}
      value={term.tau}
      onchange={(tau) => change(index, { tau })}
    />
    <NumberField
      label="Start A"
      {...doc.heightField}
      placeholder="automatic"
      value={term.coef}
      onchange={(coef) => change(index, { coef })}
      onclear={() => change(index, { coef: undefined })}
    />
  {/each}
  {#if !doc.handsFree || mode === 'terms'}<div class="field">
      <span></span><button onclick={add}>Add a creep term</button>
    </div>{/if}
</Section>
