<script lang="ts">
  import { createMaps } from '../../../core/fitting/maps/parameter-maps.ts';
  import { DEFAULT_STRATEGIES, type Strategy } from '../../../core/fitting/maps/planner.ts';
  import type { MapSettings } from '../../../core/session/session.ts';
  import Choice from '../../controls/Choice.svelte';
  import IconButton from '../../controls/IconButton.svelte';
  import NumberField from '../../controls/NumberField.svelte';
  import Section from '../../controls/Section.svelte';
  import { paintMask, setMapSettings } from './actions.ts';
  import type { MapDocument } from './document.svelte.ts';
  import { STRATEGY_NAMES, whole } from './text.ts';

  const { doc }: { doc: MapDocument } = $props();

  const METHODS = { multifit: 'multifit', samfire: 'SAMFire' };
  const KINDS = {
    local: STRATEGY_NAMES.local,
    global: STRATEGY_NAMES.global,
    estimate: STRATEGY_NAMES.estimate,
  };
  const TESTS = { 'red-chisq': 'Reduced χ² near 1', aic: 'AIC', aicc: 'AICc', bic: 'BIC' };
  const {
    strategy,
    path = 'serpentine',
    fetchOnlyFixed,
    strategies = DEFAULT_STRATEGIES,
    goodness = {},
    seed,
  } = $derived(doc.mapSettings);
  const masked = $derived(doc.work.mask?.filter((kept) => !kept).length ?? 0);

  const set = (change: Partial<MapSettings>): void => setMapSettings(doc, change);
  const replace = (index: number, ...others: Strategy[]): void =>
    set({ strategies: strategies.flatMap((each, i) => (i === index ? others : [each])) });
</script>

<Section title="Map" summary="{METHODS[strategy]}{masked ? `, ${whole(masked)} masked` : ''}">
  {#if strategy === 'multifit'}
    <Choice
      label="Path"
      options={{ serpentine: 'Serpentine', flyback: 'Flyback' }}
      value={path}
      onchange={(path) => set({ path })}
    />
    <Choice
      label="Start from"
      options={{ own: 'The pixel’s values, if it has any', neighbour: 'Always the neighbour' }}
      value={fetchOnlyFixed ? 'neighbour' : 'own'}
      onchange={(start) => set({ fetchOnlyFixed: start === 'neighbour' })}
    />
  {:else}
    {#each strategies as each, index (index)}
      <div class="row">
        <div class="grow">
          <Choice
            label="Strategy {index + 1}"
            options={KINDS}
            value={each.kind}
            onchange={(kind) => replace(index, { kind })}
          />
        </div>
        <IconButton
          icon="close"
          label="Remove strategy {index + 1}"
          onclick={() => replace(index)}
        />
      </div>
      {#if each.kind === 'local'}
        <NumberField
          label="Radius"
          unit="pixels"
          min={1}
          max={16}
          placeholder="the 8 nearest"
          value={each.radius}
          onchange={(radius) => replace(index, { kind: 'local', radius })}
          onclear={() => replace(index, { kind: 'local' })}
        />
      {/if}
    {/each}
    <button onclick={() => set({ strategies: [...strategies, { kind: 'local' }] })}>
      Add a strategy
    </button>
    <Choice
      label="Goodness test"
      options={TESTS}
      value={goodness.test ?? 'red-chisq'}
      onchange={(test) => set({ goodness: { test } })}
    />
    <NumberField
      label="Tolerance"
      min={0}
      placeholder="automatic"
      value={goodness.tolerance}
      onchange={(tolerance) => set({ goodness: { ...goodness, tolerance } })}
      onclear={() => set({ goodness: { test: goodness.test } })}
    />
    <NumberField
      label="Random seed"
      integer
      min={0}
      value={seed ?? 0}
      onchange={(seed) => set({ seed })}
    />
  {/if}
  <div class="row">
    <button
      class="grow"
      disabled={masked === 0}
      onclick={() => paintMask(doc, [0, doc.grid.columns - 1, 0, doc.grid.rows - 1], true)}
    >
      Clear the mask
    </button>
    <button
      class="grow"
      title="Forget every pixel’s own values and switches"
      onclick={() => doc.update({ maps: createMaps(doc.work.model, doc.grid) })}
    >
      Clear the maps
    </button>
  </div>
</Section>
