<script lang="ts">
  import Tabs from '../controls/Tabs.svelte';
  import { bridge } from '../shell/bridge.ts';
  import { Query } from '../shell/query.svelte.ts';
  import type { Plot } from '../views/plot.ts';
  import PlotView from '../views/PlotView.svelte';
  import type { TerraceDocument } from './document.svelte.ts';
  import { creepPlot, histogramPlot, livePlot, objectivePlot, profilePlot } from './plots.ts';
  import { LAYER_NAMES } from './view-state.ts';

  const { doc }: { doc: TerraceDocument } = $props();

  const TRACES = { em: 'Objective', mStep: 'M-step' };
  const PLOTS = { histogram: 'Histogram', profile: 'Profile', creep: 'Creep' };
  const PICTURE_FIRST_MS = 300;
  const HEIGHTS_UNDER = {
    raw: 'raw',
    guess: 'raw',
    levelled: 'levelled',
    terraces: 'levelled',
    background: 'background',
    residual: 'residual',
  } as const;

  const fit = $derived(doc.work.fit);
  const shown = $derived(doc.view.plot);
  const trace = $derived(doc.live ? 'em' : doc.view.trace);
  const plots = new Query(() => fit && { channel: doc.channel.id, fit: fit.id }, bridge.plots);
  const profile = new Query(() => {
    const { line } = doc.view;
    return line
      ? { channel: doc.channel.id, fit: fit?.id, layer: HEIGHTS_UNDER[doc.layer], line }
      : undefined;
  }, bridge.profile);

  /** Each pane holds a plot, or says why there is none. */
  const left = $derived.by((): Plot | string => {
    if (doc.live) return livePlot(doc.live);
    if (!fit) return 'The objective is drawn here as the fit runs.';
    const steps = fit.history[trace];
    return steps.value.length > 0
      ? objectivePlot(steps)
      : 'Only L-BFGS-B and Adam have inner iterations.';
  });
  const right = $derived.by((): Plot | string => {
    if (shown === 'profile') {
      if (!profile.answer)
        return profile.error ?? 'Choose the line tool (L) and drag across the picture.';
      return profilePlot(
        profile.answer.value,
        LAYER_NAMES[profile.answer.request.layer],
        doc.channel,
      );
    }
    if (!plots.answer) return plots.error ?? (fit ? '' : 'Fit to see this plot.');
    const { histogram, creep } = plots.answer.value;
    return shown === 'creep'
      ? creepPlot(creep, doc.channel.unit)
      : histogramPlot(histogram, doc.channel.unit);
  });
</script>

{#snippet pane(plot: Plot | string, label: string)}
  {#if typeof plot === 'string'}
    <p class="muted">{plot}</p>
  {:else}
    {#key label}<PlotView
        {plot}
        {label}
        lag={label === PLOTS.profile ? 0 : PICTURE_FIRST_MS}
      />{/key}
  {/if}
{/snippet}

<div class="panes">
  <section>
    <Tabs
      label="Convergence plots"
      options={TRACES}
      value={trace}
      onchange={(trace) => doc.show({ trace })}
    />
    {@render pane(left, TRACES[trace])}
  </section>
  <section>
    <Tabs
      label="Height plots"
      options={PLOTS}
      value={shown}
      onchange={(plot) => doc.show({ plot })}
    />
    {@render pane(right, PLOTS[shown])}
  </section>
</div>

<style>
  .panes {
    display: flex;
    flex: 0 0 188px;
    min-height: 0;
    border-top: 1px solid var(--line);
  }
  section {
    display: flex;
    flex: 1;
    flex-direction: column;
    min-width: 0;
    padding: 4px 4px 0;
  }
  section + section {
    border-left: 1px solid var(--line);
  }
  p {
    margin: auto;
    padding: 0 16px 16px;
    text-align: center;
  }
  @media (min-height: 800px) {
    .panes {
      flex-basis: 232px;
    }
  }
</style>
