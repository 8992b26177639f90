<script lang="ts" module>
  export const FIT_PLOTS = { widths: 'Widths', creep: 'Creep', em: 'Objective', mStep: 'M-step' };
</script>

<script lang="ts">
  import { quantityName } from '../../../core/results/quantity-name.ts';
  import { bridge } from '../../shell/bridge.ts';
  import { Query } from '../../shell/query.svelte.ts';
  import type { Plot } from '../../views/plot.ts';
  import PlotView from '../../views/PlotView.svelte';
  import type { TerraceDocument } from '../document.svelte.ts';
  import { creepPlot, livePlot, objectivePlot, widthPlot } from '../plots.ts';
  import { fitRequest } from './shown-heights.ts';

  const { doc, shown }: { doc: TerraceDocument; shown: keyof typeof FIT_PLOTS } = $props();

  const PICTURE_FIRST_MS = 300;

  const fit = $derived(doc.work.fit);
  const channel = $derived(doc.channel);
  const plots = new Query(() => (shown === 'creep' ? fitRequest(doc) : undefined), bridge.plots);
  const surface = new Query(
    () => (shown === 'widths' ? fitRequest(doc) : undefined),
    bridge.surface,
  );

  function widths(): Plot | string {
    if (!surface.answer) return surface.error ?? '';
    const { terraceWidth } = surface.answer.value;
    if (terraceWidth) return widthPlot(terraceWidth.distribution);
    if (!channel.pixelSize) return 'Set the scale to measure the terrace widths.';
    return 'Widths need a clear terrace map, with whole terraces between steps that lead the same way, and no screw dislocation.';
  }

  /** A plot, or why there is none. */
  const plot = $derived.by((): Plot | string => {
    if (doc.live) return livePlot(doc.live);
    if (!fit) return 'Fit to see this plot.';
    if (shown === 'widths') return widths();
    if (shown === 'creep')
      return plots.answer
        ? creepPlot(plots.answer.value.creep, channel.unit, quantityName(channel))
        : (plots.error ?? '');
    const steps = fit.history[shown];
    return steps.value.length > 0
      ? objectivePlot(steps)
      : 'Only L-BFGS-B and Adam have inner iterations.';
  });
</script>

{#if typeof plot === 'string'}
  <p class="muted message">{plot}</p>
{:else}
  {#key shown}<PlotView {plot} label={FIT_PLOTS[shown]} lag={PICTURE_FIRST_MS} />{/key}
{/if}
