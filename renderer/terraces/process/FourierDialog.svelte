<script lang="ts">
  import { formatQuantity } from '../../../core/data/units.ts';
  import { NOTCH } from '../../../core/processing/check-step.ts';
  import { peakNear } from '../../../core/processing/peak.ts';
  import Choice from '../../controls/Choice.svelte';
  import Dialog from '../../controls/Dialog.svelte';
  import IconButton from '../../controls/IconButton.svelte';
  import Notice from '../../controls/Notice.svelte';
  import { bridge } from '../../shell/bridge.ts';
  import { Query } from '../../shell/query.svelte.ts';
  import { shortNumber } from '../../shell/text.ts';
  import { clamp, type XY } from '../../views/viewport.ts';
  import type { TerraceDocument } from '../document.svelte.ts';
  import { describePeriod, frequencyScale } from './frequency.ts';
  import SpectrumView from './SpectrumView.svelte';
  import StepNumber from './StepNumber.svelte';

  const { doc, onclose }: { doc: TerraceDocument; onclose: () => void } = $props();

  const ZOOMS: Record<string, string> = {
    1: 'Whole spectrum',
    2: '2 ×',
    4: '4 ×',
    8: '8 ×',
    16: '16 ×',
  };
  /** In cycles: the main lobe of a steady wave's peak. */
  const FIRST_RADIUS = 2;

  const { processor, channel } = $derived(doc);
  const query = new Query(() => ({ channel: channel.id }), bridge.fourier);
  const picture = $derived(query.answer?.value);
  let zoom = $state('1');
  let cursor = $state.raw<XY>();

  /** A radius in cycles across the picture is this many times that in cycles per pixel. */
  const sideOf = ({ width, height }: { width: number; height: number }): number =>
    Math.sqrt(width * height);
  const notches = $derived(
    processor.steps.flatMap((step, index) => {
      if (step.kind !== 'notch' || step.off) return [];
      const { x, y, radius } = processor.shown(step, index);
      const wave = { x: x / channel.width, y: y / channel.height };
      return [{ ...wave, radius: radius / sideOf(channel), index, step }];
    }),
  );
  const readout = $derived.by(() => {
    if (!cursor || !picture?.values) return [];
    const { width, height, values } = picture;
    const bin = (at: number, side: number): number =>
      clamp(Math.round((at + 0.5) * side), 0, side - 1);
    const amplitude = 10 ** values[bin(-cursor.y, height) * width + bin(cursor.x, width)];
    const { x, y, unit } = frequencyScale(channel.pixelSize);
    return [
      `(${shortNumber(cursor.x * x, 3)}, ${shortNumber(cursor.y * y, 3)}) ${unit}`,
      describePeriod(cursor, channel.pixelSize),
      `amplitude ${formatQuantity(amplitude, channel.unit)}`,
    ];
  });

  const hundredths = (value: number): number => Math.round(100 * value) / 100;
  /** The nearest radius that a notch of this wave may have. */
  const allowed = (radius: number, { x, y }: XY): number =>
    Math.max(
      NOTCH.leastRadius,
      Math.floor(100 * Math.min(radius, Math.hypot(x, y) / NOTCH.radiiFromZero)) / 100,
    );

  function add(at: XY, reach: number): void {
    if (!picture?.values) return;
    const peak = peakNear({ ...picture, data: picture.values }, at, reach);
    const wave = { x: hundredths(peak.x * channel.width), y: hundredths(peak.y * channel.height) };
    void processor.put({ kind: 'notch', ...wave, radius: allowed(FIRST_RADIUS, wave) });
  }

  function resize(index: number, perPixel: number): void {
    const step = processor.steps[index];
    if (step.kind !== 'notch') return;
    const radius = allowed(perPixel * sideOf(processor.placement(index)), step);
    void processor.update(step, index, () => ({ radius }));
  }
</script>

<Dialog title="Fourier view" width={860} {onclose}>
  <div class="body">
    <SpectrumView
      {picture}
      busy={query.busy || processor.pending > 0}
      pixelSize={channel.pixelSize}
      zoom={Number(zoom)}
      {notches}
      bind:cursor
      onpick={add}
      onresize={resize}
    />
    <div class="side grow">
      <p class="muted">
        The amplitude of each wave in the processed scan, on a log scale. Click a bright spot to
        take out that wave and its mirror, and drag a ring to resize it. The arrow keys and Space
        work too.
      </p>
      <Choice label="Zoom" options={ZOOMS} value={zoom} onchange={(value) => (zoom = value)} />
      <p class="readout" data-testid="fourier-readout">{readout.join('\n')}</p>
      {#if processor.error ?? query.error}<Notice
          text={processor.error ?? query.error ?? ''}
        />{/if}
      <h2>Notches</h2>
      {#each notches as notch (notch.index)}
        {@const { index, step } = notch}
        <div>
          <div class="row">
            <span class="grow">{index + 1}. {describePeriod(notch, channel.pixelSize)}</span>
            <IconButton
              icon="close"
              label="Remove notch {index + 1}"
              onclick={() => processor.remove(index)}
            />
          </div>
          <StepNumber
            name="Radius"
            of="notch {index + 1}"
            unit="cycles"
            min={NOTCH.leastRadius}
            value={step.radius}
            onchange={(radius) => processor.update(step, index, () => ({ radius }))}
          />
        </div>
      {:else}
        <p class="muted">None yet.</p>
      {/each}
    </div>
  </div>
</Dialog>

<style>
  .body {
    display: flex;
    gap: 8px;
  }
  .side {
    display: flex;
    flex-direction: column;
    gap: 8px;
    max-height: 554px;
    overflow-y: auto;
  }
  .side :global(.field) {
    grid-template-columns: 44px minmax(0, 1fr);
  }
  .readout {
    flex: none;
    height: 4.2em;
    white-space: pre-line;
  }
</style>
