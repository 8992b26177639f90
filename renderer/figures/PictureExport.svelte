<script lang="ts">
  import FigureDialog from './FigureDialog.svelte';
  import { drawPicture, type PictureFigure } from './picture-figure.ts';

  const { name, figure, onclose }: { name: string; figure: PictureFigure; onclose: () => void } =
    $props();

  const wanted = $state({ scaleBar: true, key: true, part: true });
  const labels = $derived({
    scaleBar: 'Scale bar',
    key: figure.key && 'unit' in figure.key ? 'Colour bar' : 'Key',
    part: 'Only the part in view',
  });
  const choices = $derived((['scaleBar', 'key', 'part'] as const).filter((each) => figure[each]));
  const chosen = $derived({
    ...figure,
    ...Object.fromEntries(choices.filter((each) => !wanted[each]).map((each) => [each, undefined])),
  });
</script>

<FigureDialog {name} {onclose} draw={({ width }) => drawPicture(chosen, width)}>
  {#each choices as choice (choice)}
    <label class="row">
      <input type="checkbox" bind:checked={wanted[choice]} />{labels[choice]}
    </label>
  {/each}
</FigureDialog>
