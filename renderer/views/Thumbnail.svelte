<script lang="ts">
  import type { ChannelInfo } from '../../electron/ipc/types.ts';
  import { bridge } from '../shell/bridge.ts';
  import { Query } from '../shell/query.svelte.ts';
  import PictureCanvas from './PictureCanvas.svelte';
  import { sparkline } from './sparkline.ts';
  import { pixelAspect, transformOf, WHOLE } from './viewport.ts';

  const { channel, side = 48 }: { channel: ChannelInfo; side?: number } = $props();

  const when = (signal: ChannelInfo['signal']) => (): { channel: number } | undefined =>
    channel.signal === signal ? { channel: channel.id } : undefined;
  const picture = new Query(when('image'), bridge.thumbnail);
  const spectrum = new Query(when('spectrum'), bridge.spectrum);
  const transform = $derived(
    transformOf(WHOLE, channel, { width: side, height: side }, pixelAspect(channel), 0),
  );
</script>

<span data-testid="thumbnail" style:width="{side}px" style:height="{side}px">
  {#if picture.answer}
    <PictureCanvas picture={picture.answer.value} map="gold" {transform} />
  {:else if spectrum.answer}
    <svg viewBox="-2 -2 {side + 4} {side + 4}" aria-hidden="true">
      <polyline points={sparkline(spectrum.answer.value, side)} />
    </svg>
  {/if}
</span>

<style>
  span {
    position: relative;
    display: flex;
    flex: none;
    overflow: hidden;
    border-radius: 3px;
    background: var(--stage);
  }
  svg {
    fill: none;
    stroke: var(--accent);
    stroke-linejoin: round;
  }
</style>
