<script lang="ts">
  import type { Drawing } from '../../core/figures/drawing.ts';
  import { printedSize, SIDE_LIMITS } from '../../core/figures/size.ts';
  import Choice from '../controls/Choice.svelte';
  import NumberField from '../controls/NumberField.svelte';
  import { shortNumber } from '../shell/text.ts';
  import { changeUnit, chosenSize as size } from './figure-size.svelte.ts';

  const { anyShape, drawing }: { anyShape?: boolean; drawing?: Drawing } = $props();

  const UNITS = { mm: 'Millimetres', px: 'Pixels' };
  const RULES = { mm: { min: 10, max: 2000 }, px: { ...SIDE_LIMITS, integer: true } };

  const sides = $derived(anyShape ? (['width', 'height'] as const) : (['width'] as const));
  const printed = $derived(drawing && printedSize(drawing));
</script>

<Choice label="Size in" options={UNITS} value={size.unit} onchange={changeUnit} />
{#each sides as side (side)}
  <NumberField
    label={side === 'width' ? 'Width' : 'Height'}
    unit={size.unit}
    {...RULES[size.unit]}
    value={size[side]}
    onchange={(length) => (size[side] = length)}
  />
{/each}
<NumberField
  label="Resolution"
  unit="dpi"
  min={10}
  max={9600}
  value={size.dpi}
  onchange={(dpi) => (size.dpi = dpi)}
/>
<NumberField
  label="Text size"
  unit="pt"
  hint="Leave it empty for text that grows with the figure"
  min={2}
  max={200}
  placeholder={printed && shortNumber(printed.textSize, 2)}
  value={size.textSize}
  onchange={(points) => (size.textSize = points)}
  onclear={() => (size.textSize = undefined)}
/>
{#if drawing && printed}
  <p class="muted">
    {printed.width.toFixed(1)} × {printed.height.toFixed(1)} mm, {drawing.width} × {drawing.height} pixels
  </p>
{/if}
