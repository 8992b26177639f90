<script lang="ts" module>
  const wanted = $state({
    scaleBar: true,
    key: true,
    part: true,
    profiles: true,
    outlines: true,
    numbers: true,
    dislocations: true,
  });
</script>

<script lang="ts">
  import { drawPicture, type PictureFigure } from '../../core/figures/picture-figure.ts';
  import FigureDialog from './FigureDialog.svelte';

  const { name, figure, onclose }: { name: string; figure: PictureFigure; onclose: () => void } =
    $props();

  const PARTS = ['scaleBar', 'key', 'part'] as const;
  const MARKS = ['profiles', 'outlines', 'numbers', 'dislocations'] as const;

  const labels = $derived({
    scaleBar: 'Scale bar',
    key: figure.key && 'unit' in figure.key ? 'Colour bar' : 'Key',
    part: 'Only the part in view',
    profiles: 'Profile lines',
    outlines: 'Terrace outlines',
    numbers: 'Terrace numbers',
    dislocations: 'Dislocations',
  });
  const choices = $derived([
    ...PARTS.filter((each) => figure[each]),
    ...MARKS.filter((each) => figure.marks?.[each]?.length),
  ]);
  const unwanted = (all: readonly (keyof typeof wanted)[]): object =>
    Object.fromEntries(all.filter((each) => !wanted[each]).map((each) => [each, undefined]));
  const chosen = $derived({
    ...figure,
    ...unwanted(PARTS),
    marks: { ...figure.marks, ...unwanted(MARKS) },
  });
</script>

<FigureDialog {name} {onclose} draw={(size) => drawPicture(chosen, size)}>
  {#each choices as choice (choice)}
    <label class="row">
      <input type="checkbox" bind:checked={wanted[choice]} />{labels[choice]}
    </label>
  {/each}
  {#if figure.picture.stride > 1}
    <p class="muted">
      Like the window, the figure shows one pixel in {figure.picture.stride} each way of this large scan.
    </p>
  {/if}
</FigureDialog>
