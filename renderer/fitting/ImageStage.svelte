<script lang="ts">
  import { formatQuantity } from '../../core/data/units.ts';
  import type { ModelCurves } from '../../core/fitting/evaluate.ts';
  import type { Range } from '../../core/fitting/types.ts';
  import type { Picture, ShownSignal } from '../../electron/ipc/types.ts';
  import { getShell } from '../shell/shell.svelte.ts';
  import { status } from '../shell/status.svelte.ts';
  import { COLOUR_MAPS, type ColourMap } from '../../core/figures/colours.ts';
  import ImageViewer from '../views/ImageViewer.svelte';
  import { readout } from '../views/readout.ts';
  import { toScreen, WHOLE, type Transform, type XY } from '../views/viewport.ts';
  import { applyTool } from './actions.ts';
  import type { FittingDocument } from './document.svelte.ts';
  import { componentColour, extentOf, residualOf, type Span } from './plots.ts';

  interface Props {
    doc: FittingDocument;
    signal: ShownSignal;
    image: NonNullable<ShownSignal['image']>;
    curves?: ModelCurves;
  }
  const { doc, signal, image, curves }: Props = $props();
  const shell = getShell();

  let view = $state.raw(WHOLE);
  let band = $state.raw<Range>();
  const [rows, columns] = $derived(image.axes);
  const panes: { label: string; map: ColourMap; picture?: Picture }[] = $derived.by(() => {
    const picture = (values: Float64Array, range: Span): Picture => ({
      ...image,
      values: Float32Array.from(values),
      range,
    });
    const residual = curves && residualOf(signal, curves);
    const [low, high] = residual ? extentOf(residual) : [0, 0];
    const reach = Math.max(-low, high, 0);
    return [
      { label: 'Data', map: 'viridis', picture: picture(signal.data, image.range) },
      { label: 'Model', map: 'viridis', picture: curves && picture(curves.total, image.range) },
      {
        label: 'Residual',
        map: 'diverging',
        picture: residual && picture(residual, [-reach, reach]),
      },
    ];
  });

  // An axis gives the middle of each pixel; the viewer counts from pixel edges.
  const place = (transform: Transform, x: number, y: number): XY =>
    toScreen(transform, {
      x: (x - columns.offset) / columns.scale + 0.5,
      y: (y - rows.offset) / rows.scale + 0.5,
    });

  function outline(transform: Transform, [left, right, top = 0, bottom = 0]: number[]): string {
    const [a, b] = [place(transform, left, top), place(transform, right, bottom)];
    return `M${a.x} ${a.y}H${b.x}V${b.y}H${a.x}z`;
  }

  function drag(from: XY, to: XY, done: boolean): void {
    const along = ({ offset, scale }: typeof rows, ...edges: number[]): Span =>
      extentOf(Float64Array.from(edges, (edge) => offset + (edge - 0.5) * scale));
    const range: Range = [...along(columns, from.x, to.x), ...along(rows, from.y, to.y)];
    band = done ? undefined : range;
    if (done) void doc.attempt(() => applyTool(doc, shell, range));
  }
</script>

<div class="panes">
  {#each panes.filter(({ picture }) => picture) as { label, map, picture } (label)}
    <section>
      <header>
        <h2>{label}</h2>
        <div
          style:background="linear-gradient(to right, {[0, 0.25, 0.5, 0.75, 1]
            .map(COLOUR_MAPS[map])
            .join()})"
        ></div>
        <p class="muted">
          {#each picture?.range ?? [] as end, index (index)}<span>
              {formatQuantity(end, doc.channel.unit)}
            </span>{/each}
        </p>
      </header>
      <ImageViewer
        {label}
        image={doc.channel}
        {picture}
        {map}
        key={{ title: label, unit: doc.channel.unit }}
        {view}
        busy={false}
        tool={doc.tool === 'zoom' ? {} : { drag }}
        onview={(next) => (view = next)}
        onhover={(at) =>
          (status.cursor = at && picture ? readout(picture, at, doc.channel, String) : '')}
      >
        {#snippet overlay(transform)}
          {#each [...(doc.model.ranges ?? []), ...(band ? [band] : [])] as range, index (index)}
            <path
              d={outline(transform, range)}
              fill="none"
              stroke="#e69f00"
              stroke-dasharray="4 3"
            />
          {/each}
          {#each doc.model.components as { name, type, active, parameters } (name)}
            {#if active && type === 'Gaussian2D'}
              {@const { x, y } = place(
                transform,
                parameters.centre_x.value,
                parameters.centre_y.value,
              )}
              <circle cx={x} cy={y} r="3" stroke="#000" fill={componentColour(doc.model, name)} />
            {/if}
          {/each}
        {/snippet}
      </ImageViewer>
    </section>
  {/each}
</div>

<style>
  .panes {
    display: grid;
    flex: 1;
    grid-auto-columns: minmax(0, 1fr);
    grid-auto-rows: minmax(0, 1fr);
    gap: 1px;
    min-height: 0;
    margin-top: 4px;
    background: var(--stage);
  }
  /* Two above one: three abreast would be small, with empty space above and below. */
  section:nth-child(2) {
    grid-area: 1 / 2;
  }
  section:nth-child(3) {
    grid-area: 2 / 1 / 3 / 3;
    width: 50%;
    margin: 0 auto;
  }
  section {
    display: flex;
    flex-direction: column;
    min-width: 0;
  }
  header {
    padding: 8px 10px 0;
  }
  header div {
    height: 8px;
    margin-top: 4px;
  }
  p {
    display: flex;
    justify-content: space-between;
    font-size: 11px;
  }
</style>
