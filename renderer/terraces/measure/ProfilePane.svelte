<script lang="ts">
  import { formatQuantity } from '../../../core/data/units.ts';
  import { categoryColour } from '../../../core/figures/colours.ts';
  import { profileReading } from '../../../core/processing/profile.ts';
  import { bridge } from '../../shell/bridge.ts';
  import { Query } from '../../shell/query.svelte.ts';
  import PlotView from '../../views/PlotView.svelte';
  import type { TerraceDocument } from '../document.svelte.ts';
  import { profilePlot } from '../plots.ts';
  import { chosenProfile, putProfile } from './actions.ts';
  import { cursorsOf } from './geometry.ts';
  import ProfileBar from './ProfileBar.svelte';
  import ProfileCursor from './ProfileCursor.svelte';
  import Readings from './Readings.svelte';
  import { heightsName, shownHeights, unitsOf } from './shown-heights.ts';

  const { doc }: { doc: TerraceDocument } = $props();

  const { profiles } = $derived(doc.work.measures);
  const channel = $derived(doc.channel);
  const query = new Query(
    () => ({
      ...shownHeights(doc),
      lines: profiles.map(({ from, to, width }) => ({ from, to, width })),
    }),
    bridge.profiles,
  );
  // Another channel's heights must not be shown in this one's units.
  const answer = $derived(query.answer?.request.channel === channel.id ? query.answer : undefined);
  const units = $derived(unitsOf(channel));
  const plot = $derived(
    answer && profilePlot(answer.value, heightsName(answer.request.layer, channel), units),
  );

  const index = $derived(chosenProfile(doc));
  const profile = $derived(index < 0 ? undefined : answer?.value[index]);
  const length = $derived(profile?.distance.at(-1) ?? 0);
  const reading = $derived.by(() => {
    if (!profile) return undefined;
    const [first, second] = cursorsOf(profiles[index]);
    return profileReading(profile, [first * length, second * length], units);
  });
  const facts = $derived.by(() => {
    if (!reading) return [];
    const { dx, dz, angle } = reading;
    return [
      ['Δz', formatQuantity(dz, units.unit), 'At the right cursor less at the left'],
      ['Δx', formatQuantity(dx, units.distanceUnit), 'Along the line'],
      ...(angle === null
        ? []
        : [['Angle', `${formatQuantity(angle, '')}°`, 'Of the line from one cursor to the other']]),
    ];
  });

  function move(cursor: number, share: number): void {
    const [first, second] = cursorsOf(profiles[index]);
    const cursors: [number, number] = cursor === 0 ? [share, second] : [first, share];
    putProfile(doc, index, { ...profiles[index], cursors }, 'cursor');
  }
</script>

<ProfileBar {doc}>
  <div role="group" aria-label="Between the cursors" aria-busy={query.busy}>
    <Readings {facts} />
  </div>
</ProfileBar>
{#if plot}
  <PlotView
    {plot}
    label="Profile"
    marks={() =>
      (reading?.points ?? []).map(({ distance }, k) => ({
        position: distance * plot.factors.x,
        label: `Cursor ${k + 1}`,
        colour: categoryColour(index),
      }))}
  >
    {#snippet handles(frame)}
      {#each reading?.points ?? [] as { distance, height }, cursor (cursor)}
        <ProfileCursor
          label="Cursor {cursor + 1}"
          text="{formatQuantity(distance, units.distanceUnit)}: {formatQuantity(
            height,
            units.unit,
          )}"
          colour={categoryColour(index)}
          {frame}
          x={distance * plot.factors.x}
          y={height * plot.factors.y}
          length={length * plot.factors.x}
          step={(profile?.distance[1] ?? 0) * plot.factors.x}
          onmove={(share) => move(cursor, share)}
          ondone={() => doc.endGesture()}
        />
      {/each}
    {/snippet}
  </PlotView>
{:else if query.error}
  <p class="muted message">{query.error}</p>
{/if}

<style>
  div {
    min-height: 19px;
    padding: 2px 6px 0;
  }
</style>
