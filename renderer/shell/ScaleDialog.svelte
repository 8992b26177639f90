<script lang="ts">
  import { metresPer } from '../../core/data/units.ts';
  import Choice from '../controls/Choice.svelte';
  import Dialog from '../controls/Dialog.svelte';
  import Notice from '../controls/Notice.svelte';
  import NumberField from '../controls/NumberField.svelte';
  import { describeSize } from '../views/scale.ts';
  import type { ChannelDocument } from './document.svelte.ts';
  import { status } from './status.svelte.ts';
  import { messageOf } from './text.ts';

  const { doc, onclose }: { doc: ChannelDocument; onclose: () => void } = $props();

  const HEIGHT_UNITS = {
    '': 'Leave as it is',
    pm: 'pm',
    Å: 'Å',
    nm: 'nm',
    µm: 'µm',
    mm: 'mm',
    m: 'm',
  };

  const { channel } = $derived(doc);
  let typedWidth = $state<number>();
  let typedHeight = $state<number>();
  let heightUnit = $state<keyof typeof HEIGHT_UNITS>('');
  let perValue = $state(1);
  let error = $state<string>();

  const width = $derived(typedWidth ?? channel.pixelSize?.[0]);
  const height = $derived(typedHeight ?? channel.pixelSize?.[1]);
  const pixelSize = $derived<[number, number] | undefined>(
    width && (typedWidth || typedHeight) ? [width, height ?? width] : undefined,
  );
  const metres = $derived(metresPer(heightUnit));

  function apply({ currentTarget }: { currentTarget: HTMLElement }): void {
    // A field that has just refused its text holds another value than the one that was meant.
    if (currentTarget.closest('dialog')?.querySelector('.field + [role=alert]')) return;
    if (typedHeight && !width) error = 'Enter the width too.';
    else if (!pixelSize && !metres) onclose();
    else
      doc
        .calibrate({ pixelSize, factor: metres && metres * perValue })
        .then(onclose, (failure) => (error = messageOf(failure)));
  }
</script>

<Dialog title="Scale" width={400} {onclose}>
  <NumberField
    label="Scan width"
    unit="nm"
    factor={1e9}
    above={0}
    placeholder="Not given"
    value={width && width * channel.width}
    onchange={(value) => (typedWidth = value / channel.width)}
    onclear={() => (typedWidth = undefined)}
  />
  <NumberField
    label="Scan height"
    unit="nm"
    factor={1e9}
    above={0}
    placeholder="As for square pixels"
    value={height && height * channel.height}
    onchange={(value) => (typedHeight = value / channel.height)}
    onclear={() => (typedHeight = undefined)}
  />
  <NumberField
    label="Pixel width"
    unit="nm"
    factor={1e9}
    above={0}
    placeholder="Not given"
    value={width}
    onchange={(value) => (typedWidth = value)}
    onclear={() => (typedWidth = undefined)}
  />
  <NumberField
    label="Pixel height"
    unit="nm"
    factor={1e9}
    above={0}
    placeholder="Same as the width"
    value={height}
    onchange={(value) => (typedHeight = value)}
    onclear={() => (typedHeight = undefined)}
  />
  <p class="field">
    <span>Picture</span>
    {describeSize({ ...channel, pixelSize: pixelSize ?? channel.pixelSize }).join(', ')}
  </p>
  {#if channel.signal === 'image' && channel.unit !== 'm'}
    <Choice
      label="Height unit"
      options={HEIGHT_UNITS}
      value={heightUnit}
      onchange={(unit) => (heightUnit = unit)}
    />
    {#if heightUnit}
      <NumberField
        label="{channel.unit ? `1 ${channel.unit}` : 'A value of 1'} is"
        unit={heightUnit}
        above={0}
        value={perValue}
        onchange={(value) => (perValue = value)}
      />
    {/if}
  {/if}
  <p class="muted">Sessions and exports hold the new scale. The file is not changed.</p>
  {#if error}<Notice text={error} />{/if}
  <button class="primary" disabled={status.task !== undefined} onclick={apply}>Apply</button>
</Dialog>
