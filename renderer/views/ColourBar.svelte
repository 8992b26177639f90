<script lang="ts">
  import { displayScale } from '../../core/data/units.ts';
  import { shortNumber } from '../shell/text.ts';
  import { COLOUR_MAPS, type ColourMap } from './colours.ts';
  import { roundTicks } from './scale.ts';

  const { range, unit, map }: { range: [number, number]; unit: string; map: ColourMap } = $props();

  const [low, high] = $derived(range);
  const scale = $derived(displayScale(Math.max(Math.abs(low), Math.abs(high)), unit));
  const stops = $derived(Array.from({ length: 33 }, (_, i) => COLOUR_MAPS[map](i / 32)));
</script>

<figure aria-label="Colour bar">
  <figcaption class="muted">{scale.unit || 'no unit'}</figcaption>
  <div style:background="linear-gradient(to top, {stops.join()})">
    {#each roundTicks(low, high) as tick, index (index)}
      <span style:top="{(100 * (high - tick)) / (high - low)}%">
        {shortNumber(tick * scale.factor, 7)}
      </span>
    {/each}
  </div>
</figure>

<style>
  figure {
    display: flex;
    flex-direction: column;
    gap: 8px;
    height: 100%;
    margin: 0;
    font-size: 11px;
  }
  div {
    position: relative;
    flex: 1;
    width: 12px;
    outline: 1px solid var(--line);
  }
  span {
    position: absolute;
    left: 12px;
    display: flex;
    align-items: center;
    gap: 3px;
    white-space: nowrap;
    translate: 0 -50%;
  }
  span::before {
    width: 4px;
    border-top: 1px solid var(--muted);
    content: '';
  }
</style>
