<script lang="ts">
  import { LIMITS } from '../../../core/data/limits.ts';
  import { formatQuantity } from '../../../core/data/units.ts';
  import { isSideways, quarterTurns } from '../../../core/processing/placement.ts';
  import type { Step } from '../../../core/processing/types.ts';
  import Choice from '../../controls/Choice.svelte';
  import type { TerraceDocument } from '../document.svelte.ts';
  import { describePeriod } from './frequency.ts';
  import { ROW_METHOD_NAMES } from './step-list.ts';
  import StepNumber from './StepNumber.svelte';

  const { doc, step, index }: { doc: TerraceDocument; step: Step; index: number } = $props();

  const FLIPS = { x: 'Left and right', y: 'Top and bottom' };
  const TURNS = { 90: '90° clockwise', 180: '180°', 270: '90° anticlockwise', 0: 'Not at all' };
  const BOX = { x: 'Left', y: 'Top', width: 'Width', height: 'Height' } as const;

  const { processor } = $derived(doc);
  const of = $derived(`step ${index + 1}`);
  const before = $derived(processor.placement(index));
  /** In the picture that this step starts from. */
  const pixelSize = $derived.by((): [number, number] | undefined => {
    const size = doc.channel.pixelSize;
    const turned = isSideways(before) !== isSideways(processor.placement());
    return size && turned ? [size[1], size[0]] : size;
  });
  const lengths = (across: number, down = across): string =>
    [...new Set(pixelSize?.map((side, i) => formatQuantity(side * [across, down][i], 'm')))].join(
      ' × ',
    );

  const set = (change: Partial<Step>): void => void processor.update(step, index, () => change);

  function setBox(key: keyof typeof BOX, value: number): void {
    if (step.kind !== 'crop') return;
    const { width, height } = before;
    void processor.update(step, index, (box) => ({
      // A corner that moves inwards must not push the far side off the picture.
      ...(key === 'x' && { width: Math.min(box.width, width - value) }),
      ...(key === 'y' && { height: Math.min(box.height, height - value) }),
      [key]: value,
    }));
  }

  function setPoint(k: number, axis: 'x' | 'y', value: number): void {
    if (step.kind !== 'points') return;
    void processor.update(step, index, ({ points }) => ({
      points: points.map((point, i) => (i === k ? { ...point, [axis]: value } : point)),
    }));
  }
</script>

{#snippet degree(value: number)}
  <StepNumber
    name="Degree"
    {of}
    integer
    min={0}
    max={LIMITS.degree}
    {value}
    onchange={(degree) => set({ degree })}
  />
{/snippet}

<div class="fields">
  {#if step.kind === 'polynomial'}
    {@render degree(step.degree)}
  {:else if step.kind === 'rows'}
    <Choice
      bare
      label="Method of {of}"
      options={ROW_METHOD_NAMES}
      value={step.method}
      onchange={(method) => set({ method, degree: method === 'polynomial' ? 1 : undefined })}
    />
    {#if step.method === 'polynomial'}{@render degree(step.degree ?? 1)}{/if}
  {:else if step.kind === 'points'}
    {#each step.points as point, k (k)}
      {#each ['x', 'y'] as const as axis (axis)}
        <StepNumber
          name="{'ABC'[k]}, {axis}"
          {of}
          unit="px"
          integer
          min={0}
          value={point[axis]}
          onchange={(value) => setPoint(k, axis, value)}
        />
      {/each}
    {/each}
  {:else if step.kind === 'crop'}
    {#each Object.keys(BOX) as (keyof typeof BOX)[] as key (key)}
      <StepNumber
        name={BOX[key]}
        {of}
        unit="px"
        integer
        min={0}
        value={step[key]}
        onchange={(value) => setBox(key, value)}
      />
    {/each}
  {:else if step.kind === 'flip'}
    <Choice
      bare
      label="Sides of {of}"
      options={FLIPS}
      value={step.axis}
      onchange={(axis) => set({ axis })}
    />
  {:else if step.kind === 'turn'}
    <Choice
      bare
      label="Angle of {of}"
      options={TURNS as Record<string, string>}
      value={String(90 * quarterTurns(step.degrees))}
      onchange={(degrees) => set({ degrees: Number(degrees) })}
    />
  {:else if step.kind === 'median'}
    <StepNumber
      name="Radius"
      {of}
      unit="px"
      integer
      min={1}
      value={step.radius}
      onchange={(radius) => set({ radius })}
    />
    <span class="muted clip">{lengths(step.radius)}</span>
  {:else if step.kind === 'gaussian'}
    <StepNumber
      name="Sigma"
      {of}
      unit="px"
      above={0}
      value={step.sigma}
      onchange={(sigma) => set({ sigma })}
    />
    <span class="muted clip">{lengths(step.sigma)}</span>
  {:else if step.kind === 'notch'}
    <StepNumber name="Across" {of} unit="cycles" value={step.x} onchange={(x) => set({ x })} />
    <StepNumber name="Up" {of} unit="cycles" value={step.y} onchange={(y) => set({ y })} />
    <StepNumber
      name="Radius"
      {of}
      unit="cycles"
      above={0}
      value={step.radius}
      onchange={(radius) => set({ radius })}
    />
    <span class="muted clip">
      {describePeriod({ x: step.x / before.width, y: step.y / before.height }, pixelSize)}
    </span>
  {/if}
</div>

<style>
  .fields {
    display: grid;
    grid-template-columns: repeat(2, minmax(0, 1fr));
    align-items: center;
    gap: 2px 10px;
    padding-left: 22px;
  }
</style>
