<script lang="ts">
  import { formatMeasured, formatQuantity } from '../../core/data/units.ts';
  import { KNOWN_STEPS, zCalibration } from '../../core/data/z-calibration.ts';
  import { DOUBTFUL_FACTOR } from '../../core/results/verdict.ts';
  import type { Measured } from '../../core/terraces/types.ts';
  import Choice from '../controls/Choice.svelte';
  import Dialog from '../controls/Dialog.svelte';
  import Notice from '../controls/Notice.svelte';
  import NumberField from '../controls/NumberField.svelte';
  import { status } from '../shell/status.svelte.ts';
  import { messageOf, sentence, shortNumber } from '../shell/text.ts';
  import type { TerraceDocument } from './document.svelte.ts';

  const { doc, step, onclose }: { doc: TerraceDocument; step: Measured; onclose: () => void } =
    $props();

  const SURFACES: Record<string, string> = {
    other: 'Other: type the step',
    ...Object.fromEntries(KNOWN_STEPS.map(({ surface }) => [surface, surface])),
  };

  let surface = $state('other');
  let atomicStep = $state<number>();
  let multiple = $state(1);
  let error = $state<string>();
  const { unit, zFactor } = $derived(doc.channel);
  const found = $derived(atomicStep ? zCalibration(step, multiple * atomicStep, unit) : undefined);

  function pick(name: string): void {
    surface = name;
    atomicStep = KNOWN_STEPS.find((known) => known.surface === name)?.step;
  }

  function type(value?: number): void {
    surface = 'other';
    atomicStep = value;
  }

  function apply(): void {
    if (found)
      doc
        .calibrate({ factor: found.factor })
        .then(onclose, (failure) => (error = messageOf(failure)));
  }
</script>

<Dialog title="Z calibration" width={400} {onclose}>
  <p class="field"><span>Measured step</span>{formatMeasured(step.value, step.std, unit)}</p>
  {#if doc.work.fit?.report.verdict === 'check'}<Notice
      kind="warning"
      text={DOUBTFUL_FACTOR}
    />{/if}
  <Choice label="Surface" options={SURFACES} value={surface} onchange={pick} />
  <NumberField
    label="True step"
    unit="pm"
    factor={1e12}
    above={0}
    value={atomicStep}
    onchange={type}
    onclear={type}
  />
  <NumberField
    label="Atomic steps"
    unit="in the measured step"
    hint="2 when every step in the scan is a double step"
    integer
    min={1}
    value={multiple}
    onchange={(value) => (multiple = value)}
  />
  {#if found && atomicStep}
    <p class="field">
      <span>Factor</span>
      <strong data-testid="z-factor">
        {formatMeasured(found.factor, found.std, '')}
        {#if unit !== 'm'}m per {unit || 'unit of the file'}{/if}
      </strong>
    </p>
    {#each found.warnings as warning, index (index)}
      <Notice kind="warning" text={sentence(warning)} />
    {/each}
    <p class="muted">
      Apply multiplies every height by the factor, so that the unit step reads
      {formatQuantity(multiple * atomicStep, 'm')}. The file is not changed.
      {#if zFactor}It comes on top of the factor {shortNumber(zFactor, 6)} already applied.{/if}
    </p>
  {/if}
  {#if error}<Notice text={error} />{/if}
  <button class="primary" disabled={!found || status.task !== undefined} onclick={apply}>
    Apply
  </button>
</Dialog>

<style>
  strong {
    font-size: 15px;
    user-select: text;
  }
</style>
