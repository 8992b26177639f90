<script lang="ts">
  import { placesOnScan } from '../../../core/data/location.ts';
  import type { ChannelInfo } from '../../../electron/ipc/types.ts';
  import { getShell } from '../../shell/shell.svelte.ts';
  import { isInside, toScreen, type Transform } from '../../views/viewport.ts';

  const { scan, transform }: { scan: ChannelInfo; transform: Transform } = $props();
  const shell = getShell();

  /** More crosses than this would hide the scan, so only every nth is drawn. */
  const MOST_CROSSES = 256;

  const taken = $derived(
    shell.files.flatMap((file) => {
      const spectra = file.channels.find(
        ({ signal, location }) => signal === 'spectrum' && location,
      );
      if (!spectra?.location) return [];
      const places = placesOnScan(spectra, scan);
      const inside = places.filter((place) => isInside(place, scan));
      const nth = Math.ceil(inside.length / MOST_CROSSES);
      const isGrid = 'centre' in spectra.location;
      const [xs, ys] = [places.map(({ x }) => x), places.map(({ y }) => y)];
      const overlaps =
        isGrid &&
        Math.max(...xs) > 0 &&
        Math.min(...xs) < scan.width &&
        Math.max(...ys) > 0 &&
        Math.min(...ys) < scan.height;
      const shown = overlaps ? places : isGrid ? [] : inside.filter((_, k) => k % nth === 0);
      return shown.length > 0 ? [{ file, isGrid, shown }] : [];
    }),
  );
</script>

{#each taken as { file, isGrid, shown } (file)}
  {@const points = shown.map((place) => toScreen(transform, place))}
  {@const path = isGrid
    ? `M${points.map(({ x, y }) => `${x} ${y}`).join('L')}z`
    : points.map(({ x, y }) => `M${x - 4} ${y - 4}l8 8m0 -8l-8 8`).join('')}
  <g data-testid="spectra-taken">
    <path d={path} stroke="#000" stroke-width="3.5" fill="none" />
    <path d={path} stroke="#7dffb0" stroke-width="1.5" fill="none" />
    <text x={points[0].x + 8} y={points[0].y + 14}>{file.name}</text>
  </g>
{/each}

<style>
  text {
    fill: #7dffb0;
    stroke: #000;
    stroke-width: 3;
    stroke-linejoin: round;
    paint-order: stroke;
    font-size: 11px;
  }
</style>
