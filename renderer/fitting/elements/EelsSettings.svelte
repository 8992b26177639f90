<script lang="ts">
  import { microscopeOf, type EelsAnalysis } from '../../../core/fitting/eels/analysis.ts';
  import { isEdge } from '../../../core/fitting/eels/edges.ts';
  import { lowLossOptionsOf } from '../../../core/fitting/eels/low-loss.ts';
  import { DEFAULT_WIDTH, widthIn } from '../../../core/fitting/eels/spline.ts';
  import IconButton from '../../controls/IconButton.svelte';
  import Notice from '../../controls/Notice.svelte';
  import NumberField from '../../controls/NumberField.svelte';
  import Section from '../../controls/Section.svelte';
  import { bridge } from '../../shell/bridge.ts';
  import { baseName } from '../../shell/text.ts';
  import type { FittingDocument } from '../document.svelte.ts';
  import { compact } from '../text.ts';
  import { changeEels, MICROSCOPE, MICROSCOPE_KEYS, missingForEels } from './eels.ts';
  import FeatureList from './FeatureList.svelte';
  import { featureLabel } from './features.ts';
  import { withSpareEdge } from './low-loss.ts';

  const { doc, analysis }: { doc: FittingDocument; analysis: EelsAnalysis } = $props();

  const known = $derived(microscopeOf(doc.channel, analysis));
  const microscope = $derived(
    MICROSCOPE_KEYS.map((key) => `${compact(known[key] ?? NaN)} ${MICROSCOPE[key].unit}`).join(
      ', ',
    ),
  );
  const edges = $derived(doc.work.model.components.filter(isEdge));
  const lowLoss = $derived.by(() => {
    const { lowLoss: values, lowLossPerPixel } = lowLossOptionsOf(
      withSpareEdge(doc.work.model, doc.work.spareEdge),
    );
    return values && (lowLossPerPixel ? 'One for each pixel' : 'One spectrum');
  });
  const table = $derived(
    analysis.gosPath
      ? baseName(analysis.gosPath)
      : edges.some(({ options }) => 'tableValues' in options) && 'Kept in the model',
  );
  const {
    fineStructure = false,
    fineStructureWidth: width = DEFAULT_WIDTH,
    freeOnsets = false,
  } = $derived(analysis);
  const cutShort = $derived(
    edges.filter(({ active, options }) => active && widthIn(options) < width),
  );
  const summary = $derived(
    [
      table ? 'Tabulated' : 'Hydrogenic',
      lowLoss && 'low loss',
      fineStructure && `fine structure ${width} eV`,
      freeOnsets && 'free onsets',
    ]
      .filter(Boolean)
      .join(', '),
  );

  const set = (change: Partial<EelsAnalysis>): Promise<void> => changeEels(doc, () => change);
  const setLowLoss = (lowLossPath: string | null): Promise<void> =>
    changeEels(doc, () => ({}), { files: { lowLossPath } });
  const setTable = (gosPath: string | null): Promise<void> =>
    changeEels(doc, () => ({ gosPath: gosPath ?? undefined }), { files: { gosPath } });

  /** The box shows what the model has, also when the change is refused. */
  async function tick(box: HTMLInputElement, key: 'fineStructure' | 'freeOnsets'): Promise<void> {
    await set({ [key]: box.checked });
    box.checked = analysis[key] ?? false;
  }
</script>

{#snippet file(
  label: string,
  role: 'low-loss spectrum' | '.gosh table',
  text: string,
  take: (path: string | null) => Promise<void>,
  state: { has: boolean; disabled?: boolean },
)}
  <div class="field">
    <span>{label}</span>
    <div class="row">
      <span class="grow clip" class:muted={!state.has}>{text}</span>
      {#if state.has}<IconButton
          icon="close"
          label="Do without the {role}"
          onclick={() => take(null)}
        />{/if}
      <button
        aria-label="Load a {role}"
        disabled={state.disabled}
        onclick={() =>
          doc.attempt(() =>
            bridge.chooseEelsFile({ role }).then((path) => (path ? take(path) : undefined)),
          )}
      >
        Load…
      </button>
    </div>
  </div>
{/snippet}

<Section title="Microscope" summary={microscope} reveal={missingForEels(known).length > 0}>
  {#each MICROSCOPE_KEYS as key (key)}
    {@const { label, unit, name } = MICROSCOPE[key]}
    <NumberField
      {label}
      {unit}
      hint="The {name}"
      min={0}
      above={key === 'convergence' ? undefined : 0}
      placeholder={name}
      value={known[key]}
      onchange={(value) => set({ [key]: value })}
    />
  {/each}
</Section>
<FeatureList {doc} title="Edges" />
<Section title="Edge shape" {summary}>
  {@render file(
    'Low loss',
    'low-loss spectrum',
    lowLoss || (edges.length > 0 ? 'None' : 'Needs an edge first'),
    setLowLoss,
    { has: Boolean(lowLoss), disabled: edges.length === 0 },
  )}
  {@render file('Cross-sections', '.gosh table', table || 'Hydrogenic: K and L only', setTable, {
    has: Boolean(table),
  })}
  <div class="row">
    <label class="row grow">
      <input
        type="checkbox"
        checked={fineStructure}
        onchange={(event) => tick(event.currentTarget, 'fineStructure')}
      />
      Fine structure
    </label>
    <label class="row grow" title="Each onset may move by 10 eV">
      <input
        type="checkbox"
        checked={freeOnsets}
        onchange={(event) => tick(event.currentTarget, 'freeOnsets')}
      />
      Free onsets
    </label>
  </div>
  {#if fineStructure}
    <NumberField
      label="Width"
      hint="Of the fine structure, from each onset"
      unit="eV"
      above={0}
      value={width}
      onchange={(fineStructureWidth) => set({ fineStructureWidth })}
    />
    {#each cutShort as { name, options } (name)}
      <p class="muted">
        {featureLabel(name)} has {compact(widthIn(options), 3)} eV, up to the next edge.
      </p>
    {/each}
  {/if}
</Section>
{#each doc.work.notes ?? [] as text, index (index)}<Notice kind="warning" {text} />{/each}

<style>
  input {
    margin: 0;
  }
  p {
    font-size: 11px;
  }
</style>
